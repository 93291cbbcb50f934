//! The corpus in optimised code, which alone uses vector instructions throughout. There is a system for each kind of such
//! code: the closed form, a quartic, a root next to zero, mirror images, a search in a range, a tower's foot, and the engine.

use elim_testkit::catalogue::recorded;
use elim_testkit::checks::{alone, on_vectors};

macro_rules! test {
    ($name:ident, $($rest:tt)*) => {
        elim_testkit::system!($name, $($rest)*);

        #[test]
        fn $name() {
            alone::<f64, _, _, _, _>($name::Solver);
            alone::<f32, _, _, _, _>($name::Solver);
            on_vectors::<f64, _, _, _, _>($name::Solver);
            on_vectors::<f32, _, _, _, _>($name::Solver);
        }
    };
}

test!(circle_circle, "../elim-solvers/src/curves/circle_circle.elim", ()()()()()());
test!(conic_conic, "../elim-solvers/src/curves/conic_conic.elim", (&)(&));
test!(ray_torus, "../elim-solvers/src/shapes/ray_torus.elim", (&)(&)()());
test!(p3p, "../elim-solvers/src/vision/p3p.elim", (&)(&));
test!(bezier_bezier, "../elim-solvers/src/curves/bezier_bezier.elim", (&)(&));
test!(five_point, "../elim-solvers/src/vision/five_point.elim", (&));
test!(two_link_arm, "../tests/systems/two_link_arm.elim", ()()()());

/// A tower with a branch in each lane, in a batch, against answers that were found by Newton's method.
macro_rules! tower {
    ($name:ident, $path:literal) => {
        mod $name {
            elim::elim! { include $path }
        }

        #[test]
        fn $name() {
            // They are repeated to fill two vectors and a part of one.
            let all = recorded(stringify!($name));
            let cases = Vec::from_iter(all.iter().filter(|case| case.kind != "aligned").cycle().take(19));
            let inputs = Vec::from_iter(cases.iter().map(|case| case.params[..].try_into().unwrap()));
            let mut answers = vec![Err(elim::Error::NotFinite); inputs.len()];
            $name::solve_batch::<f64>(&inputs, &mut answers);
            assert_eq!(cases.len(), 19);
            for (case, found) in cases.iter().zip(answers.iter().map(|answer| answer.unwrap())) {
                let is_found = |truth: &Vec<f64>| {
                    found
                        .iter()
                        .any(|point| point.iter().zip(truth).all(|(x, y)| (x - y).abs() < 1e-6 * y.abs().max(1.0)))
                };
                assert!(
                    found.len() == case.solutions.len() && case.solutions.iter().all(is_found),
                    "line {}",
                    case.line
                );
            }
        }
    };
}

tower!(ur5, "../elim-solvers/src/arms/ur5.elim");
tower!(camera_pose, "../elim-solvers/src/vision/camera_pose.elim");

#[test]
fn this_processor_has_vectors() {
    assert!(elim::__runtime::Level::all().count() > 1, "the other tests have run no vector code");
}
