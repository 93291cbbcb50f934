//! `candidates`, in Rust and in C, on each example's inputs with exact answers, and on extreme numbers.

use elim_testkit::corpus::{cases, extremes};
use elim_testkit::driver::call_only;
use elim_testkit::each_example;
use elim_testkit::judge::error;
use elim_testkit::system::{Argument, Float, System};

type Points = Vec<Vec<f64>>;

/// How far from a solution a point can be, where the equations hold to half the digits. Several solutions can meet there.
fn reach<T: Float>(multiplicity: usize) -> f64 {
    let half_digits: f64 = if T::NAME == "f64" { 1e-8 } else { 1e-3 };
    10.0 * half_digits.powf(1.0 / multiplicity as f64)
}

/// No point is false, and at least so many of a hundred simple solutions are there.
fn judge<T: Float, const P: usize>(name: &str, least: usize, solve: impl Fn(&[[T; P]]) -> Vec<Points>) {
    let (cases, extremes) = (cases::<T, P>(name), extremes::<T, P>(name));
    let answers = solve(&Vec::from_iter(cases.iter().map(|case| case.params).chain(extremes.iter().copied())));
    let (mut simple, mut found) = (0, 0);
    for (case, points) in cases.iter().zip(&answers) {
        let Some(truth) = &case.truth else { continue };
        let is_at = |point: &[f64], (solution, times): &(Vec<f64>, usize)| {
            error(solution, point, case.unit) <= reach::<T>(*times)
        };
        for solution in truth.iter().filter(|solution| solution.1 == 1) {
            (simple, found) = (simple + 1, found + usize::from(points.iter().any(|point| is_at(point, solution))));
        }
        // Where rounding has made a tangency a near miss, the equations hold to half the digits at a point that is no solution.
        // So they do far out, towards a solution at infinity.
        let is_far = |point: &[f64]| point.iter().any(|x| x.abs() > case.unit / reach::<T>(2));
        for point in points.iter().filter(|point| case.kind != "rotated" && !is_far(point)) {
            assert!(truth.iter().any(|solution| is_at(point, solution)), "line {}: {point:?} is false", case.line);
        }
    }
    assert!(100 * found >= least * simple, "{found} of {simple} simple solutions");
    for (params, points) in extremes.iter().zip(&answers[cases.len()..]) {
        assert!(points.is_empty() || params.iter().all(|&x| x.into().is_finite()), "{params:?}");
        assert!(points.iter().flatten().all(|x| x.is_finite()), "{params:?}");
    }
}

fn in_c<T: Float, S: System<P, N, MAX>, const P: usize, const N: usize, const MAX: usize>(
    _: S,
    flags: &str,
    least: usize,
) {
    judge::<T, P>(S::NAME, least, |inputs| {
        let calls = ["LIST((it_candidates(ARGUMENTS &found), ELIM_OK))"];
        let all = call_only(&["candidates"], flags, &format!("candidates-{}", S::NAME), S::TEXT, inputs, calls);
        all.into_iter().map(|[list]| list.unwrap().into_iter().map(|(point, _)| point).collect()).collect()
    });
}

macro_rules! tests {
    ($name:ident, $path:literal, $(($($borrow:tt)?))*) => {
        #[test]
        fn $name() {
            use crate::systems::$name::{PARAMS, candidates};
            fn in_rust<T: Float>(inputs: &[[T; PARAMS]]) -> Vec<Points> {
                let solve = |mut flat: &[T]| candidates::<T>($($($borrow)? Argument::take(&mut flat)),*);
                inputs.iter().map(|input| solve(input).iter().map(|point| point.map(Into::into).to_vec()).collect()).collect()
            }
            judge::<f64, PARAMS>(stringify!($name), 98, in_rust);
            judge::<f32, PARAMS>(stringify!($name), 98, in_rust);
        }
    };
}
each_example!(tests);

/// A closed form, a route, and a tower.
#[test]
fn headers_give_them_too() {
    use crate::systems::{circle_circle, conic_conic, three_quadrics, two_link_arm};
    in_c::<f64, _, _, _, _>(circle_circle::Solver, "", 98);
    in_c::<f64, _, _, _, _>(three_quadrics::Solver, "", 98);
    in_c::<f32, _, _, _, _>(conic_conic::Solver, "-DELIM_WIDEN=0", 95);
    in_c::<f32, _, _, _, _>(two_link_arm::Solver, "", 98);
}

macro_rules! texts {
    ($($name:ident { $($text:tt)* })*) => {$(
        mod $name {
            elim::elim! { $($text)* }
        }
    )*};
}
texts! {
    roots { unknowns x; params a, b, c; sqrt(x + a) + sqrt(x + b) = c; }
    lines { unknowns x, y; params a, b, c, d, e, f; a*x + b*y = e; c*x + d*y = f; x >= 0; }
    doubled { unknowns x, y; params a, b, c; (x^2 + y^2 - a)^2 = 0; y = b*x + c; }
}

/// Against its largest coordinate, or against underflow, each of these has a point that looks like a solution.
#[test]
fn a_point_is_judged_by_the_terms_of_each_equation_and_bound() {
    assert!(roots::candidates(1e16, 0.0, 0.0).is_empty() && roots::candidates(1e20, 0.0, -1.0).is_empty());
    assert!(lines::candidates(3.0, 0.0, 1.0, 0.0, 1e-49, 1e-49).is_empty());
    assert!(doubled::candidates(0.0, 3.0, 1e-78).is_empty());
    assert!(!doubled::candidates(1e-198, -2.0, 0.0).contains(&[0.0, 0.0]));
    for c in [1e12, 1e12 + 2.0] {
        assert!(lines::candidates(0.0, 0.0, c, -3.0, 0.0, -3.0).iter().all(|point| point[0] >= 0.0));
    }
    assert_eq!(roots::candidates(0.0, 1.0, 1.0)[..], [[0.0]]);
}
