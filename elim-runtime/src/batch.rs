//! Many systems at once: the first attempt runs on vectors, and lanes that it leaves in doubt go to the scalar path.

use std::vec::Vec;

use fearless_simd::{Level, Simd, dispatch};

use crate::array::Array;
use crate::fast::attempt;
use crate::solve::all_finite;
use crate::vector::Native;
use crate::{Error, Fallback, Formula, Real, Solutions};

/// The instruction sets that this processor has, one for each vector width.
pub fn vector_levels() -> Vec<Level> {
    let best = Level::new();
    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    let levels = [best.as_sse2().map(Simd::level), best.as_avx2().map(Simd::level), best.as_avx512().map(Simd::level)];
    #[cfg(not(any(target_arch = "x86", target_arch = "x86_64")))]
    let levels = [Some(best)];
    levels.into_iter().flatten().collect()
}

/// [`solve_batch`](crate::solve_batch) on a given instruction set.
pub fn solve_batch_at<F: Formula + Fallback<P, N, MAX>, T: Real, const P: usize, const N: usize, const MAX: usize>(
    level: Level,
    params: &[[T; P]],
    out: &mut [Result<Solutions<T, N, MAX>, Error>],
) {
    dispatch!(level, simd => chunks::<F, _, T::FormatVector<_>, P, N, MAX>(simd, params, out));
}

#[inline(never)]
fn solve_alone<F: Formula + Fallback<P, N, MAX>, T: Real, const P: usize, const N: usize, const MAX: usize>(
    params: &[T; P],
) -> Result<Solutions<T, N, MAX>, Error> {
    crate::solve::<F, T, P, N, MAX>(params)
}

#[inline(always)]
fn chunks<F: Formula + Fallback<P, N, MAX>, S: Simd, V: Native<S>, const P: usize, const N: usize, const MAX: usize>(
    simd: S,
    params: &[[V::Scalar; P]],
    out: &mut [Result<Solutions<V::Scalar, N, MAX>, Error>],
) {
    let one = V::from_fn(simd, |_| num_traits::one());
    for (inputs, outputs) in params.chunks(V::WIDTH).zip(out.chunks_mut(V::WIDTH)) {
        let mut lanes = F::Params::filled(one);
        for (j, vector) in (0..P).zip(lanes.as_mut()) {
            // A short last chunk repeats its last input.
            *vector = match inputs.len() == V::WIDTH {
                true => V::from_fn(simd, |i| inputs[i][j]),
                false => V::from_fn(simd, |i| inputs[i.min(inputs.len() - 1)][j]),
            };
        }
        let mut found = attempt::<F, V, false>(one, &lanes, 0);
        found.vouched &= V::bits(all_finite(one, lanes.as_ref()));
        for (lane, (input, output)) in inputs.iter().zip(outputs).enumerate() {
            *output = match found.solutions(lane) {
                Some(solutions) => Ok(solutions),
                None => solve_alone::<F, _, P, N, MAX>(input),
            };
        }
    }
}
