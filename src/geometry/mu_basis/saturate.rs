//! Removes a factor `c(s)` from the outer product of rows over K[s][t].
//!
//! Modulo a divisor `f` of `c` the rows satisfy a relation `v`. Elementary operations on the rows,
//! mirrored on `v`, run Euclid's algorithm in `t` until an entry of `v` is a unit. Then `v·rows / f`
//! takes the place of that row. Nothing is factored: K[s]/(f) is treated as a field until a zero
//! divisor splits `f`.

use std::cmp::Reverse;

use itertools::Itertools;

use super::syzygies;
use crate::algebra::{Field, Ring};
use crate::base::{OrderedBy, checkpoint};
use crate::poly::{UniPoly, UniPolyRing};

/// A polynomial in `t` whose coefficients are polynomials in `s`.
pub(super) type Bivariate<K> = UniPoly<UniPolyRing<K>>;
pub(super) type Row<K> = Vec<Bivariate<K>>;

/// Why a divisor was not removed.
enum Obstacle<K: Field> {
    /// It has this proper factor.
    Factor(UniPoly<K>),
    /// A degree in `t` passed the ceiling.
    TooHigh,
}

/// Rows whose outer product is smaller by `content`, or `None` if a degree in `t` passes `ceiling`.
pub(super) fn saturate<K: Field>(
    mut rows: Vec<Row<K>>,
    mut content: UniPoly<K>,
    ceiling: usize,
) -> Option<Vec<Row<K>>> {
    let mut divisor = content.clone();
    while content.degree() > 0 {
        match remove(&rows, &divisor, ceiling) {
            Ok(smaller) => {
                rows = smaller;
                content = content.divide(&divisor).expect("it is a divisor");
                divisor = content.clone();
            }
            Err(Obstacle::Factor(factor)) => {
                let cofactor = divisor.divide(&factor).expect("it is a factor");
                divisor = if factor.degree() > cofactor.degree() { factor } else { cofactor };
            }
            Err(Obstacle::TooHigh) => return None,
        }
    }
    Some(rows)
}

/// Rows whose outer product is smaller by `f`.
fn remove<K: Field>(
    rows: &[Row<K>],
    f: &UniPoly<K>,
    ceiling: usize,
) -> Result<Vec<Row<K>>, Obstacle<K>> {
    let mut state = Dependence { v: relation(rows, f)?, rows: rows.to_vec(), f };
    loop {
        if state.rows.iter().flatten().any(|entry| entry.degree() > ceiling) {
            return Err(Obstacle::TooHigh);
        }
        let Dependence { v, rows, .. } = &state;
        let live = v.iter().positions(|entry| !entry.is_zero());
        let live = live.ordered_by(|&i| (v[i].degree(), Reverse(total_degree(&rows[i]))));
        let live = live.collect_vec();
        let (least, degree) = (live[0], v[live[0]].degree());
        let unit = inverse(&v[least].leading_coefficient(), f)?;
        let tied = live.iter().copied().filter(|&i| v[i].degree() == degree).collect_vec();
        if degree == 0 {
            return Ok(state.divide_out(least, &unit));
        } else if tied.len() > 1 {
            state.cancel_among(&tied, &unit)?;
        } else {
            let multiplier = top_quotient(&v[live[1]], degree, &unit, f);
            state.transfer(live[1], least, &multiplier);
        }
    }
}

/// Rows with `v·rows ≡ 0` modulo `f`, where the entries of `v` generate the unit ideal.
struct Dependence<'a, K: Field> {
    rows: Vec<Row<K>>,
    v: Row<K>,
    f: &'a UniPoly<K>,
}

