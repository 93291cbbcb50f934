//! The error bounds that go with a route's polynomial.

use crate::algebra::scramble;
use crate::certify::sizes;
use crate::form::Form;
use crate::graph::{Graph, Input, Op, Uses, Value};
use crate::method::route::Derived;
use crate::reduce::core::Core;
use crate::{Budget, Result, System};

/// What a polynomial and its twin differ by is multiplied by this to bound their error.
const SAFETY: i64 = 512;
/// How far, in 64ths of their sizes, coefficients are disturbed, each by another than its neighbours.
const NUDGES: [i64; 7] = [53, -71, 97, 43, -89, -59, 79];

/// The equations with each coefficient moved by about its rounding error, and all scaled so that later roundings differ too.
/// Also returns the scale.
pub fn disturbed(core: &mut Core, budget: &Budget) -> Result<(Vec<Form>, Value)> {
    let graph = &core.graph;
    let fraction =
        |numerator: i64, denominator: usize| graph.div(graph.integer(numerator), graph.integer(denominator as i64));
    let (mut disturbed, scale) = (Vec::new(), fraction(79, 128));
    for (i, form) in core.equations.iter().enumerate() {
        let values = Vec::from_iter(form.values());
        let sizes = match core.rough_sizes.get(i) {
            Some(&total) => vec![graph.mul(fraction(1, values.len().next_power_of_two()), total); values.len()],
            None => core.sizes.of(graph, &values, budget)?,
        };
        // A constant that leads stays one, so that it serves as the same pivot. Moving the others comes to the same.
        let fixed = form.terms().next_back().filter(|lead| graph.as_constant(lead.1).is_some());
        let moved = form.terms().zip(sizes).map(|((monomial, value), size)| {
            let size = if fixed == Some((monomial, value)) { Value::ZERO } else { size };
            let direction = fraction(NUDGES[scramble(value.node() as u64) as usize % NUDGES.len()], 64);
            let nudge = graph.mul(graph.mul(direction, graph.input(Input::Epsilon)), size);
            (monomial, graph.add(graph.mul(scale, value), nudge))
        });
        disturbed.push(moved.collect());
    }
    Ok((disturbed, scale))
}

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

/// How much later products can magnify a loss to underflow: the largest factor, to the power of how many there can be.
fn growth(graph: &Graph, values: &[Value], factors: &[Value]) -> Result<Value> {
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
    let cancelled = graph.cancelled_divisors(&derived.poly).into_iter().filter(|&d| !graph.uses(d).covers(Uses::ROOT));
    let divisors = Vec::from_iter(
        system.divisors.iter().copied().chain(cancelled.filter(|&d| Some(d) != core.divisor.map(Value::positive))),
    );
    let (tiny, unit) = (graph.input(Input::Tiny), sizes::unit(graph));
    let all_typed = typed.concat();
    let params = Vec::from_iter(graph.needed(&all_typed).into_iter().filter(|&v| matches!(graph.op(v), Op::Input(_))));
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
    let errors = if let Some(twin) = &derived.twin {
        let measured = |(&value, &other): (&Value, &Value)| {
            let difference = graph.mul(graph.integer(SAFETY), graph.abs(graph.sub(value, other)));
            graph.add(graph.mul(unit, graph.abs(value)), difference)
        };
        for (own, other) in twin.witnesses[0].iter().zip(&twin.witnesses[1]) {
            let size = graph.sum(own.iter().map(|&value| graph.abs(value)));
            floor =
                graph.select(size, graph.sum(own.iter().zip(other).map(measured)), floor, graph.input(Input::Infinity));
        }
        derived.poly.iter().zip(&twin.poly).map(measured).collect()
    } else {
        // True errors come up to one unit in short formulas. The filter must hold with room to spare.
        let unit = graph.mul(graph.add(unit, unit), core.sizes.settle(graph, &derived.stage, budget)?);
        core.sizes.of(graph, &derived.poly, budget)?.into_iter().map(|size| graph.mul(unit, size)).collect()
    };
    floor = graph.mul(tiny, floor);
    if let Some(divisor) = core.divisor {
        floor = sizes::if_moderate(graph, system.param_count(), divisor, floor);
    }
    Ok((errors, sizes::if_divisible(graph, &divisors, floor, budget)?))
}
