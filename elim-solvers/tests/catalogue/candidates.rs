//! `candidates` of the solvers that a RANSAC loop calls, which climb a tower or run on the engine.

use elim_solvers::vision::{camera_pose, essential, points_and_lines, rig_motion, rig_pose};
use elim_testkit::catalogue::recorded;
use elim_testkit::problem;

use crate::distance;

macro_rules! test {
    ($name:ident $($argument:tt)*) => {
        #[test]
        fn $name() {
            let cases = recorded(stringify!($name));
            let general = Vec::from_iter(cases.iter().filter(|case| case.kind != "aligned").take(6));
            assert!(!general.is_empty());
            for case in general {
                let mut flat = &case.params[..];
                let found = $name::candidates::<f64>($(problem!(@take flat $argument)),*);
                let is_at = |a: &[f64], b: &[f64]| distance(a, b) <= 1e-6 * a.iter().fold(1.0, |size, x| x.abs().max(size));
                assert!(case.solutions.iter().all(|truth| found.iter().any(|point| is_at(truth, point))), "line {}", case.line);
                let all = (problem!(vision $name [] $($argument)*).solve)(&case.params).unwrap();
                assert!(found.iter().all(|point| all.iter().any(|known| is_at(&known.0, point))), "line {}", case.line);
            }
        }
    };
}
test!(camera_pose (&)(&));
test!(rig_pose (&)(&)(&));
test!(essential (&)(&));
test!(points_and_lines (&)(&)(&));
test!(rig_motion (&)(&)(&)(&));

/// The camera is then free to turn about a line. Any of those poses will do, but each must see the points on their rays.
#[test]
fn a_repeated_match_gives_no_false_pose() {
    let points = [[1.0, -1.0, 4.0], [0.5, 1.0, 5.0], [0.5, 1.0, 5.0]];
    for pose in camera_pose::candidates::<f64>(&points, &points) {
        let pose = camera_pose::Named::from(pose);
        for point in points.map(glam::DVec3::from) {
            let seen = glam::DMat3::from_cols_array_2d(&pose.r).transpose() * point + glam::DVec3::from(pose.t);
            assert!(seen.normalize().distance(point.normalize()) < 1e-7, "{seen}");
        }
    }
    assert!(camera_pose::candidates(&[[f64::NAN; 3]; 3], &points).is_empty());
}
