//! The header's runtime against the Rust that it mirrors.

use elim_testkit::corpus::{cases, extremes};
use elim_testkit::driver::{Outcome, run, run_with, verdict};
use elim_testkit::judge::{Verdict, points};
use elim_testkit::random::Random;
use elim_testkit::scenes::scene;
use elim_testkit::system::{Answer, Float, System};

const SCENES: usize = 200;

fn outcome<T: Float, const N: usize, const MAX: usize>(answer: Answer<T, N, MAX>) -> Outcome {
    answer.map(|_| points(&answer).unwrap())
}

/// At `-O2` roots go in vector lanes, if the processor has them.
/// The formulas round differently where a compiler fuses operations, so they may part ways on a few inputs.
fn formulas_agree<T: Float, S: System<P, N, MAX>, const P: usize, const N: usize, const MAX: usize>(_: S) {
    let mut random = Random::new(9);
    let inputs = Vec::from_iter((0..SCENES).map(|_| scene::<P>(S::NAME, &mut random).map(T::of)));
    let mut only_rust = 0;
    for (params, found) in inputs.iter().zip(run_with::<T>("-O2", &format!("formula-{}", S::NAME), S::TEXT, &inputs)) {
        let truth = outcome(S::solve(params)).ok();
        assert_eq!(verdict::<T>(&found.solve, &truth, 1.0), Verdict::Right, "{params:?}");
        only_rust += usize::from(S::solve_fast(params).is_ok() && found.fast.is_err());
    }
    assert!(only_rust <= SCENES / 50, "C refuses {only_rust} inputs that Rust answers");
}

/// The fallbacks compute in integers, so they agree to the last bit.
fn fallbacks_agree<T: Float, S: System<P, N, MAX>, const P: usize, const N: usize, const MAX: usize>(_: S) {
    let special = cases::<T, P>(S::NAME).into_iter().map(|case| case.params).step_by(5).chain(extremes(S::NAME));
    let inputs = Vec::from_iter(special.filter(|params| params.iter().all(|&x| x.into().is_finite())));
    for (params, found) in inputs.iter().zip(run::<T>(&format!("fallback-{}", S::NAME), S::TEXT, &inputs)) {
        assert_eq!(found.fallback, outcome(S::fall_back(params)), "{params:?}");
    }
}

macro_rules! tests {
    ($check:ident: $($name:ident $float:ident),*) => {
        mod $check {$(
            #[test]
            fn $name() {
                super::$check::<$float, _, _, _, _>(crate::systems::$name::Solver);
            }
        )*}
    };
}
tests!(formulas_agree: bezier_bezier f64, conic_conic f32, p3p f64, quartic f64, tdoa f32, three_quadrics f64);
tests!(fallbacks_agree: bezier_bezier f32, conic_conic f64, five_point f64, ray_torus f64, shared_line f32, tdoa f32);
