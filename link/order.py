#!/usr/bin/env python3
"""Rewrite order.ld, from the functions that a few short runs of the command use.

    cargo build --release && python3 link/order.py target/release/mubasis

It needs valgrind and nm. A pattern is a few identifiers of a symbol and none of its hashes, so it
outlasts most changes of the code and of the compiler. One that no longer matches does no harm.
"""

import random
import re
import subprocess
import sys
from collections import Counter
from collections.abc import Iterable
from itertools import product
from pathlib import Path
from tempfile import TemporaryDirectory

HERE = Path(__file__).parent
HEADING = "/* Written by order.py; build.rs says why. */"
# Valgrind hides this instruction set from the program.
UNSEEN = "*6Avx512*"


def dense(m: int, n: int) -> str:
    """A rational patch of this bidegree, or a plane curve if n is 0."""
    rng = random.Random(1)
    powers = [f"s^{i}" + f"*t^{j}" * (j > 0) for i, j in product(range(m + 1), range(n + 1))]
    below, *above = ("+".join(f"({rng.randint(-99, 99)})*{x}" for x in powers) for _ in range(4 if n else 3))
    return "\n".join(f"x{i} = ({f})/({below})" for i, f in enumerate(above, 1))


def functions_used(binary: str, text: str, options: list[str]) -> set[str]:
    with TemporaryDirectory() as folder:
        source, profile = Path(folder, "input"), Path(folder, "profile")
        source.write_text(text)
        tool = ["valgrind", "--tool=callgrind", "--demangle=no", "--compress-strings=no"]
        tool += [f"--callgrind-out-file={profile}"]
        subprocess.run([*tool, binary, "implicitize", source, *options], capture_output=True, check=True)
        return set(re.findall(r"^fn=(\w+)", profile.read_text(), re.MULTILINE))


def sizes_of_functions(binary: str) -> Counter[str]:
    listing, sizes = subprocess.check_output(["nm", "--print-size", binary], text=True), Counter[str]()
    for size, symbol in re.findall(r" (\w+) [tT] (_R\w+)", listing):
        sizes[symbol] += int(size, 16)
    return sizes


def identifiers(symbol: str) -> list[str]:
    """The names in a symbol, each after its length, as the symbol has them."""
    found, place = [], 0
    # Hashes, references back and constants hold digits too.
    skipped_or_length = re.compile(r"[sB][0-9a-zA-Z]*_|j[0-9a-f]+_|([1-9]\d*)(?:_(?=_)|(?=[a-zA-Z]))")
    while match := skipped_or_length.search(symbol, place):
        place = match.end() + int(match[1] or 0)
        if match[1]:
            found.append(symbol[match.start() : place])
    return found


class Patterns:
    def __init__(self, sizes: Counter[str], used: set[str]) -> None:
        self.sizes, self.used = sizes, used
        self.names = {symbol: identifiers(symbol) for symbol in sizes}
        self.holders: dict[str, set[str]] = {}
        for symbol, names in self.names.items():
            for name in names:
                self.holders.setdefault(name, set()).add(symbol)

    def waste(self, symbols: Iterable[str]) -> int:
        """By how many bytes the unused functions among these outweigh a third of the used ones."""
        return sum(-self.sizes[s] // 3 if s in self.used else self.sizes[s] for s in symbols)

    def around(self, symbol: str) -> list[str]:
        """A few names of the symbol, which not many unused functions share."""
        names, chosen, matched = list(dict.fromkeys(self.names[symbol])), set[str](), set(self.sizes)
        while not chosen or self.waste(matched) > 2000:
            best = min(names, key=lambda name: self.waste(matched & self.holders[name]))
            if matched <= self.holders[best]:
                break
            chosen.add(best)
            matched &= self.holders[best]
        return [name for name in names if name in chosen]


def main() -> None:
    binary = sys.argv[1]
    lines = (HERE.parent / "benches/surfaces.txt").read_text(encoding="utf-8").splitlines()
    texts = [line.partition(" | ")[2] for line in lines if " | " in line]
    texts += [dense(20, 0), dense(2, 2), (HERE.parent / "examples/torus.txt").read_text(encoding="utf-8")]
    runs = product(texts, [[], ["--json", "--threads", "1"]])
    uses = Counter(symbol for run in runs for symbol in functions_used(binary, *run))
    sizes = sizes_of_functions(binary)
    patterns, globs = Patterns(sizes, set(uses)), []
    # What most runs use comes first.
    left = sorted(uses.keys() & sizes.keys(), key=lambda symbol: (-uses[symbol], -sizes[symbol], symbol))
    while left:
        names = patterns.around(left[0])
        globs.append("*" + "*".join(names) + "*")
        left = [symbol for symbol in left[1:] if not re.search(".*".join(names), symbol)]
    rules = "".join(f"  *(.text.{glob})\n" for glob in [*globs, UNSEEN])
    (HERE / "order.ld").write_text(f"{HEADING}\nSECTIONS {{ .text.used : {{\n{rules}}} }} INSERT AFTER .text;\n")


if __name__ == "__main__":
    main()
