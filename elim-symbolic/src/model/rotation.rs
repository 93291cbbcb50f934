//! Variables that are rotations.

use crate::System;
use crate::algebra::Rational;
use crate::graph::{Graph, Value};

/// The reciprocal of the greatest distance, in the Frobenius norm, at which an argument counts as a rotation.
const NEARNESS: i64 = 32;
/// The power steps. Each gains at least a factor of 70, and far more for a matrix that is only rounded.
const STEPS: usize = 4;

/// The rotation of a quaternion of any length, scalar first. Each entry is one fraction, which is easily cleared.
pub fn of_quaternion(graph: &Graph, q: [Value; 4]) -> [Value; 9] {
    let (size, two) = (graph.dot(&q, &q), graph.integer(2));
    std::array::from_fn(|k| {
        let (i, j) = (k / 3, k % 3);
        let numerator = if i == j {
            graph.sum((0..4).map(|l| graph.mul(q[l], q[l]).negated_if(l != 0 && l != i + 1)))
        } else {
            graph.mul(two, graph.dot(&[q[i + 1], q[0]], &[q[j + 1], q[4 - i - j].negated_if(j == (i + 1) % 3)]))
        };
        graph.div(numerator, size)
    })
}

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

/// The rotation of a quaternion of any length, with one division. That suits code that runs as it is written.
pub fn quick_rotation(graph: &Graph, quaternion @ [w, x, y, z]: [Value; 4]) -> [[Value; 3]; 3] {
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

/// The symmetric matrix that for the rotation of a unit quaternion q is 4qqᵀ (Bar-Itzhack, 2000).
pub fn outer_square(graph: &Graph, m: &[Value]) -> [[Value; 4]; 4] {
    let entry = |i: usize, j: usize| match (i.min(j), i.max(j)) {
        _ if i == j => graph.sum((1..4).map(|l| m[4 * (l - 1)].negated_if(i != 0 && l != i)).chain([Value::ONE])),
        (0, l) => graph.sub(m[3 * ((l + 1) % 3) + l % 3], m[3 * (l % 3) + (l + 1) % 3]),
        (k, l) => graph.add(m[3 * k + l - 4], m[3 * l + k - 4]),
    };
    std::array::from_fn(|i| std::array::from_fn(|j| entry(i, j)))
}

/// The rotation that is nearest to a matrix, through four derived parameters: its unit quaternion. That is the
/// dominant eigenvector of its [`outer_square`].
pub fn nearest(system: &mut System, m: &[Value]) -> [Value; 9] {
    let graph = &system.graph;
    let k = outer_square(graph, m);
    let better = |(a, x): (Value, [Value; 4]), (b, y): (Value, [Value; 4])| {
        (graph.select(b, a, b, a), std::array::from_fn(|i| graph.select(b, a, y[i], x[i])))
    };
    let column = |i: usize| (k[i][i], k[i]);
    let step = |v: [Value; 4]| k.map(|row| graph.dot(&row, &v));
    let before = (1..STEPS).fold(better(better(column(0), column(1)), better(column(2), column(3))).1, |v, _| step(v));
    let q = step(before);
    let square = graph.dot(&q, &q);
    // The squared distance to the rotation of a unit vector v is |m|² + 5 − 2·vᵀKv.
    let eigenvalue = graph.div(graph.dot(&q, &before), graph.dot(&before, &before));
    let distance = graph.sub(graph.add(graph.dot(m, m), graph.integer(5)), graph.add(eigenvalue, eigenvalue));
    let limit = graph.constant(&Rational::new(1.into(), (NEARNESS * NEARNESS).into()));
    let scale = graph.div(Value::ONE, graph.sqrt(graph.select(limit, distance, square, -Value::ONE)));
    let first = system.all_param_count();
    system.derived.extend(q.map(|entry| graph.mul(entry, scale)));
    of_quaternion(graph, [0, 1, 2, 3].map(|i| graph.param(first + i)))
}

/// What vanishes on rotations: RᵀR − I, RRᵀ − I, and each cofactor less its entry.
pub fn defining(graph: &Graph, r: &[Value]) -> Vec<Value> {
    let at = |i: usize, j: usize| r[3 * (i % 3) + j % 3];
    let pairs = (0..3).flat_map(|i| (0..3).map(move |j| (i, j)));
    let unit = |i, j| if i == j { Value::ONE } else { Value::ZERO };
    let upper = pairs.clone().filter(|(i, j)| i <= j);
    let columns =
        upper.clone().map(|(i, j)| graph.sub(graph.sum((0..3).map(|k| graph.mul(at(k, i), at(k, j)))), unit(i, j)));
    let rows = upper.map(|(i, j)| graph.sub(graph.dot(&r[3 * i..][..3], &r[3 * j..]), unit(i, j)));
    let cofactor = |i, j| graph.dot(&[at(i + 1, j + 1), -at(i + 1, j + 2)], &[at(i + 2, j + 2), at(i + 2, j + 1)]);
    columns.chain(rows).chain(pairs.map(|(i, j)| graph.sub(cofactor(i, j), at(i, j)))).collect()
}
