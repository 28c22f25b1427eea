//! The inverse from a μ-basis, over any function field of the image.
//!
//! At the generic point of V, the moving lines of a proper curve have a gcd of degree 1, whose root
//! is the parameter. On a surface the other parameter is first eliminated from pairs of moving
//! planes, by resultants (Pérez-Díaz and Shen). Each eliminant has the wanted root, and they are
//! taken until no other root is common to all. Base points and points at infinity can be on all
//! three planes of the basis, so combinations of them are kept in reserve.

use itertools::{Itertools, iproduct};

use super::Inverse;
use crate::algebra::{Field, Monomial};
use crate::base::OrderedBy;
use crate::geometry::{FunctionField, MuBasis, Parametrization};
use crate::poly::{Poly, PolyRing, UniPoly};

pub(super) fn inverse<V: FunctionField>(
    map: &Parametrization<V::Constants>,
    basis: &MuBasis<V::Constants>,
    field: &V,
) -> Option<Inverse<V::Constants>> {
    let moving = basis.equations();
    let parameter = |t: usize| match map.parameters().len() {
        1 => common_root(moving.iter().cloned(), t, field),
        _ => common_root(eliminants(map, &moving, t), t, field),
    };
    (0..map.parameters().len()).map(|t| Some(field.representative(&parameter(t)?))).collect()
}

/// The root of the gcd over K(V), as soon as that has degree 1, of polynomials in the parameter `t`
/// and the coordinates.
fn common_root<V: FunctionField>(
    polynomials: impl Iterator<Item = Poly<V::Constants>>,
    t: usize,
    field: &V,
) -> Option<V::Element> {
    let restrict = |c: &Poly<_>| field.restrict(&in_coordinates(c, field.variable_ring()));
    let mut gcd = UniPoly::zero(field);
    for f in polynomials {
        let f = f.collect_in(t).map_coefficients(field, restrict);
        gcd = if gcd.is_zero() || f.degree() == 1 {
            f
        } else if f.is_zero() {
            gcd
        } else {
            gcd.gcd_up_to_unit(&f)
        };
        if let [constant, lead] = gcd.coefficients() {
            return Some(field.mul(&field.neg(constant), &field.inverse(lead)?));
        }
    }
    None
}

/// `f`, in which no parameter occurs, in the ring of the coordinates alone.
fn in_coordinates<K: Field>(f: &Poly<K>, space: &PolyRing<K>) -> Poly<K> {
    let parameters = f.ring().variables().len() - space.variables().len();
    let shorten = |m: &Monomial| Monomial::new(m.exponents()[parameters..].iter().copied());
    Poly::new(space, f.terms().iter().map(|(m, c)| (shorten(m), c.clone())))
}

/// Polynomials in `t` and the coordinates that vanish on the graph of a surface, the cheapest first.
fn eliminants<K: Field>(
    map: &Parametrization<K>,
    planes: &[Poly<K>],
    t: usize,
) -> impl Iterator<Item = Poly<K>> {
    let (other, ring) = (1 - t, planes[0].ring());
    let widen = |f: &Poly<K>| f.rename_into(ring, &[0, 1]);
    let axial = map.coordinates().iter().enumerate();
    let axial =
        axial.map(|(i, x)| widen(x.numerator()) - widen(x.denominator()) * ring.generator(2 + i));
    let (free, bound): (Vec<_>, Vec<_>) =
        planes.iter().cloned().chain(axial).partition(|f| f.degree_in(other) == 0);
    let from_basis = planes.iter().filter(|f| f.degree_in(other) > 0).count();
    let cost = |&(i, j): &(usize, usize)| {
        let (f, g) = (&bound[i], &bound[j]);
        (j >= from_basis, f.degree_in(t) * g.degree_in(other) + g.degree_in(t) * f.degree_in(other))
    };
    let pairs =
        (0..bound.len()).flat_map(|j| (0..j).map(move |i| (i, j))).ordered_by(cost).collect_vec();
    let plain = pairs.iter().map(|&(i, j)| [bound[i].clone(), bound[j].clone()]).collect_vec();
    let shift = ring.generator(t);
    let mixed = iproduct!(0..2, pairs, 0..bound.len()).filter(|&(_, (i, j), k)| k != i && k != j);
    let mixed =
        mixed.map(move |(e, (i, j), k)| [bound[i].clone(), &bound[j] + shift.pow(e) * &bound[k]]);
    let resultants = plain.into_iter().chain(mixed).map(move |[f, g]| f.resultant(&g, other));
    free.into_iter()
        .chain(resultants)
        .filter(|f| !f.is_zero())
        .map(move |f| without_fixed_roots(&f, t))
}

/// `f` without its factors in `t` alone, which come from base points.
fn without_fixed_roots<K: Field>(f: &Poly<K>, t: usize) -> Poly<K> {
    f.divide(&f.factor_in(t)).expect("a factor divides")
}
