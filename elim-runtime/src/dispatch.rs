//! The choice of instructions at run time.
//!
//! With them a single system gets fused multiply-adds, and a lane for each root.

use fearless_simd::Simd;

use crate::array::Array;
use crate::fast::Answer;
use crate::solve::{attempts, plainly};
use crate::vector::Native;
use crate::{Error, Formula, Real, Single, Solutions};

/// The vector instructions to use, if any.
#[derive(Clone, Copy, Debug)]
pub struct Level(pub(crate) Option<fearless_simd::Level>);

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
pub(crate) use return_on;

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
