//! Elimination ideals of an ideal with finitely many zeros.
//!
//! They are the linear relations among the normal forms of monomials, taken in ascending order (Faugère, Gianni, Lazard
//! and Mora). This avoids the long coefficients that Buchberger's algorithm passes through in an order that eliminates.

use std::collections::BTreeMap;

use elim_symbolic::algebra::{Field, Ideal, Monomial};
use elim_symbolic::{Budget, Result};

use crate::fraction::{Fraction, Polynomial};

/// The reduced basis of the polynomials in the `kept` variables.
pub fn by_relations(ideal: &Ideal<Fraction>, kept: &[usize], budget: &Budget) -> Result<Vec<Polynomial>> {
    let one = Fraction::integer(1);
    // An echelon form: polynomials in the kept variables with their normal forms, which are monic with distinct leads.
    let mut rows: BTreeMap<Monomial, [Polynomial; 2]> = BTreeMap::new();
    let mut pending = BTreeMap::from([(Monomial::ONE, Polynomial::constant(one.clone()))]);
    let mut basis: Vec<Polynomial> = Vec::new();
    while let Some((monomial, congruent)) = pending.pop_first() {
        if basis.iter().any(|poly| poly.lead().divides(monomial)) {
            continue;
        }
        let normal = ideal.reduce(congruent, budget)?;
        let (mut poly, mut rest) = (Polynomial::term(monomial, one.clone()), normal.clone());
        while let Some([source, image]) = rows.get(&rest.lead()).filter(|_| !rest.is_zero()) {
            let factor = rest.coefficient(rest.lead()).negated();
            budget.spend(source.cost(&factor) + image.cost(&factor))?;
            poly = poly.plus_multiple(&factor, Monomial::ONE, source);
            rest = rest.plus_multiple(&factor, Monomial::ONE, image);
        }
        if rest.is_zero() {
            basis.push(poly);
            continue;
        }
        let inverse = rest.coefficient(rest.lead()).inverse();
        rows.insert(rest.lead(), [poly, rest].map(|poly| poly.scaled(&inverse, Monomial::ONE)));
        for variable in kept.iter().copied().map(Monomial::variable) {
            pending.entry(monomial.times(variable)).or_insert_with(|| normal.scaled(&one, variable));
        }
    }
    Ok(basis)
}
