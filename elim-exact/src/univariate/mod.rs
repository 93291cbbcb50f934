//! Dense polynomials in one variable over the integers.
//!
//! A gcd is first tried modulo one large prime, which proves most pairs coprime at once. The others go through Euclid's
//! algorithm on pseudo-remainders, each divided by its content.

mod factor;
mod residue;

use dashu_int::IBig;
use dashu_int::ops::{BitTest, DivRem, Gcd};
use elim_symbolic::{Budget, Result};

use crate::allowance;
use crate::fraction::{Cleared, Fraction};
pub use factor::factors;
use residue::Residues;

/// The prime modulo which coprimality is tested.
const PRIME: u64 = (1 << 61) - 1;

/// A polynomial: its coefficients, ascending, the last not zero.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Dense(Vec<IBig>);

impl FromIterator<IBig> for Dense {
    fn from_iter<I: IntoIterator<Item = IBig>>(coefficients: I) -> Self {
        let mut coefficients = Vec::from_iter(coefficients);
        coefficients.truncate(coefficients.iter().rposition(|c| !c.is_zero()).map_or(0, |last| last + 1));
        Self(coefficients)
    }
}

impl Dense {
    /// The primitive polynomial with the same roots as the one with these coefficients.
    pub fn proportional(coefficients: &[Fraction], budget: &Budget) -> Result<Self> {
        Self::from_iter(Cleared::new(coefficients, budget)?.numerators).primitive(budget)
    }

    /// `coefficient · x^degree`.
    pub fn term(coefficient: impl Into<IBig>, degree: usize) -> Self {
        std::iter::repeat_n(IBig::ZERO, degree).chain([coefficient.into()]).collect()
    }

    pub fn coefficients(&self) -> &[IBig] {
        &self.0
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// The degree; 0 for the zero polynomial.
    pub fn degree(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    pub fn lead(&self) -> IBig {
        self.0.last().cloned().unwrap_or_default()
    }

    /// The length in bits of the longest coefficient.
    pub fn height(&self) -> usize {
        self.0.iter().map(BitTest::bit_len).max().unwrap_or(0)
    }

    pub fn derivative(&self) -> Self {
        self.0.iter().enumerate().skip(1).map(|(i, c)| c * i).collect()
    }

    pub fn scaled(&self, factor: &IBig) -> Self {
        self.0.iter().map(|c| c * factor).collect()
    }

    pub fn plus(&self, other: &Self) -> Self {
        let entry = |poly: &Self, i: usize| poly.0.get(i).cloned().unwrap_or_default();
        (0..self.0.len().max(other.0.len())).map(|i| entry(self, i) + entry(other, i)).collect()
    }

    pub fn minus(&self, other: &Self) -> Self {
        self.plus(&other.scaled(&IBig::NEG_ONE))
    }

    pub fn times(&self, other: &Self, budget: &Budget) -> Result<Self> {
        budget.spend(self.0.len() * other.0.len() * allowance::product(self.height(), other.height()))?;
        let mut product = vec![IBig::ZERO; self.0.len() + other.0.len()];
        for (i, a) in self.0.iter().enumerate().filter(|(_, a)| !a.is_zero()) {
            product[i..].iter_mut().zip(&other.0).for_each(|(sum, b)| *sum += a * b);
        }
        Ok(Self::from_iter(product))
    }

    /// The value at `numerator / denominator`, times `denominator` to the degree.
    pub fn at(&self, numerator: &IBig, denominator: &IBig, budget: &Budget) -> Result<IBig> {
        let bits = numerator.bit_len().max(denominator.bit_len());
        budget.spend(self.0.len() * 2 * allowance::product(self.height() + self.degree() * bits / 2, bits))?;
        let (mut value, mut power) = (self.lead(), IBig::ONE);
        for coefficient in self.0.iter().rev().skip(1) {
            power *= denominator;
            value = value * numerator + coefficient * &power;
        }
        Ok(value)
    }

    /// The quotient by a nonzero polynomial, if it divides this one over the integers.
    pub fn over(&self, divisor: &Self, budget: &Budget) -> Result<Option<Self>> {
        let (mut rest, mut quotient, lead) = (self.0.clone(), Vec::new(), divisor.lead());
        for shift in (0..self.0.len().saturating_sub(divisor.degree())).rev() {
            let (factor, excess) = (&rest[shift + divisor.degree()]).div_rem(&lead);
            if !excess.is_zero() {
                return Ok(None);
            }
            budget.spend(divisor.0.len() * allowance::product(factor.bit_len(), divisor.height()))?;
            rest[shift..].iter_mut().zip(&divisor.0).for_each(|(entry, c)| *entry -= c * &factor);
            quotient.push(factor);
        }
        Ok(rest.iter().all(IBig::is_zero).then(|| quotient.into_iter().rev().collect()))
    }

    /// The polynomial divided by the gcd of its coefficients, with a positive leading coefficient.
    pub fn primitive(&self, budget: &Budget) -> Result<Self> {
        let mut content = self.lead();
        for coefficient in self.0.iter().filter(|c| !c.is_zero()) {
            budget.spend(allowance::reduction(2 * content.bit_len()))?;
            content = (&content).gcd(coefficient).into();
        }
        content *= self.lead().signum();
        Ok(self.0.iter().map(|c| c / &content).collect())
    }

    /// The greatest common divisor, primitive.
    pub fn gcd(&self, other: &Self, budget: &Budget) -> Result<Self> {
        let field = Residues { modulus: PRIME.into(), budget };
        if !(self.lead() % &field.modulus).is_zero() && field.gcd(self, other)?.degree() == 0 {
            return Ok(Self::term(1, 0));
        }
        let (mut a, mut b) = (self.primitive(budget)?, other.primitive(budget)?);
        while !b.is_zero() {
            while !a.is_zero() && a.degree() >= b.degree() {
                let multiple = Self::term(a.lead(), a.degree() - b.degree()).times(&b, budget)?;
                a = a.scaled(&b.lead()).minus(&multiple);
            }
            (b, a) = (a.primitive(budget)?, b);
        }
        Ok(a)
    }

    /// The polynomial that has each root of this nonzero one once.
    pub fn squarefree(&self, budget: &Budget) -> Result<Self> {
        let repeated = self.gcd(&self.derivative(), budget)?;
        Ok(self.over(&repeated, budget)?.expect("a primitive gcd divides over the integers"))
    }
}
