//! The subresultant remainder sequence of Collins and Brown, over any integral domain.
//!
//! Each pseudo-remainder is divided by a factor that is known in advance, which leaves a minor of
//! the Sylvester matrix. So coefficients grow only linearly, and no gcd of them is needed.

use super::UniPoly;
use crate::algebra::IntegralDomain;
use crate::base::checkpoint;

impl<R: IntegralDomain> UniPoly<R> {
    /// The nonzero members of the sequence, from the two inputs on, and the resultant. The inputs
    /// are not zero.
    #[inline(never)]
    pub(crate) fn subresultants(&self, other: &Self) -> (Vec<Self>, R::Element) {
        self.try_subresultants(other).expect("each division is exact in a domain")
    }

    /// The same, or `None` if a division fails, as it can where the ring only stands in for a
    /// domain.
    #[inline(never)]
    pub(crate) fn try_subresultants(&self, other: &Self) -> Option<(Vec<Self>, R::Element)> {
        let ring = self.base();
        let is_odd = |f: &Self, g: &Self| f.degree() % 2 == 1 && g.degree() % 2 == 1;
        let swapped = self.degree() < other.degree();
        let mut negative = swapped && is_odd(self, other);
        let mut sequence = if swapped {
            vec![other.clone(), self.clone()]
        } else {
            vec![self.clone(), other.clone()]
        };
        let (mut lead, mut minor) = (ring.one(), ring.one());
        loop {
            let [.., f, g] = &sequence[..] else { unreachable!("the sequence begins with two") };
            let gap = (f.degree() - g.degree()) as u64;
            let next_lead = g.leading_coefficient();
            let next_minor = match gap {
                0 => minor.clone(),
                1 => next_lead.clone(),
                _ => ring.divide(&ring.pow(&next_lead, gap), &ring.pow(&minor, gap - 1))?,
            };
            if g.degree() == 0 {
                return Some((sequence, if negative { ring.neg(&next_minor) } else { next_minor }));
            }
            negative ^= is_odd(f, g);
            let is_usual = gap == 1 && sequence.len() > 2 && ring.equal(&lead, &minor);
            let next = match is_usual.then(|| f.usual_step(g)).flatten() {
                Some(next) => next,
                None => f.pseudo_remainder(g).over(&ring.mul(&lead, &ring.pow(&minor, gap)))?,
            };
            if next.is_zero() {
                return Some((sequence, ring.zero()));
            }
            sequence.push(next);
            (lead, minor) = (next_lead, next_minor);
        }
    }

    /// The pseudo-remainder by a polynomial of degree one less, over the square of this leading
    /// coefficient. Dividing by it once halfway keeps the products small (Ducos, "Optimizations of
    /// the subresultant algorithm", 2000).
    fn usual_step(&self, divisor: &Self) -> Option<Self> {
        let (ring, n) = (self.base(), divisor.degree());
        let (f, g) = (self.coefficients(), divisor.coefficients());
        let mut next = Vec::with_capacity(n);
        for i in 0..n {
            checkpoint();
            let cross = ring.sub(&ring.mul(&g[n], &f[i]), &ring.mul(&f[n], &g[i]));
            let halfway = ring.divide(&cross, &f[n + 1])?;
            let halfway = if i == 0 { halfway } else { ring.sub(&halfway, &g[i - 1]) };
            let sum = ring.add(&ring.mul(&g[n], &halfway), &ring.mul(&g[n - 1], &g[i]));
            next.push(ring.divide(&sum, &f[n + 1])?);
        }
        Some(Self::new(ring, next))
    }

    /// Each coefficient over `divisor`, if that is exact.
    fn over(self, divisor: &R::Element) -> Option<Self> {
        let ring = self.base();
        if ring.is_one(divisor) {
            return Some(self);
        }
        let divided = self.coefficients().iter().map(|c| ring.divide(c, divisor));
        Some(Self::new(ring, divided.collect::<Option<_>>()?))
    }
}
