//! Rotations by quaternions, and the chart in which a solution's rotation is certified and followed along paths.
//!
//! That is Cayley's, about a centre that no problem favours. Complex rotations are often huge, and small turns of such a
//! matrix are far from linear, whereas its quaternion is tame.

use super::calculus::{substitute, unknown};
use crate::graph::{Graph, Value};
use crate::{Budget, Result, System, Variable};

pub type Matrix = [[Value; 3]; 3];

/// The centre's quaternion. No small whole combination of its entries vanishes, even with those of √2 and √3.
const CENTRE: [i64; 4] = [1777, 563, -811, 353];

/// The rotation of a quaternion, times the quaternion's squared length.
pub fn scaled_rotation<T: Clone>([w, x, y, z]: &[T; 4], combine: impl Fn(&[(i64, &T, &T)]) -> T) -> [[T; 3]; 3] {
    let v = [x, y, z];
    let entry = |i: usize, j: usize| {
        let [u, t] = [1, 2].map(|k| v[(i + k) % 3]);
        match i == j {
            true => combine(&[(1, w, w), (1, v[i], v[i]), (-1, u, u), (-1, t, t)]),
            false => combine(&[(2, v[i], v[j]), (if (i + 1) % 3 == j { -2 } else { 2 }, w, v[3 - i - j])]),
        }
    };
    [0, 1, 2].map(|i| [0, 1, 2].map(|j| entry(i, j)))
}

/// The rotation of a quaternion of any length.
pub fn rotation(graph: &Graph, quaternion @ [w, x, y, z]: [Value; 4]) -> Matrix {
    let (v, factor) = ([x, y, z], graph.div(graph.integer(2), graph.dot(&quaternion, &quaternion)));
    let scaled = v.map(|entry| graph.mul(entry, factor));
    let entry = |i: usize, j: usize| {
        let ([a, b], [low, high]) = ([1, 2].map(|k| (i + k) % 3), [i.min(j), i.max(j)]);
        match i == j {
            true => graph.sub(graph.sub(Value::ONE, graph.mul(scaled[a], v[a])), graph.mul(scaled[b], v[b])),
            false => graph.add(graph.mul(scaled[low], v[high]), graph.mul(scaled[3 - i - j], w).negated_if(a == j)),
        }
    };
    [0, 1, 2].map(|i| [0, 1, 2].map(|j| entry(i, j)))
}

pub fn cross(graph: &Graph, a: &[Value], b: &[Value]) -> [Value; 3] {
    [1, 2, 3].map(|i| graph.sub(graph.mul(a[i % 3], b[(i + 1) % 3]), graph.mul(a[(i + 1) % 3], b[i % 3])))
}

fn product(graph: &Graph, [a, u @ ..]: [Value; 4], [b, v @ ..]: [Value; 4]) -> [Value; 4] {
    let across = cross(graph, &u, &v);
    let part = |i: usize| graph.add(graph.dot(&[a, b], &[v[i], u[i]]), across[i]);
    [graph.sub(graph.mul(a, b), graph.dot(&u, &v)), part(0), part(1), part(2)]
}

/// A system's point in the coordinates of [`charted`].
pub fn coordinates(system: &System, graph: &Graph, point: &[Value]) -> Vec<Value> {
    let (mut point, centre) = (point.to_vec(), CENTRE.map(|entry| graph.integer(entry)));
    for &start in system.rotations.iter().rev() {
        let quaternion =
            crate::model::outer_square(graph, &point[start..start + 9]).map(|row| graph.dot(&row, &centre));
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
    let mut images = Vec::from_iter((0..count).filter(|i| !is_entry(i)).map(|i| (i, unknown(graph, place(i)))));
    for &start in &system.rotations {
        let [x, y, z] = [0, 1, 2].map(|k| unknown(graph, place(start) + k));
        let quaternion = product(graph, [Value::ONE, x, y, z], CENTRE.map(|entry| graph.integer(entry)));
        images.extend((start..).zip(rotation(graph, quaternion).into_iter().flatten()));
        cayley.extend(place(start)..place(start) + 3);
    }
    charted.equations.retain(|equation| !equation.defining);
    let equations = charted.equations.iter_mut().map(|equation| &mut equation.value);
    let bounds = charted.bounds.iter_mut().map(|bound| &mut bound.value);
    let places = Vec::from_iter(equations.chain(bounds).chain(&mut charted.outputs).chain(&mut charted.rank));
    let values = substitute(graph, &Vec::from_iter(places.iter().map(|value| **value)), &images, budget)?;
    places.into_iter().zip(values).for_each(|(place, value)| *place = value);
    charted.circles.iter_mut().for_each(|circle| *circle = circle.map(place));
    charted.unknowns = vec![Variable { dims: vec![place(count)], start: 0, ..system.unknowns[0].clone() }];
    charted.rotations.clear();
    Ok((charted, cayley))
}
