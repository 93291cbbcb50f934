//! The first rewriting of every core: a centre that the text names, as `(x - cx)^2` does, becomes the origin.

use super::Core;
use crate::form::{Form, Forms};
use crate::graph::{Input, Op, Value};
use crate::{Budget, Result, System};

/// The unknowns as variables measured from `origin`.
fn shifted(origin: &[Value]) -> Vec<Form> {
    let image = |(i, &at): (usize, &Value)| Form::variable(i).terms().chain(Form::constant(at).terms()).collect();
    origin.iter().enumerate().map(image).collect()
}

/// The origin about which the equations are cheapest to expand. Candidates are the `a` of each `x − a` that the text
/// holds. Working about it also keeps a scene that is far from zero from cancelling away its digits.
pub fn best_origin(system: &System, equations: &[Value], budget: &Budget) -> Result<Vec<Value>> {
    let graph = &system.graph;
    let mut candidates = vec![None; system.unknown_count()];
    for value in graph.needed(equations) {
        let Op::Add(a, b) = graph.op(value) else { continue };
        for (x, offset) in [(a, b), (b, a)] {
            if let Op::Input(Input::Unknown(i)) = graph.op(x)
                && !graph.holds_unknown(offset)
                && graph.as_constant(offset).is_none()
            {
                candidates[i].get_or_insert(offset.negated_if(!x.is_negative()));
            }
        }
    }
    let cost = |origin: &[Value]| -> Result<usize> {
        let graph = &graph.clone();
        let expanded = Forms { graph, budget }.expand(equations, &shifted(origin))?;
        Ok(graph.cost(&Vec::from_iter(expanded.iter().flat_map(Form::values))))
    };
    let mut best = vec![Value::ZERO; candidates.len()];
    if candidates.iter().any(Option::is_some) {
        let mut least = cost(&best)?;
        for (i, candidate) in candidates.into_iter().enumerate() {
            let Some(candidate) = candidate else { continue };
            best[i] = candidate;
            match cost(&best)? {
                lower if lower <= least => least = lower,
                _ => best[i] = Value::ZERO,
            }
        }
    }
    Ok(best)
}

impl Core {
    /// Some equations of a system, and values that must not vanish, in variables that measure the unknowns from
    /// `origin`.
    pub fn about(
        system: &System,
        equations: &[Value],
        excluded: &[Value],
        origin: Vec<Value>,
        budget: &Budget,
    ) -> Result<Self> {
        let (mut core, images) = (Self::empty(system.graph.clone()), shifted(&origin));
        let expanded = core.forms(budget).expand(equations, &images)?.into_iter().enumerate();
        core.equations = expanded.map(|(i, form)| form.labelled(&core.graph, || format!("e{i}"))).collect();
        core.excluded = core.forms(budget).expand(excluded, &images)?;
        (core.variables, core.origin) = ((0..origin.len()).collect(), origin);
        core.push_lift(system.plain_unknowns().into_iter().map(|i| (i, core.value(&images[i]))).collect());
        Ok(core)
    }

    pub fn has_moved_origin(&self) -> bool {
        self.origin.iter().any(|&at| at != Value::ZERO)
    }

    /// The length below which a point counts as small. One that is measured from the origin cannot be much more exact
    /// than that.
    pub fn scale(&self) -> Value {
        let graph = &self.graph;
        graph.div(graph.max(self.origin.iter().map(|&at| graph.abs(at))), graph.integer(16))
    }
}
