//! An angle that only turns one plane vector into another is found last.

use super::Core;
use super::manifold::Manifold;
use crate::form::Form;
use crate::graph::Value;
use crate::{Budget, Result, System};

impl Core {
    /// Two equations that turn a vector u by an angle into a vector v ask that |u| = |v|, and then give the angle. It
    /// takes a length that holds no unknown, so that no solution can make it zero. Returns whether there was such an angle.
    pub(super) fn equate_lengths(&mut self, system: &System, manifold: &Manifold, budget: &Budget) -> Result<bool> {
        for &pair in system.circles.iter().filter(|pair| self.variables.contains(&pair[0])) {
            let holds = |form: &Form| form.degree_in(&pair) > 0;
            let (turning, others): (Vec<Form>, Vec<Form>) = self.equations.iter().cloned().partition(holds);
            if turning.len() != 2
                || turning.iter().any(|form| form.degree_in(&pair) > 1)
                || self.excluded.iter().any(holds)
            {
                continue;
            }
            let rows = Vec::from_iter(turning.iter().map(|form| form.linear_parts(&pair)));
            let [u, across, v] = [0, 1, 2].map(|j| Vec::from_iter(rows.iter().map(|row| row[j].clone())));
            let (mut products, forms) = (self.clone(), self.forms(budget));
            let lengths = [forms.dot(&u, &u)?, forms.dot(&v, &v)?];
            let faults = [forms.dot(&u, &across)?, forms.sub(forms.dot(&across, &across)?, &lengths[0])?];
            (products.graph, products.equations, products.excluded) =
                (self.graph.clone(), faults.into(), lengths.into());
            products.normalise(manifold, budget)?;
            let fixed = products.excluded.iter().find(|form| form.degree() == 0 && !form.is_zero());
            let (Some(square), true) = (fixed.map(Form::constant_term), products.equations.is_empty()) else {
                continue;
            };
            let equation = products.forms(budget).sub(products.excluded[0].clone(), &products.excluded[1])?;
            self.graph = products.graph;
            let graph = &self.graph;
            let [u, across, v] = [u, across, v].map(|forms| Vec::from_iter(forms.iter().map(|form| self.value(form))));
            let inverse = graph.div(-Value::ONE, square);
            self.push_lift(
                pair.into_iter().zip([u, across].map(|axis| graph.mul(graph.dot(&axis, &v), inverse))).collect(),
            );
            self.equations = others.into_iter().chain([equation]).collect();
            self.variables.retain(|i| !pair.contains(i));
            self.notes
                .push("An angle only turns one vector into another: equate their lengths, and take it last.".into());
            return Ok(true);
        }
        Ok(false)
    }
}
