//! What is asked of each solver.

use crate::scenes::Scene;
use elim_testkit::driver::{run, verdict};
use elim_testkit::exact::Exact;
use elim_testkit::judge::{Verdict, error, judge, points};
use elim_testkit::random::Random;
use elim_testkit::system::System;

/// The scenes that C solves too. Its driver also runs the fallback on each, which is slow.
const SCENES_IN_C: usize = 2;

/// Checks that `solve` finds each planted solution, and that `solve_fast` answers at `least` so many of `count` scenes.
pub fn planted<S: System<P, N, MAX>, const P: usize, const N: usize, const MAX: usize>(
    _: S,
    scene: fn(&mut Random) -> Scene<P, N>,
    [count, least]: [usize; 2],
) {
    let mut random = Random::new(1);
    let scenes = Vec::from_iter((0..count).map(|_| scene(&mut random)));
    let answered = scenes.iter().filter(|scene| S::solve_fast(&scene.0).is_ok()).count();
    assert!(answered >= least, "`solve_fast` answers {answered} of {count}");
    let mut answers = Vec::new();
    for (params, solution) in &scenes {
        let answer = S::solve(params);
        // Rounding the parameters has moved the solution.
        let found = answer.as_ref().is_ok_and(|found| found.iter().any(|point| error(solution, point, 1.0) < 1e-7));
        assert!(found, "{params:?}: {solution:?} is not in {answer:?}");
        answers.push(points(&answer));
    }
    let inputs = Vec::from_iter(scenes[..SCENES_IN_C].iter().map(|scene| scene.0));
    for (found, answer) in run::<f64>(S::NAME, S::TEXT, &inputs).iter().zip(&answers) {
        assert_eq!(verdict::<f64>(&found.solve, answer, 1.0), Verdict::Right, "{:?}", found.solve);
        assert_eq!(verdict::<f64>(&found.fallback, answer, 1.0), Verdict::Right, "{:?}", found.fallback);
        assert_ne!(verdict::<f64>(&found.fast, answer, 1.0), Verdict::Wrong, "{:?}", found.fast);
    }
}

/// Compares whole answers, in Rust and in C, with the exact solver's.
pub fn exactly<S: System<P, N, MAX>, const P: usize, const N: usize, const MAX: usize>(_: S, inputs: &[[f64; P]]) {
    let exact = Exact::new(S::TEXT);
    for (params, in_c) in inputs.iter().zip(run::<f64>(&format!("{}-exactly", S::NAME), S::TEXT, inputs)) {
        let (truth, answer) = (exact.solve(params), S::solve(params));
        assert_eq!(judge(&answer, &truth, 1.0), Verdict::Right, "{params:?}: {answer:?}, not {truth:?}");
        assert_ne!(judge(&S::solve_fast(params), &truth, 1.0), Verdict::Wrong, "{params:?}");
        assert_eq!(verdict::<f64>(&in_c.solve, &truth, 1.0), Verdict::Right, "{params:?}: {:?}", in_c.solve);
        assert_ne!(verdict::<f64>(&in_c.fast, &truth, 1.0), Verdict::Wrong, "{params:?}: {:?}", in_c.fast);
    }
}

/// Small integers, which are often special.
pub fn integers<const P: usize>(count: usize) -> Vec<[f64; P]> {
    let mut random = Random::new(2);
    (0..count).map(|_| [(); P].map(|()| random.integer(-2, 2).into())).collect()
}
