//! Times as ratios to the yardstick, one call of `kurbo::common::solve_quartic` on N(0, 1) coefficients.

use std::hint::black_box;
use std::ops::Range;
use std::time::Instant;

use crate::random::Random;

/// Distinct inputs in a pass: too many for the branch predictor to learn.
pub const INPUTS: usize = 16_384;
/// Inputs that are timed together.
pub const SLICE: usize = 256;
/// Passes over the inputs. Each slice's fastest counts, because interference only ever adds time.
const PASSES: usize = 15;

/// Solves some of the inputs.
pub type Work<'a> = &'a mut dyn FnMut(Range<usize>);

/// The work of calling `solve` on each input.
pub fn each<'a, I, O>(inputs: &'a [I], solve: impl Fn(&I) -> O + 'a) -> impl FnMut(Range<usize>) + 'a {
    move |range| inputs[range].iter().for_each(|input| _ = black_box(&solve(black_box(input))))
}

fn pass(work: Work, best: &mut [f64]) {
    for (i, best) in best.iter_mut().enumerate() {
        let start = Instant::now();
        work(i * SLICE..(i + 1) * SLICE);
        *best = best.min(start.elapsed().as_secs_f64());
    }
}

/// The yardstick in nanoseconds, and each contender's mean time in yardsticks. Their passes take turns.
pub fn race(contenders: &mut [Work]) -> (f64, Vec<f64>) {
    race_on(INPUTS, PASSES, contenders)
}

/// The same where the contenders have only so many inputs, in whole slices.
pub fn race_on(inputs: usize, passes: usize, contenders: &mut [Work]) -> (f64, Vec<f64>) {
    let mut random = Random::new(1);
    let quartics = Vec::from_iter((0..INPUTS).map(|_| random.normals::<5>()));
    let mut yardstick = each(&quartics, |&[c0, c1, c2, c3, c4]| kurbo::common::solve_quartic(c0, c1, c2, c3, c4));
    let mut unit = [f64::INFINITY; INPUTS / SLICE];
    let mut best = vec![vec![f64::INFINITY; inputs / SLICE]; contenders.len()];
    for _ in 0..passes {
        pass(&mut yardstick, &mut unit);
        contenders.iter_mut().zip(&mut best).for_each(|(work, best)| pass(work, best));
    }
    let mean = |times: &[f64]| times.iter().sum::<f64>() / (times.len() * SLICE) as f64;
    (mean(&unit) * 1e9, best.iter().map(|times| mean(times) / mean(&unit)).collect())
}
