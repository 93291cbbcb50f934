//! Input on the edge of what the filter can decide: nearly touching, nearly degenerate, or of wildly mixed magnitudes.
//! The formula may refuse it, but must never be wrong. The reference is the fallback, which shares no numerics with it.

use elim::__runtime::Level;
use elim::Error;

use elim_testkit::corpus::cases;
use elim_testkit::each_example;
use elim_testkit::judge::{Verdict, judge, points};
use elim_testkit::random::Random;
use elim_testkit::scenes::scene;
use elim_testkit::system::{Float, System};

/// How many inputs each system gets. `ELIM_INPUTS` asks for more.
fn inputs(most_solutions: usize) -> usize {
    std::env::var("ELIM_INPUTS").map_or(240, |count| count.parse().unwrap()) / most_solutions
}

fn hard<T: Float, const P: usize>(name: &str, special: &[[T; P]], random: &mut Random) -> [T; P] {
    let (digits, range) = if T::NAME == "f32" { (8.0, 36.0) } else { (17.0, 300.0) };
    let (mut params, general) = (random.pick(special).map(Into::into), scene::<P>(name, random));
    let (nudge, chosen) = (10f64.powf(random.between(-digits, -1.0)), random.integer(0, P as i32 - 1) as usize);
    match random.integer(0, 5) {
        0 => params[chosen] += nudge * random.normal(),
        1 => params.iter_mut().for_each(|x| *x += nudge * random.normal()),
        2 => params.iter_mut().for_each(|x| *x *= 1.0 + nudge * random.normal()),
        3 => params = general.map(|x| x * 10f64.powf(random.between(-digits, digits) / 4.0)),
        kind => {
            let factor = 10f64.powf(random.between(-range, range) / f64::from(random.integer(1, 6)));
            params = general;
            params[if kind == 4 { 0 } else { chosen }..].iter_mut().for_each(|x| *x *= factor);
        }
    }
    params.map(T::of)
}

fn check<T: Float, S: System<P, N, MAX>, const P: usize, const N: usize, const MAX: usize>(_: S) {
    let special = Vec::from_iter(cases::<T, P>(S::NAME).iter().map(|case| case.params));
    let mut random = Random::new(9);
    let inputs = Vec::from_iter((0..inputs(MAX)).map(|_| hard(S::NAME, &special, &mut random)));
    let mut batch = vec![Err(Error::IllConditioned); inputs.len()];
    S::solve_batch_at(Level::best(), &inputs, &mut batch);
    let mut compared = 0;
    for (params, in_batch) in inputs.iter().zip(batch) {
        let reference = S::fall_back(params);
        if matches!(reference, Err(Error::IllConditioned | Error::NotFinite)) {
            continue;
        }
        // A point that is measured from a centre among the parameters is only as exact as that centre.
        let has_origin = S::TEXT.contains("norm2(p -") || S::TEXT.contains("(x - ");
        let unit =
            params.iter().fold(1e-300, |unit: f64, &x| if has_origin { unit.max(x.into().abs() / 16.0) } else { unit });
        // A solution on a bound to within its error counts as on it, and the formula's error is not the fallback's.
        let near = if T::NAME == "f32" { 1e-4 } else { 1e-13 };
        let is_marginal = |point: &[T; N]| point.iter().any(|&x| x.into().abs().min((x.into() - 1.0).abs()) < near);
        let fast = S::solve_fast_at(Level::best(), params).ok_or(Error::IllConditioned);
        for answer in [S::solve(params), fast, in_batch] {
            if S::TEXT.contains(['<', '>']) && answer.iter().chain(&reference).flatten().any(is_marginal) {
                continue;
            }
            let complete = answer.map_or(0, |found| found.len()) <= reference.map_or(MAX, |truth| truth.len());
            let verdict = judge(&answer, &points(&reference), unit);
            assert!(complete && verdict != Verdict::Wrong, "{params:?}: {answer:?}, not {reference:?}");
        }
        compared += 1;
    }
    assert!(2 * compared > inputs.len(), "the fallback answers only {compared} of {}", inputs.len());
}

macro_rules! tests {
    ($name:ident, $($rest:tt)*) => {
        #[test]
        fn $name() {
            crate::on_large_stack(|| {
                check::<f64, _, _, _, _>(crate::systems::$name::Solver);
                check::<f32, _, _, _, _>(crate::systems::$name::Solver);
            });
        }
    };
}
each_example!(tests);

/// Beside the far anchor the two near ones round to one point, so the line of solutions has a direction of pure noise.
#[test]
fn a_direction_that_cancels_to_nothing() {
    let (b, c) = ([-2.25e-19, -6.02e-20], [-3.06e-19, 2.56e-19]);
    let found = crate::systems::tdoa::solve(&[0.3346, 1.076], &b, &c, 1.7e-19, 2.84e-19).unwrap();
    assert!(found.len() == 1 && (2.8..3.0).contains(&found[0][2]), "{found:?}");
}
