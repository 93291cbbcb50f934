//! The entry points: the formula, then the formula in wider arithmetic, then the fallback.

use crate::array::Array;
use crate::fast::attempt;
use crate::{Error, Fallback, Formula, Lanes, Real, Single, Solutions};

/// The parameters as lanes of type `U`.
#[inline(always)]
fn lanes<F: Formula, T: Real, U: Real>(params: &[T]) -> F::Params<Single<U>> {
    let mut lanes = F::Params::filled(Single::of(0.0));
    lanes.as_mut().iter_mut().zip(params).for_each(|(lane, &value)| *lane = Single::of(T::widened(value)));
    lanes
}

/// Whether no number is NaN or infinite.
#[inline(always)]
pub(crate) fn all_finite<V: Lanes>(one: V, numbers: &[V]) -> V::Mask {
    let mut finite = !one.never();
    for number in numbers {
        finite = finite & one.number(f64::INFINITY).above(number.abs());
    }
    finite
}

/// The attempts on the second route, in arithmetic `U`.
#[cold]
#[inline(never)]
fn retry<F: Formula, T: Real, U: Real, const N: usize, const MAX: usize>(params: &[T]) -> Option<Solutions<T, N, MAX>> {
    let params = lanes::<F, T, U>(params);
    (1..F::ATTEMPTS).find_map(|number| attempt::<F, _, true>(Single::of(1.0), &params, number).solutions(0))
}

/// All attempts, in arithmetic `U`.
#[inline(always)]
fn by_formula<F: Formula, T: Real, U: Real, const N: usize, const MAX: usize>(
    params: &[T],
) -> Result<Solutions<T, N, MAX>, Error> {
    let (one, lanes) = (Single::of(1.0), lanes::<F, T, U>(params));
    if !all_finite(one, lanes.as_ref()) {
        return Err(Error::NotFinite);
    }
    if F::ATTEMPTS > 0
        && let Some(solutions) = attempt::<F, _, false>(one, &lanes, 0).solutions(0)
    {
        return Ok(solutions);
    }
    if F::ATTEMPTS > 1 { retry::<F, T, U, N, MAX>(params) } else { None }.ok_or(Error::IllConditioned)
}

/// Solves by the formula alone.
#[inline]
pub fn solve_fast<F: Formula, T: Real, const P: usize, const N: usize, const MAX: usize>(
    params: &[T; P],
) -> Result<Solutions<T, N, MAX>, Error> {
    by_formula::<F, T, T, N, MAX>(params)
}

#[cold]
#[inline(never)]
fn solve_slowly<F: Formula + Fallback<P, N, MAX>, T: Real, const P: usize, const N: usize, const MAX: usize>(
    params: &[T; P],
) -> Result<Solutions<T, N, MAX>, Error> {
    if const { T::FORMAT_BITS < f64::MANTISSA_DIGITS }
        && let Ok(solutions) = by_formula::<F, T, f64, N, MAX>(params)
    {
        return Ok(solutions);
    }
    F::fall_back(params)
}

/// Solves by the formula, and where that is in doubt by the fallback.
#[inline]
pub fn solve<F: Formula + Fallback<P, N, MAX>, T: Real, const P: usize, const N: usize, const MAX: usize>(
    params: &[T; P],
) -> Result<Solutions<T, N, MAX>, Error> {
    let mut result = solve_fast::<F, T, P, N, MAX>(params);
    if matches!(result, Err(Error::IllConditioned)) {
        result = solve_slowly::<F, T, P, N, MAX>(params);
    }
    result
}

/// [`solve`] for each pair of an input and an output.
pub fn solve_batch<F: Formula + Fallback<P, N, MAX>, T: Real, const P: usize, const N: usize, const MAX: usize>(
    params: &[[T; P]],
    out: &mut [Result<Solutions<T, N, MAX>, Error>],
) {
    #[cfg(feature = "std")]
    if const { F::VECTOR } {
        return crate::solve_batch_at::<F, T, P, N, MAX>(fearless_simd::Level::new(), params, out);
    }
    params.iter().zip(out).for_each(|(params, out)| *out = solve::<F, T, P, N, MAX>(params));
}
