//! Polynomials modulo a prime or a power of one, and their factors modulo a prime.
//!
//! The factors of degree d are those shared with x^(p^d) − x. Cantor and Zassenhaus part them: a polynomial raised to
//! the power (p^d − 1)/2 is 1 modulo about half of them.

use dashu_int::IBig;
use dashu_int::ops::{BitTest, ExtendedGcd, RemEuclid};
use elim_symbolic::algebra::scramble;
use elim_symbolic::{Budget, Result};

use super::Dense;
use crate::allowance;

/// Arithmetic modulo an integer. Leading coefficients of divisors must be prime to it.
pub struct Residues<'a> {
    pub modulus: IBig,
    pub budget: &'a Budget,
}

impl Residues<'_> {
    pub fn reduce(&self, poly: &Dense) -> Dense {
        poly.0.iter().map(|c| c.rem_euclid(&self.modulus).into()).collect()
    }

    pub fn times(&self, a: &Dense, b: &Dense) -> Result<Dense> {
        Ok(self.reduce(&a.times(b, self.budget)?))
    }

    /// The quotient and the remainder.
    pub fn divide(&self, poly: &Dense, divisor: &Dense) -> Result<(Dense, Dense)> {
        let (steps, bits) = (poly.0.len().saturating_sub(divisor.degree()), self.modulus.bit_len());
        self.budget.spend((steps + 2) * (divisor.0.len() + 4) * allowance::product(bits, bits))?;
        let (mut rest, mut quotient, inverse) = (poly.0.clone(), Vec::new(), self.inverse(divisor.lead()));
        for shift in (0..steps).rev() {
            let factor = IBig::from((&rest[shift + divisor.degree()] * &inverse).rem_euclid(&self.modulus));
            rest[shift..].iter_mut().zip(&divisor.0).for_each(|(entry, c)| *entry -= c * &factor);
            quotient.push(factor);
        }
        rest.truncate(divisor.degree());
        Ok((quotient.into_iter().rev().collect(), self.reduce(&Dense(rest))))
    }

    /// `a · b` modulo `divisor`.
    pub fn times_modulo(&self, a: &Dense, b: &Dense, divisor: &Dense) -> Result<Dense> {
        Ok(self.divide(&a.times(b, self.budget)?, divisor)?.1)
    }

    /// `base^exponent` modulo `divisor`.
    pub fn power(&self, base: &Dense, exponent: &IBig, divisor: &Dense) -> Result<Dense> {
        (0..exponent.bit_len()).rev().try_fold(Dense::term(1, 0), |power, bit| {
            let square = self.times_modulo(&power, &power, divisor)?;
            if exponent.bit(bit) { self.times_modulo(&square, base, divisor) } else { Ok(square) }
        })
    }

    /// The monic greatest common divisor, modulo a prime.
    pub fn gcd(&self, a: &Dense, b: &Dense) -> Result<Dense> {
        let (mut a, mut b) = (self.reduce(a), self.reduce(b));
        while !b.is_zero() {
            (b, a) = (self.divide(&a, &b)?.1, b);
        }
        Ok(self.reduce(&a.scaled(&self.inverse(a.lead()))))
    }

    /// The monic irreducible factors of a polynomial that is squarefree modulo an odd prime.
    pub fn factors(&self, poly: &Dense) -> Result<Vec<Dense>> {
        let (x, mut factors) = (Dense::term(1, 1), Vec::new());
        let (mut rest, mut frobenius, mut degree) = (self.gcd(poly, &Dense::default())?, x.clone(), 1);
        while 2 * degree <= rest.degree() {
            frobenius = self.power(&frobenius, &self.modulus, &rest)?;
            let product = self.gcd(&rest, &frobenius.minus(&x))?;
            rest = self.divide(&rest, &product)?.0;
            factors.extend(self.part(product, degree)?);
            degree += 1;
        }
        factors.extend((rest.degree() > 0).then_some(rest));
        Ok(factors)
    }

    /// The irreducible factors of a monic product, all of which have the given degree.
    fn part(&self, product: Dense, degree: usize) -> Result<Vec<Dense>> {
        let exponent = self.modulus.pow(degree) >> 1;
        let (mut pending, mut factors, mut seeds) = (vec![product], Vec::new(), 0..);
        while let Some(poly) = pending.pop() {
            if poly.degree() == degree {
                factors.push(poly);
            } else if poly.degree() > 0 {
                let trial = seeds.by_ref().take(poly.degree()).map(|seed| scramble(seed).into()).collect();
                let character = self.power(&self.reduce(&trial), &exponent, &poly)?;
                let half = self.gcd(&poly, &character.minus(&Dense::term(1, 0)))?;
                pending.extend([self.divide(&poly, &half)?.0, half]);
            }
        }
        Ok(factors)
    }

    fn inverse(&self, value: IBig) -> IBig {
        if value.is_one() { value } else { value.gcd_ext(&self.modulus).1 }
    }
}
