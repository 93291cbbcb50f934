//! The entry points, and the order in which they try things.

mod attempts;
#[cfg(feature = "std")]
mod batch;
#[cfg(feature = "std")]
pub(crate) mod level;
mod tiers;

pub use tiers::{Fallback, solve, solve_fast, solve_in};
#[cfg(feature = "std")]
pub use {attempts::solve_fast_at, batch::solve_batch_at, level::Level};

use crate::formula::Formula;
use crate::number::Real;
use crate::solutions::Answer;

/// [`solve`] for each pair of an input and an output.
pub fn solve_batch<F: Formula + Fallback<P, N, MAX>, T: Real, const P: usize, const N: usize, const MAX: usize>(
    params: &[[T; P]],
    out: &mut [Answer<T, N, MAX>],
) {
    #[cfg(all(feature = "std", not(debug_assertions)))]
    solve_batch_at::<F, T, P, N, MAX>(Level::best(), params, out);
    #[cfg(any(not(feature = "std"), debug_assertions))]
    params.iter().zip(out).for_each(|(params, out)| *out = solve::<F, T, P, N, MAX>(params));
}

/// [`solve_fast`] for a few pairs of an input and an output.
pub(crate) fn solve_fast_batch<F: Formula, const P: usize, const N: usize, const MAX: usize>(
    params: &[[f64; P]],
    out: &mut [Answer<f64, N, MAX>],
) {
    #[cfg(all(feature = "std", not(debug_assertions)))]
    batch::solve_fast_together::<F, P, N, MAX>(params, out);
    #[cfg(any(not(feature = "std"), debug_assertions))]
    params.iter().zip(out).for_each(|(params, out)| *out = solve_fast::<F, f64, P, N, MAX>(params));
}
