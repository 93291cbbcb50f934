//! Other libraries on the same inputs.

use std::f64::consts::{FRAC_PI_2, TAU};
use std::hint::black_box;
use std::rc::Rc;

use ik_geo::nalgebra::{Matrix3, Matrix3x6, Rotation3, SMatrix, Vector3};
use ik_geo::robot::{self, IKSolver, Robot};
use kurbo::{CubicBez, ParamCurveNearest, Point};

/// How far a peer's solution may be from the true one.
const ACCURACY: f64 = 1e-6;

type Run = dyn Fn(&[f64]);
type Finds = dyn Fn(&[f64], &[(Vec<f64>, u8)]) -> bool;

pub struct Peer {
    pub name: &'static str,
    pub run: Box<Run>,
    /// Whether it has all that it should of these solutions: each of an arm's, or the best of the optima.
    pub finds: Box<Finds>,
}

fn nearest(flat: &[f64]) -> f64 {
    let [a, b, c, d, p] = [0, 2, 4, 6, 8].map(|i| Point::new(flat[i], flat[i + 1]));
    CubicBez::new(a, b, c, d).nearest(p, ACCURACY).t
}

/// An arm at zero: its axes, the offsets before, between and after them, and its tool's turn about x.
fn arm(
    kind: fn(Matrix3x6<f64>, SMatrix<f64, 3, 7>) -> Robot,
    axes: [Vector3<f64>; 6],
    offsets: [[f64; 3]; 7],
    tool: f64,
) -> Peer {
    let (robot, untool) = (kind(Matrix3x6::from_columns(&axes), offsets.into()), Rotation3::new(-tool * Vector3::x()));
    let solve = Rc::new(move |flat: &[f64]| {
        robot.ik(Matrix3::from_row_slice(&flat[..9]) * untool, Vector3::from_row_slice(&flat[9..]))
    });
    let timed = Rc::clone(&solve);
    let finds = move |flat: &[f64], truth: &[(Vec<f64>, u8)]| {
        let found = solve(flat);
        let is_near = |(a, b): (&f64, &f64)| (a - b - TAU * ((a - b) / TAU).round()).abs() < ACCURACY;
        truth.iter().all(|(q, _)| found.iter().any(|(other, _)| q.iter().zip(other).all(is_near)))
    };
    let run = move |flat: &[f64]| _ = black_box(timed(flat));
    Peer { name: "ik-geo", run: Box::new(run), finds: Box::new(finds) }
}

pub fn of(problem: &str) -> Option<Peer> {
    let [x, y, z] = [Vector3::x(), Vector3::y(), Vector3::z()];
    let none = [0.0; 3];
    Some(match problem {
        "nearest_on_bezier" => Peer {
            name: "kurbo",
            run: Box::new(|flat| _ = black_box(nearest(flat))),
            finds: Box::new(|flat, truth| (nearest(flat) - truth[0].0[0]).abs() < ACCURACY),
        },
        "ur5" => {
            let (wrist, tool) = ([0.0, -0.10915, -0.09465], [0.0, -0.0823, 0.0]);
            let offsets = [[0.0, 0.0, 0.089159], none, [-0.425, 0.0, 0.0], [-0.39225, 0.0, 0.0], wrist, none, tool];
            arm(robot::three_parallel_two_intersecting, [z, -y, -y, -y, -z, -y], offsets, FRAC_PI_2)
        }
        "spherical_wrist" => {
            let offsets = [
                [0.0, 0.0, 0.4],
                [0.025, 0.0, 0.0],
                [0.315, 0.0, 0.0],
                [0.365, 0.0, 0.035],
                none,
                none,
                [0.08, 0.0, 0.0],
            ];
            arm(robot::spherical_two_parallel, [z, y, y, x, y, x], offsets, 0.0)
        }
        _ => return None,
    })
}
