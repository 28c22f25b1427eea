//! The resultant in several variables over a finite field with enough points, from resultants in
//! one.
//!
//! The resultant commutes with evaluation wherever the leading coefficients do not vanish, so it is
//! interpolated from such points. The result is then compared at fresh random points, so many that
//! a wrong one passes with a chance below 2^-80 (by the Schwartz–Zippel lemma).

use super::interpolation::BlackBox;
use crate::algebra::{Field, Term};
use crate::base::Rng;
use crate::poly::{Degrees, UniPoly, coefficients_in, degrees_of, sort_terms};

const CERTAINTY: usize = 80;

/// Whether interpolation is likely to beat subresultants, which need only a few products when the
/// degrees in the variable are low, and do not mind high degrees with few terms.
pub(crate) fn suits_evaluation<E>(f: &[Term<E>], g: &[Term<E>], variable: usize) -> bool {
    let (m, n) = (degrees_of(f)[variable], degrees_of(g)[variable]);
    let is_lacunary = |f: &[Term<E>]| f[0].0.degree() > 2000 + 8 * f.len();
    m.min(n) > 1 && m + n > 6 && !is_lacunary(f) && !is_lacunary(g)
}

/// The resultant in a variable that occurs in both polynomials, or `None` if that does not suit
/// them, or the field is infinite or seems to have too few points.
#[inline(never)]
pub(crate) fn resultant_by_evaluation<K: Field>(
    field: &K,
    f: &[Term<K::Element>],
    g: &[Term<K::Element>],
    variable: usize,
) -> Option<Vec<Term<K::Element>>> {
    suits_evaluation(f, g, variable).then_some(())?;
    let (above_f, above_g) = (degrees_of(f), degrees_of(g));
    let (m, n) = (above_f[variable], above_g[variable]);
    let total = n * f[0].0.degree() + m * g[0].0.degree() - m * n;
    let mut bounds: Degrees =
        above_f.iter().zip(above_g).map(|(a, b)| total.min(n * a + m * b)).collect();
    bounds[variable] = 0;
    // A wrong result is right at a usable point with a chance below 2^-margin.
    let doubt =
        (bounds.iter().sum::<usize>() + f[0].0.degree() + g[0].0.degree()).ilog2() as usize + 3;
    let margin = field.order()?.bits().checked_sub(doubt).filter(|&margin| margin > 1)?;

    let mut inputs = coefficients_in(f, variable);
    inputs.extend(coefficients_in(g, variable));
    let probe = |values: &[K::Element]| {
        let [f, g] = [&values[..=m], &values[m + 1..]].map(|f| UniPoly::new(field, f.into()));
        (f.degree() == m && g.degree() == n).then(|| vec![f.resultant(&g)])
    };
    let (unknown, mut rng) = (BlackBox::new(field, &inputs, &bounds, &probe), Rng::fresh());
    let checks = CERTAINTY.div_ceil(margin);
    let mut outputs = (0..3).find_map(|_| {
        let outputs = unknown.interpolate(&mut rng)?;
        let verdicts = (0..4 * checks).filter_map(|_| unknown.confirms(&outputs, &mut rng));
        let passed = verdicts.take(checks).take_while(|&verdict| verdict).count();
        (passed == checks).then_some(outputs)
    })?;
    sort_terms(&mut outputs[0]);
    outputs.pop()
}
