//! The rationals as a [`Field`], on integers with Lehmer's gcd: fractions spend most of their time in gcds.

use dashu_int::ops::{BitTest, Gcd};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;
use elim_symbolic::algebra::{Field, Poly, Rational};
use elim_symbolic::{Budget, Result};
use num_bigint::BigInt;

use crate::allowance;

/// An exact fraction.
#[derive(Clone, Debug, PartialEq)]
pub struct Fraction(pub RBig);

/// A polynomial in the unknowns.
pub type Polynomial = Poly<Fraction>;

impl Fraction {
    /// The same number in the type that systems are written in.
    pub fn rational(&self) -> Rational {
        let [numerator, denominator] = [self.0.numerator().clone(), self.0.denominator().clone().into()]
            .map(|n: IBig| BigInt::from_signed_bytes_le(&n.to_le_bytes()));
        Rational::new_raw(numerator, denominator)
    }
}

impl Field for Fraction {
    fn of(value: &Rational) -> Self {
        let [numerator, denominator] =
            [value.numer(), value.denom()].map(|n| IBig::from_le_bytes(&n.to_signed_bytes_le()));
        Self(RBig::from_parts_signed(numerator, denominator))
    }
    fn integer(value: i64) -> Self {
        Self(value.into())
    }
    fn vanishes(&self) -> bool {
        self.0.is_zero()
    }
    fn plus(&self, other: &Self) -> Self {
        Self(&self.0 + &other.0)
    }
    fn times(&self, other: &Self) -> Self {
        Self(&self.0 * &other.0)
    }
    fn negated(&self) -> Self {
        Self(-&self.0)
    }
    fn inverse(&self) -> Self {
        if self.vanishes() { self.clone() } else { Self(RBig::ONE / &self.0) }
    }
    fn cost(&self) -> usize {
        2 * allowance::reduction(self.0.numerator().bit_len() + self.0.denominator().bit_len())
    }
}

/// Fractions over a common denominator, so that a sum of their products needs one gcd in all.
pub struct Cleared {
    pub numerators: Vec<IBig>,
    pub denominator: UBig,
}

impl Cleared {
    pub fn new(fractions: &[Fraction], budget: &Budget) -> Result<Self> {
        let mut denominator = UBig::ONE;
        for Fraction(value) in fractions.iter().filter(|fraction| !fraction.0.is_int()) {
            budget.spend(allowance::reduction(denominator.bit_len() + value.denominator().bit_len()))?;
            denominator *= value.denominator() / (&denominator).gcd(value.denominator());
        }
        let numerator = |Fraction(value): &Fraction| match value.is_zero() {
            true => IBig::ZERO,
            false => value.numerator() * (&denominator / value.denominator()),
        };
        Ok(Self { numerators: fractions.iter().map(numerator).collect(), denominator })
    }

    /// The sum of the products of corresponding entries.
    pub fn dot(&self, other: &Self, budget: &Budget) -> Result<Fraction> {
        let mut sum = IBig::ZERO;
        for (a, b) in self.numerators.iter().zip(&other.numerators).filter(|(a, b)| !a.is_zero() && !b.is_zero()) {
            budget.spend(allowance::product(a.bit_len(), b.bit_len()))?;
            sum += a * b;
        }
        let denominator = &self.denominator * &other.denominator;
        budget.spend(self.numerators.len() / 4 + allowance::reduction(sum.bit_len() + denominator.bit_len()))?;
        Ok(Fraction(RBig::from_parts(sum, denominator)))
    }
}