impl<K: Field> Dependence<'_, K> {
    /// Takes `a·v[j]` from `v[i]`, and adds `a·rows[i]` to `rows[j]`.
    fn transfer(&mut self, i: usize, j: usize, a: &Bivariate<K>) {
        checkpoint();
        self.v[i] = modulo(&(&self.v[i] - a * &self.v[j]), self.f);
        self.rows[j] = self.rows[j].iter().zip(&self.rows[i]).map(|(x, y)| x + a * y).collect();
    }

    /// Lowers one of several entries of equal degree. Euclid's algorithm on the least relation
    /// between their leading coefficients needs multipliers of far lower degree than `f`.
    fn cancel_among(&mut self, tied: &[usize], unit: &UniPoly<K>) -> Result<(), Obstacle<K>> {
        let leads = tied.iter().map(|&i| (self.v[i].leading_coefficient() * unit).modulo(self.f));
        let column = leads.chain([self.f.clone()]).map(|lead| vec![lead]).collect_vec();
        let mut least = syzygies(self.f.base(), &column).swap_remove(0);
        least.pop();
        loop {
            let live = least.iter().positions(|entry| !entry.is_zero());
            match *live.ordered_by(|&i| least[i].degree()).as_slice() {
                [.., a, b] => {
                    let (quotient, rest) = least[b].div_rem(&least[a]).expect("it is not zero");
                    least[b] = rest;
                    let multiplier = UniPoly::constant(self.v[0].base(), -quotient);
                    self.transfer(tied[a], tied[b], &multiplier);
                }
                // What is left annihilates a leading coefficient.
                ref last => return inverse(&least[last[0]], self.f).map(drop),
            }
        }
    }

    /// Puts `unit·v·rows / f` in the place of row `j`, where `unit·v[j] ≡ 1`.
    fn divide_out(mut self, j: usize, unit: &UniPoly<K>) -> Vec<Row<K>> {
        let weights = self.v.iter().map(|entry| modulo(&entry.scale(unit), self.f)).collect_vec();
        let entry = |c: usize| {
            checkpoint();
            let products = weights.iter().zip(&self.rows).map(|(a, row)| a * &row[c]);
            products.reduce(|sum, next| sum + next).expect("there is a row").unscale(self.f)
        };
        self.rows[j] = (0..self.rows[j].len()).map(entry).collect();
        self.rows
    }
}

/// A `v` with `v·rows ≡ 0` modulo `f`, from the reduction of `[rows | identity]` in `t`.
fn relation<K: Field>(rows: &[Row<K>], f: &UniPoly<K>) -> Result<Row<K>, Obstacle<K>> {
    let (width, ring) = (rows[0].len(), rows[0][0].base());
    let augmented = |(i, row): (usize, &Row<K>)| {
        let unit = (0..rows.len()).map(|j| UniPoly::constant(ring, ring.int((i == j).into())));
        row.iter().map(|entry| modulo(entry, f)).chain(unit).collect_vec()
    };
    let mut work = rows.iter().enumerate().map(augmented).collect_vec();
    loop {
        checkpoint();
        let pivot = |row: &Row<K>| (0..width).map(|c| (row[c].coefficients().len(), c)).max();
        let pivots = work.iter().filter_map(pivot).collect_vec();
        if let Some(zero) = pivots.iter().position(|&(length, _)| length == 0) {
            return Ok(work[zero].split_off(width));
        }
        let clashes = itertools::iproduct!(0..rows.len(), 0..rows.len())
            .filter(|&(i, j)| pivots[i].1 == pivots[j].1 && (pivots[i].0, i) > (pivots[j].0, j));
        let Some((i, j)) = clashes.max_by_key(|&(i, j)| (pivots[i], i, j)) else {
            let mut leads = work.iter().zip(pivots).map(|(row, (_, c))| &row[c]);
            let split = leads.find_map(|lead| inverse(&lead.leading_coefficient(), f).err());
            return Err(split.expect("rows with unit pivots in different columns are independent"));
        };
        let (high, low) = (&work[i][pivots[i].1], &work[j][pivots[i].1]);
        let a = top_quotient(high, low.degree(), &inverse(&low.leading_coefficient(), f)?, f);
        work[i] = work[i].iter().zip(&work[j]).map(|(x, y)| modulo(&(x - &a * y), f)).collect();
    }
}

/// The top term of `high`, times `unit / t^degree`, modulo `f`.
fn top_quotient<K: Field>(
    high: &Bivariate<K>,
    degree: usize,
    unit: &UniPoly<K>,
    f: &UniPoly<K>,
) -> Bivariate<K> {
    let coefficient = (high.leading_coefficient() * unit).modulo(f);
    UniPoly::constant(high.base(), coefficient).shifted(high.degree() - degree)
}

/// The inverse modulo `f` of a polynomial that is not a multiple of it.
fn inverse<K: Field>(a: &UniPoly<K>, f: &UniPoly<K>) -> Result<UniPoly<K>, Obstacle<K>> {
    a.inverse_modulo(f).ok_or_else(|| Obstacle::Factor(a.gcd(f)))
}

fn modulo<K: Field>(g: &Bivariate<K>, f: &UniPoly<K>) -> Bivariate<K> {
    g.map_coefficients(g.base(), |c| c.modulo(f))
}

fn total_degree<K: Field>(row: &Row<K>) -> usize {
    let terms = row.iter().flat_map(|entry| entry.coefficients().iter().enumerate());
    terms.filter(|(_, c)| !c.is_zero()).map(|(j, c)| j + c.degree()).max().unwrap_or(0)
}
