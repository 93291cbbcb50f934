//! The quadratic formula, for a last equation in a last variable.

use super::Core;
use crate::graph::Value;

impl Core {
    /// Solves the last equation, if it is a quadratic with two roots.
    pub(super) fn solve_quadratic(&mut self) {
        let ([x], [form]) = (&self.variables[..], &self.equations[..]) else { return };
        let (x, Ok([c, b, a])) = (*x, <[Value; 3]>::try_from(form.dense(*x))) else { return };
        let half = self.graph.div(b, self.graph.integer(2));
        let discriminant = self.graph.dot(&[half, -a], &[half, c]);
        if self.graph.vanishes(discriminant) || self.excluded.iter().any(|form| form.degree() > 0 || form.is_zero()) {
            return;
        }
        let (sign, graph) = (self.branch(), &self.graph);
        let inverse = graph.div(Value::ONE, a);
        self.push_lift(vec![(x, graph.mul(graph.sub(graph.mul(sign, graph.sqrt(discriminant)), half), inverse))]);
        (self.variables, self.equations, self.excluded) = Default::default();
        self.notes.push("Solve the quadratic that is left.".into());
    }
}
