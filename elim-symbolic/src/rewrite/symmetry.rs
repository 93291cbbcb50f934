//! Where all equations are homogeneous but one, which fixes a quadratic form, the solutions come in pairs of opposite
//! sign. Their ratios are then sought, which are half as many, and a square root gives the scale.

use std::collections::BTreeSet;

use super::{Assignment, Core, SIGNS};
use crate::algebra::Monomial;
use crate::form::{Form, variables};
use crate::graph::Value;
use crate::{Budget, Result};

fn degrees(form: &Form) -> BTreeSet<u32> {
    form.monomials().map(Monomial::degree).collect()
}

impl Core {
    /// The way back from a point that is right up to its scale: each variable times `factor`.
    fn rescaled(&self, factor: Value) -> Assignment {
        self.variables.iter().map(|&i| (i, self.graph.mul(self.graph.unknown(i), factor))).collect()
    }

    /// Passes to the ratios to an arbitrary linear form, which no solution makes zero.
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
        self.push_lift(self.rescaled(factor));
        self.push_lift(vec![(*last, self.value(&images[*last]))]);
        self.variables.pop();
        self.notes.push("The solutions come in pairs of opposite sign: solve for the ratios of the unknowns.".into());
        Ok(())
    }

    /// The same for a route, if all terms have degree 2 or 0. Pivoting chooses the equation that fixes the scale, and
    /// the ratios are to the last variable. Returns whether it applies.
    ///
    /// A route takes both signs itself, and refines imaginary solutions too. So in place of the sign the way back gives
    /// −1 if the solution is `i` times the point, and otherwise 1.
    pub fn halve(&mut self, budget: &Budget) -> Result<bool> {
        let all = BTreeSet::from_iter(self.equations.iter().flat_map(degrees));
        let [_, .., last] = self.variables[..] else { return Ok(false) };
        if self.has_moved_origin() || all != BTreeSet::from([0, 2]) {
            return Ok(false);
        }
        self.solve_for(&[Monomial::ONE], budget)?;
        let quadratic = self.equations.remove(0).terms().skip(1).collect();
        self.equations = self.equations.iter().map(|form| form.map_monomials(|m| m.without(last))).collect();
        let (graph, value) = (&self.graph, self.value(&quadratic));
        let radicand = graph.select(value, Value::ZERO, -Value::ONE, Value::ONE);
        let mut values = self.rescaled(graph.div(Value::ONE, graph.sqrt(graph.abs(value))));
        values.push((SIGNS, radicand));
        self.push_lift(values);
        self.record(&[(last, Form::constant(Value::ONE))], &[]);
        self.branches += 1;
        let note = "All terms have degree 2 or 0, so the solutions come in pairs of opposite sign. \
            Use one equation to cancel the constants of the others, and solve those for the ratios of the unknowns \
            to the last. That equation then gives the last by a square root.";
        self.notes.push(note.into());
        Ok(true)
    }
}
