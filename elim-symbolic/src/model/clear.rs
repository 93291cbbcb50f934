//! Clears denominators, so that every later stage sees polynomials with integer constants.
//!
//! A value becomes a numerator over a positive integer and a product of powers of divisors. A sum goes over the least
//! common multiple of these, so `x/a + y/a` gains no factor. The numerator keeps the structure that the user typed.

use std::collections::{BTreeMap, BTreeSet};

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::One;

use super::expr::check_size;
use crate::graph::{Graph, NODE_COST, Op, Uses, Value};
use crate::{Bound, Budget, Relation, Result, System};

#[derive(Clone)]
struct Fraction {
    numerator: Value,
    scale: BigInt,
    divisors: BTreeMap<Value, u32>,
}

impl Fraction {
    fn whole(numerator: Value) -> Self {
        Self { numerator, scale: BigInt::one(), divisors: BTreeMap::new() }
    }

    fn denominator(&self, graph: &Graph) -> Value {
        Self::whole(Value::ONE).numerator_over(self, graph)
    }

    /// The numerator of `self` when it is written over the denominator of `common`, a multiple of its own.
    fn numerator_over(&self, common: &Self, graph: &Graph) -> Value {
        let missing = common.divisors.iter().map(|(d, n)| graph.pow(*d, n - self.divisors.get(d).unwrap_or(&0)));
        let factor = graph.mul(graph.constant(&(&common.scale / &self.scale).into()), graph.product(missing));
        graph.mul(factor, self.numerator)
    }

    fn plus(&self, other: &Self, graph: &Graph) -> Self {
        let mut sum = Self { scale: self.scale.lcm(&other.scale), ..self.clone() };
        for (&divisor, &power) in &other.divisors {
            let common = sum.divisors.entry(divisor).or_default();
            *common = power.max(*common);
        }
        sum.numerator = graph.add(self.numerator_over(&sum, graph), other.numerator_over(&sum, graph));
        sum
    }

    fn times(mut self, other: &Self, graph: &Graph) -> Self {
        self.numerator = graph.mul(self.numerator, other.numerator);
        self.scale *= &other.scale;
        other.divisors.iter().for_each(|(&divisor, power)| *self.divisors.entry(divisor).or_default() += power);
        self
    }

    fn inverse(&self, graph: &Graph) -> Self {
        let mut inverse = Self::whole(self.denominator(graph));
        let mut pending = BTreeMap::from([(self.numerator.positive(), 1)]);
        inverse.numerator = inverse.numerator.negated_if(self.numerator.is_negative());
        while let Some((factor, power)) = pending.pop_last() {
            match graph.op(factor) {
                Op::Mul(a, b) => [a, b].into_iter().for_each(|operand| *pending.entry(operand).or_default() += power),
                Op::Const(c) => inverse.scale *= c.numer().pow(power),
                _ => *inverse.divisors.entry(factor).or_default() += power,
            }
        }
        inverse
    }
}

fn fractions(graph: &Graph, values: &[Value], budget: &Budget) -> Result<Vec<Fraction>> {
    let whole = |value: Value| !graph.uses(value).covers(Uses::DIVISION);
    let negate = |fraction: &Fraction| Fraction { numerator: -fraction.numerator, ..fraction.clone() };
    graph.fold(values, whole, negate, |value, op, of| {
        let fraction = match op {
            _ if whole(value) => return Ok(Fraction::whole(value)),
            Op::Const(c) => {
                Fraction { scale: c.denom().clone(), ..Fraction::whole(graph.constant(&c.numer().clone().into())) }
            }
            Op::Add(a, b) => of(a).plus(&of(b), graph),
            Op::Mul(a, b) => of(a).times(&of(b), graph),
            Op::Div(a, b) => of(a).times(&of(b).inverse(graph), graph),
            _ => Fraction::whole(value),
        };
        budget.spend((4 + 2 * fraction.divisors.len()) * NODE_COST + (fraction.scale.bits() as usize).pow(2) / 256)?;
        check_size(graph, fraction.numerator)?;
        check_size(graph, graph.constant(&fraction.scale.clone().into())).map(|()| fraction)
    })
}

/// What is zero where the values are, without division.
pub fn numerators(graph: &Graph, values: &[Value], budget: &Budget) -> Result<Vec<Value>> {
    Ok(fractions(graph, values, budget)?.iter().map(|fraction| fraction.numerator).collect())
}

/// Rewrites the equations and bounds without division, and records what `divisors` must not be. The signs of the
/// `positive` values need no keeping.
pub fn clear_denominators(system: &mut System, divisors: &[Value], positive: &[Value], budget: &Budget) -> Result<()> {
    let cleared = fractions(&system.graph, &system.equation_values(), budget)?;
    let graph = &system.graph;
    for (equation, fraction) in system.equations.iter_mut().zip(cleared) {
        equation.value = fraction.numerator;
    }
    let cleared = fractions(graph, &Vec::from_iter(system.bounds.iter().map(|bound| bound.value)), budget)?;
    for (bound, fraction) in system.bounds.iter_mut().zip(cleared) {
        let signed = fraction.divisors.iter().filter(|(_, power)| *power % 2 == 1 && bound.relation != Relation::Apart);
        let signed = signed.map(|(&divisor, _)| divisor).filter(|divisor| !positive.contains(divisor));
        bound.value = graph.mul(fraction.numerator, graph.product(signed));
    }
    let cleared = fractions(graph, divisors, budget)?;
    let factors: BTreeSet<Value> = cleared.iter().flat_map(|d| d.inverse(graph).divisors.into_keys()).collect();
    for value in factors {
        match graph.holds_unknown(value) {
            true => system.bounds.push(Bound { value, relation: Relation::Apart }),
            false => system.divisors.push(value),
        }
    }
    let mut seen = BTreeSet::new();
    system.bounds.retain(|bound| seen.insert((bound.value, bound.relation as u8)));
    system.bounds.iter().try_for_each(|bound| check_size(graph, bound.value))
}
