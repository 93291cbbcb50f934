//! Polynomials over the integers, multiplied out. They are never freed, which makes them `Copy`, as formulas read best.

use std::collections::BTreeMap;

use num_bigint::BigInt;

type Terms = BTreeMap<[u8; 24], BigInt>;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Symbol(&'static Terms);

ring!(Symbol);

/// The first `N` variables.
pub fn symbols<const N: usize>() -> [Symbol; N] {
    std::array::from_fn(|i| Symbol::sum([(std::array::from_fn(|j| u8::from(i == j)), 1.into())]))
}

impl Symbol {
    fn sum(terms: impl IntoIterator<Item = ([u8; 24], BigInt)>) -> Self {
        let mut sum = Terms::new();
        for (monomial, coefficient) in terms {
            *sum.entry(monomial).or_default() += coefficient;
        }
        sum.retain(|_, coefficient| *coefficient != BigInt::ZERO);
        Self(Box::leak(sum.into()))
    }

    fn terms(self) -> impl Iterator<Item = ([u8; 24], BigInt)> {
        self.0.iter().map(|(&monomial, coefficient)| (monomial, coefficient.clone()))
    }

    pub fn of(value: i64) -> Self {
        Self::sum([([0; 24], value.into())])
    }

    fn plus(self, other: Self) -> Self {
        Self::sum(self.terms().chain(other.terms()))
    }

    fn times(self, other: Self) -> Self {
        let row = |(m, a): ([u8; 24], BigInt)| {
            other.0.iter().map(move |(n, b)| (std::array::from_fn(|i| m[i] + n[i]), &a * b))
        };
        Self::sum(self.terms().flat_map(row))
    }

    fn negated(self) -> Self {
        Self::sum(self.terms().map(|(monomial, coefficient)| (monomial, -coefficient)))
    }

    pub fn pow(self, exponent: usize) -> Self {
        num_traits::pow(self, exponent)
    }

    pub fn term_count(self) -> usize {
        self.0.len()
    }

    pub fn degree(self) -> usize {
        self.0.keys().map(|monomial| monomial.iter().sum::<u8>().into()).max().unwrap_or(0)
    }

    /// The value of a constant.
    pub fn integer(self) -> BigInt {
        assert_eq!(self.degree(), 0);
        self.0.values().sum()
    }

    /// The coefficients of the powers of a variable, ascending.
    pub fn powers(self, variable: Self) -> Vec<Self> {
        let index = variable.0.keys().flatten().position(|&exponent| exponent == 1).unwrap();
        let without = |(mut monomial, coefficient): ([u8; 24], BigInt)| {
            monomial[index] = 0;
            (monomial, coefficient)
        };
        let coefficient = |e: u8| Self::sum(self.terms().filter(|term| term.0[index] == e).map(without));
        (0..=self.0.keys().map(|monomial| monomial[index]).max().unwrap_or(0)).map(coefficient).collect()
    }

    /// The quotient, which must be exact.
    #[track_caller]
    pub fn over(mut self, divisor: Self) -> Self {
        let (lead, scale) = divisor.terms().last().unwrap();
        let mut quotient = Self::of(0);
        while let Some((monomial, coefficient)) = self.0.last_key_value() {
            assert!(monomial.iter().zip(lead).all(|(&a, b)| a >= b) && coefficient % &scale == BigInt::ZERO, "inexact");
            let term = Self::sum([(std::array::from_fn(|i| monomial[i] - lead[i]), coefficient / &scale)]);
            (quotient, self) = (quotient + term, self - term * divisor);
        }
        quotient
    }

    /// Whether the two differ by a nonzero number as a factor.
    pub fn is_proportional(self, other: Self) -> bool {
        let lead = |poly: Self| Self::sum(poly.terms().last().map(|term| ([0; 24], term.1)));
        !self.0.is_empty() && !other.0.is_empty() && self * lead(other) == other * lead(self)
    }
}
