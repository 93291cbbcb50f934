//! Operations on ideals, each by eliminating one helper variable, which is put before the unknowns.
//!
//! The generators are made homogeneous for the elimination. It then proceeds degree by degree, which keeps the
//! coefficients of intermediate polynomials far shorter.

mod algebra;
mod isolated;
mod projection;

use elim_symbolic::algebra::{Field, Ideal, Monomial};
use elim_symbolic::{Budget, Result};

use crate::fraction::{Fraction, Polynomial};
pub use algebra::Algebra;
pub use isolated::isolated;
pub use projection::{Projection, Ratio, Representation};

/// The dimension of the complex zeros; 0 where there are none.
pub fn dimension(ideal: &Ideal<Fraction>, variables: usize) -> usize {
    ideal.free_variables(variables).len()
}

/// The ideal without the components on which `poly` vanishes: eliminate t from it and t·poly − 1.
pub fn saturate(ideal: &Ideal<Fraction>, poly: &Polynomial, budget: &Budget) -> Result<Ideal<Fraction>> {
    let mut generators = Vec::from_iter(ideal.basis().iter().map(|g| with_helper(g, 0)));
    generators.push(with_helper(poly, 1).plus(&Polynomial::constant(Fraction::integer(-1))));
    without_helper(&generators, budget)
}

/// The polynomials of the ideal that are free of one variable, which takes the helper's place.
pub fn eliminate(ideal: &Ideal<Fraction>, variable: usize, budget: &Budget) -> Result<Ideal<Fraction>> {
    let renamed = |g: &Polynomial| g.map_monomials(|m| m.renamed(|i| if i == variable { 0 } else { i + 1 }));
    without_helper(&Vec::from_iter(ideal.basis().iter().map(renamed)), budget)
}

/// The intersection: eliminate t from t·a and (1 − t)·b.
fn intersect(a: &Ideal<Fraction>, b: &Ideal<Fraction>, budget: &Budget) -> Result<Ideal<Fraction>> {
    let complement = |g| with_helper(g, 0).plus_multiple(&Fraction::integer(-1), Monomial::ONE, &with_helper(g, 1));
    let generators = a.basis().iter().map(|g| with_helper(g, 1)).chain(b.basis().iter().map(complement));
    without_helper(&Vec::from_iter(generators), budget)
}

/// The polynomial times a power of the helper.
fn with_helper(poly: &Polynomial, power: u32) -> Polynomial {
    poly.map_monomials(|m| m.renamed(|i| i + 1).times(Monomial::power(0, power)))
}

fn without_helper(generators: &[Polynomial], budget: &Budget) -> Result<Ideal<Fraction>> {
    const LAST: usize = Monomial::VARIABLES - 1;
    let homogeneous = |g: &Polynomial| {
        let degree = g.degree();
        g.map_monomials(|m| m.times(Monomial::power(LAST, degree - m.degree())))
    };
    let eliminated = Ideal::eliminating(&Vec::from_iter(generators.iter().map(homogeneous)), 1, budget)?;
    let basis = eliminated.basis().iter().map(|g| g.map_monomials(|m| m.without(LAST).renamed(|i| i - 1)));
    Ideal::new(&Vec::from_iter(basis), budget)
}
