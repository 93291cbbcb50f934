//! Primary decomposition over the rationals of an ideal with finitely many zeros.
//!
//! Under a projection that keeps the zeros distinct, each irreducible factor q of the characteristic polynomial stands
//! for one set of conjugate zeros, and its exponent m is their multiplicity. Adding q(t)ᵐ to the ideal gives their
//! primary component. Adding q(t), and each unknown's expression in t, gives its prime.

use elim_symbolic::algebra::{Field, Ideal, Monomial};
use elim_symbolic::{Budget, Result};

use crate::fraction::{Fraction, Polynomial};
use crate::univariate::{Dense, factors};
use crate::variety::{Algebra, Projection};

/// A primary ideal, whose zeros are `points` conjugate points of one multiplicity.
pub struct Component {
    pub primary: Ideal<Fraction>,
    pub prime: Ideal<Fraction>,
    pub points: usize,
    pub multiplicity: usize,
}

pub fn components(algebra: &Algebra, budget: &Budget) -> Result<Vec<Component>> {
    let projection = Projection::new(algebra, budget)?;
    factors(&projection.eliminant, budget)?.iter().map(|factor| component(&projection, factor, budget)).collect()
}

fn component(projection: &Projection, factor: &Dense, budget: &Budget) -> Result<Component> {
    let (mut rest, mut power, mut multiplicity) = (projection.characteristic.clone(), Dense::term(1, 0), 0);
    while let Some(quotient) = rest.over(factor, budget)? {
        (rest, power, multiplicity) = (quotient, power.times(factor, budget)?, multiplicity + 1);
    }
    // The normal form of a polynomial in t.
    let at_form = |poly: &Dense, ideal: &Ideal<Fraction>| {
        poly.coefficients().iter().rev().try_fold(Polynomial::default(), |sum, c| {
            ideal.reduce(
                sum.times(&projection.form, budget)?.plus(&Polynomial::constant(Fraction(c.clone().into()))),
                budget,
            )
        })
    };
    let extended = |ideal: &Ideal<Fraction>, poly: Polynomial| match poly.is_zero() {
        true => Ok(ideal.clone()),
        false => Ideal::new(&[ideal.basis(), &[poly]].concat(), budget),
    };
    let ideal = &projection.algebra.quotient.ideal;
    let primary = extended(ideal, at_form(&power, ideal)?)?;
    let mut prime = primary.clone();
    if multiplicity > 1 {
        prime = extended(&prime, at_form(factor, &prime)?)?;
        for i in 0..projection.algebra.variables() {
            let value = projection.value(&Polynomial::variable(i), budget)?;
            let (numerator, denominator) = (at_form(&value.numerator, &prime)?, at_form(&value.denominator, &prime)?);
            let relation = numerator.plus_multiple(&Fraction::integer(-1), Monomial::variable(i), &denominator);
            prime = extended(&prime, prime.reduce(relation, budget)?)?;
        }
    }
    Ok(Component { primary, prime, points: factor.degree(), multiplicity })
}
