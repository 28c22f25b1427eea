//! The points at which to ask an oracle, as tuples of indices into a list of nodes for each axis.
//!
//! A polynomial whose exponents lie in a *lower set*, one closed under lowering any entry, is
//! determined by its values at the nodes with those same indices. Where the oracle's answers have
//! lost a denominator, some lines of the grid go further, to recover it.

use itertools::Itertools;

use crate::algebra::Monomial;
use crate::base::checkpoint;

pub(super) struct Grid {
    /// The lower set, and then the further points.
    pub(super) points: Vec<Monomial>,
    /// How many points the lower set has.
    pub(super) size: usize,
    pub(super) axes: Vec<Axis>,
}

/// What it takes to recover the denominator along one axis.
#[derive(Clone, Copy, Default)]
pub(super) struct Lost {
    /// Its degree.
    pub(super) degree: usize,
    /// The number of further points on a line. It can be far less than the degree, since all the
    /// coefficients of an answer share the denominator.
    pub(super) points: usize,
}

impl Lost {
    /// How many combinations of the coefficients give equations enough.
    pub(super) fn combinations(self) -> usize {
        self.degree.div_ceil(self.points.max(1))
    }
}

pub(super) struct Axis {
    /// The degree of the equation along this axis.
    pub(super) degree: usize,
    pub(super) lost: Lost,
    /// The lines of the lower set, as places in `points`.
    pub(super) lines: Vec<Vec<usize>>,
    /// The lines whose later indices are all 0. If a denominator is lost, they are made long enough
    /// to find it.
    pub(super) rails: Vec<Vec<usize>>,
}

impl Grid {
    /// All exponents within these partial degrees and this total degree.
    pub(super) fn within(degrees: &[usize], total: usize, lost: &[Lost]) -> Self {
        let mut points = vec![Monomial::one(degrees.len())];
        for (axis, &degree) in degrees.iter().enumerate() {
            checkpoint();
            let line = |m: Monomial| {
                (0..=degree.min(total - m.degree())).map(move |e| m.with_exponent(axis, e))
            };
            points = points.into_iter().flat_map(line).collect();
        }
        Self::new(points, lost)
    }

    /// The least lower set that holds the points of this grid's for which `needed` is true. After
    /// the call, it is true for the others of that set too.
    pub(super) fn shrunk(self, needed: &mut [bool]) -> Self {
        for line in self.axes.iter().flat_map(|axis| &axis.lines) {
            line.iter().rev().tuple_windows().for_each(|(&high, &low)| needed[low] |= needed[high]);
        }
        if !needed.contains(&false) {
            return self;
        }
        let points = self.points.into_iter().zip(needed).filter_map(|(m, kept)| kept.then_some(m));
        Self::new(points.collect(), &self.axes.iter().map(|axis| axis.lost).collect_vec())
    }

    /// `points` is a lower set in lexicographic order.
    fn new(mut points: Vec<Monomial>, lost: &[Lost]) -> Self {
        let size = points.len();
        let axis = |(axis, &lost): (usize, &Lost)| {
            checkpoint();
            let lines = lines_along(axis, &points[..size]);
            let degree = lines[0].len() - 1;
            let is_rail =
                |line: &&Vec<usize>| points[line[0]].exponents()[axis..].iter().all(|&e| e == 0);
            let mut rails = lines.iter().filter(is_rail).cloned().collect_vec();
            for rail in rails.iter_mut().filter(|_| lost.points > 0) {
                for index in rail.len()..=degree + lost.points {
                    rail.push(points.len());
                    points.push(points[rail[0]].with_exponent(axis, index));
                }
            }
            Axis { degree, lost, lines, rails }
        };
        let axes = lost.iter().enumerate().map(axis).collect();
        Self { points, size, axes }
    }
}

/// The lines of a lower set in lexicographic order, as places in it.
fn lines_along(axis: usize, points: &[Monomial]) -> Vec<Vec<usize>> {
    let (mut lines, mut line_of) = (Vec::new(), Vec::with_capacity(points.len()));
    // A step down the axis keeps the order, so the search for that neighbour never turns back.
    let mut below = 0;
    for (place, point) in points.iter().enumerate() {
        if let Some(exponent) = point.exponent(axis).checked_sub(1) {
            let neighbour = point.with_exponent(axis, exponent);
            below += points[below..].iter().take_while(|m| **m != neighbour).count();
            line_of.push(line_of[below]);
        } else {
            line_of.push(lines.len());
            lines.push(Vec::with_capacity(16));
        }
        lines[line_of[place]].push(place);
    }
    lines
}
