//! The chart in which a solution's rotation is certified and followed along paths.
//!
//! That is Cayley's, about a centre that no problem favours. Complex rotations are often huge, and small turns of such a
//! matrix are far from linear, whereas its quaternion is tame.

use crate::graph::{Graph, Value};
use crate::model::{outer_square, quick_rotation};
use crate::{Budget, Result, System, Variable};

/// The centre's quaternion. No small whole combination of its entries vanishes, even with those of √2 and √3.
const CENTRE: [i64; 4] = [1777, 563, -811, 353];

fn product(graph: &Graph, [a, u @ ..]: [Value; 4], [b, v @ ..]: [Value; 4]) -> [Value; 4] {
    let across = graph.cross(&u, &v);
    let part = |i: usize| graph.add(graph.dot(&[a, b], &[v[i], u[i]]), across[i]);
    [graph.sub(graph.mul(a, b), graph.dot(&u, &v)), part(0), part(1), part(2)]
}

/// A system's point in the coordinates of [`charted`].
pub fn coordinates(system: &System, graph: &Graph, point: &[Value]) -> Vec<Value> {
    let (mut point, centre) = (point.to_vec(), CENTRE.map(|entry| graph.integer(entry)));
    for &start in system.rotations.iter().rev() {
        let quaternion = outer_square(graph, &point[start..start + 9]).map(|row| graph.dot(&row, &centre));
        let [scale, vector @ ..] = product(graph, quaternion, [centre[0], -centre[1], -centre[2], -centre[3]]);
        let inverse = graph.div(Value::ONE, scale);
        point.splice(start..start + 9, vector.map(|entry| graph.mul(entry, inverse)));
    }
    point
}

/// The system with three unknowns for each rotation, and which unknowns those are.
pub fn charted(system: &System, budget: &Budget) -> Result<(System, Vec<usize>)> {
    let (mut charted, mut cayley) = (system.clone(), Vec::new());
    let (graph, count) = (&charted.graph, system.unknown_count());
    let place = |i: usize| i - 6 * system.rotations.iter().filter(|&&start| start < i).count();
    let is_entry = |i: &usize| system.rotations.iter().any(|&start| (start..start + 9).contains(i));
    let mut images = Vec::from_iter((0..count).filter(|i| !is_entry(i)).map(|i| (i, graph.unknown(place(i)))));
    for &start in &system.rotations {
        let [x, y, z] = [0, 1, 2].map(|k| graph.unknown(place(start) + k));
        let quaternion = product(graph, [Value::ONE, x, y, z], CENTRE.map(|entry| graph.integer(entry)));
        images.extend((start..).zip(quick_rotation(graph, quaternion).into_iter().flatten()));
        cayley.extend(place(start)..place(start) + 3);
    }
    charted.equations.retain(|equation| !equation.defining);
    let equations = charted.equations.iter_mut().map(|equation| &mut equation.value);
    let bounds = charted.bounds.iter_mut().map(|bound| &mut bound.value);
    let places = Vec::from_iter(equations.chain(bounds).chain(&mut charted.outputs).chain(&mut charted.rank));
    let values = graph.substitute(&Vec::from_iter(places.iter().map(|value| **value)), &images, budget)?;
    places.into_iter().zip(values).for_each(|(place, value)| *place = value);
    charted.circles.iter_mut().for_each(|circle| *circle = circle.map(place));
    charted.unknowns = vec![Variable { dims: vec![place(count)], start: 0, ..system.unknowns[0].clone() }];
    charted.rotations.clear();
    Ok((charted, cayley))
}
