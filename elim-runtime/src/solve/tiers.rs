//! The tiers for one system: the formula, then the formula in wider arithmetic, then the fallback.

use super::attempts::{at_best, attempts};
use crate::error::Error;
use crate::formula::Formula;
use crate::number::{Double, Format, Real};
use crate::solutions::{Answer, Solutions};

/// A system's last resort: [`solve_exactly`](crate::solve_exactly) with its tables and its amount of memory.
pub trait Fallback<const P: usize, const N: usize, const MAX: usize> {
    /// One entry of its memory.
    type Term;

    /// Solves for finite parameters in the memory given.
    fn fall_back_in<T: Real>(params: &[T; P], work: &mut [Self::Term]) -> Answer<T, N, MAX>;
    /// Solves for finite parameters on the stack.
    fn fall_back<T: Real>(params: &[T; P]) -> Answer<T, N, MAX>;
}

/// Whether a failed attempt goes on in `f64`. From degree 3 on, `f32` too often holds no digit of the eliminant.
pub(crate) const fn widens<F: Formula, T: Format>() -> bool {
    T::FORMAT_BITS < f64::MANTISSA_DIGITS && F::DEGREE > 2
}

/// What `solve_fast` does after a first attempt that fails.
#[cold]
#[inline(never)]
pub(crate) fn retry<F: Formula, T: Real, const P: usize, const N: usize, const MAX: usize>(
    params: &[T; P],
) -> Answer<T, N, MAX> {
    if !params.iter().all(|&x| T::widened(x).is_finite()) {
        return Err(Error::NotFinite);
    }
    if const { widens::<F, T>() } {
        return solve_fast::<F, f64, P, N, MAX>(&params.map(T::widened_exactly))?
            .rounded(F::is_strict())
            .ok_or(Error::IllConditioned);
    }
    let mut answer = Err(Error::IllConditioned);
    if at_best::<F, T, true, P, N, MAX>(params, &mut answer) { answer } else { Err(Error::IllConditioned) }
}

/// The attempts on the second route, in twice the precision of `f64`.
#[inline(never)]
fn doubled<F: Formula, const P: usize, const N: usize, const MAX: usize>(
    params: &[f64; P],
) -> Option<Solutions<f64, N, MAX>> {
    let (one, mut answer) = (Double::<false>::ONE, Err(Error::IllConditioned));
    attempts::<F, _, _, true, P, N, MAX>((one, one), params, &mut answer).then_some(answer.ok()?)
}

/// All that floating point can do after a first attempt that fails. Its stack is free again before the fallback starts.
#[cold]
#[inline(never)]
fn in_floats<F: Formula, T: Real, const P: usize, const N: usize, const MAX: usize>(
    params: &[T; P],
) -> Answer<T, N, MAX> {
    let answer = retry::<F, T, P, N, MAX>(params);
    if !matches!(answer, Err(Error::IllConditioned)) {
        return answer;
    }
    let (wide, mut answer) = (params.map(T::widened_exactly), Err(Error::IllConditioned));
    if const { T::FORMAT_BITS < f64::MANTISSA_DIGITS && !widens::<F, T>() } {
        answer = solve_fast::<F, f64, P, N, MAX>(&wide);
    }
    if let Some(solutions) =
        answer.ok().or_else(|| doubled::<F, P, N, MAX>(&wide)).and_then(|wide| wide.rounded(F::is_strict()))
    {
        return Ok(solutions);
    }
    Err(Error::IllConditioned)
}

/// What `solve` does after a first attempt that fails.
#[cold]
#[inline(never)]
pub(crate) fn escalate<F: Formula + Fallback<P, N, MAX>, T: Real, const P: usize, const N: usize, const MAX: usize>(
    params: &[T; P],
) -> Answer<T, N, MAX> {
    match in_floats::<F, T, P, N, MAX>(params) {
        Err(Error::IllConditioned) => F::fall_back(params),
        answer => answer,
    }
}

/// [`solve`], with the fallback in the memory given.
#[inline]
pub fn solve_in<F: Formula + Fallback<P, N, MAX>, T: Real, const P: usize, const N: usize, const MAX: usize>(
    params: &[T; P],
    work: &mut [F::Term],
) -> Answer<T, N, MAX> {
    let mut answer = Err(Error::IllConditioned);
    if at_best::<F, T, false, P, N, MAX>(params, &mut answer) {
        return answer;
    }
    match in_floats::<F, T, P, N, MAX>(params) {
        Err(Error::IllConditioned) => F::fall_back_in(params, work),
        answer => answer,
    }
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
    if at_best::<F, T, false, P, N, MAX>(params, &mut answer) { answer } else { escalate::<F, T, P, N, MAX>(params) }
}
