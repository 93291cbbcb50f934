//! Equations that are linear combinations of others are dropped.

use std::collections::BTreeSet;

use super::Core;
use super::linear::column;
use crate::algebra::{First, Monomial, matrix};
use crate::form::Form;
use crate::{Budget, Result};

impl Core {
    /// The coefficients of some monomials modulo the prime, with a column for each equation, reduced. Also the pivots.
    pub(super) fn echelon(
        &self,
        equations: &[Form],
        monomials: &[Monomial],
        budget: &Budget,
    ) -> Result<(Vec<Vec<First>>, Vec<usize>)> {
        let row = |&m: &Monomial| column(equations, m).into_iter().map(|value| self.graph.sample(value)).collect();
        let mut rows = Vec::from_iter(monomials.iter().map(row));
        let pivots = matrix::reduce(&mut rows, equations.len(), budget)?;
        Ok((rows, pivots))
    }

    /// Drops the equations that are combinations of others. Any two rows of a cross product can fail to give the third,
    /// so an arbitrary multiple of a dropped one is added to those that it depends on.
    pub(super) fn drop_dependent(&mut self, budget: &Budget) -> Result<()> {
        self.equations.sort_by_key(Form::degree);
        let monomials = Vec::from_iter(BTreeSet::from_iter(self.equations.iter().flat_map(Form::monomials)));
        let (rows, pivots) = self.echelon(&self.equations, &monomials, budget)?;
        let equations = std::mem::take(&mut self.equations);
        for (&pivot, row) in pivots.iter().zip(&rows) {
            let mut form = equations[pivot].clone();
            // A dependence with constant weights holds for all parameters.
            let is_mixed =
                |&j: &usize| j != pivot && row[j].fraction().is_none_or(|c| c.numer().bits() + c.denom().bits() > 24);
            for j in (0..row.len()).filter(is_mixed).filter(|&j| equations[j].degree() <= equations[pivot].degree()) {
                let weight = Form::constant(self.arbitrary());
                form = self.forms(budget).add_product(form, &weight, &equations[j])?;
            }
            self.equations.push(form);
        }
        Ok(())
    }
}
