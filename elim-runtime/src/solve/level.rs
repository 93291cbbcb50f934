//! The choice of instructions at run time.
//!
//! With them a single system gets fused multiply-adds, and a lane for each root.

#[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
use fearless_simd::Simd;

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
        { $($crate::solve::level::return_on!($level, $x86, $simd => $work);)* }
        #[cfg(target_arch = "aarch64")]
        $crate::solve::level::return_on!($level, as_neon, $simd => $work);
    };
    ($level:expr, $set:ident, $simd:ident => $work:expr) => {
        if let Some($simd) = $level.0.and_then(fearless_simd::Level::$set) {
            return $simd.vectorize(#[inline(always)] || $work);
        }
    };
}
pub(crate) use return_on;
