//! Runs programs over a field.
//!
//! A product of numbers and symbols stays one term, and a sum of `N` terms is sorted once, in
//! `N log N` steps. Quotients stay unreduced: the only gcds are those of unequal denominators in
//! a sum.

use itertools::Itertools;

use super::bulk::{Budget, Bulk, Support};
use super::lexer::Tokens;
use super::limits::Limit;
use super::parser::Step;
use super::source::{Place, Source};
use crate::algebra::{Field, Monomial, Ring, Term};
use crate::base::{Error, Rational, Result, checkpoint};
use crate::poly::{Poly, PolyRing};
use crate::rings::{Fraction, RationalFunction, Rationals};

/// What a symbol stands for.
#[derive(Clone)]
pub(super) enum Binding<E> {
    Variable(usize),
    Constant(E),
}

enum Value<K: Field> {
    Term(Term<K::Element>),
    /// A numerator, and a denominator that is not constant.
    Quotient(Poly<K>, Option<Poly<K>>),
}

pub(super) struct Evaluator<'a, K: Field> {
    ring: &'a PolyRing<K>,
    numbers: &'a [Rational],
    bind: &'a dyn Fn(u32) -> Binding<K::Element>,
    budget: Budget<'a>,
    /// The number of the field's symbols whose powers get larger.
    constants: usize,
}

impl<'a, K: Field> Evaluator<'a, K> {
    pub(super) fn new(
        source: Source<'a>,
        tokens: &'a Tokens,
        ring: &'a PolyRing<K>,
        bind: &'a dyn Fn(u32) -> Binding<K::Element>,
    ) -> Self {
        let (field, variables) = (ring.base(), ring.variables().len());
        let numbers_grow = field.characteristic().is_zero();
        let constants = if field.order().is_some() { 0 } else { field.symbols().len() };
        let budget = Budget { source, variables, numbers_grow, spent: 0.0 };
        Self { ring, numbers: &tokens.numbers, bind, budget, constants }
    }

    /// The value of a program, in lowest terms.
    #[inline(never)]
    pub(super) fn run(&mut self, program: &[(Step, Place)]) -> Result<RationalFunction<K>> {
        let monomials = program.len() as f64 * 4.0 * self.budget.variables as f64;
        self.budget.source.check(program[0].1, Limit::Expansion, monomials)?;
        let mut stack = Vec::new();
        for (i, (step, at)) in program.iter().enumerate() {
            if i % 256 == 255 {
                checkpoint();
            }
            let value = self.step(step, *at, &mut stack)?;
            stack.push(value);
        }
        Ok(match self.quotient(stack.pop().expect("a program leaves a value").0) {
            (whole, None) => whole.into(),
            (above, Some(below)) => {
                Fraction::new(self.ring, above, below).expect("zero is never inverted")
            }
        })
    }

    fn step(
        &mut self,
        step: &Step,
        at: Place,
        stack: &mut Vec<(Value<K>, Bulk)>,
    ) -> Result<(Value<K>, Bulk)> {
        let field = self.ring.base();
        let mut pop = || stack.pop().expect("a step has its operands");
        Ok(match *step {
            Step::Number(index) => {
                let number = &self.numbers[index as usize];
                let value = field.rational(number).ok_or_else(|| self.division_by_zero(at))?;
                let bits = number.numerator().bits().max(number.denominator().bits());
                let bits = if bits > 64 {
                    bits as f64
                } else {
                    number.numerator().to_f64().abs().max(number.denominator().to_f64()).log2()
                };
                (self.constant(value), Bulk::number(bits))
            }
            Step::Symbol(symbol) => match (self.bind)(symbol) {
                Binding::Variable(i) => {
                    let monomial = Monomial::one(self.budget.variables).with_exponent(i, 1);
                    (Value::Term((monomial, field.one())), Bulk::ONE)
                }
                Binding::Constant(c) if self.constants > 0 => (self.constant(c), Bulk::SYMBOL),
                Binding::Constant(c) => (self.constant(c), Bulk::ONE),
            },
            Step::Cos(ref angle) => self.on_circle(angle, 0, at)?,
            Step::Sin(ref angle) => self.on_circle(angle, 1, at)?,
            Step::Negate => match pop() {
                (Value::Term((m, c)), bulk) => (Value::Term((m, field.neg(&c))), bulk),
                (Value::Quotient(above, below), bulk) => (Value::Quotient(-above, below), bulk),
            },
            Step::Invert => {
                let (value, bulk) = pop();
                (self.invert(value).ok_or_else(|| self.division_by_zero(at))?, bulk)
            }
            Step::Power(exponent) => {
                let (value, bulk) = pop();
                let bulk = bulk.pow(exponent as f64, self.constants);
                (self.power(value, exponent, bulk, at)?, bulk)
            }
            Step::Sum(count) => {
                let parts = stack.drain(stack.len() - count..);
                let bulk = Bulk::sum(parts.as_slice().iter().map(|part| part.1), self.constants);
                (self.sum(parts.map(|part| part.0), bulk, at)?, bulk)
            }
            Step::Product(count) => {
                self.foresee_product(&stack[stack.len() - count..], at)?;
                let mut factors = stack.drain(stack.len() - count..);
                let first = factors.next().expect("a product has a factor");
                factors.try_fold(first, |(a, left), (b, right)| {
                    let bulk = left.times(right, self.constants);
                    Ok::<_, Error>((self.product(a, b, bulk, at)?, bulk))
                })?
            }
        })
    }

