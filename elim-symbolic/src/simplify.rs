//! Rewritings that keep the solutions for all parameter values: two spheres give a plane, and a centre becomes the origin.

use crate::form::{Form, Forms, variables};
use crate::graph::{Graph, Input, Op, Value};
use crate::{Budget, Result, System};

/// The integers `[a, b]` for which `b·g − a·f` has a lower degree than `g`.
pub fn cancelling(graph: &Graph, f: &Form, g: &Form) -> Option<[Value; 2]> {
    let ((lead, a), (other, b)) = (f.terms().next_back()?, g.terms().next_back()?);
    let ratio = (lead == other).then(|| graph.ratio(b, a))??;
    let top = |form: &Form| Vec::from_iter(form.terms().filter(|term| term.0.degree() == lead.degree()));
    let (f, g) = (top(f), top(g));
    let alike = f.len() == g.len()
        && f.iter().zip(&g).all(|(f, g)| f.0 == g.0 && graph.ratio(g.1, f.1).as_ref() == Some(&ratio));
    alike.then(|| [ratio.numer(), ratio.denom()].map(|n| graph.constant(&n.clone().into())))
}

/// The equations after each has lost the terms of highest degree that it shares, up to a number, with an earlier one.
pub fn cancel_leading_terms(system: &System, budget: &Budget) -> Result<Vec<Value>> {
    let (graph, values) = (&system.graph, system.equation_values());
    // Expanding in a copy keeps these coefficients from standing in for better ones, derived later about another origin.
    let scratch = graph.clone();
    let forms = Forms { graph: &scratch, budget };
    let mut kept: Vec<(Value, Form)> = Vec::new();
    for (mut value, mut form) in values.iter().copied().zip(forms.expand(&values, &variables(system.unknown_count()))?)
    {
        while let Some((i, factors)) = (0..kept.len()).find_map(|i| Some((i, cancelling(&scratch, &kept[i].1, &form)?)))
        {
            form = forms.sub(forms.scale(&form, factors[1])?, &forms.scale(&kept[i].1, factors[0])?)?;
            let [a, b] = factors.map(|factor| graph.constant(&scratch.as_constant(factor).unwrap_or_default()));
            value = graph.sub(graph.mul(b, value), graph.mul(a, kept[i].0));
        }
        budget.spend(50 * kept.len())?;
        if !form.is_zero() {
            kept.push((value, form));
        }
    }
    Ok(kept.into_iter().map(|(value, _)| value).collect())
}

/// The unknowns as variables measured from `origin`.
pub fn shifted(origin: &[Value]) -> Vec<Form> {
    let image = |(i, &at): (usize, &Value)| Form::variable(i).terms().chain(Form::constant(at).terms()).collect();
    origin.iter().enumerate().map(image).collect()
}

/// The length below which a point counts as small. One that is measured from `origin` cannot be much more exact than that.
pub fn scale(graph: &Graph, origin: &[Value]) -> Value {
    graph.div(graph.max(origin.iter().map(|&at| graph.abs(at))), graph.integer(16))
}

/// The origin about which the equations are cheapest to expand. Candidates are the `a` of each `x − a` that the text holds.
/// Working about it also keeps a scene that is far from zero from cancelling away its digits.
pub fn origin(system: &System, equations: &[Value], budget: &Budget) -> Result<Vec<Value>> {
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
