//! The quotient by an ideal with finitely many zeros: its standard monomials and Gröbner's multiplication table.

use std::collections::BTreeSet;

use super::{Field, Ideal, Monomial, Poly, matrix};
use crate::{Budget, Error, Result, limits};

/// Standard monomials listed before giving up on an exact count for the error message.
const COUNTED: usize = 4096;

/// The polynomials modulo an ideal, as a vector space.
#[derive(Clone, Debug)]
pub struct Quotient<F> {
    /// The ideal.
    pub ideal: Ideal<F>,
    /// The standard monomials, ascending. There is one for each solution, counted with multiplicity.
    pub monomials: Vec<Monomial>,
}

/// The error for more solutions than the limit.
pub(crate) fn too_many(count: &str) -> Error {
    Error::new(format!("the system has {count} complex solutions, over the limit of {}", limits::SOLUTIONS))
        .help("lower the degrees, or split the system into smaller ones")
}

/// The monomials that `is_standard` accepts, as it must their divisors, ascending. The list is cut short once it is
/// huge.
pub(crate) fn standard_monomials(variables: usize, is_standard: impl Fn(Monomial) -> bool) -> Vec<Monomial> {
    let (mut monomials, mut layer) = (Vec::new(), BTreeSet::from([Monomial::ONE]));
    while !layer.is_empty() && monomials.len() <= COUNTED {
        layer.retain(|&m| is_standard(m));
        monomials.extend(&layer);
        layer = layer.iter().flat_map(|m| (0..variables).map(|i| m.times(Monomial::variable(i)))).collect();
    }
    monomials
}

impl<F: Field> Quotient<F> {
    /// The quotient by an ideal of dimension zero in the first `variables` variables.
    pub fn new(ideal: Ideal<F>, variables: usize) -> Result<Self> {
        let monomials = standard_monomials(variables, |m| ideal.is_standard(m));
        match monomials.len() {
            0..=limits::SOLUTIONS => Ok(Self { ideal, monomials }),
            count @ ..=COUNTED => Err(too_many(&count.to_string())),
            _ => Err(too_many(&format!("more than {COUNTED}"))),
        }
    }

    /// The quotient by some equations in the first `variables` variables, if they have zeros, and finitely many.
    pub(crate) fn of_finite(equations: &[Poly<F>], variables: usize, budget: &Budget) -> Result<Option<Self>> {
        let ideal = Ideal::new(equations, budget)?;
        let is_finite = !ideal.is_whole() && ideal.free_variables(variables).is_empty();
        is_finite.then(|| Self::new(ideal, variables)).transpose()
    }

    /// The coefficients of a polynomial's normal form, one for each standard monomial.
    pub fn coordinates(&self, poly: Poly<F>, budget: &Budget) -> Result<Vec<F>> {
        Ok(self.spread(&self.ideal.reduce(poly, budget)?))
    }

    fn spread(&self, normal: &Poly<F>) -> Vec<F> {
        let (mut terms, zero) = (normal.terms().iter().peekable(), F::integer(0));
        self.monomials
            .iter()
            .map(|m| terms.next_if(|term| term.0.is(m)).map_or(&zero, |term| &term.1).clone())
            .collect()
    }

    /// The characteristic polynomial, ascending, of multiplication by `factor`.
    pub(crate) fn characteristic(&self, factor: &Poly<F>, budget: &Budget) -> Result<Vec<F>> {
        matrix::characteristic(self.multiplication(factor, budget)?, budget)
    }

    /// The matrix whose row i holds the coordinates of `factor` times standard monomial i.
    pub fn multiplication(&self, factor: &Poly<F>, budget: &Budget) -> Result<Vec<Vec<F>>> {
        let mut reduce = self.ideal.reduction(budget);
        self.monomials.iter().map(|&m| Ok(self.spread(&reduce(&factor.scaled(&F::integer(1), m))?))).collect()
    }
}
