//! One attempt: finding, then certifying.

pub mod boxed;
mod closed;
pub mod route;

use crate::formula::{Attempt, Formula};
use crate::number::{Lanes, Spread};
use crate::policy;
use crate::solutions::Answer;

/// Makes the attempt with this number, which is the first unless `AGAIN`, for the systems in `params`. Writes their
/// answers, and returns a bit for each that must not be trusted. `wide` is 1 in the lanes that the roots go in.
#[inline(always)]
pub fn attempt<F: Formula, V: Lanes, W: Spread<V>, const AGAIN: bool, const N: usize, const MAX: usize>(
    (one, wide): (V, W),
    params: &F::Params<V>,
    number: usize,
    out: &mut [Answer<V::Scalar, N, MAX>],
) -> u64 {
    if const { F::CLOSED && !AGAIN } {
        return closed::attempt::<F, V, N, MAX>(one, params, out);
    }
    let chart = match F::ATTEMPTS.get(number) {
        Some(Attempt::Quick) => 0,
        Some(&Attempt::Thorough(chart)) => chart,
        Some(Attempt::Affine) => policy::CHARTS.len() - 1,
        Some(Attempt::Closed) | None => return u64::MAX,
    };
    let is_affine = const { AGAIN && F::CURVES.is_some() } && chart == policy::CHARTS.len() - 1;
    let mut eliminated = route::eliminate::<F, V, AGAIN>(one, params, chart);
    if is_affine && !route::lower_degree(one, params, &mut eliminated) {
        return u64::MAX;
    }
    route::conclude::<F, V, W, AGAIN, N, MAX>((one, wide), params, &eliminated, out)
}
