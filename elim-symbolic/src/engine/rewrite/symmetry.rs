//! Where all equations are homogeneous but one, which fixes a quadratic form, the solutions come in pairs of opposite sign.
//! The template then finds their ratios, which are half as many.

use std::collections::BTreeSet;

use super::Core;
use crate::algebra::Monomial;
use crate::form::{Form, variables};
use crate::graph::Value;
use crate::{Budget, Result};

fn degrees(form: &Form) -> BTreeSet<u32> {
    form.monomials().map(Monomial::degree).collect()
}

impl Core {
    pub(super) fn divide_by_sign(&mut self, budget: &Budget) -> Result<()> {
        let is_norm = |form: &Form| degrees(form) == BTreeSet::from([0, 2]);
        let is_homogeneous = |form: &Form| degrees(form).len() == 1;
        let (Some(place), [others @ .., last]) = (self.equations.iter().position(is_norm), &self.variables.clone()[..])
        else {
            return Ok(());
        };
        if !self.equations.iter().all(|form| is_norm(form) || is_homogeneous(form))
            || !self.excluded.iter().all(is_homogeneous)
        {
            return Ok(());
        }
        let norm = self.equations.remove(place);
        let (constant, quadratic) = (norm.constant_term(), Form::from_iter(norm.terms().skip(1)));
        self.excluded.push(quadratic.clone());
        // The ratios are to an arbitrary linear form, which no solution makes zero.
        let mut images = variables(Monomial::VARIABLES);
        images[*last] = others
            .iter()
            .map(|&i| (Monomial::variable(i), self.arbitrary()))
            .chain([(Monomial::ONE, Value::ONE)])
            .collect();
        self.map(budget, |forms, form| match is_norm(form) {
            true => forms.substitute(
                &forms.sub(forms.scale(form, constant)?, &forms.scale(&norm, form.constant_term())?)?,
                &images,
            ),
            false => forms.substitute(form, &images),
        })?;
        let (sign, graph) = (self.branch(), &self.graph);
        let factor = graph.mul(sign, graph.sqrt(graph.div(-constant, self.value(&quadratic))));
        self.push_lift(self.variables.iter().map(|&i| (i, graph.mul(graph.unknown(i), factor))).collect());
        self.push_lift(vec![(*last, self.value(&images[*last]))]);
        self.variables.pop();
        self.notes.push("The solutions come in pairs of opposite sign: solve for the ratios of the unknowns.".into());
        Ok(())
    }
}
