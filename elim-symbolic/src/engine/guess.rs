//! The way from results that a caller gives, such as the start of `solve_nearest`, back to the polynomials' unknowns.

use super::assemble::{Assembler, Program};
use super::code::{Code, Region};
use crate::graph::{Graph, Input, Value};
use crate::model::doubled;
use crate::{Budget, Result, System};

/// How often an angle is halved before the series of its tangent is summed.
const HALVINGS: usize = 7;

/// The cosine and the sine of an angle from −π to π. They take only arithmetic, so a header needs no more of the C library.
fn on_circle(graph: &Graph, angle: Value) -> [Value; 2] {
    let small = graph.div(angle, graph.integer(1 << HALVINGS));
    let series = [(1, 1), (1, 3), (2, 15), (17, 315)].map(|(a, b)| graph.div(graph.integer(a), graph.integer(b)));
    let tangent = graph.mul(small, graph.horner(&series, graph.mul(small, small)));
    (0..HALVINGS).fold([Value::ONE, tangent], |half, _| doubled(graph, half).0)
}

/// Writes the program that gives a system's unknowns for the results in the cells `given`.
pub fn write(system: &System, code: &mut Code, budget: &Budget) -> Result<Program> {
    let (graph, mut point) = (&Graph::default(), Vec::new());
    for i in 0..system.result_count() {
        let result = graph.unknown(i);
        point.extend(if system.angles.contains(&i) { on_circle(graph, result).to_vec() } else { vec![result] });
    }
    system.frame.shift_point(graph, system.offset_start(), &mut point);
    for radicand in graph.import(&system.graph, &system.radicands, |_| None, budget)? {
        let known = Vec::from_iter(point.iter().copied().enumerate());
        point.push(graph.sqrt(graph.abs(graph.substitute(&[radicand], &known, budget)?[0])));
    }
    let cells = |input| match input {
        Input::Unknown(i) => (Region::Given, i),
        Input::Param(i) => (Region::Param, i),
        _ => unreachable!("a system has no other input"),
    };
    Ok(Assembler::new(graph, Region::Scratch, &cells).program(code, &point, &[]))
}
