//! Gröbner's multiplication table: the product of any two standard monomials, in terms of them all.
//!
//! The monomials after 1 are named u1, u2, … by degree, and within a degree with the earlier unknowns first. A row of
//! products is an earlier row times one unknown, so each entry is a short step from a normal form.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use elim_symbolic::algebra::{Field, Monomial};
use elim_symbolic::{Budget, Result};

use crate::fraction::{Fraction, Polynomial};
use crate::print;
use crate::variety::Algebra;

/// The table, as text.
#[derive(Clone, Debug)]
pub struct Table {
    /// The monomials 1, u1, u2, …, in the unknowns.
    pub monomials: Vec<String>,
    /// For 1 ≤ i ≤ j: i, j, and ui·uj.
    pub products: Vec<(usize, usize, String)>,
}

pub fn table(algebra: &Algebra, names: &[String], budget: &Budget) -> Result<Table> {
    let (quotient, one) = (&algebra.quotient, Fraction::integer(1));
    let mut normal = BTreeMap::from_iter(quotient.monomials.iter().map(|&m| (m, Polynomial::term(m, one.clone()))));
    for (i, variable, parent) in algebra.tree() {
        for other in &quotient.monomials {
            let (product, earlier) = (other.times(quotient.monomials[i]), other.times(quotient.monomials[parent]));
            if !normal.contains_key(&product) {
                let multiple = normal[&earlier].scaled(&one, Monomial::variable(variable));
                normal.insert(product, quotient.ideal.reduce(multiple, budget)?);
            }
        }
    }
    let mut monomials = quotient.monomials.clone();
    monomials.sort_by_key(|&m| (m.degree(), Reverse(m)));
    let numbers = BTreeMap::from_iter(monomials.iter().zip(0usize..));
    let mut products = Vec::new();
    for i in 1..monomials.len() {
        for j in i..monomials.len() {
            let terms = normal[&monomials[i].times(monomials[j])].terms();
            budget.spend(terms.iter().map(|term| term.1.cost()).sum())?;
            let terms = BTreeMap::from_iter(terms.iter().map(|(m, c)| (numbers[m], &c.0)));
            let named = terms.into_iter().map(|(k, c)| (c, if k == 0 { "1".into() } else { format!("u{k}") }));
            products.push((i, j, print::sum(named)));
        }
    }
    Ok(Table { monomials: monomials.iter().map(|m| m.spelled(names)).collect(), products })
}
