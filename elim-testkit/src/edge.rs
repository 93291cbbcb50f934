//! Input within a few roundings of where the count of solutions changes, in Rust and in C.
//!
//! Two random inputs with different counts are bisected until they are neighbours. There every answer must be a refusal, or
//! agree with exact solving, and only `solve_fast` may refuse often. The fallback is the first judge, and the exact solver
//! has the last word. `ELIM_EDGES` sets how many such places each system gets.

use std::array::from_fn;

use elim::Error;

use crate::driver::{Outcome, run_with, verdict};
use crate::exact::Exact;
use crate::judge::{Truth, Verdict, points, tolerance};
use crate::random::Random;
use crate::system::{Answer, Float, System};

/// The inputs that are tried around each place.
const AROUND: usize = 16;
/// The places whose inputs go into one C program.
const BLOCK: usize = 10_000;
/// Calls of `solve` for each one that may be refused.
const CALLS_FOR_EACH_REFUSAL: usize = 100;

fn epsilon<T: Float>() -> f64 {
    if T::NAME == "f32" { f32::EPSILON.into() } else { f64::EPSILON }
}

/// An input at which the count changes.
fn edge<T: Float, S: System<P, N, MAX>, const P: usize, const N: usize, const MAX: usize>(
    scene: impl Fn(&mut Random) -> [f64; P],
    random: &mut Random,
) -> [f64; P] {
    let count = |params: &[f64; P]| S::solve(&params.map(T::of)).map(|found| found.len());
    // Some scenes always have a solution, so later pairs are disturbed.
    let mut disturbed = |by: f64| scene(random).map(|x| x * (1.0 + by * random.normal()));
    let mut pairs = (0..10_000).map(|tries| [(); 2].map(|()| disturbed(if tries < 20 { 0.0 } else { 0.3 })));
    let [mut near, mut far] = pairs.find(|[a, b]| count(a) != count(b)).expect("the count varies");
    let known = count(&near);
    for _ in 0..2 - epsilon::<T>().log2() as i32 {
        let middle = from_fn(|i| near[i].midpoint(far[i]));
        *if count(&middle) == known { &mut near } else { &mut far } = middle;
    }
    near
}

fn outcome<T: Float, const N: usize, const MAX: usize>(answer: Answer<T, N, MAX>) -> Outcome {
    answer.map(|_| points(&answer).unwrap())
}

pub fn never_wrong<T: Float, S: System<P, N, MAX>, const P: usize, const N: usize, const MAX: usize>(
    _: S,
    name: &str,
    inputs: &[[T; P]],
) {
    let (exact, mut batch) = (Exact::new(S::TEXT), vec![Err(Error::IllConditioned); inputs.len()]);
    S::solve_batch(inputs, &mut batch);
    let flags = if cfg!(debug_assertions) { "" } else { "-O2" };
    let mut refused = [0; 3];
    for ((params, in_c), batch) in inputs.iter().zip(run_with::<T>(flags, name, S::TEXT, inputs)).zip(batch) {
        let off_bounds = |mut list: Vec<(Vec<f64>, usize)>| {
            list.retain(|(point, _)| !exact.is_on_a_bound(&params.map(Into::into), point, tolerance::<T>(1)));
            list
        };
        let answers = [
            ("solve", outcome(S::solve(params))),
            ("solve_batch", outcome(batch)),
            ("C's solve", in_c.solve),
            ("solve_fast", outcome(S::solve_fast(params))),
            ("C's solve_fast", in_c.fast),
        ];
        for (count, (_, answer)) in refused.iter_mut().zip(&answers) {
            *count += usize::from(*answer == Err(Error::IllConditioned));
        }
        for (who, answer) in answers.into_iter().filter(|answer| answer.1 != Err(Error::IllConditioned)) {
            let is_right = |truth: Truth| {
                verdict::<T>(&answer.clone().map(off_bounds), &truth.map(off_bounds), 1.0) == Verdict::Right
            };
            if in_c.fallback.is_err() || !is_right(in_c.fallback.clone().ok()) {
                let truth = exact.solve(params);
                assert!(is_right(truth.clone()), "{who} at {params:?} gives {answer:?}, not {truth:?}");
            }
        }
    }
    let most = inputs.len() / CALLS_FOR_EACH_REFUSAL;
    assert!(refused.iter().all(|&count| count <= most), "of {} inputs {refused:?} are refused", inputs.len());
}

/// Tries places between random scenes.
pub fn check<T: Float, S: System<P, N, MAX>, const P: usize, const N: usize, const MAX: usize>(
    system: S,
    scene: impl Fn(&mut Random) -> [f64; P],
) {
    let edges = std::env::var("ELIM_EDGES").map_or(2 + 800 / (P * MAX * MAX), |count| count.parse().unwrap());
    let mut random = Random::new(12);
    for done in (0..edges).step_by(BLOCK) {
        let mut inputs = Vec::new();
        for _ in done..edges.min(done + BLOCK) {
            let centre = edge::<T, S, P, N, MAX>(&scene, &mut random);
            for i in 0..AROUND {
                let spread = epsilon::<T>() * f64::from(1 << (i / 4));
                inputs.push(centre.map(|x| T::of(x * (1.0 + spread * random.normal()))));
            }
        }
        never_wrong(system, &format!("edge-{}", S::NAME), &inputs);
    }
}
