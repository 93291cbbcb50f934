//! A rotation as three unknowns: Cayley's, about an arbitrary rotation. No rotation is a pole of every attempt's chart.

use super::Core;
use crate::algebra::Monomial;
use crate::engine::calculus::unknown;
use crate::engine::equations::{rotation, scaled_rotation};
use crate::form::Form;
use crate::graph::Value;
use crate::reduce::simplify::variables;
use crate::{Budget, Result};

impl Core {
    /// Replaces the nine variables from `start` on. The first three indices serve for the new ones.
    pub(super) fn chart_rotation(&mut self, start: usize, budget: &Budget) -> Result<()> {
        let centre = [(); 4].map(|()| self.arbitrary());
        let (graph, centre) = (&self.graph, rotation(&self.graph, centre));
        let quaternion =
            [Monomial::ONE, Monomial::variable(start), Monomial::variable(start + 1), Monomial::variable(start + 2)];
        let combine = |terms: &[(i64, &Form, &Form)]| {
            let lead = |form: &Form| form.monomials().next().unwrap_or_default();
            terms.iter().map(|&(factor, a, b)| (lead(a).times(lead(b)), graph.integer(factor))).collect()
        };
        let cayley = scaled_rotation(&quaternion.map(|m| Form::term(m, Value::ONE)), combine);
        let length = Form::from_iter(quaternion.map(|m| (m.times(m), Value::ONE)));
        // The last variable stands for the quaternion's squared length, which clears the denominators.
        let (mut images, last) = (variables(Monomial::VARIABLES), Monomial::VARIABLES - 1);
        for (i, j) in (0..9).map(|k| (k / 3, k % 3)) {
            images[start + 3 * i + j] =
                self.forms(budget).dot(&centre[i].map(Form::constant), &cayley.each_ref().map(|row| row[j].clone()))?;
        }
        images[last] = length.clone();
        let entries = Vec::from_iter(start..start + 9);
        let turned =
            rotation(graph, quaternion.map(|m| m.powers().next().map_or(Value::ONE, |power| unknown(graph, power.0))));
        let entry = |k: usize| (start + k, graph.dot(&centre[k / 3], &turned.map(|row| row[k % 3])));
        self.lifts.push((0..9).map(entry).collect());
        self.map(budget, |forms, form| {
            let degree = form.degree_in(&entries);
            let missing = |m: Monomial| degree - entries.iter().map(|&i| m.exponent(i)).sum::<u32>();
            forms.substitute(&form.map_monomials(|m| m.times(Monomial::power(last, missing(m)))), &images)
        })?;
        self.excluded.push(length);
        self.variables.retain(|i| !entries[3..].contains(i));
        self.notes.push(
            "Write a rotation in Cayley's three parameters, about a centre that changes with each attempt.".into(),
        );
        Ok(())
    }
}
