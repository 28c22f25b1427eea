//! The resultant of two polynomials of low degree, as the determinant of Bézout's matrix.
//!
//! Expansion by minors never divides, and one factor of each product is an entry. With coefficients
//! in several variables, that beats subresultants, whose products outgrow the answer.

use super::UniPoly;
use crate::algebra::Ring;

/// The expansion takes `n · 2^(n-1)` products for degree `n`.
const HIGHEST_DEGREE: usize = 4;

impl<R: Ring> UniPoly<R> {
    /// The resultant, if both degrees are low, and above 1.
    pub(super) fn resultant_by_minors(&self, other: &Self) -> Option<R::Element> {
        let (ring, m, n) = (self.base(), self.degree(), other.degree());
        (m.min(n) > 1 && m.max(n) <= HIGHEST_DEGREE).then_some(())?;
        let (f, g) = if m < n { (other, self) } else { (self, other) };
        let resultant = determinant(ring, &bezout_matrix(ring, f.coefficients(), g.coefficients()));
        Some(if m < n && m * n % 2 == 1 { ring.neg(&resultant) } else { resultant })
    }
}

/// Row `i` is `t^i · g` modulo `f`, with the rows before it added so that no division is needed.
/// The degree of `g` is at most that of `f`.
fn bezout_matrix<R: Ring>(ring: &R, f: &[R::Element], g: &[R::Element]) -> Vec<Vec<R::Element>> {
    let (size, gap) = (f.len() - 1, f.len() - g.len());
    let shifted = |shift: usize| {
        let mut row = vec![ring.zero(); size];
        row[shift..shift + g.len()].clone_from_slice(g);
        row
    };
    let mut rows: Vec<_> = (0..gap).map(shifted).collect();
    let mut row = vec![ring.zero(); size];
    for top in (gap + 1..=size).rev() {
        row.pop();
        row.insert(0, ring.zero());
        ring.add_scaled(&mut row[gap..], &f[top], g);
        ring.add_scaled(&mut row, &ring.neg(&g[top - gap]), f);
        rows.push(row.clone());
    }
    rows
}

fn determinant<R: Ring>(ring: &R, rows: &[Vec<R::Element>]) -> R::Element {
    // The minor of the first rows in each set of columns, which is numbered by its bits.
    let mut minors = vec![ring.one()];
    for columns in 1..1usize << rows.len() {
        let row = &rows[columns.count_ones() as usize - 1];
        let term = |j: usize| ring.mul(&row[j], &minors[columns ^ 1 << j]);
        let terms = (0..rows.len()).filter(|j| columns >> j & 1 == 1).map(term);
        minors.extend(terms.reduce(|before, term| ring.sub(&term, &before)));
    }
    minors.pop().expect("there is the empty minor")
}
