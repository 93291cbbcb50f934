//! `derivative` against central differences of `solve`.

use elim::{Error, Solutions};
use elim_solvers::arms::{two_links, ur5};
use elim_solvers::curves::{circle_circle, conic_conic, nearest_on_bezier};
use elim_solvers::positioning::{noisy_ranges, tdoa_3d};
use elim_solvers::vision::camera_pose;
use elim_testkit::catalogue::recorded;
use elim_testkit::problem;

use crate::distance;

const STEP: f64 = 1e-6;

fn check<const P: usize, const N: usize, const MAX: usize>(
    name: &str,
    solve: impl Fn(&[f64]) -> Result<Solutions<f64, N, MAX>, Error>,
    derivative: impl Fn(&[f64], &[f64; N]) -> Result<[[f64; P]; N], Error>,
) {
    let mut checked = 0;
    for case in recorded(name).into_iter().filter(|case| case.kind == "random").take(4) {
        for point in solve(&case.params).unwrap() {
            let slopes = derivative(&case.params, &point).unwrap();
            for j in 0..P {
                let moved = |step: f64| {
                    let mut params = case.params.clone();
                    params[j] += step;
                    let found = solve(&params).unwrap().into_iter();
                    found.min_by(|a, b| distance(a, &point).total_cmp(&distance(b, &point))).unwrap()
                };
                let (ahead, behind) = (moved(STEP), moved(-STEP));
                for i in 0..N {
                    let (slope, difference) = (slopes[i][j], (ahead[i] - behind[i]) / (2.0 * STEP));
                    let agrees = (slope - difference).abs() <= 1e-5 * slope.abs().max(1.0);
                    assert!(agrees, "line {}, unknown {i}, parameter {j}: {slope}, not {difference}", case.line);
                }
            }
            checked += 1;
        }
    }
    assert!(checked >= 3);
}

macro_rules! test {
    ($test:ident: $name:ident $($argument:tt)*) => {
        #[test]
        fn $test() {
            check(
                stringify!($name),
                |mut flat| $name::solve($(problem!(@take flat $argument)),*),
                |mut flat, point| $name::derivative($(problem!(@take flat $argument),)* point),
            );
        }
    };
}
test!(of_polynomials: conic_conic (&)(&));
test!(of_angles: two_links ()()()());
test!(of_hidden_roots: tdoa_3d (&)(&));
test!(of_an_unknown_rotation: camera_pose (&)(&));
test!(by_a_given_rotation: ur5 (rotation)(&));
test!(of_optima: noisy_ranges (&)(&)(&));
test!(of_optima_with_bounds: nearest_on_bezier (&)(&));

#[test]
fn a_point_that_is_no_simple_solution_has_none() {
    let at = |x, point| circle_circle::derivative(0.0, 0.0, 5.0, x, 0.0, 5.0, &point).err();
    assert_eq!(at(6.0, [3.0, 4.0]), None);
    assert_eq!(at(10.0, [5.0, 0.0]), Some(Error::IllConditioned));
    assert_eq!(at(6.0, [20.0, 30.0]), Some(Error::IllConditioned));
    assert_eq!(at(6.0, [f64::NAN, 4.0]), Some(Error::NotFinite));
}
