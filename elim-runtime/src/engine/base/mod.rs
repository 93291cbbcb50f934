//! What the engine is written on: numbers, lanes, and memory. `templates/c/engine/base.h` is the same in C.

mod complex;
pub mod elementary;
mod lanes;
mod mask;
mod memory;
mod real;
mod span;

pub use crate::memory::{Fixed, Memory, Table};
pub use complex::{Complex, complex};
pub use lanes::{LANES, Lanes, splat};
pub use mask::{Mask, every_lane, first_lanes};
pub use memory::{Step, clear, dot, load, scatter, step_at, store, subtract_multiple, subtract_rows, word};
pub use real::*;
pub use span::Span;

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

/// As arguments of their own the views alias nothing, so the compiler keeps the arrays' places in registers.
#[cfg(all(feature = "std", any(target_arch = "x86", target_arch = "x86_64")))]
#[inline(always)]
pub fn with_views<A, B, R>(first: A, second: B, body: impl FnOnce(A, B) -> R) -> R {
    body(first, second)
}

/// Runs a block on the processor's vectors, given the one or two views that it uses most. The first has the `instructions`.
/// No operation is fused, so every processor gives the same bits.
macro_rules! wide {
    ($view:ident, $body:block) => {{
        let _nothing = ();
        wide!($view, _nothing, $body)
    }};
    ($first:ident, $second:ident, $body:block) => {{
        #[cfg(all(feature = "std", any(target_arch = "x86", target_arch = "x86_64")))]
        if let Some(simd) = $first.instructions.0.as_avx2() {
            return fearless_simd::Simd::vectorize(
                simd,
                #[inline(always)]
                || {
                    with_views(
                        $first,
                        $second,
                        #[inline]
                        |$first, $second| $body,
                    )
                },
            );
        }
        let _ = $first.instructions;
        $body
    }};
}
pub(crate) use wide;
