//! A value g that must not vanish as one more variable z, with the equation g·z = 1 (Rabinowitsch).

use super::Core;
use crate::algebra::Monomial;
use crate::graph::Value;

impl Core {
    /// Turns each exclusion into an equation.
    pub fn saturate(&mut self) {
        for (form, i) in std::mem::take(&mut self.excluded).into_iter().zip(self.origin.len()..) {
            self.equations
                .push(form.times(Monomial::variable(i)).terms().chain([(Monomial::ONE, -Value::ONE)]).collect());
            self.variables.push(i);
            self.notes.push("Add the reciprocal of what `!=` keeps from vanishing as one more unknown.".into());
        }
    }
}
