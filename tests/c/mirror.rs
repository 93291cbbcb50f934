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

/// At `-O2` roots go in vector lanes, if the processor has them. `.ci/vectors` runs every system so.
/// The formulas round differently where a compiler fuses operations, so they may part ways on a few inputs.
fn formulas_agree<T: Float, S: System<P, N, MAX>, const P: usize, const N: usize, const MAX: usize>(_: S, flags: &str) {
    let mut random = Random::new(9);
    let inputs = Vec::from_iter((0..SCENES).map(|_| scene::<P>(S::NAME, &mut random).map(T::of)));
    let mut only_rust = 0;
    for (params, found) in inputs.iter().zip(run_with::<T>(flags, &format!("formula-{}", S::NAME), S::TEXT, &inputs)) {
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
    ($name:ident, $($rest:tt)*) => {
        mod $name {
            use crate::systems::$name::Solver;

            #[test]
            fn formulas_agree() {
                super::formulas_agree::<f64, _, _, _, _>(Solver, "");
            }

            #[test]
            fn fallbacks_agree() {
                super::fallbacks_agree::<f32, _, _, _, _>(Solver);
                super::fallbacks_agree::<f64, _, _, _, _>(Solver);
            }
        }
    };
}
elim_testkit::each_example!(tests);

#[test]
fn formulas_agree_in_float() {
    formulas_agree::<f32, _, _, _, _>(crate::systems::conic_conic::Solver, "-O2");
    formulas_agree::<f32, _, _, _, _>(crate::systems::tdoa::Solver, "-O2");
}

/// Rounding makes the first coordinates equal, so the order is that of the second.
#[test]
fn both_order_a_pair_that_rounding_has_turned() {
    type Circles = crate::systems::circle_circle::Solver;
    let inputs = [1e-20, -1e-20].map(|tilt| [0.0, 0.0, 1.0, 1.0, tilt, 1.0]);
    for (params, found) in inputs.iter().zip(run::<f64>("turned", Circles::TEXT, &inputs)) {
        for list in [outcome(Circles::solve_fast(params)).unwrap(), found.fast.unwrap()] {
            assert!(list.len() == 2 && list[0].0 < list[1].0, "{list:?}");
        }
    }
}