    fn division_by_zero(&self, at: Place) -> Error {
        let field = self.ring.base();
        let cause = match field.characteristic() {
            p if p.is_zero() => "division by zero".to_owned(),
            p => format!("division by zero: the denominator vanishes in characteristic {p}"),
        };
        self.budget.source.invalid(at, cause)
    }

    fn constant(&self, c: K::Element) -> Value<K> {
        Value::Term((Monomial::one(self.budget.variables), c))
    }

    fn quotient(&self, value: Value<K>) -> (Poly<K>, Option<Poly<K>>) {
        match value {
            Value::Term((_, c)) if self.ring.base().is_zero(&c) => (self.ring.zero(), None),
            Value::Term(term) => (Poly::from_sorted(self.ring, vec![term]), None),
            Value::Quotient(above, below) => (above, below),
        }
    }

    fn invert(&self, value: Value<K>) -> Option<Value<K>> {
        let (above, below) = self.quotient(value);
        if !above.is_constant() {
            return Some(Value::Quotient(below.unwrap_or_else(|| self.ring.one()), Some(above)));
        }
        let inverse = self.ring.base().inverse(&above.leading_coefficient())?;
        Some(match below {
            Some(below) => Value::Quotient(below.scale(&inverse), None),
            None => self.constant(inverse),
        })
    }

    fn power(&mut self, value: Value<K>, exponent: u64, bulk: Bulk, at: Place) -> Result<Value<K>> {
        let field = self.ring.base();
        if let Value::Term((m, c)) = &value {
            let degree = m.degree() as f64 * exponent as f64;
            self.budget.spent += self.budget.check(at, Support { degree, terms: 1.0 }, bulk)?;
            let monomial = Monomial::new(m.exponents().iter().map(|e| e * exponent as u32));
            let c = if field.is_one(c) { c.clone() } else { field.pow(c, exponent) };
            return Ok(Value::Term((monomial, c)));
        }
        let mut raise = |f: Poly<K>| {
            let support = support(&f).pow(exponent as f64, occurring(&[&f]));
            self.budget.spent += self.budget.check(at, support, bulk)?;
            Ok::<_, Error>(f.ring().pow(&f, exponent))
        };
        let Value::Quotient(above, below) = value else { unreachable!("a term is raised above") };
        Ok(Value::Quotient(raise(above)?, below.filter(|_| exponent > 0).map(raise).transpose()?))
    }

    fn multiply(&self, f: &Poly<K>, g: &Poly<K>, bulk: Bulk, at: Place) -> Result<Poly<K>> {
        checkpoint();
        self.budget.check(at, support(f).times(support(g), occurring(&[f, g])), bulk)?;
        Ok(f * g)
    }

    /// Refuses a long product at once, if it is too large even with the terms of one variable.
    fn foresee_product(&self, factors: &[(Value<K>, Bulk)], at: Place) -> Result<()> {
        let (mut whole, mut bulk) = (Support::CONSTANT, Bulk::ONE);
        for (value, part) in factors {
            if let Value::Quotient(above, _) = value {
                (whole, bulk) = (whole.times(support(above), 1), bulk.times(*part, 1));
            }
        }
        self.budget.check(at, whole, bulk).map(drop)
    }

    fn product(&self, a: Value<K>, b: Value<K>, bulk: Bulk, at: Place) -> Result<Value<K>> {
        let field = self.ring.base();
        let ((a, b), (c, d)) = match (a, b) {
            (Value::Term((m, a)), Value::Term((n, b))) => {
                let degree = (m.degree() + n.degree()) as f64;
                self.budget.check(at, Support { degree, terms: 1.0 }, bulk)?;
                let c = if field.is_one(&b) { a } else { field.mul(&a, &b) };
                return Ok(Value::Term((m.times(&n), c)));
            }
            (a, b) => (self.quotient(a), self.quotient(b)),
        };
        let below = match (b, d) {
            (Some(b), Some(d)) => Some(self.multiply(&b, &d, bulk, at)?),
            (b, d) => b.or(d),
        };
        Ok(Value::Quotient(self.multiply(&a, &c, bulk, at)?, below))
    }

