//! Substitution, derivatives and values modulo the prime, for every operation of a graph.

use std::collections::HashMap;

use crate::algebra::{Field, First};
use crate::graph::{Function, Graph, Input, NODE_COST, Op, Value};
use crate::{Budget, Result};

pub fn unknown(graph: &Graph, index: usize) -> Value {
    graph.input(Input::Unknown(index))
}

/// Values with some unknowns replaced.
pub fn substitute(graph: &Graph, values: &[Value], images: &[(usize, Value)], budget: &Budget) -> Result<Vec<Value>> {
    let image = |value| match graph.op(value) {
        _ if !graph.holds_unknown(value) => Some(value),
        Op::Input(Input::Unknown(i)) => images.iter().find(|image| image.0 == i).map(|image| image.1),
        _ => None,
    };
    graph.rebuild(graph, values, image, budget)
}

/// The derivatives of some values along a direction, given that of each input. `fixed` values do not move.
pub fn vary(
    graph: &Graph,
    values: &[Value],
    fixed: impl Fn(Value) -> bool,
    direction: impl Fn(Input) -> Value,
    budget: &Budget,
) -> Result<Vec<Value>> {
    graph.fold(
        values,
        &fixed,
        |&slope: &Value| -slope,
        |value, op, of| {
            budget.spend(2 * NODE_COST)?;
            let mut moves = false;
            if !fixed(value) {
                op.operands(|operand| moves |= of(operand) != Value::ZERO);
            }
            let rest = |a: Value| graph.sqrt(graph.sub(Value::ONE, graph.mul(a, a)));
            Ok(match op {
                Op::Input(input) if !fixed(value) => direction(input),
                _ if !moves => Value::ZERO,
                Op::Add(a, b) => graph.add(of(a), of(b)),
                Op::Mul(a, b) => graph.add(graph.mul(of(a), b), graph.mul(a, of(b))),
                Op::Div(a, b) => graph.div(graph.sub(of(a), graph.mul(value, of(b))), b),
                Op::Abs(a) => graph.select(Value::ZERO, a, -of(a), of(a)),
                // A square root of zero that does not move has the slope 0.
                Op::Sqrt(a) => {
                    graph.select(graph.abs(of(a)), Value::ZERO, graph.div(of(a), graph.add(value, value)), Value::ZERO)
                }
                Op::Max(a, b) => graph.select(a, b, of(a), of(b)),
                Op::Select([a, b, then, otherwise]) => graph.select(a, b, of(then), of(otherwise)),
                Op::Apply(function, a, b) => match function {
                    Function::Sin => graph.mul(of(a), graph.apply(Function::Cos, a, b)),
                    Function::Cos => -graph.mul(of(a), graph.apply(Function::Sin, a, b)),
                    Function::Exp => graph.mul(of(a), value),
                    Function::Ln => graph.div(of(a), a),
                    Function::Asin => graph.div(of(a), rest(a)),
                    Function::Acos => -graph.div(of(a), rest(a)),
                    Function::Atan2 => graph.div(graph.dot(&[b, -a], &[of(a), of(b)]), graph.dot(&[a, b], &[a, b])),
                },
                _ => Value::ZERO,
            })
        },
    )
}

/// The derivatives of one algebraic value by some inputs, all in one pass from the value down.
pub fn gradient(graph: &Graph, value: Value, inputs: &[Value], budget: &Budget) -> Result<Vec<Value>> {
    let mut slopes = HashMap::from([(value.positive(), Value::ONE.negated_if(value.is_negative()))]);
    for node in graph.needed(&[value]).into_iter().rev() {
        budget.spend(4 * NODE_COST)?;
        let Some(&slope) = slopes.get(&node) else { continue };
        let split = |a, b, then, otherwise| {
            vec![(then, graph.select(a, b, slope, Value::ZERO)), (otherwise, graph.select(a, b, Value::ZERO, slope))]
        };
        let shares = match graph.op(node) {
            Op::Add(a, b) => vec![(a, slope), (b, slope)],
            Op::Mul(a, b) => vec![(a, graph.mul(slope, b)), (b, graph.mul(slope, a))],
            Op::Div(a, b) => vec![(a, graph.div(slope, b)), (b, -graph.mul(graph.div(slope, b), node))],
            Op::Sqrt(a) => vec![(a, graph.div(slope, graph.add(node, node)))],
            Op::Abs(a) => split(a, Value::ZERO, a, -a),
            Op::Max(a, b) => split(a, b, a, b),
            Op::Select([a, b, then, otherwise]) => split(a, b, then, otherwise),
            _ => Vec::new(),
        };
        for (operand, share) in shares {
            let sum = slopes.entry(operand.positive()).or_insert(Value::ZERO);
            *sum = graph.add(*sum, share.negated_if(operand.is_negative()));
        }
    }
    Ok(inputs.iter().map(|input| slopes.get(input).copied().unwrap_or(Value::ZERO)).collect())
}

/// A power modulo the prime, or of anything else that has this product.
pub fn power<T: Clone>(base: &T, exponent: u64, one: T, times: impl Fn(&T, &T) -> T) -> T {
    (0..64).rev().fold(one, |power, bit| {
        let square = times(&power, &power);
        if exponent >> bit & 1 == 1 { times(&square, base) } else { square }
    })
}

/// Half of one less than the prime, which leaves 3 when it is divided by 4.
pub fn half_order() -> u64 {
    First::integer(-1).0 / 2
}

/// Values modulo the prime; `None` where a square root is needed that it does not have.
pub fn evaluate(
    graph: &Graph,
    values: &[Value],
    input: impl Fn(Input) -> First,
    budget: &Budget,
) -> Result<Option<Vec<First>>> {
    let mut exists = true;
    let images = graph.fold(
        values,
        |_| false,
        First::negated,
        |_, op, of| {
            budget.spend(NODE_COST / 4)?;
            Ok(match op {
                Op::Const(c) => First::of(&c),
                Op::Input(i) => input(i),
                Op::Add(a, b) => of(a).plus(&of(b)),
                Op::Mul(a, b) => of(a).times(&of(b)),
                Op::Div(a, b) => of(a).times(&of(b).inverse()),
                Op::Sqrt(a) => {
                    let root = power(&of(a), half_order().div_ceil(2), First::integer(1), First::times);
                    exists &= root.times(&root) == of(a);
                    root
                }
                _ => First::integer(0),
            })
        },
    )?;
    Ok(exists.then_some(images))
}
