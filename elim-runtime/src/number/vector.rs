//! [`Lanes`] on the processor's vectors.

use fearless_simd::Simd;
use fearless_simd::prelude::*;

use super::format::CUBE_ROOT_BIAS;
use super::lanes::{Lanes, Single, operators};
use super::spread::Spread;

/// Lanes that fill a vector of the instruction set `S`.
pub trait Native<S: Simd>: Lanes {
    /// The vector with `lane(i)` in lane i.
    fn from_fn(simd: S, lane: impl FnMut(usize) -> Self::Scalar) -> Self;
}

macro_rules! vector {
    ($name:ident, $float:ident, $floats:ident, $mask:ident, $cube_root_bias:expr) => {
        #[derive(Clone, Copy)]
        pub struct $name<S: Simd>(S::$floats);

        operators!([S: Simd] $name<S>);

        impl<S: Simd> Spread<Single<$float, true>> for $name<S> {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn repeat(self, value: Single<$float, true>) -> Self {
                Self(S::$floats::splat(self.0.token(), value.0))
            }
        }

        impl<S: Simd> Native<S> for $name<S> {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn from_fn(simd: S, lane: impl FnMut(usize) -> $float) -> Self {
                Self(S::$floats::from_fn(simd, lane))
            }
        }

        impl<S: Simd> Lanes for $name<S> {
            type Scalar = $float;
            type Mask = S::$mask;
            const WIDTH: usize = S::$floats::LEN;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn number(self, value: f64) -> Self {
                Self(S::$floats::splat(self.0.token(), value as $float))
            }
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn lane(&self, index: usize) -> $float {
                self.0.as_slice()[index % Self::WIDTH]
            }
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn set_lane(&mut self, index: usize, value: $float) {
                self.0.as_mut_slice()[index % Self::WIDTH] = value;
            }
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn abs(self) -> Self {
                Self(self.0.abs())
            }
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn sqrt(self) -> Self {
                Self(self.0.sqrt())
            }
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn rough_cbrt(self) -> Self {
                // A third is 1/4 · (1 + 1/4) · (1 + 1/16) · (1 + 1/256) · (1 + 1/65536), to 32 bits.
                let mut third = self.0.to_bits() >> 2;
                for shift in [2, 4, 8, 16] {
                    third += third >> shift;
                }
                Self(S::$floats::from_bits(third + $cube_root_bias))
            }
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn copysign(self, sign: Self) -> Self {
                Self(self.0.copysign(sign.0))
            }
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn mul_add(self, a: Self, b: Self) -> Self {
                Self(self.0.mul_add(a.0, b.0))
            }
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn max(self, other: Self) -> Self {
                Self(self.0.max(other.0))
            }
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn min(self, other: Self) -> Self {
                Self(self.0.min(other.0))
            }
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn above(self, other: Self) -> S::$mask {
                self.0.simd_gt(other.0)
            }
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn at_least(self, other: Self) -> S::$mask {
                self.0.simd_ge(other.0)
            }
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn select(mask: S::$mask, then: Self, otherwise: Self) -> Self {
                Self(mask.select(then.0, otherwise.0))
            }
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn bits(mask: S::$mask) -> u64 {
                mask.to_bitmask()
            }
        }
    };
}

vector!(Singles, f32, f32s, mask32s, CUBE_ROOT_BIAS.0);
vector!(Doubles, f64, f64s, mask64s, CUBE_ROOT_BIAS.1);