    fn sum(
        &self,
        parts: impl Iterator<Item = Value<K>>,
        bulk: Bulk,
        at: Place,
    ) -> Result<Value<K>> {
        let (mut terms, mut quotients) = (Vec::with_capacity(parts.size_hint().0), Vec::new());
        for part in parts {
            match part {
                Value::Term(term) => terms.push(term),
                Value::Quotient(whole, None) => terms.extend(whole.into_terms()),
                Value::Quotient(above, Some(below)) => quotients.push(Ok((above, below))),
            }
        }
        let whole = Poly::new(self.ring, terms);
        let add = |x: Result<_>, y: Result<_>| self.add_quotients(x?, y?, bulk, at);
        Ok(match quotients.into_iter().tree_reduce(add).transpose()? {
            None => Value::Quotient(whole, None),
            Some((above, below)) => {
                Value::Quotient(above + self.multiply(&whole, &below, bulk, at)?, Some(below))
            }
        })
    }

    /// `a/b + c/d`, over the least common multiple of the denominators.
    fn add_quotients(
        &self,
        (a, b): (Poly<K>, Poly<K>),
        (c, d): (Poly<K>, Poly<K>),
        bulk: Bulk,
        at: Place,
    ) -> Result<(Poly<K>, Poly<K>)> {
        if b == d {
            return Ok((a + c, b));
        }
        let shared = b.gcd(&d);
        let [left, right] = [&b, &d].map(|f| f.divide(&shared).expect("a gcd divides"));
        let times = |f, g| self.multiply(f, g, bulk, at);
        Ok((times(&a, &right)? + times(&c, &left)?, times(&b, &right)?))
    }

    /// The real (0) or imaginary (1) part of `exp(i·angle)`. Where the variable `t` stands for
    /// `tan(θ/2)`, `exp(i·n·θ)` is `(1 + i·t)^2n / (1 + t²)^n`.
    fn on_circle(
        &mut self,
        angle: &[(u32, i64)],
        part: usize,
        at: Place,
    ) -> Result<(Value<K>, Bulk)> {
        let ring = self.ring;
        if ring.is_zero(&ring.int(2)) {
            return Err(self
                .budget
                .source
                .invalid(at, "`sin` and `cos` have no half-angle form in characteristic 2"));
        }
        let degrees = || angle.iter().map(|&(_, n)| 2.0 * n.unsigned_abs() as f64);
        let support =
            Support { degree: degrees().sum(), terms: degrees().map(|d| d + 1.0).product() };
        let bulk = Bulk::number(support.degree);
        self.budget.spent += self.budget.check(at, support, bulk)?;
        let (mut point, mut below) = ([ring.one(), ring.zero()], ring.one());
        for &(symbol, n) in angle {
            let Binding::Variable(variable) = (self.bind)(symbol) else {
                return Err(self.budget.source.invalid(
                    at,
                    "the angle of `sin` or `cos` may hold parameters, but no constant of the field",
                ));
            };
            let t = ring.generator(variable) * n.signum();
            for _ in 0..2 * n.unsigned_abs() {
                checkpoint();
                point = [&point[0] - &point[1] * &t, &point[1] + &point[0] * &t];
            }
            below *= (t.pow(2) + 1).pow(n.unsigned_abs() as u32);
        }
        Ok((Value::Quotient(point[part].clone(), Some(below).filter(|f| !f.is_constant())), bulk))
    }
}

fn support<K: Field>(f: &Poly<K>) -> Support {
    Support { degree: f.degree() as f64, terms: f.terms().len() as f64 }
}

/// How many variables occur in the polynomials.
fn occurring<K: Field>(polynomials: &[&Poly<K>]) -> usize {
    let occurs =
        |&i: &usize| polynomials.iter().flat_map(|f| f.terms()).any(|(m, _)| m.exponent(i) > 0);
    (0..polynomials[0].ring().variables().len()).filter(occurs).count()
}

/// A constant, and a multiple of each of some symbols.
type LinearForm = (Rational, Vec<(u32, Rational)>);

/// The value over Q of an exponent or an angle, unless it is not linear in its symbols.
pub(super) fn linear_form(
    source: Source<'_>,
    tokens: &Tokens,
    steps: &[(Step, Place)],
) -> Result<Option<LinearForm>> {
    let mut symbols = Vec::new();
    for (step, _) in steps {
        match step {
            Step::Symbol(symbol) => symbols.push(*symbol),
            Step::Sin(_) | Step::Cos(_) => return Ok(None),
            _ => {}
        }
    }
    symbols.sort_unstable();
    symbols.dedup();
    let ring = PolyRing::numbered(&Rationals, "t", symbols.len());
    let bind = |symbol| Binding::Variable(symbols.partition_point(|&s| s < symbol));
    let value = Evaluator::new(source, tokens, &ring, &bind).run(steps)?;
    let mut form = (Rational::ZERO, Vec::new());
    for (monomial, c) in value.numerator().terms() {
        match monomial.exponents().iter().position(|&e| e > 0) {
            Some(i) => form.1.push((symbols[i], c.clone())),
            None => form.0 = c.clone(),
        }
    }
    Ok((value.is_whole() && value.degree() <= 1).then_some(form))
}
