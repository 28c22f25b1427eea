//! Products of polynomials: the ring's fast path if it has one, and else term by term.

use super::packed::{self, Plain};
use super::terms::ByMonomial;
use crate::algebra::{Ring, Term};
use crate::base::checkpoint;

/// The product of two lists of coefficients.
pub(super) fn dense<R: Ring>(ring: &R, f: &[R::Element], g: &[R::Element]) -> Vec<R::Element> {
    let (short, long) = if f.len() <= g.len() { (f, g) } else { (g, f) };
    if short.is_empty() {
        return Vec::new();
    }
    ring.dense_product(f, g).unwrap_or_else(|| {
        let mut product = vec![ring.zero(); f.len() + g.len() - 1];
        for (i, c) in short.iter().enumerate().filter(|(_, c)| !ring.is_zero(c)) {
            if i % 16 == 15 {
                checkpoint();
            }
            ring.add_scaled(&mut product[i..], c, long);
        }
        product
    })
}

/// The product of two sorted lists of terms.
#[inline(never)]
pub(crate) fn sparse<R: Ring>(
    ring: &R,
    f: &[Term<R::Element>],
    g: &[Term<R::Element>],
) -> Vec<Term<R::Element>> {
    let (short, long) = if f.len() <= g.len() { (f, g) } else { (g, f) };
    let nonzero = |term: &Term<R::Element>| !ring.is_zero(&term.1);
    match short {
        [] => Vec::new(),
        [(m, a)] => {
            long.iter().map(|(n, b)| (m.times(n), ring.mul(a, b))).filter(nonzero).collect()
        }
        _ => ring
            .sparse_product(f, g)
            .or_else(|| packed::product(ring, &Plain(ring), short, long))
            .unwrap_or_else(|| {
                let mut sums = ByMonomial::new(ring.zero());
                for (m, a) in short {
                    checkpoint();
                    for (n, b) in long {
                        let sum = sums.entry(m.times(n));
                        *sum = ring.add(sum, &ring.mul(a, b));
                    }
                }
                sums.filter(nonzero).collect()
            }),
    }
}
