//! The error bounds that go with a route's polynomial.

use crate::eliminate::route::Derived;
use crate::graph::{Graph, Input, Op, Uses, Value};
use crate::rewrite::Core;
use crate::sizes;
use crate::{Budget, Result, System};

/// The degree of some values in others.
fn degree_in(graph: &Graph, values: &[Value], leaves: &[Value]) -> Result<u32> {
    let leaves = std::collections::BTreeSet::from_iter(leaves.iter().map(|leaf| leaf.positive()));
    let degrees = graph.fold(
        values,
        |value| leaves.contains(&value),
        |&d: &u32| d,
        |value, op, degree| {
            Ok(match op {
                Op::Const(_) => 0,
                _ if leaves.contains(&value) => 1,
                Op::Add(a, b) => degree(a).max(degree(b)),
                Op::Mul(a, b) => degree(a) + degree(b),
                _ => 1,
            })
        },
    )?;
    Ok(degrees.into_iter().max().unwrap_or(0))
}

/// The inputs that some values depend on.
pub fn inputs(graph: &Graph, values: &[Value]) -> Vec<Value> {
    graph.needed(values).into_iter().filter(|&value| matches!(graph.op(value), Op::Input(_))).collect()
}

/// How much later products can magnify a loss to underflow: the largest factor, to the power of how many there can be.
pub fn growth(graph: &Graph, values: &[Value], factors: &[Value]) -> Result<Value> {
    let largest = graph.max(factors.iter().map(|&factor| graph.abs(factor)).chain([Value::ONE]));
    Ok(graph.pow(largest, degree_in(graph, values, factors)?.saturating_sub(1)))
}

/// A bound on each coefficient's rounding error, and one more on what any may have lost to underflow. That one is
/// infinite if a divisor may be zero. `typed` holds the equations' coefficients before any pivoting.
pub fn bounds(
    core: &mut Core,
    derived: &Derived,
    typed: &[Vec<Value>],
    system: &System,
    budget: &Budget,
) -> Result<(Vec<Value>, Value)> {
    let graph = &core.graph;
    let cancelled = core.cancelled_divisors(&derived.poly).into_iter().filter(|&d| !graph.uses(d).covers(Uses::ROOT));
    let divisors = Vec::from_iter(
        system.divisors.iter().copied().chain(cancelled.filter(|&d| Some(d) != core.divisor.map(Value::positive))),
    );
    let (tiny, unit) = (graph.input(Input::Tiny), sizes::unit(graph));
    let all_typed = typed.concat();
    let params = inputs(graph, &all_typed);
    // The factors go together before `tiny` joins them, because arithmetic on subnormal numbers is slow.
    let mut floor = if core.divisor.is_some() { Value::ONE } else { growth(graph, &all_typed, &params)? };
    if floor != Value::ONE && derived.stage != typed && !typed.contains(&derived.poly) {
        // Pivoting divides by the equations' magnitudes, and so magnifies what a small one has lost.
        let negated = typed.iter().map(|group| -graph.sum(group.iter().map(|&value| graph.abs(value))));
        floor = graph.div(floor, -graph.max(negated.chain([-Value::ONE])));
    }
    if !derived.stage.is_empty() {
        floor = graph.mul(floor, growth(graph, &derived.poly, &derived.stage.concat())?);
    }
    // True errors come up to one unit in short formulas. The filter must hold with room to spare.
    let unit = graph.mul(graph.add(unit, unit), core.sizes.settle(graph, &derived.stage, budget)?);
    let errors = core.sizes.of(graph, &derived.poly, budget)?.into_iter().map(|size| graph.mul(unit, size)).collect();
    floor = graph.mul(tiny, floor);
    if let Some(divisor) = core.divisor {
        floor = sizes::if_moderate(graph, system.param_count(), divisor, floor);
    }
    Ok((errors, sizes::if_divisible(graph, &divisors, floor, budget)?))
}
