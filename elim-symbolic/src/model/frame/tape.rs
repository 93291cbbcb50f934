//! Rational values and their gradients modulo the prime, at points that lie on a system's circles and rotations.

use crate::System;
use crate::algebra::{Field, First, scramble};
use crate::graph::{Graph, Input, Op, Value};
use crate::model::scaled_rotation;

/// A number for each parameter and each unknown.
#[derive(Clone)]
pub struct Sample {
    pub params: Vec<First>,
    pub unknowns: Vec<First>,
}

/// The rotation of a quaternion of any length.
fn rotation(q: [First; 4]) -> [[First; 3]; 3] {
    let sum = |terms: &[(i64, &First, &First)]| {
        terms.iter().fold(First::integer(0), |sum, &(k, a, b)| sum.plus(&First::integer(k).times(a).times(b)))
    };
    let inverse = sum(&q.each_ref().map(|x| (1, x, x))).inverse();
    scaled_rotation(&q, |terms| sum(terms).times(&inverse))
}

impl Sample {
    /// A pseudo-random point that depends on the seed alone.
    pub fn new(system: &System, seed: u64) -> Self {
        let random = |i: usize| First::random(scramble(seed).wrapping_add(i as u64));
        let (count, zero) = (system.unknown_count(), First::integer(0));
        let mut unknowns = Vec::from_iter((0..count).map(random));
        for &[c, s] in &system.circles {
            [unknowns[c], unknowns[s], _] = rotation([random(c), zero, zero, random(s)]).map(|row| row[0]);
        }
        for &first in &system.rotations {
            let turn = rotation([0, 1, 2, 3].map(|k| random(first + k)));
            unknowns[first..first + 9].copy_from_slice(turn.as_flattened());
        }
        Self { params: (count..count + system.offset_start()).map(random).collect(), unknowns }
    }
}

/// A node's place on the tape, and whether it is negated.
type Operand = (usize, bool);

enum Step {
    Number(First),
    Param(usize),
    Unknown(usize),
    Add(Operand, Operand),
    Mul(Operand, Operand),
    Div(Operand, Operand),
}

/// Some values as a list of steps, which is quick to run again and again.
pub struct Tape {
    nodes: Vec<Value>,
    steps: Vec<Step>,
    results: Vec<Operand>,
}

fn signed(value: First, negated: bool) -> First {
    if negated { value.negated() } else { value }
}

impl Tape {
    /// The tape, if the values are rational.
    pub fn new(graph: &Graph, values: &[Value]) -> Option<Self> {
        let nodes = graph.needed(values);
        let operand = |value: Value| (nodes.partition_point(|&node| node < value.positive()), value.is_negative());
        let step = |&node: &Value| {
            Some(match graph.op(node) {
                Op::Const(c) => Step::Number(First::of(&c)),
                Op::Input(Input::Param(i)) => Step::Param(i),
                Op::Input(Input::Unknown(i)) => Step::Unknown(i),
                Op::Add(a, b) => Step::Add(operand(a), operand(b)),
                Op::Mul(a, b) => Step::Mul(operand(a), operand(b)),
                Op::Div(a, b) => Step::Div(operand(a), operand(b)),
                _ => return None,
            })
        };
        let (steps, results) = (nodes.iter().map(step).collect::<Option<_>>()?, values.iter().copied().map(operand));
        Some(Self { results: results.collect(), nodes, steps })
    }

    pub fn len(&self) -> usize {
        self.steps.len()
    }

    /// Where a value's node is among those that `run` gives.
    pub fn place(&self, value: Value) -> Option<usize> {
        self.nodes.binary_search(&value.positive()).ok()
    }

    /// The value of each node.
    pub fn run(&self, at: &Sample) -> Vec<First> {
        let mut values: Vec<First> = Vec::with_capacity(self.len());
        for step in &self.steps {
            let of = |&(place, negated): &Operand| signed(values[place], negated);
            values.push(match step {
                Step::Number(number) => *number,
                Step::Param(i) => at.params[*i],
                Step::Unknown(i) => at.unknowns[*i],
                Step::Add(a, b) => of(a).plus(&of(b)),
                Step::Mul(a, b) => of(a).times(&of(b)),
                Step::Div(a, b) => of(a).times(&of(b).inverse()),
            });
        }
        values
    }

    /// The derivatives by each parameter and each unknown of a pseudo-random combination of the values.
    pub fn gradient(&self, at: &Sample, seed: u64) -> Sample {
        let (values, zero) = (self.run(at), First::integer(0));
        let mut slopes = vec![zero; self.len()];
        let mut gradient = Sample { params: vec![zero; at.params.len()], unknowns: vec![zero; at.unknowns.len()] };
        for (k, &(place, _)) in self.results.iter().enumerate() {
            slopes[place] = First::random(scramble(!seed).wrapping_add(k as u64));
        }
        for (place, step) in self.steps.iter().enumerate().rev() {
            let (slope, of) = (slopes[place], |&(place, negated): &Operand| signed(values[place], negated));
            let mut pass = |&(to, negated): &Operand, part: First| slopes[to] = slopes[to].plus(&signed(part, negated));
            match step {
                Step::Number(_) => {}
                Step::Param(i) => gradient.params[*i] = slope,
                Step::Unknown(i) => gradient.unknowns[*i] = slope,
                Step::Add(a, b) => [a, b].into_iter().for_each(|operand| pass(operand, slope)),
                Step::Mul(a, b) => [(a, b), (b, a)].into_iter().for_each(|(x, y)| pass(x, slope.times(&of(y)))),
                Step::Div(a, b) => {
                    let part = slope.times(&of(b).inverse());
                    pass(a, part);
                    pass(b, part.times(&values[place]).negated());
                }
            }
        }
        gradient
    }
}
