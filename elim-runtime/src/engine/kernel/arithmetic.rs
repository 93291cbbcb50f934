//! Complex functions, lane by lane.

use crate::engine::base::*;

#[inline(always)]
pub fn real(value: Real) -> Complex {
    complex(splat(value), splat(0.0))
}

#[inline(always)]
pub fn conjugate(z: Complex) -> Complex {
    complex(z.re, -z.im)
}

/// At least the modulus, and less than 1.5 times that.
#[inline(always)]
pub fn size(z: Complex) -> Lanes {
    z.re.abs() + z.im.abs()
}

/// The square of the modulus.
#[inline(always)]
pub fn square(z: Complex) -> Lanes {
    z.re * z.re + z.im * z.im
}

#[inline(always)]
pub fn reciprocal(z: Complex) -> Complex {
    conjugate(z) * (1.0 / square(z))
}

/// A quotient whose divisor may be too large or too small to square.
#[inline(always)]
pub fn quotient(a: Complex, b: Complex) -> Complex {
    let scale = 1.0 / size(b);
    a * scale * reciprocal(b * scale)
}

/// One of the two square roots.
#[inline(always)]
pub fn square_root(z: Complex) -> Complex {
    let major = (0.5 * (square(z).sqrt() + z.re.abs())).sqrt();
    let minor = 0.5 * z.im / (major + TINY);
    either(z.re.above(splat(0.0)), complex(major, minor), complex(minor, major))
}

#[inline(always)]
pub fn either(lanes: Mask, then: Complex, otherwise: Complex) -> Complex {
    complex(lanes.choose(then.re, otherwise.re), lanes.choose(then.im, otherwise.im))
}
