//! Trigonometry to any precision, in integers, so that every machine gets the same digits.
//!
//! An angle, a sine or a cosine is an integer multiple of 2^−bits. Each result is within two of those units.

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

/// The bits that absorb the roundings of a series.
const GUARD: u64 = 40;

/// The angle of the point (x, y), in (−π, π]. The coordinates are exact, and not both zero.
pub fn atan2(y: &BigInt, x: &BigInt, bits: u64) -> BigInt {
    if x.is_negative() {
        let mirrored = pi(bits + 2) - atan2(&y.abs(), &-x, bits + 2);
        return (if y.is_negative() { -mirrored } else { mirrored }) / 4;
    }
    let wide = bits + GUARD;
    let (y, mut x) = (y << wide, x << wide);
    // Each step halves the angle, and the series for what is left gains twelve bits a term.
    for _ in 0..6 {
        x += (&x * &x + &y * &y).sqrt();
    }
    let tangent = (y.abs() << wide) / x;
    let square = (&tangent * &tangent) >> wide;
    let (mut sum, mut power, mut order) = (BigInt::zero(), tangent, 1i64);
    while !power.is_zero() {
        sum += &power / if order % 4 == 1 { order } else { -order };
        (power, order) = ((power * &square) >> wide, order + 2);
    }
    (sum >> (GUARD - 6)) * y.signum()
}

/// The number π.
pub fn pi(bits: u64) -> BigInt {
    atan2(&BigInt::one(), &BigInt::zero(), bits + 1)
}

/// The cosine and the sine of an angle of at most one radian.
pub fn cos_sin(angle: &BigInt, bits: u64) -> [BigInt; 2] {
    let (mut sums, mut term, mut order) = ([BigInt::zero(), BigInt::zero()], BigInt::one() << (bits + GUARD), 0);
    while !term.is_zero() {
        sums[order % 2] += if order % 4 < 2 { term.clone() } else { -&term };
        order += 1;
        term = ((term * angle.abs()) >> bits) / order;
    }
    let [cosine, sine] = sums.map(|sum| sum >> GUARD);
    [cosine, sine * angle.signum()]
}
