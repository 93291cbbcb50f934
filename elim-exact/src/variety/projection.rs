//! The zeros of an ideal as the roots of one polynomial: Rouillier's rational univariate representation.
//!
//! A linear form t that differs between any two zeros maps them one to one onto the roots of a squarefree f. For any
//! polynomial v, the sum g_v(T) of multiplicity · v · f(T)/(T − t) over the zeros has coefficients that are made of the
//! traces of v·tᵏ. At a root of f, v is g_v/g_1, and the multiplicity is g_1/f′.

use dashu_int::IBig;
use elim_symbolic::algebra::{Field, Monomial};
use elim_symbolic::{Budget, Result};

use super::Algebra;
use super::algebra::Moments;
use crate::fraction::{Fraction, Polynomial};
use crate::univariate::Dense;

/// A projection of the zeros onto a line, under which they stay distinct.
pub struct Projection<'a> {
    pub algebra: &'a Algebra,
    /// The linear form t.
    pub form: Polynomial,
    /// The polynomial whose roots are the values of t, with the zeros' multiplicities.
    pub characteristic: Dense,
    /// The polynomial f, which has each of those roots once.
    pub eliminant: Dense,
    moments: Moments,
}

/// A rational function of t whose denominator is not zero at any root of f.
pub struct Ratio {
    pub numerator: Dense,
    pub denominator: Dense,
}

impl<'a> Projection<'a> {
    /// Tries the forms xₙ + k·xₙ₋₁ + k²·xₙ₋₂ + … for k = 0, 3, 6, …, of which only finitely many can fail.
    pub fn new(algebra: &'a Algebra, budget: &Budget) -> Result<Self> {
        let (mut k, mut distinct) = (0, None);
        loop {
            let weights = std::iter::successors(Some(Fraction::integer(1)), |w| Some(w.times(&Fraction::integer(k))));
            let form = Polynomial::from_iter((0..algebra.variables()).rev().map(Monomial::variable).zip(weights));
            let moments = algebra.moments(&form, budget)?;
            let characteristic = moments.characteristic(budget)?;
            let eliminant = characteristic.squarefree(budget)?;
            let simple = eliminant.degree() == algebra.dimension();
            // Counting the distinct zeros is dear, and a form that holds every unknown may yet show them all simple.
            if !simple && k > 0 && distinct.is_none() {
                distinct = Some(algebra.distinct_zeros(budget)?);
            }
            if simple || distinct == Some(eliminant.degree()) {
                return Ok(Self { algebra, form, characteristic, eliminant, moments });
            }
            k += 3;
        }
    }

    /// The value of a polynomial at each zero.
    pub fn value(&self, poly: &Polynomial, budget: &Budget) -> Result<Ratio> {
        let (sum, sum_divisor) = self.weighted_sum(poly.clone(), budget)?;
        let (weight, weight_divisor) = self.weighted_sum(Polynomial::constant(Fraction::integer(1)), budget)?;
        Ok(Ratio { numerator: sum.scaled(&weight_divisor), denominator: weight.scaled(&sum_divisor) })
    }

    /// The multiplicity of each zero.
    pub fn multiplicity(&self, budget: &Budget) -> Result<Ratio> {
        let (numerator, divisor) = self.weighted_sum(Polynomial::constant(Fraction::integer(1)), budget)?;
        Ok(Ratio { numerator, denominator: self.eliminant.derivative().scaled(&divisor) })
    }

    /// g_v, as a polynomial over the integers and the integer that it is to be divided by.
    fn weighted_sum(&self, poly: Polynomial, budget: &Budget) -> Result<(Dense, IBig)> {
        let degree = self.eliminant.degree();
        let traces = self.moments.traces(&self.algebra.quotient.coordinates(poly, budget)?, degree, budget)?;
        let product = self.eliminant.times(&traces.numerators.into_iter().rev().collect(), budget)?;
        Ok((product.coefficients().iter().skip(degree).cloned().collect(), traces.denominator.into()))
    }
}

/// The zeros as the roots of one squarefree polynomial.
pub struct Representation {
    pub eliminant: Dense,
    /// For each given polynomial: a squarefree one whose roots are its values, and its value at a root of the eliminant.
    pub values: Vec<(Dense, Ratio)>,
    /// The most that a multiplicity can be, and its value likewise.
    pub multiplicity: (usize, Ratio),
}
