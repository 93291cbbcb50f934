//! General coordinates. A template is derived for general parameters, and input that is symmetric about an axis or a plane
//! of coordinates can make its pivots zero. After an arbitrary shear no input is.

use super::{Core, Others};
use crate::algebra::Monomial;
use crate::form::Form;
use crate::graph::Value;
use crate::{Budget, Result};

/// How many times as many terms the equations may get. A sparse system would lose what keeps its template small.
const GROWTH: usize = 3;

impl Core {
    /// The same core with multiples of the earlier variables added to each, if that leaves it about as large.
    pub fn sheared(&self, budget: &Budget) -> Result<Option<Self>> {
        if self.variables.len() < 2 || matches!(self.others, Others::ByCombination) {
            return Ok(None);
        }
        let (mut core, mut images) = (self.clone(), Vec::new());
        for (k, &i) in self.variables.iter().enumerate() {
            let earlier = self.variables[..k].iter().map(|&j| (Monomial::variable(j), core.arbitrary()));
            images.push((i, Form::from_iter(earlier.chain([(Monomial::variable(i), Value::ONE)]))));
        }
        core.replace(&images, &self.variables, budget)?;
        core.notes.push("Shear the coordinates by arbitrary numbers, so that no axis is special.".into());
        let terms = |core: &Self| core.equations.iter().map(|form| form.terms().count()).sum::<usize>();
        Ok((terms(&core) <= GROWTH * terms(self)).then_some(core))
    }
}
