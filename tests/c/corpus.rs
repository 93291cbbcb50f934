//! Each example's header on its inputs with exact answers, and on extreme numbers.

use elim::Error;

use elim_testkit::corpus::{cases, extremes};
use elim_testkit::driver::{Outcome, run, verdict};
use elim_testkit::each_example;
use elim_testkit::judge::Verdict;
use elim_testkit::system::{Float, System};

fn check<T: Float, S: System<P, N, MAX>, const P: usize, const N: usize, const MAX: usize>(_: S) {
    let (cases, extremes) = (cases::<T, P>(S::NAME), extremes::<T, P>(S::NAME));
    let inputs = Vec::from_iter(cases.iter().map(|case| case.params).chain(extremes.iter().copied()));
    let outcomes = run::<T>(S::NAME, S::TEXT, &inputs);
    for (case, found) in cases.iter().zip(&outcomes) {
        let verdict = |outcome: &Outcome| verdict::<T>(outcome, &case.truth, case.unit);
        assert_eq!(verdict(&found.solve), Verdict::Right, "solve, line {}: {:?}", case.line, found.solve);
        assert_eq!(verdict(&found.fallback), Verdict::Right, "fallback, line {}: {:?}", case.line, found.fallback);
        assert_ne!(verdict(&found.fast), Verdict::Wrong, "solve_fast, line {}: {:?}", case.line, found.fast);
    }
    for (params, found) in extremes.iter().zip(&outcomes[cases.len()..]) {
        let finite = params.iter().all(|&x| x.into().is_finite());
        for outcome in [&found.solve, &found.fast, &found.fallback] {
            assert_eq!(*outcome == Err(Error::NotFinite), !finite, "{params:?}");
            assert!(outcome.iter().flatten().flat_map(|(point, _)| point).all(|x| x.is_finite()), "{params:?}");
        }
    }
}

macro_rules! tests {
    ($name:ident, $($rest:tt)*) => {
        mod $name {
            #[test]
            fn double() {
                super::check::<f64, _, _, _, _>(crate::systems::$name::Solver);
            }

            #[test]
            fn float() {
                super::check::<f32, _, _, _, _>(crate::systems::$name::Solver);
            }
        }
    };
}
each_example!(tests);
