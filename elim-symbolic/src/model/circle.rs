//! Points of the unit circle, as a cosine and a sine.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

use crate::algebra::{Rational, precise};
use crate::graph::{Graph, Value};
use crate::{Budget, Result, System};

pub type Point = [Value; 2];

/// The relative error of a rounded angle is below two to the minus this.
const BITS: u64 = 56;

/// The point of the sum of two angles.
pub fn add(graph: &Graph, [c, s]: Point, [d, t]: Point) -> Point {
    [graph.dot(&[c, -s], &[d, t]), graph.dot(&[s, c], &[d, t])]
}

/// The point of a multiple of an angle.
pub fn multiple(graph: &Graph, point: Point, count: i64) -> Point {
    let [c, s] = (0..count.abs()).fold([Value::ONE, Value::ZERO], |sum, _| add(graph, sum, point));
    [c, s.negated_if(count < 0)]
}

/// The point of twice the angle of (u, v), and the denominator of its coordinates.
pub fn doubled(graph: &Graph, half: Point) -> (Point, Value) {
    let size = graph.dot(&half, &half);
    (add(graph, half, half).map(|coordinate| graph.div(coordinate, size)), size)
}

/// The rational point for `factor`, or for `factor · π`. Quarter turns are exact, and the rest is rounded once.
pub fn constant(system: &mut System, factor: &Rational, of_pi: bool, budget: &Budget) -> Result<Point> {
    let bits = 4 * BITS + 2 * (factor.numer().bits() + factor.denom().bits());
    budget.spend((bits * bits / 16) as usize)?;
    let quarter = Rational::from(precise::pi(bits - 1));
    let angle = factor * if of_pi { &quarter + &quarter } else { Rational::from(BigInt::one() << bits) };
    let quarters = (&angle / &quarter).round();
    let rest = (angle - &quarters * quarter).to_integer();
    system.rounded |= !rest.is_zero();
    let [u, v] = precise::cos_sin(&(rest.abs() / 2), bits);
    // The first convergent of the half angle's tangent that is near enough has the shortest terms.
    let (mut previous, mut current) = ([BigInt::zero(), BigInt::one()], [BigInt::one(), BigInt::zero()]);
    let (mut larger, mut smaller) = (u, v.clone());
    while (&smaller << BITS) > &v * &current[0] {
        let (quotient, remainder) = larger.div_rem(&smaller);
        let next = [0, 1].map(|i| &quotient * &current[i] + &previous[i]);
        (previous, current, larger, smaller) = (current, next, smaller, remainder);
    }
    let graph = &system.graph;
    let [u, v] = current.map(|term| graph.constant(&term.into()));
    let turns = quarters.to_integer().mod_floor(&4.into()).to_i64().unwrap_or(0);
    let point = doubled(graph, [u, v.negated_if(rest.is_negative())]).0;
    Ok(add(graph, point, multiple(graph, [Value::ZERO, Value::ONE], turns)))
}
