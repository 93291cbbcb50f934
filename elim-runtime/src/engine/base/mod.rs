//! What the engine is written on: numbers, lanes, and memory. `base.h` is the same in C.

mod complex;
mod lanes;
mod memory;
mod real;

pub use crate::memory::{Memory, Table};
pub use complex::{Complex, complex};
pub use lanes::{LANES, Lanes, any, choose, lane_numbers, splat};
pub use memory::{Step, clear, dot, entry, load, scatter, step_at, store, subtract_multiple, subtract_rows, word};
pub use real::*;

/// The instructions that [`wide`] compiles for.
#[derive(Clone, Copy)]
pub struct Instructions(#[cfg(feature = "std")] pub fearless_simd::Level);

impl Instructions {
    /// The best that this processor has.
    pub fn best() -> Self {
        Self(
            #[cfg(feature = "std")]
            fearless_simd::Level::new(),
        )
    }
}

/// As an argument of its own the state aliases nothing, so the compiler keeps the arrays' places in registers.
#[cfg(all(feature = "std", any(target_arch = "x86", target_arch = "x86_64")))]
#[inline(always)]
pub fn with_work<W, R>(work: &mut W, body: impl FnOnce(&mut W) -> R) -> R {
    body(work)
}

/// Runs a block on the processor's vectors. No operation is fused, so every processor gives the same bits.
macro_rules! wide {
    ($work:ident, $body:block) => {{
        #[cfg(all(feature = "std", any(target_arch = "x86", target_arch = "x86_64")))]
        if let Some(simd) = $work.instructions.0.as_avx2() {
            return fearless_simd::Simd::vectorize(
                simd,
                #[inline(always)]
                || {
                    with_work(
                        $work,
                        #[inline]
                        |$work| $body,
                    )
                },
            );
        }
        let _ = $work.instructions;
        $body
    }};
}
pub(crate) use wide;
