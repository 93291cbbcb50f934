//! The matrices of rotations and of rigid motions. Each remembers factors that hold one unknown apiece.

use std::rc::Rc;

use super::Lowering;
use super::linear::{terms, total};
use super::tensor::Tensor;
use crate::graph::{Function, Graph, Input, NODE_COST, Op, Value};
use crate::{Error, Result};

const ZERO: Value = Value::ZERO;
const ONE: Value = Value::ONE;
const IDENTITY: [Value; 9] = [ONE, ZERO, ZERO, ZERO, ONE, ZERO, ZERO, ZERO, ONE];

pub fn skew(v: &[Value]) -> Tensor {
    Tensor::new(&[3, 3], [ZERO, -v[2], v[1], v[2], ZERO, -v[0], -v[1], v[0], ZERO])
}

fn motion(r: &[Value], t: &[Value]) -> Rc<[Value]> {
    r.chunks(3).zip(t).flat_map(|(row, &t)| [row[0], row[1], row[2], t]).chain([ZERO, ZERO, ZERO, ONE]).collect()
}

fn unknowns(graph: &Graph, values: &[Value]) -> Vec<Value> {
    let needed = graph.needed_in_unknowns(values);
    needed.into_iter().filter(|&value| matches!(graph.op(value), Op::Input(Input::Unknown(_)))).collect()
}

impl Lowering<'_> {
    /// The unit vector along an axis. Where that takes a root of parameters, it is given by its longitude and its
    /// latitude instead: rounded, those still give a length of exactly 1.
    pub(super) fn direction(&mut self, axis: [Value; 3]) -> Result<[Value; 3]> {
        let square = self.system.graph.dot(&axis, &axis);
        if square == ZERO {
            return Err(Error::new("the axis is zero").help("give the direction to turn about"));
        }
        let length = self.sqrt(square)?;
        let graph = &self.system.graph;
        if graph.as_constant(length).is_some() || graph.holds_unknown(length) {
            self.divisors.push(length);
            return Ok(axis.map(|entry| graph.div(entry, length)));
        }
        self.divisors.push(square);
        let pole = axis.iter().rposition(|&entry| entry == ZERO).unwrap_or(2);
        let flip = axis.iter().find(|&&entry| entry != ZERO).is_some_and(|entry| entry.is_negative());
        let [x, y, z] = [1, 2, 0].map(|i| axis[(pole + i) % 3].negated_if(flip));
        let across = graph.sqrt(graph.dot(&[x, y], &[x, y]));
        let latitude = if z == ZERO { ZERO } else { self.apply(Function::Atan2, z, across) };
        let ([c, s], [level, up]) = (self.point(self.apply(Function::Atan2, y, x))?, self.point(latitude)?);
        let mut unit = [up, self.system.graph.mul(level, c), self.system.graph.mul(level, s)];
        unit.rotate_right(pole);
        Ok(unit.map(|entry| entry.negated_if(flip)))
    }

    /// The right-handed rotation about a unit vector (Rodrigues's formula).
    pub(super) fn turn(&mut self, axis: [Value; 3], angle: Value) -> Result<Tensor> {
        let [c, s] = self.point(angle)?;
        let (graph, across) = (&self.system.graph, skew(&axis).entries);
        self.budget.spend(40 * NODE_COST)?;
        let entry = |k: usize| {
            let along = graph.mul(axis[k / 3], axis[k % 3]);
            graph.dot(&[along, graph.sub(IDENTITY[k], along), across[k]], &[ONE, c, s])
        };
        let matrix = Tensor::new(&[3, 3], (0..9).map(entry));
        let mut terms = terms(graph, angle, self.budget)?;
        let mut open = terms.iter().enumerate().filter(|term| graph.holds_unknown(term.1.0));
        let Some((second, _)) = open.nth(1) else { return Ok(matrix) };
        let last = total(graph, [&terms.remove(second)]);
        let factors = [self.turn(axis, total(graph, &terms))?.factors(), self.turn(axis, last)?.factors()];
        Ok(matrix.with_factors(factors.concat()))
    }

    /// The 4×4 matrix that turns by `r` and then moves by `t`.
    pub(super) fn rigid(&mut self, r: &Tensor, t: &[Value]) -> Result<Tensor> {
        let (graph, turns) = (&self.system.graph, r.factors());
        let (mut factors, mut rest) = (Vec::new(), t.to_vec());
        // Translations commute, so an unknown that slides in a fixed direction can go first.
        for slide in unknowns(graph, t) {
            if unknowns(graph, &[&turns[0][..], &rest].concat()).len() <= 1 {
                break;
            }
            let direction = graph.derivatives(&rest, slide, self.budget)?;
            if direction.iter().all(|&entry| !graph.holds_unknown(entry)) {
                let shift = Vec::from_iter(direction.iter().map(|&entry| graph.mul(entry, slide)));
                rest.iter_mut().zip(&shift).for_each(|(rest, &shift)| *rest = graph.sub(*rest, shift));
                factors.push(motion(&IDENTITY, &shift));
            }
        }
        factors.push(motion(&turns[0], &rest));
        factors.extend(turns[1..].iter().map(|turn| motion(turn, &[ZERO; 3])));
        Ok(Tensor::new(&[4, 4], motion(&r.entries, t).iter().copied()).with_factors(factors))
    }
}
