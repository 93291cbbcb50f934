//! The choice of instructions at run time.
//!
//! A batch runs its first attempt with a system in each lane, and systems that it leaves in doubt go on alone. A single
//! system gets fused multiply-adds, and a lane for each root.

use fearless_simd::Simd;

use crate::array::Array;
use crate::fast::{Answer, attempt};
use crate::solve::{attempts, persist, plainly};
use crate::vector::Native;
use crate::{Error, Fallback, Formula, Real, Single, Solutions};

/// The vector instructions to use, if any.
#[derive(Clone, Copy, Debug)]
pub struct Level(Option<fearless_simd::Level>);

impl Level {
    /// The best that this processor has.
    #[inline(always)]
    pub fn best() -> Self {
        Self(Some(fearless_simd::Level::new()))
    }

    /// None, and then each vector width that this processor has.
    pub fn all() -> impl Iterator<Item = Self> {
        let best = fearless_simd::Level::new();
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        let levels = [best.as_avx2().map(Simd::level), best.as_avx512().map(Simd::level)];
        #[cfg(not(any(target_arch = "x86", target_arch = "x86_64")))]
        let levels = [Some(best)];
        [None].into_iter().chain(levels.into_iter().filter(Option::is_some)).map(Self)
    }
}

/// Returns `$work` from the enclosing function, compiled for the first of these instruction sets that the level has.
macro_rules! return_on {
    ($level:expr, x86: [$($x86:ident),*], $simd:ident => $work:expr) => {
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        { $(return_on!($level, $x86, $simd => $work);)* }
        #[cfg(target_arch = "aarch64")]
        return_on!($level, as_neon, $simd => $work);
    };
    ($level:expr, $set:ident, $simd:ident => $work:expr) => {
        if let Some($simd) = $level.0.and_then(fearless_simd::Level::$set) {
            return $simd.vectorize(#[inline(always)] || $work);
        }
    };
}

/// [`attempts`] for one system.
#[inline(always)]
pub(crate) fn alone<F: Formula, T: Real, const AGAIN: bool, const P: usize, const N: usize, const MAX: usize>(
    level: Level,
    params: &[T; P],
    out: &mut Answer<T, N, MAX>,
) -> bool {
    // A second copy of a long second route would cost more build time than it saves run time.
    if const { F::VECTOR && (!AGAIN || F::Coefficients::<T>::LEN <= 5) } {
        return_on!(level, x86: [as_avx2], simd => {
            let wide = T::FormatVector::from_fn(simd, |_| T::one());
            attempts::<F, Single<T, true>, _, AGAIN, P, N, MAX>((Single::of(1.0), wide), params, out)
        });
    }
    plainly::<F, T, AGAIN, P, N, MAX>(params, out)
}

/// [`solve_fast`](crate::solve_fast) on given instructions, with `None` for any error.
pub fn solve_fast_at<F: Formula, T: Real, const P: usize, const N: usize, const MAX: usize>(
    level: Level,
    params: &[T; P],
) -> Option<Solutions<T, N, MAX>> {
    let mut answer = Err(Error::IllConditioned);
    let answered = alone::<F, T, false, P, N, MAX>(level, params, &mut answer)
        || alone::<F, T, true, P, N, MAX>(level, params, &mut answer);
    answer.ok().filter(|_| answered)
}

/// [`solve_batch`](crate::solve_batch) on given instructions.
pub fn solve_batch_at<F: Formula + Fallback<P, N, MAX>, T: Real, const P: usize, const N: usize, const MAX: usize>(
    level: Level,
    params: &[[T; P]],
    out: &mut [Result<Solutions<T, N, MAX>, Error>],
) {
    if const { F::VECTOR } {
        return_on!(level, x86: [as_avx512, as_avx2], simd => chunks::<F, _, T::FormatVector<_>, P, N, MAX>(simd, params, out));
    }
    for (params, out) in params.iter().zip(out) {
        if !plainly::<F, T, false, P, N, MAX>(params, out) {
            *out = persist::<F, T, P, N, MAX>(params);
        }
    }
}

#[inline(always)]
fn chunks<F: Formula + Fallback<P, N, MAX>, S: Simd, V: Native<S>, const P: usize, const N: usize, const MAX: usize>(
    simd: S,
    params: &[[V::Scalar; P]],
    out: &mut [Answer<V::Scalar, N, MAX>],
) {
    let (one, count) = (V::from_fn(simd, |_| num_traits::one()), params.len().min(out.len()));
    for (inputs, outputs) in params.chunks(V::WIDTH).zip(out[..count].chunks_mut(V::WIDTH)) {
        let mut lanes = F::Params::filled(one);
        if inputs.len() == V::WIDTH {
            for j in 0..P {
                lanes[j] = V::from_fn(
                    simd,
                    #[inline(always)]
                    |i| inputs[i][j],
                );
            }
        } else {
            // Padding through a copy leaves `lanes` free to live in registers.
            let copy = padded::<F, V, P>(one, inputs);
            for j in 0..P {
                lanes[j] = copy[j];
            }
        }
        let mut doubted = attempt::<F, V, V, false, N, MAX>((one, one), &lanes, 0, outputs);
        while doubted != 0 {
            let lane = doubted.trailing_zeros() as usize;
            if let (Some(input), Some(output)) = (inputs.get(lane), outputs.get_mut(lane)) {
                *output = persist::<F, _, P, N, MAX>(input);
            }
            doubted &= doubted - 1;
        }
    }
}

/// The lanes of a short last chunk, which repeats its inputs.
#[inline(never)]
fn padded<F: Formula, V: crate::Lanes, const P: usize>(one: V, inputs: &[[V::Scalar; P]]) -> F::Params<V> {
    let mut lanes = F::Params::filled(one);
    for (lane, input) in (0..V::WIDTH).zip(inputs.iter().cycle()) {
        lanes.as_mut().iter_mut().zip(input).for_each(|(vector, &value)| vector.set_lane(lane, value));
    }
    lanes
}
