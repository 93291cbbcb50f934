//! The attempts at an answer in floating point. Each finds points, and then certifies them.

mod boxed;
mod closed;
mod paired;
pub mod route;

use crate::array::Array;
use crate::formula::{Formula, Method};
use crate::number::{Bits, Lanes, Spread};
use crate::policy;
use crate::solutions::Answers;

/// Makes the attempt with this number, which is the first unless `AGAIN`, for the systems in `params`. Writes their
/// answers, and returns a bit for each that must not be trusted. `wide` is 1 in the lanes that the roots go in.
#[inline(always)]
pub fn attempt<F: Formula, V: Lanes, W: Spread<V>, const AGAIN: bool, const N: usize, const MAX: usize>(
    one: V,
    wide: W,
    params: &F::Params<V>,
    number: usize,
    out: &mut Answers<V::Scalar, N, MAX>,
) -> Bits {
    if const { F::CLOSED && !AGAIN } {
        return closed::by_closed_form::<F, V, N, MAX>(one, params, out);
    }
    let attempt = *F::ATTEMPTS.at(number);
    if const { AGAIN && F::BOXED } && attempt.method == Method::Boxed {
        return Bits::from(!boxed::in_box::<F, V, N, MAX>(params, out));
    }
    let is_paired = const { AGAIN && F::PAIRED } && attempt.method == Method::Paired;
    let chart = policy::CHARTS.at(if is_paired { 0 } else { usize::from(attempt.variant) });
    let mut eliminated = if const { !F::SECOND_ROUTE || !AGAIN && !F::CLOSED } || const { F::PAIRED } && is_paired {
        F::eliminate(one, params, chart)
    } else {
        F::eliminate_again(one, params, chart)
    };
    if const { AGAIN && F::AFFINE }
        && attempt.method == Method::Affine
        && !route::lower_degree(one, params, &mut eliminated)
    {
        return !0;
    }
    route::conclude::<F, V, W, AGAIN, N, MAX>(one, wide, params, &mut eliminated, attempt, out)
}

/// For one system, the first attempt, or if `AGAIN` the others in turn. Returns whether one has answered.
#[inline(always)]
pub fn attempts<F: Formula, V: Lanes, W: Spread<V>, const AGAIN: bool, const N: usize, const MAX: usize>(
    one: V,
    wide: W,
    params: &F::Params<V>,
    out: &mut Answers<V::Scalar, N, MAX>,
) -> bool {
    for number in usize::from(AGAIN)..F::ATTEMPT_COUNT {
        let answered = attempt::<F, V, W, AGAIN, N, MAX>(one, wide, params, number, out) == 0;
        if answered || !AGAIN {
            return answered;
        }
    }
    false
}
