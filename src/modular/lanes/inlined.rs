//! A kernel as a field, so that a whole generic algorithm is compiled for one instruction set.
//!
//! That spares each operation a call and a copy, at the price of one copy of the algorithm for each
//! instruction set. Only the characteristic polynomial, where dense patches spend their time, is
//! worth it.

use std::ops::Range;

use fearless_simd::Simd;

use super::Residues;
use super::kernel::{BLOCKS, Kernel, centered};
use crate::algebra::{Field, Ring};
use crate::base::{Integer, Rng};

impl<S: Simd> PartialEq for Kernel<S> {
    fn eq(&self, other: &Self) -> bool {
        self.scalars == other.scalars
    }
}

impl<S: Simd> Ring for Kernel<S> {
    type Element = Residues;

    #[inline(always)]
    fn zero(&self) -> Residues {
        Residues([[0.0; 8]; BLOCKS])
    }

    #[inline(always)]
    fn one(&self) -> Residues {
        Residues([[1.0; 8]; BLOCKS])
    }

    #[inline(always)]
    fn add(&self, a: &Residues, b: &Residues) -> Residues {
        Residues(self.sum(&a.0, &b.0))
    }

    #[inline(always)]
    fn neg(&self, a: &Residues) -> Residues {
        Residues(self.opposite(&a.0))
    }

    #[inline(always)]
    fn mul(&self, a: &Residues, b: &Residues) -> Residues {
        Residues(self.product(&a.0, &b.0))
    }

    #[inline(always)]
    fn dot(&self, a: &[Residues], b: &[Residues]) -> Residues {
        let pairs = |run: Range<_>| a[run.clone()].iter().zip(&b[run]).map(|(a, b)| (&a.0, &b.0));
        Residues(self.runs(a.len().min(b.len()), pairs))
    }

    fn characteristic(&self) -> Integer {
        self.scalars.characteristic()
    }

    fn order(&self) -> Option<Integer> {
        self.scalars.order()
    }

    fn random(&self, rng: &mut Rng, bits: u32) -> Residues {
        Residues([[centered(&self.scalars, self.scalars.random(rng, bits)); 8]; BLOCKS])
    }
}

impl<S: Simd> Field for Kernel<S> {
    #[inline(always)]
    fn inverse(&self, a: &Residues) -> Option<Residues> {
        let (cofactors, product) = self.cofactors(&a.0);
        let inverse = centered(&self.scalars, self.scalars.inverse(&product)?);
        Some(Residues(self.product(inverse, &cofactors)))
    }
}
