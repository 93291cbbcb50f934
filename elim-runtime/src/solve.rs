//! The entry points: the formula, then the formula in wider arithmetic, then the fallback.

use crate::array::Array;
use crate::double::Double;
use crate::fast::{Answer, Spread, attempt, poison};
use crate::{Error, Fallback, Formula, Lanes, Real, Single, Solutions};

/// Attempts for one system, on lanes of one kind: the first, or if `AGAIN` the others. Returns whether one answered.
#[inline(always)]
pub(crate) fn attempts<
    F: Formula,
    V: Lanes,
    W: Spread<V>,
    const AGAIN: bool,
    const P: usize,
    const N: usize,
    const MAX: usize,
>(
    (one, wide): (V, W),
    params: &[V::Scalar; P],
    out: &mut Answer<V::Scalar, N, MAX>,
) -> bool {
    let mut lanes = F::Params::filled(one);
    for (i, &value) in params.iter().enumerate() {
        lanes[i].set_lane(0, value);
    }
    let mut number = usize::from(AGAIN);
    while number < F::ATTEMPTS {
        let answered = attempt::<F, V, W, AGAIN, N, MAX>((one, wide), &lanes, number, core::slice::from_mut(out)) == 0;
        if answered || !AGAIN {
            return answered;
        }
        number += 1;
    }
    false
}

/// [`attempts`] on the instructions that every processor of the target has.
#[inline(never)]
pub(crate) fn plainly<F: Formula, T: Real, const AGAIN: bool, const P: usize, const N: usize, const MAX: usize>(
    params: &[T; P],
    out: &mut Answer<T, N, MAX>,
) -> bool {
    let one = Single::<T>::of(1.0);
    attempts::<F, _, _, AGAIN, P, N, MAX>((one, one), params, out)
}

/// [`attempts`] on the best instructions that this processor has. A debug build does without: unoptimised, vector code is
/// slow to build, slow to run, and takes much stack.
#[inline(always)]
fn at_best<F: Formula, T: Real, const AGAIN: bool, const P: usize, const N: usize, const MAX: usize>(
    params: &[T; P],
    out: &mut Answer<T, N, MAX>,
) -> bool {
    if const { F::CLOSED && !AGAIN } {
        // It is over before a choice of instructions would pay.
        let one = Single::<T>::of(1.0);
        return attempts::<F, _, _, AGAIN, P, N, MAX>((one, one), params, out);
    }
    #[cfg(all(feature = "std", not(debug_assertions)))]
    return crate::dispatch::alone::<F, T, AGAIN, P, N, MAX>(crate::Level::best(), params, out);
    #[cfg(any(not(feature = "std"), debug_assertions))]
    return plainly::<F, T, AGAIN, P, N, MAX>(params, out);
}

/// Whether a failed attempt goes on in `f64`. From degree 3 on, `f32` too often holds no digit of the eliminant.
pub(crate) const fn widens<F: Formula, T: Real>() -> bool {
    T::FORMAT_BITS < f64::MANTISSA_DIGITS && F::Coefficients::<T>::LEN > 3
}

/// What `solve_fast` does after a first attempt that fails.
#[cold]
#[inline(never)]
fn retry<F: Formula, T: Real, const P: usize, const N: usize, const MAX: usize>(params: &[T; P]) -> Answer<T, N, MAX> {
    let (one, mut answer) = (Single::<T>::of(1.0), Err(Error::IllConditioned));
    if !one.above(poison(one, &params.map(Single))) {
        return Err(Error::NotFinite);
    }
    if const { widens::<F, T>() } {
        return solve_fast::<F, f64, P, N, MAX>(&params.map(T::widened))?.rounded().ok_or(Error::IllConditioned);
    }
    if at_best::<F, T, true, P, N, MAX>(params, &mut answer) { answer } else { Err(Error::IllConditioned) }
}

/// The attempts on the second route, in twice the precision of `f64`.
#[inline(never)]
fn doubled<F: Formula, const P: usize, const N: usize, const MAX: usize>(
    params: &[f64; P],
) -> Option<Solutions<f64, N, MAX>> {
    let mut answer = Err(Error::IllConditioned);
    attempts::<F, _, _, true, P, N, MAX>((Double::ONE, Double::ONE), params, &mut answer).then_some(answer.ok()?)
}

/// What `solve` does after a first attempt that fails.
#[cold]
#[inline(never)]
pub(crate) fn persist<F: Formula + Fallback<P, N, MAX>, T: Real, const P: usize, const N: usize, const MAX: usize>(
    params: &[T; P],
) -> Answer<T, N, MAX> {
    let answer = retry::<F, T, P, N, MAX>(params);
    if !matches!(answer, Err(Error::IllConditioned)) {
        return answer;
    }
    let (wide, mut answer) = (params.map(T::widened), Err(Error::IllConditioned));
    if const { T::FORMAT_BITS < f64::MANTISSA_DIGITS && !widens::<F, T>() } {
        answer = solve_fast::<F, f64, P, N, MAX>(&wide);
    }
    if let Some(solutions) = answer.ok().or_else(|| doubled::<F, P, N, MAX>(&wide)).and_then(|wide| wide.rounded()) {
        return Ok(solutions);
    }
    F::fall_back(params)
}

/// Solves by the formula alone.
#[inline]
pub fn solve_fast<F: Formula, T: Real, const P: usize, const N: usize, const MAX: usize>(
    params: &[T; P],
) -> Result<Solutions<T, N, MAX>, Error> {
    let mut answer = Err(Error::IllConditioned);
    if at_best::<F, T, false, P, N, MAX>(params, &mut answer) { answer } else { retry::<F, T, P, N, MAX>(params) }
}

/// Solves by the formula, and where that is in doubt by the fallback.
#[inline]
pub fn solve<F: Formula + Fallback<P, N, MAX>, T: Real, const P: usize, const N: usize, const MAX: usize>(
    params: &[T; P],
) -> Result<Solutions<T, N, MAX>, Error> {
    let mut answer = Err(Error::IllConditioned);
    if at_best::<F, T, false, P, N, MAX>(params, &mut answer) { answer } else { persist::<F, T, P, N, MAX>(params) }
}

/// [`solve`] for each pair of an input and an output.
pub fn solve_batch<F: Formula + Fallback<P, N, MAX>, T: Real, const P: usize, const N: usize, const MAX: usize>(
    params: &[[T; P]],
    out: &mut [Result<Solutions<T, N, MAX>, Error>],
) {
    #[cfg(all(feature = "std", not(debug_assertions)))]
    crate::solve_batch_at::<F, T, P, N, MAX>(crate::Level::best(), params, out);
    #[cfg(any(not(feature = "std"), debug_assertions))]
    params.iter().zip(out).for_each(|(params, out)| *out = solve::<F, T, P, N, MAX>(params));
}
