//! A value as a sum of constant multiples.

use std::collections::BTreeMap;

use num_traits::{One, Zero};

use crate::algebra::Rational;
use crate::graph::{Graph, NODE_COST, Op, Uses, Value};
use crate::{Budget, Result};

/// Whether a value holds neither a parameter nor an unknown, as `pi/2` does.
pub fn is_fixed(graph: &Graph, value: Value) -> bool {
    !graph.holds_unknown(value) && !graph.uses(value).covers(Uses::PARAM)
}

/// The terms that are neither sums nor multiples, each with its factor. A constant is a multiple of 1.
pub fn terms(graph: &Graph, value: Value, budget: &Budget) -> Result<Vec<(Value, Rational)>> {
    let (mut pending, mut terms) = (BTreeMap::new(), Vec::new());
    let add = |pending: &mut BTreeMap<Value, Rational>, value: Value, factor: Rational| {
        *pending.entry(value.positive()).or_default() += if value.is_negative() { -factor } else { factor };
    };
    add(&mut pending, value, Rational::one());
    // Operands come before their users, so each node is met once, with its whole factor.
    while let Some((value, factor)) = pending.pop_last() {
        budget.spend(NODE_COST)?;
        match graph.op(value) {
            _ if factor.is_zero() || value == Value::ZERO => {}
            Op::Const(c) if value != Value::ONE => add(&mut pending, Value::ONE, factor * c),
            Op::Add(a, b) => [a, b].into_iter().for_each(|operand| add(&mut pending, operand, factor.clone())),
            Op::Mul(a, b) => match graph.as_constant(a) {
                Some(c) => add(&mut pending, b, factor * c),
                None => terms.push((value, factor)),
            },
            _ => terms.push((value, factor)),
        }
    }
    terms.reverse();
    Ok(terms)
}

/// The sum of some terms.
pub fn total<'a>(graph: &Graph, terms: impl IntoIterator<Item = &'a (Value, Rational)>) -> Value {
    graph.sum(terms.into_iter().map(|(term, factor)| graph.mul(graph.constant(factor), *term)))
}

/// A value as `factor · term + rest`, where only the term holds unknowns.
pub fn single(graph: &Graph, value: Value, budget: &Budget) -> Result<Option<(Value, Rational, Value)>> {
    let (mut open, known): (Vec<_>, Vec<_>) =
        terms(graph, value, budget)?.into_iter().partition(|term| graph.holds_unknown(term.0));
    Ok(open.pop().filter(|_| open.is_empty()).map(|(term, factor)| (term, factor, total(graph, &known))))
}
