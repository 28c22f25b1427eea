//! The syzygies of the rows of a matrix over K[t], as the one basis in Popov form.
//!
//! A reduced basis of the vectors `v` with `v·A ≡ 0` modulo `t^k` is raised one order at a time, as
//! in Beckermann and Labahn's algorithm. Once the products `v·A` that are not zero are independent,
//! the other vectors are a basis of the syzygies. For `n` polynomials of degree `d` this takes
//! `O(n·d²)` field operations.

use std::iter::repeat_n;

use itertools::Itertools;

use crate::algebra::Field;
use crate::base::{checkpoint, order_by};
use crate::poly::UniPoly;

/// A vector `v`, and `v·A / t^k`. Each lists the constant terms of its entries, then their
/// coefficients of `t`, and so on up to the last that is not zero. That of `v` is 1.
struct Approximant<E> {
    vector: Vec<E>,
    residual: Vec<E>,
}

/// The basis of the `v` with `v·matrix = 0`, by increasing degree. The pivot of a vector is its
/// last entry of the highest degree. Pivots are monic and lie in different columns, and each has a
/// higher degree than the rest of its column.
pub(super) fn syzygies<K: Field>(field: &K, matrix: &[Vec<UniPoly<K>>]) -> Vec<Vec<UniPoly<K>>> {
    let (height, width) = (matrix.len(), matrix[0].len());
    let start = |(i, row): (usize, &Vec<_>)| Approximant {
        vector: repeat_n(field.zero(), i).chain([field.one()]).collect(),
        residual: interleave(field, row),
    };
    let mut rows = matrix.iter().enumerate().map(start).collect_vec();
    let mut found = Vec::new();
    loop {
        let mut pivots = (0..width).filter_map(|c| eliminate(field, &mut rows, c)).collect_vec();
        found.extend(rows.extract_if(.., |row| row.residual.is_empty()).map(|row| row.vector));
        if rows.is_empty() {
            break;
        }
        rows.iter_mut().for_each(|row| drop(row.residual.drain(..width)));
        for pivot in &mut pivots {
            pivot.vector.splice(..0, repeat_n(field.zero(), height));
        }
        rows.append(&mut pivots);
    }
    reduce_tails(field, &mut found, height);
    let entry = |v: &[K::Element], c| v.iter().skip(c).step_by(height).cloned().collect();
    found.iter().map(|v| (0..height).map(|c| UniPoly::new(field, entry(v, c))).collect()).collect()
}

fn interleave<K: Field>(field: &K, row: &[UniPoly<K>]) -> Vec<K::Element> {
    checkpoint();
    let length = row.iter().map(|f| f.coefficients().len()).max().unwrap_or(0);
    let mut list = (0..length).flat_map(|i| row.iter().map(move |f| f.coefficient(i))).collect();
    trim(field, &mut list);
    list
}

fn trim<K: Field>(field: &K, list: &mut Vec<K::Element>) {
    list.truncate(list.iter().rposition(|c| !field.is_zero(c)).map_or(0, |last| last + 1));
}

/// Takes out the least row whose residual is not zero at `column`, and clears the others with it.
fn eliminate<K: Field>(
    field: &K,
    rows: &mut Vec<Approximant<K::Element>>,
    column: usize,
) -> Option<Approximant<K::Element>> {
    let live =
        |row: &Approximant<K::Element>| row.residual.get(column).is_some_and(|c| !field.is_zero(c));
    let least = rows.iter().positions(live).min_by_key(|&i| rows[i].vector.len())?;
    let pivot = rows.swap_remove(least);
    let inverse = field.neg(&field.inverse(&pivot.residual[column])?);
    for row in rows.iter_mut().filter(|row| live(row)) {
        checkpoint();
        let scale = field.mul(&row.residual[column], &inverse);
        field.add_scaled(&mut row.vector, &scale, &pivot.vector);
        row.residual.resize(row.residual.len().max(pivot.residual.len()), field.zero());
        field.add_scaled(&mut row.residual, &scale, &pivot.residual);
        trim(field, &mut row.residual);
    }
    Some(pivot)
}

/// Sorts the vectors, and clears each term that is a multiple of the pivot of another.
fn reduce_tails<K: Field>(field: &K, vectors: &mut [Vec<K::Element>], height: usize) {
    order_by(vectors, Vec::len);
    let mut with_pivot_in: Vec<Option<&[K::Element]>> = vec![None; height];
    for vector in vectors {
        for end in (1..vector.len()).rev() {
            if let Some(lower) = with_pivot_in[end % height].filter(|lower| lower.len() <= end)
                && !field.is_zero(&vector[end - 1])
            {
                checkpoint();
                let scale = field.neg(&vector[end - 1]);
                field.add_scaled(&mut vector[end - lower.len()..end], &scale, lower);
            }
        }
        let column = vector.len() % height;
        with_pivot_in[column] = Some(vector);
    }
}
