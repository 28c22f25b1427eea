//! Euclid's algorithm in place, and its twin for sequences, Berlekamp and Massey's.
//!
//! Both give up at a nonzero element with no inverse, so they also run where a product of fields
//! stands in for a field.

use super::UniPoly;
use crate::algebra::Field;
use crate::base::checkpoint;

/// What Euclid's algorithm learns of `f` and `g`.
pub(crate) struct Euclid<K: Field> {
    /// The monic gcd.
    pub(crate) gcd: UniPoly<K>,
    /// The `c` of least degree with `c · g ≡ gcd` modulo `f`.
    pub(crate) cofactor: UniPoly<K>,
    pub(crate) resultant: K::Element,
}

impl<K: Field> UniPoly<K> {
    /// `None` if `self` is zero.
    #[inline(never)]
    pub(crate) fn euclid(&self, other: &Self) -> Option<Euclid<K>> {
        let field = self.base();
        let (mut f, mut g) = (self.coefficients().to_vec(), other.coefficients().to_vec());
        let (mut before, mut cofactor) = (Vec::with_capacity(f.len()), Vec::with_capacity(f.len()));
        cofactor.push(field.one());
        let (mut resultant, mut negative, mut minus_inverse) = (field.one(), false, None);
        f.last()?;
        while let Some((lead, tail)) = g.split_last() {
            if g.len() % 16 == 0 {
                checkpoint();
            }
            let (scale, degree) = (field.neg(&field.inverse(lead)?), f.len() - 1);
            while f.len() > tail.len() {
                let (factor, shift) = (field.mul(&f[f.len() - 1], &scale), f.len() - g.len());
                f.truncate(f.len() - 1);
                if !tail.is_empty() {
                    field.add_scaled(&mut f[shift..], &factor, tail);
                    before.resize(before.len().max(shift + cofactor.len()), field.zero());
                    field.add_scaled(&mut before[shift..], &factor, &cofactor);
                }
                while f.last().is_some_and(|c| field.is_zero(c)) {
                    f.pop();
                }
            }
            // Res(f, g) = (-1)^(deg f · deg g) · lc(g)^(deg f - deg r) · Res(g, r), for r = f mod g.
            negative ^= degree % 2 == 1 && tail.len() % 2 == 1;
            resultant = (f.len().saturating_sub(1)..degree)
                .fold(resultant, |product, _| field.mul(&product, lead));
            minus_inverse = Some(scale);
            (f, g, before, cofactor) = (g, f, cofactor, before);
        }
        let scale = minus_inverse
            .map_or_else(|| field.inverse(&f[f.len() - 1]), |x| Some(field.neg(&x)))?;
        let resultant = match (f.len() == 1 && !other.is_zero(), negative) {
            (false, _) => field.zero(),
            (true, true) => field.neg(&resultant),
            (true, false) => resultant,
        };
        let [gcd, cofactor] = [f, before].map(|f| Self::new(field, f).scale(&scale));
        Some(Euclid { gcd, cofactor, resultant })
    }

    /// The monic `m` of least degree with `Σ m[j] · sequence[i + j] = 0` for every `i` in range.
    pub(crate) fn minimal_recurrence(field: &K, sequence: &[K::Element]) -> Option<Self> {
        // `previous` is the recurrence before the degree last rose. It failed at term `failed`, by
        // minus one over `scale`.
        let [mut current, mut previous, mut next] =
            [(); 3].map(|()| Vec::with_capacity(sequence.len() / 2 + 1));
        current.push(field.one());
        let (mut failed, mut scale) = (0, field.one());
        for n in 0..sequence.len() {
            let degree = current.len() - 1;
            let error = field.dot(&current, &sequence[n - degree..]);
            if field.is_zero(&error) {
                continue;
            }
            let (factor, raised) = (field.mul(&error, &scale), degree.max(n + 1 - degree));
            let offset = (raised + 1 + failed).saturating_sub(n + previous.len());
            if raised == degree {
                field.add_scaled(&mut current[offset..], &factor, &previous);
            } else {
                checkpoint();
                next.clear();
                next.resize(raised - degree, field.zero());
                next.extend_from_slice(&current);
                field.add_scaled(&mut next[offset..], &factor, &previous);
                (previous, current, next) = (current, next, previous);
                (failed, scale) = (n, field.neg(&field.inverse(&error)?));
            }
        }
        Some(Self::new(field, current))
    }
}
