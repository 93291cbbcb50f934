//! The two floating-point types.

use core::ops::Div;

use super::ring::Ring;
use crate::policy;

/// The facts of a floating-point format. No one outside can name this trait, which seals `Real`; its items are spelled
/// so that they cannot clash with those of other number traits in a user's generic code.
pub trait Format: Ring + Copy + PartialOrd + Div<Output = Self> + 'static {
    /// Zero, for constants.
    const FORMAT_ZERO: Self;
    /// Bits of precision.
    const FORMAT_BITS: u32;
    /// The exponent of the largest power of two.
    const FORMAT_RANGE: i32;
    /// The distance from 1 to the next number.
    const FORMAT_EPSILON: f64;
    /// The least normal number.
    const FORMAT_TINY: f64;
    /// The error bound, relative to a solution's size, below which the formula vouches for it.
    const FORMAT_TOLERANCE: f64;

    fn rounded_from(value: f64) -> Self;
    fn widened(value: Self) -> f64;
    /// `widened`, which keeps a subnormal number even if the processor is set to read it as zero.
    #[inline(always)]
    fn widened_exactly(value: Self) -> f64 {
        let (mantissa, exponent) = Self::dyadic_parts(value);
        if Self::FORMAT_BITS == f64::MANTISSA_DIGITS || mantissa >> (Self::FORMAT_BITS - 1) != 0 {
            return Self::widened(value);
        }
        let magnitude = f64::from(mantissa as u32) * f64::power_of_two(exponent);
        if Self::sign_bit(value) == 1 { -magnitude } else { magnitude }
    }
    /// Whether it is ±0, which a comparison can also say of a subnormal number.
    #[inline(always)]
    fn is_truly_zero(value: Self) -> bool {
        Self::dyadic_parts(value).0 == 0
    }
    /// The `e` of [`dyadic_parts`](Self::dyadic_parts).
    #[inline(always)]
    fn exponent_of(value: Self) -> i32 {
        Self::dyadic_parts(value).1
    }
    fn magnitude_of(value: Self) -> Self;
    fn root_of(value: Self) -> Self;
    fn with_sign_of(value: Self, sign: Self) -> Self;
    /// `a · b + c`, rounded once.
    #[cfg(feature = "std")]
    fn fused(a: Self, b: Self, c: Self) -> Self;
    /// `(m, e)` with `|value| = m · 2^e`, for a finite value.
    fn dyadic_parts(value: Self) -> (u64, i32);
    /// 1 for a negative number or −0, otherwise 0.
    fn sign_bit(value: Self) -> u64;
    /// The last eight bits.
    fn last_byte(value: Self) -> u8;
    /// The number with the lower half of its digits dropped.
    fn leading_half(value: Self) -> Self;
    /// The normal power of two nearest to `2^exponent`.
    fn power_of_two(exponent: i32) -> Self;
    /// The cube root of a positive number, to within 4%.
    fn rough_cube_root(value: Self) -> Self;
}

macro_rules! format {
    ($float:ident, $bits:ident, $sqrt:ident, $tolerance:expr, $cube_root_bias:expr) => {
        impl Format for $float {
            const FORMAT_ZERO: Self = 0.0;
            const FORMAT_BITS: u32 = $float::MANTISSA_DIGITS;
            const FORMAT_RANGE: i32 = $float::MAX_EXP - 1;
            const FORMAT_EPSILON: f64 = $float::EPSILON as f64;
            const FORMAT_TINY: f64 = $float::MIN_POSITIVE as f64;
            const FORMAT_TOLERANCE: f64 = $tolerance;

            #[inline(always)]
            fn rounded_from(value: f64) -> Self {
                value as $float
            }
            #[inline(always)]
            fn widened(value: Self) -> f64 {
                value.into()
            }
            #[inline(always)]
            fn magnitude_of(value: Self) -> Self {
                value.abs()
            }
            #[inline(always)]
            fn root_of(value: Self) -> Self {
                #[cfg(feature = "std")]
                return value.sqrt();
                #[cfg(not(feature = "std"))]
                return libm::$sqrt(value);
            }
            #[inline(always)]
            fn with_sign_of(value: Self, sign: Self) -> Self {
                value.copysign(sign)
            }
            #[cfg(feature = "std")]
            #[inline(always)]
            fn fused(a: Self, b: Self, c: Self) -> Self {
                a.mul_add(b, c)
            }
            #[inline(always)]
            fn dyadic_parts(value: Self) -> (u64, i32) {
                let (bits, shift) = (value.abs().to_bits(), Self::FORMAT_BITS - 1);
                let biased = (bits >> shift) as i32;
                let mantissa = bits & ((1 << shift) - 1) | $bits::from(biased > 0) << shift;
                (mantissa.into(), biased.max(1) - Self::FORMAT_RANGE - shift as i32)
            }
            #[inline(always)]
            fn sign_bit(value: Self) -> u64 {
                (value.to_bits() >> ($bits::BITS - 1)).into()
            }
            #[inline(always)]
            fn last_byte(value: Self) -> u8 {
                value.to_bits() as u8
            }
            #[inline(always)]
            fn leading_half(value: Self) -> Self {
                Self::from_bits(value.to_bits() & $bits::MAX << Self::FORMAT_BITS.div_ceil(2))
            }
            #[inline(always)]
            fn power_of_two(exponent: i32) -> Self {
                let biased = exponent.clamp(1 - Self::FORMAT_RANGE, Self::FORMAT_RANGE) + Self::FORMAT_RANGE;
                Self::from_bits((biased as $bits) << (Self::FORMAT_BITS - 1))
            }
            #[inline(always)]
            fn rough_cube_root(value: Self) -> Self {
                Self::from_bits(value.to_bits() / 3 + $cube_root_bias)
            }
        }
    };
}

/// A float's bits are nearly its logarithm, so a third of them, plus two thirds of the bias, are nearly its cube root.
/// These constants are that bias, lowered by 0.033 to centre the error.
pub const CUBE_ROOT_BIAS: (u32, u64) = (0x2a51_19f2, 0x2a9f_7893 << 32);

format!(f32, u32, sqrtf, policy::TOLERANCE_F32, CUBE_ROOT_BIAS.0);
format!(f64, u64, sqrt, policy::TOLERANCE_F64, CUBE_ROOT_BIAS.1);
