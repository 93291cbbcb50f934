//! Sparse polynomials over a field.

use std::cmp::Ordering;

use super::{Field, Monomial, Rational};
use crate::{Budget, Error, Result};

/// A polynomial: nonzero terms in ascending order.
#[derive(Clone, Debug, PartialEq)]
pub struct Poly<F>(Vec<(Monomial, F)>);

impl<F> Default for Poly<F> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<F: Field> FromIterator<(Monomial, F)> for Poly<F> {
    fn from_iter<I: IntoIterator<Item = (Monomial, F)>>(terms: I) -> Self {
        let mut terms = Vec::from_iter(terms);
        terms.sort_by_key(|term| term.0);
        terms.dedup_by(|later, kept| {
            let alike = later.0 == kept.0;
            if alike {
                kept.1 = kept.1.plus(&later.1);
            }
            alike
        });
        terms.retain(|term| !term.1.vanishes());
        Self(terms)
    }
}

impl<F: Field> Poly<F> {
    /// The polynomial with these nonzero terms, which are in order.
    pub(super) fn ascending(terms: Vec<(Monomial, F)>) -> Self {
        Self(terms)
    }

    /// One term.
    pub fn term(monomial: Monomial, coefficient: F) -> Self {
        Self(if coefficient.vanishes() { Vec::new() } else { vec![(monomial, coefficient)] })
    }

    /// A constant.
    pub fn constant(value: F) -> Self {
        Self::term(Monomial::ONE, value)
    }

    /// One variable.
    pub fn variable(index: usize) -> Self {
        Self::term(Monomial::variable(index), F::integer(1))
    }

    /// The terms, ascending.
    pub fn terms(&self) -> &[(Monomial, F)] {
        &self.0
    }

    /// Whether there is no term.
    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// The largest monomial; 1 for the zero polynomial.
    pub fn lead(&self) -> Monomial {
        self.0.last().map_or(Monomial::ONE, |term| term.0)
    }

    /// The total degree; 0 for the zero polynomial.
    pub fn degree(&self) -> u32 {
        self.0.iter().map(|term| term.0.degree()).max().unwrap_or(0)
    }

    /// Whether all terms have one degree.
    pub(super) fn is_homogeneous(&self) -> bool {
        self.0.iter().all(|term| term.0.degree() == self.0[0].0.degree())
    }

    /// The coefficient of a monomial.
    pub fn coefficient(&self, monomial: Monomial) -> F {
        self.0.binary_search_by_key(&monomial, |term| term.0).map_or_else(|_| F::integer(0), |i| self.0[i].1.clone())
    }

    /// The polynomial with each monomial replaced by its image.
    pub fn map_monomials(&self, image: impl Fn(Monomial) -> Monomial) -> Self {
        self.0.iter().map(|(m, c)| (image(*m), c.clone())).collect()
    }

    /// `factor · shift · self`.
    pub fn scaled(&self, factor: &F, shift: Monomial) -> Self {
        Self::default().plus_multiple(factor, shift, self)
    }

    /// The multiple whose leading coefficient is 1.
    pub fn monic(&self) -> Self {
        self.0.last().map_or_else(Self::default, |lead| self.scaled(&lead.1.inverse(), Monomial::ONE))
    }

    /// The sum.
    pub fn plus(self, other: &Self) -> Self {
        self.plus_multiple(&F::integer(1), Monomial::ONE, other)
    }

    /// `self + factor · shift · other`.
    pub fn plus_multiple(self, factor: &F, shift: Monomial, other: &Self) -> Self {
        let mut sum = Vec::with_capacity(self.0.len() + other.0.len());
        let mut own = self.0.into_iter();
        let mut next = own.next();
        for (monomial, coefficient) in &other.0 {
            let (monomial, mut coefficient) = (monomial.times(shift), coefficient.times(factor));
            while let Some(term) = &next {
                match term.0.cmp(&monomial) {
                    Ordering::Less => sum.push(term.clone()),
                    Ordering::Equal => coefficient = coefficient.plus(&term.1),
                    Ordering::Greater => break,
                }
                next = own.next();
            }
            if !coefficient.vanishes() {
                sum.push((monomial, coefficient));
            }
        }
        sum.extend(next.into_iter().chain(own));
        Self(sum)
    }

    /// The equation that makes a variable the reciprocal of `self`, and so keeps that from vanishing (Rabinowitsch).
    pub(crate) fn inverted_by(&self, variable: usize) -> Self {
        Self::constant(F::integer(-1)).plus_multiple(&F::integer(1), Monomial::variable(variable), self)
    }

    /// The product.
    pub fn times(&self, other: &Self, budget: &Budget) -> Result<Self> {
        check_degree(self.degree() + other.degree())?;
        let (short, long) = if self.0.len() <= other.0.len() { (self, other) } else { (other, self) };
        short.0.iter().try_fold(Self::default(), |sum, (monomial, coefficient)| {
            budget.spend(sum.0.len() + long.cost(coefficient))?;
            Ok(sum.plus_multiple(coefficient, *monomial, long))
        })
    }

    /// The steps that adding `factor · self` to another polynomial costs.
    pub fn cost(&self, factor: &F) -> usize {
        self.0.len() * (factor.cost() + self.0.first().map_or(0, |term| term.1.cost()))
    }
}

impl Poly<Rational> {
    /// The image in another field.
    pub(crate) fn image<F: Field>(&self) -> Poly<F> {
        Poly(self.0.iter().map(|(m, c)| (*m, F::of(c))).filter(|term| !term.1.vanishes()).collect())
    }
}

/// Refuses a degree that a [`Monomial`] cannot hold.
pub(crate) fn check_degree(degree: u32) -> Result<()> {
    if degree > Monomial::MAX_DEGREE {
        let message = format!("the derivation reaches degree {degree}, over its limit of {}", Monomial::MAX_DEGREE);
        return Err(Error::new(message).help("lower the degree of the equations"));
    }
    Ok(())
}
