//! The public trait for the two floating-point types.

use core::fmt::{Debug, Display};
use core::ops::Div;

use super::format::Format;
use super::ring::Ring;
#[cfg(feature = "std")]
use super::{
    lanes::Single,
    spread::Spread,
    vector::{Doubles, Native, Singles},
};

/// `f32` or `f64`.
pub trait Real:
    Ring + Copy + PartialOrd + Div<Output = Self> + Debug + Display + Send + Sync + 'static + Vectors
{
}

impl Real for f32 {}
impl Real for f64 {}

/// A format's vectors.
pub trait Vectors: Format {
    /// The widest that the instruction set `S` has.
    #[cfg(feature = "std")]
    type FormatVector<S: fearless_simd::Simd>: Native<S, Scalar = Self> + Spread<Single<Self, true>>;
}

impl Vectors for f32 {
    #[cfg(feature = "std")]
    type FormatVector<S: fearless_simd::Simd> = Singles<S>;
}

impl Vectors for f64 {
    #[cfg(feature = "std")]
    type FormatVector<S: fearless_simd::Simd> = Doubles<S>;
}
