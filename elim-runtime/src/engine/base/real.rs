//! The engine's scalar, and the functions of it that the engine calls.

use crate::number::Format;

/// Rust runs the engine in `f64` for both types. C also prints it in `float`.
pub type Real = f64;

pub const EPSILON: Real = Real::EPSILON;
pub const TINY: Real = Real::MIN_POSITIVE;
pub const HUGE: Real = Real::MAX;
/// The square root of [`EPSILON`], nearly.
pub const HALF_DIGITS: Real = 1.0 / 67_108_864.0;
/// The error, relative to its size, up to which a solution is vouched for.
pub const ACCURACY: Real = Real::FORMAT_TOLERANCE;

/// The larger; `b` if either is NaN.
#[inline(always)]
pub fn max(a: Real, b: Real) -> Real {
    if a > b { a } else { b }
}

/// The smaller; `b` if either is NaN.
#[inline(always)]
pub fn min(a: Real, b: Real) -> Real {
    if a < b { a } else { b }
}

#[inline(always)]
pub fn sqrt(x: Real) -> Real {
    Real::root_of(x)
}

/// The binary logarithm of a positive number, to within 0.1: its bits are nearly that.
#[inline(always)]
pub fn rough_log(x: Real) -> Real {
    x.to_bits() as i64 as Real * EPSILON - 1023.0
}

/// The inverse of [`rough_log`], within the normal numbers.
#[inline(always)]
pub fn rough_exp(log: Real) -> Real {
    Real::from_bits(((min(max(log, -1022.0), 1023.0) + 1023.0) / EPSILON) as u64)
}

/// The power of two at or below a positive normal number.
#[inline(always)]
pub fn binade(x: Real) -> Real {
    Real::from_bits(x.to_bits() >> 52 << 52)
}

/// A number from −1 to 1 that depends on `seed` alone.
pub fn arbitrary(seed: usize) -> Real {
    let mixed = (seed as u32).wrapping_add(1).wrapping_mul(0x9e37_79b9);
    let mixed = (mixed ^ mixed >> 15).wrapping_mul(0x85eb_ca6b);
    let mixed = (mixed ^ mixed >> 13).wrapping_mul(0xc2b2_ae35);
    Real::from(mixed >> 8) / 8_388_608.0 - 1.0
}

/// 1 for an even number and −1 for an odd one, without a branch.
#[inline(always)]
pub fn sign_of(parity: usize) -> Real {
    [1.0, -1.0][parity % 2]
}

/// `a % b`, with no path to a panic.
#[inline(always)]
pub fn remainder(a: usize, b: usize) -> usize {
    a.checked_rem(b).unwrap_or(0)
}
