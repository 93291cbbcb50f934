//! Systems whose work space is too large for a thread's stack.

use elim::Error;
use elim_testkit::stack::taken;

use crate::wide::a_pose_with_two_focal_lengths_in_pixels as pose;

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

const SEEN: [[f64; 3]; 3] = [[1.0, 2.0, 7.0], [-2.0, 1.0, 5.0], [0.5, -1.5, 4.0]];
const POSE: [f64; 14] = [0.8, 0.0, 0.6, 0.0, 1.0, 0.0, -0.6, 0.0, 0.8, -1.0, 0.5, 2.0, 1.0, 1.0];

type Pixels = [[f64; 2]; 3];

/// The points in two cameras of focal length 1, and their depths.
fn scene() -> (Pixels, Pixels, [f64; 3], [f64; 3]) {
    let moved = SEEN.map(|[x, y, z]| [0.8 * x + 0.6 * z - 1.0, y + 0.5, 0.8 * z - 0.6 * x + 2.0]);
    let [a, b] = [SEEN, moved].map(|points| points.map(|[x, y, z]| [x / z, y / z]));
    (a, b, SEEN.map(|point| point[2]), moved.map(|point| point[2]))
}

/// The solver may refuse, but only after it has been through all its tiers.
#[test]
fn solve_fits_a_thread() {
    let (a, b, da, db) = scene();
    let bytes = taken(|| match scaled_depths::solve(&a, &b, &da, &db) {
        Ok(found) => assert!(found.iter().any(|point| point.iter().zip(POSE).all(|(a, b)| (a - b).abs() < 1e-9))),
        Err(error) => assert_eq!(error, Error::IllConditioned),
    });
    assert!(scaled_depths::WORK * size_of::<scaled_depths::Work>() > 2 << 20);
    assert!(bytes <= scaled_depths::STACK_BYTES.min(2 << 20), "{bytes} of {}", scaled_depths::STACK_BYTES);
}

#[test]
fn solve_in_keeps_the_work_space_off_the_stack() {
    let pixels = [[35.0, -203.0], [81.0, -125.0], [112.0, 240.0], [-134.0, -200.0]];
    let points = [[-20.96, 3.54, 13.86], [-20.96, 3.57, 13.24], [-20.95, 2.01, 13.25], [-21.66, 3.74, 13.86]];
    let (found, mut work) = (pose::solve(&pixels, &points).unwrap(), vec![pose::Work::EMPTY; pose::WORK]);
    assert!(found.len() == 1 && size_of_val(&work[..]) > 1 << 20);
    let bytes = taken(|| assert_eq!(pose::solve_in(&pixels, &points, &mut work), Ok(found)));
    assert!(bytes <= 256 << 10, "{bytes}");
    assert_eq!(pose::solve_in(&pixels, &points, &mut work[..4]), Err(Error::IllConditioned));
}
