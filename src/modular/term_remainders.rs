//! Chinese remaindering of a polynomial, whose images may each lack some terms.

use std::collections::BTreeMap;

use super::{PrimeField, Remainders};
use crate::algebra::{Monomial, Term};
use crate::base::Integer;

/// A polynomial over Z, known modulo a growing product of primes.
pub(crate) struct TermRemainders {
    places: BTreeMap<Monomial, usize>,
    remainders: Remainders,
}

impl TermRemainders {
    pub(crate) fn new() -> Self {
        Self { places: BTreeMap::new(), remainders: Remainders::new(0) }
    }

    /// Takes in the image modulo one more prime.
    pub(crate) fn push(&mut self, field: &PrimeField, image: Vec<Term<u64>>) {
        let mut residues = vec![0; self.places.len()];
        if self.places.is_empty() {
            residues.extend(image.iter().map(|(_, c)| c));
            self.places = image.into_iter().enumerate().map(|(i, (m, _))| (m, i)).collect();
        } else if self.places.keys().rev().eq(image.iter().map(|(m, _)| m)) {
            self.places.values().rev().zip(image).for_each(|(&i, (_, c))| residues[i] = c);
        } else {
            for (m, c) in image {
                let place = *self.places.entry(m).or_insert(residues.len());
                residues.resize(self.places.len(), 0);
                residues[place] = c;
            }
        }
        self.remainders.lengthen(residues.len());
        self.remainders.push(field, &residues);
    }

    /// The length of the modulus.
    pub(crate) fn bits(&self) -> usize {
        self.remainders.modulus().bits()
    }

    /// By how many bits the modulus is longer than every coefficient.
    pub(crate) fn slack(&self) -> usize {
        self.bits() - super::height(self.remainders.values())
    }

    /// The terms, with the coefficients of least absolute value.
    pub(crate) fn terms(&self) -> Vec<Term<Integer>> {
        let values = self.remainders.values();
        self.places.iter().rev().map(|(m, &i)| (m.clone(), values[i].clone())).collect()
    }
}
