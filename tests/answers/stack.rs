//! A system whose work space is larger than a thread's stack.

use elim_testkit::stack::taken;

mod scaled_depths {
    elim::elim! {
        unknowns r: rotation, t[3], s, f;
        params a[3][2], b[3][2], da[3], db[3];
        let back(p) = [p[0]/f, p[1]/f, 1];
        for i in 0..2 { s*db[i]*back(b[i]) = r*(da[i]*back(a[i])) + t; }
        cross(back(b[2]), r*(da[2]*back(a[2])) + t) = 0;
        s > 0; f > 0;
    }
}
use scaled_depths::{STACK_BYTES, WORK, Work, solve, solve_in};

const SEEN: [[f64; 3]; 3] = [[1.0, 2.0, 7.0], [-2.0, 1.0, 5.0], [0.5, -1.5, 4.0]];
const POSE: [f64; 14] = [0.8, 0.0, 0.6, 0.0, 1.0, 0.0, -0.6, 0.0, 0.8, -1.0, 0.5, 2.0, 1.0, 1.0];

type Pixels = [[f64; 2]; 3];

/// The points in two cameras of focal length 1, and their depths.
fn scene() -> (Pixels, Pixels, [f64; 3], [f64; 3]) {
    let moved = SEEN.map(|[x, y, z]| [0.8 * x + 0.6 * z - 1.0, y + 0.5, 0.8 * z - 0.6 * x + 2.0]);
    let [a, b] = [SEEN, moved].map(|points| points.map(|[x, y, z]| [x / z, y / z]));
    (a, b, SEEN.map(|point| point[2]), moved.map(|point| point[2]))
}

fn has_pose(found: &[[f64; 14]]) -> bool {
    found.iter().any(|point| point.iter().zip(POSE).all(|(a, b)| (a - b).abs() < 1e-9))
}

#[test]
fn solve_fits_a_thread() {
    let (a, b, da, db) = scene();
    let bytes = taken(|| assert!(has_pose(&solve(&a, &b, &da, &db).unwrap())));
    assert!(bytes <= STACK_BYTES.min(2 << 20), "{bytes} of {STACK_BYTES}");
}

#[test]
fn solve_in_keeps_the_work_space_off_the_stack() {
    let ((a, b, da, db), mut work) = (scene(), vec![Work::EMPTY; WORK]);
    assert!(size_of_val(&work[..]) > 1 << 20);
    let bytes = taken(|| assert!(has_pose(&solve_in(&a, &b, &da, &db, &mut work).unwrap())));
    assert!(bytes <= 256 << 10, "{bytes}");
    assert_eq!(solve_in(&a, &b, &da, &db, &mut work[..4]), Err(elim::Error::IllConditioned));
}
