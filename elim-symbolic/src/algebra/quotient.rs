//! The quotient by an ideal with finitely many zeros: its standard monomials and Gröbner's multiplication table.

use std::collections::BTreeSet;

use super::{Field, Ideal, Monomial, Poly};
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

impl<F: Field> Quotient<F> {
    /// The quotient by an ideal of dimension zero in the first `variables` variables.
    pub fn new(ideal: Ideal<F>, variables: usize) -> Result<Self> {
        let mut monomials = Vec::new();
        let mut layer = BTreeSet::from([Monomial::ONE]);
        while !layer.is_empty() && monomials.len() <= COUNTED {
            layer.retain(|&m| ideal.is_standard(m));
            monomials.extend(&layer);
            layer = layer.iter().flat_map(|m| (0..variables).map(|i| m.times(Monomial::variable(i)))).collect();
        }
        if monomials.len() > limits::SOLUTIONS {
            let count = if layer.is_empty() { monomials.len().to_string() } else { format!("more than {COUNTED}") };
            return Err(too_many(&count));
        }
        Ok(Self { ideal, monomials })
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

    /// The matrix whose row i holds the coordinates of `factor` times standard monomial i.
    pub fn multiplication(&self, factor: &Poly<F>, budget: &Budget) -> Result<Vec<Vec<F>>> {
        let mut reduce = self.ideal.reduction(budget);
        self.monomials.iter().map(|&m| Ok(self.spread(&reduce(&factor.scaled(&F::integer(1), m))?))).collect()
    }
}
