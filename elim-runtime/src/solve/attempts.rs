//! The attempts for one system, on the best instructions that the processor has.

#[cfg(feature = "std")]
use fearless_simd::Simd;

#[cfg(feature = "std")]
use super::level::{Level, return_on};
use crate::array::Array;
use crate::attempt;
use crate::formula::Formula;
use crate::number::{Lanes, Real, Single, Spread};
use crate::solutions::Answer;
#[cfg(feature = "std")]
use crate::{error::Error, number::Native, solutions::Solutions};

/// The attempts for one system, on lanes of one kind: the first, or if `AGAIN` the others. Returns whether one answered.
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
    attempt::attempts::<F, V, W, AGAIN, N, MAX>(one, wide, &lanes, core::slice::from_mut(out))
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
pub(crate) fn at_best<F: Formula, T: Real, const AGAIN: bool, const P: usize, const N: usize, const MAX: usize>(
    params: &[T; P],
    out: &mut Answer<T, N, MAX>,
) -> bool {
    if const { F::CLOSED && !AGAIN } {
        // It is over before a choice of instructions would pay.
        let one = Single::<T>::of(1.0);
        return attempts::<F, _, _, AGAIN, P, N, MAX>((one, one), params, out);
    }
    #[cfg(all(feature = "std", not(debug_assertions)))]
    return alone::<F, T, AGAIN, P, N, MAX>(Level::best(), params, out);
    #[cfg(any(not(feature = "std"), debug_assertions))]
    return plainly::<F, T, AGAIN, P, N, MAX>(params, out);
}

/// [`attempts`] for one system.
#[cfg(feature = "std")]
#[inline(always)]
fn alone<F: Formula, T: Real, const AGAIN: bool, const P: usize, const N: usize, const MAX: usize>(
    level: Level,
    params: &[T; P],
    out: &mut Answer<T, N, MAX>,
) -> bool {
    // A second copy of a long second route would cost more build time than it saves run time.
    if const { F::VECTOR && (!AGAIN || F::DEGREE <= 4) } {
        return_on!(level, x86: [as_avx2], simd => {
            let wide = T::FormatVector::from_fn(simd, |_| T::one());
            attempts::<F, Single<T, true>, _, AGAIN, P, N, MAX>((Single::of(1.0), wide), params, out)
        });
    }
    plainly::<F, T, AGAIN, P, N, MAX>(params, out)
}

/// [`solve_fast`](crate::solve_fast) on given instructions, with `None` for any error.
#[cfg(feature = "std")]
pub fn solve_fast_at<F: Formula, T: Real, const P: usize, const N: usize, const MAX: usize>(
    level: Level,
    params: &[T; P],
) -> Option<Solutions<T, N, MAX>> {
    let mut answer = Err(Error::IllConditioned);
    let answered = alone::<F, T, false, P, N, MAX>(level, params, &mut answer)
        || alone::<F, T, true, P, N, MAX>(level, params, &mut answer);
    answer.ok().filter(|_| answered)
}
