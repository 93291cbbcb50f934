//! Values of the graph at many points at once, modulo the prime.

use crate::Result;
use crate::algebra::{Field, First, matrix};
use crate::form::Forms;
use crate::graph::{Input, NODE_COST, Op, Value};

/// A fixed pseudo-random number for each pair of indices, unrelated to the fingerprints.
pub fn random(first: usize, second: usize) -> First {
    First::random(1 << 60 | (first as u64) << 24 | second as u64)
}

/// Each value at `count` points. `param(i, k)` is parameter i at point k.
pub fn evaluate(
    forms: Forms,
    values: &[Value],
    count: usize,
    param: impl Fn(usize, usize) -> First,
) -> Result<Vec<Vec<First>>> {
    let negate = |samples: &Vec<First>| samples.iter().map(First::negated).collect();
    let never = |_| false;
    forms.graph.fold(values, never, negate, |_, op, samples| {
        forms.budget.spend(NODE_COST + count)?;
        let combine = |a, b, rule: fn(&First, &First) -> First| {
            Vec::from_iter(samples(a).iter().zip(&samples(b)).map(|(a, b)| rule(a, b)))
        };
        Ok(match op {
            Op::Const(c) => vec![First::of(&c); count],
            Op::Input(Input::Param(i)) => (0..count).map(|k| param(i, k)).collect(),
            Op::Add(a, b) => combine(a, b, First::plus),
            Op::Mul(a, b) => combine(a, b, First::times),
            Op::Div(a, b) => combine(a, b, |a, b| a.times(&b.inverse())),
            _ => vec![First::integer(0); count],
        })
    })
}

/// Whether some values could stand in for as many parameters: they are of degree 1, and linearly independent.
pub fn are_coordinates(forms: Forms, values: &[Value]) -> Result<bool> {
    let distinct = std::collections::BTreeSet::from_iter(values.iter().map(|value| value.positive()));
    if distinct.len() < values.len() || values.iter().any(|&value| forms.graph.degrees(value)[1] != 1) {
        return Ok(false);
    }
    if values.iter().all(|&value| matches!(forms.graph.op(value), Op::Input(_))) {
        return Ok(true);
    }
    let mut rows = evaluate(forms, &[values, &[Value::ONE]].concat(), values.len() + 1, random)?;
    Ok(matrix::reduce(&mut rows, values.len() + 1, forms.budget)?.len() > values.len())
}
