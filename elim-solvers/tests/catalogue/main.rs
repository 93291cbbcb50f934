//! The catalogue's solvers, and through them all that generated Rust does on the engine. Each is derived once, in the library.

mod arms;
mod candidates;
mod derivative;
mod edge;
mod large;
mod named;
mod optima;
mod recorded;
mod within;

use std::f64::consts::TAU;

/// The largest difference between two points' coordinates.
fn distance(a: &[f64], b: &[f64]) -> f64 {
    assert_eq!(a.len(), b.len());
    a.iter().zip(b).map(|(a, b)| (a - b).abs()).max_by(f64::total_cmp).unwrap()
}

/// The same for angles, which go the short way round.
fn turn(a: &[f64], b: &[f64]) -> f64 {
    distance(a, &Vec::from_iter(a.iter().zip(b).map(|(a, b)| b + TAU * ((a - b) / TAU).round())))
}

/// Checks that an answer is these points with these multiplicities, in this order.
#[track_caller]
fn assert_answer<const N: usize, const MAX: usize>(
    answer: Result<elim::Solutions<f64, N, MAX>, elim::Error>,
    expected: &[([f64; N], u8)],
    error: f64,
) {
    let agrees = answer.is_ok_and(|found| {
        found.multiplicities().iter().eq(expected.iter().map(|(_, multiplicity)| multiplicity))
            && found.iter().zip(expected).all(|(found, (point, _))| distance(found, point) <= error)
    });
    assert!(agrees, "{answer:?}, not {expected:?}");
}
