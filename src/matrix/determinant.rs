//! Determinants in cubic time: Gauss over a field, and Bareiss over any other domain.

use super::Matrix;
use crate::algebra::IntegralDomain;
use crate::base::checkpoint;

impl<R: IntegralDomain> Matrix<R> {
    /// The determinant of a square matrix.
    #[inline(never)]
    pub(crate) fn determinant(mut self) -> R::Element {
        let (ring, size) = (self.ring.clone(), self.height());
        let (mut minor, mut negative) = (ring.one(), false);
        for k in 0..size {
            checkpoint();
            let Some(found) = (k..size).find(|&i| !ring.is_zero(&self[i][k])) else {
                return ring.zero();
            };
            self.rows.swap(k, found);
            negative ^= found != k;
            let pivot = self[k][k].clone();
            if ring.is_field() {
                let inverse = ring.divide(&ring.int(-1), &pivot).expect("the pivot is not zero");
                for i in k + 1..size {
                    self.add_row(i, &ring.mul(&self[i][k], &inverse), k, k + 1);
                }
                minor = ring.mul(&minor, &pivot);
            } else {
                for (i, j) in itertools::iproduct!(k + 1..size, k + 1..size) {
                    let cross = ring
                        .sub(&ring.mul(&self[i][j], &pivot), &ring.mul(&self[i][k], &self[k][j]));
                    self[i][j] = ring.divide(&cross, &minor).expect("Sylvester's identity");
                }
                minor = pivot;
            }
        }
        if negative { ring.neg(&minor) } else { minor }
    }
}
