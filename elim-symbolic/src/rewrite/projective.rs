//! A projective change of coordinates, set at run time by the chart. Solutions that shared a coordinate no longer do,
//! and those at infinity, such as the two that all circles share, become ordinary ones.

use super::Core;
use crate::algebra::Monomial;
use crate::form::{Form, variables};
use crate::graph::{Input, Value};
use crate::{Budget, Result};

impl Core {
    /// The reciprocal of a length that is typical of the equations' shapes.
    fn curvature(&mut self) -> Value {
        let graph = &self.graph;
        let curvature = graph.sum(self.equations.iter().map(|form| {
            let [top, next, third] = [0, 1, 2].map(|below| {
                graph.sum(
                    form.terms().filter(|term| term.0.degree() + below == form.degree()).map(|term| graph.abs(term.1)),
                )
            });
            let length = graph.add(next, graph.sqrt(graph.mul(top, third)));
            graph.select(graph.input(Input::Tiny), length, Value::ZERO, graph.div(top, length))
        }));
        self.sizes.assume(curvature, curvature);
        graph.label(curvature, || "curvature".into())
    }

    /// Changes the coordinates, and numbers the variables from 0 on.
    pub fn turn(&mut self, budget: &Budget) -> Result<()> {
        let count = self.hide(self.variables[self.variables.len() - 1]).len();
        let curvature = self.curvature();
        let chart = |i: usize| self.graph.input(Input::Chart(i));
        let plane = |unit: Monomial, first: usize| -> Form {
            let others = (0..count).map(Monomial::variable).chain([Monomial::ONE]).filter(|&m| m != unit);
            others.zip((first..).map(chart)).chain([(unit, Value::ONE)]).collect()
        };
        let mut images = variables(count - 1);
        images.extend([plane(Monomial::variable(count - 1), 0), plane(Monomial::ONE, count)]);
        let forms = self.forms(budget);
        let mut turned = Vec::new();
        for (i, form) in self.equations.iter().enumerate() {
            let homogeneous = form.terms().map(|(m, c)| {
                let missing = form.degree() - m.degree();
                (m.times(Monomial::power(count, missing)), self.graph.mul(c, self.graph.pow(curvature, missing)))
            });
            turned.push(forms.substitute(&homogeneous.collect(), &images)?.labelled(&self.graph, || format!("p{i}")));
        }
        let divisor = forms.scale(&images.remove(count), curvature)?;
        let factor = self.graph.div(Value::ONE, self.value(&divisor));
        let values = Vec::from_iter(images.iter().map(|image| self.value(image)));
        self.push_lift(values.into_iter().map(|value| self.graph.mul(value, factor)).enumerate().collect());
        self.equations = turned;
        self.notes.push("Change coordinates by a fixed projective map.".into());
        Ok(())
    }
}
