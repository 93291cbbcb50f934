//! A rotation as three unknowns, and an angle as one: Cayley's parameters and the tangent of the half angle, about an
//! arbitrary centre. No solution is a pole of every attempt's chart.

use super::manifold::circle;
use super::{Core, Others};
use crate::algebra::Monomial;

use crate::form::{Form, variables};
use crate::graph::Value;
use crate::model::{doubled, quick_rotation, scaled_rotation};
use crate::{Budget, Result};

impl Core {
    /// Replaces the nine variables from `start` on. The first three indices serve for the new ones.
    pub(super) fn chart_rotation(&mut self, start: usize, budget: &Budget) -> Result<()> {
        let centre = [(); 4].map(|()| self.arbitrary());
        let (graph, centre) = (&self.graph, quick_rotation(&self.graph, centre));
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
                self.forms(budget).combine(&centre[i], &cayley.each_ref().map(|row| row[j].clone()))?;
        }
        images[last] = length.clone();
        let entries = Vec::from_iter(start..start + 9);
        let turned = quick_rotation(
            graph,
            quaternion.map(|m| m.powers().next().map_or(Value::ONE, |power| graph.unknown(power.0))),
        );
        let entry = |k: usize| (start + k, graph.dot(&centre[k / 3], &turned.map(|row| row[k % 3])));
        self.push_lift((0..9).map(entry).collect());
        self.map(budget, |forms, form| {
            forms.substitute(&form.homogenised(&entries, form.degree_in(&entries), last), &images)
        })?;
        self.excluded.push(length);
        self.variables.retain(|i| !entries[3..].contains(i));
        self.notes.push(
            "Write a rotation in Cayley's three parameters, about a centre that changes with each attempt.".into(),
        );
        Ok(())
    }

    /// The same core with one variable for each circle that it still has, if it has any. Equations that are to be combined
    /// all lose the same denominator.
    pub fn with_half_angles(&self, circles: &[[usize; 2]], budget: &Budget) -> Result<Option<Self>> {
        let (mut core, last) = (self.clone(), Monomial::VARIABLES - 1);
        core.equations.retain(|form| circles.iter().all(|&pair| *form != circle(pair)));
        for &[c, s] in circles.iter().filter(|&&pair| self.equations.contains(&circle(pair))) {
            let (slope, graph) = (core.arbitrary(), &core.graph);
            let ([x, y], two) = (doubled(graph, [Value::ONE, slope]).0, graph.integer(2));
            let quadratic = |terms: [Value; 3]| Form::from_iter((0..3).map(|k| Monomial::power(c, k)).zip(terms));
            let mut images = variables(Monomial::VARIABLES);
            images[c] = quadratic([x, -graph.mul(two, y), -x]);
            images[s] = quadratic([y, graph.mul(two, x), -y]);
            images[last] = quadratic([Value::ONE, Value::ZERO, Value::ONE]);
            let on_circle = [c, s].map(|i| (i, graph.div(core.value(&images[i]), core.value(&images[last]))));
            core.push_lift(on_circle.into());
            let is_combined = matches!(core.others, Others::ByCombination);
            let least = core.equations.iter().map(|form| form.degree_in(&[c, s])).max().filter(|_| is_combined);
            core.map(budget, |forms, form| {
                let degree = form.degree_in(&[c, s]).max(least.unwrap_or(0));
                forms.substitute(&form.homogenised(&[c, s], degree, last), &images)
            })?;
            core.variables.retain(|&i| i != s);
        }
        core.notes
            .push("Write each angle by the tangent of its half, about a centre that changes with each attempt.".into());
        Ok((core.variables.len() < self.variables.len()).then_some(core))
    }
}
