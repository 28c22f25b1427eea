//! Has the linker put side by side the functions that a short run of the command uses.
//!
//! They are a tenth of its code. Scattered through the rest, they take longer to page in than a
//! small equation takes to find. Only the layout of the command changes, and only with a linker
//! that takes the script.

use std::env::var;
use std::error::Error;
use std::path::Path;
use std::process::Command;

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=link/order.ld");
    let is_wanted = var("CARGO_FEATURE_CLI").is_ok()
        && var("PROFILE")? == "release"
        && var("CARGO_CFG_TARGET_OS")? == "linux";
    let script = Path::new(&var("CARGO_MANIFEST_DIR")?).join("link/order.ld");
    let argument = format!("-T{}", script.display());
    if is_wanted && links_with(&argument).unwrap_or(false) {
        println!("cargo::rustc-link-arg-bins={argument}");
    }
    Ok(())
}

/// Whether an empty program links with this argument, and with the flags and linker of this build.
fn links_with(argument: &str) -> Result<bool, Box<dyn Error>> {
    let folder = var("OUT_DIR")?;
    let source = Path::new(&folder).join("empty.rs");
    std::fs::write(&source, "fn main() {}")?;
    let linked = Command::new(var("RUSTC")?)
        .arg(source)
        .args(["--out-dir", &folder, "--target", &var("TARGET")?])
        .args(var("CARGO_ENCODED_RUSTFLAGS")?.split_terminator('\x1f'))
        .args(var("RUSTC_LINKER").map(|linker| format!("-Clinker={linker}")))
        .arg(format!("-Clink-arg={argument}"))
        .output()?;
    Ok(linked.status.success())
}
