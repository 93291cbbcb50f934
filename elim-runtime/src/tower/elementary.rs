//! The elementary functions on lanes. Every unknown angle ends in an arctangent, so that one has a formula without branches.

use core::f64::consts::{FRAC_PI_2, FRAC_PI_4, PI, SQRT_2};

use crate::engine::{function, operations};
use crate::number::Lanes;

/// (atan t − t)/t³ for |t| up to tan(π/8), ascending in t², and interpolated at Chebyshev points.
const ARCTANGENT: [f64; 11] = [
    -0.333_333_333_333_333_3,
    0.199_999_999_999_955_13,
    -0.142_857_142_846_651_8,
    0.111_111_110_151_467_14,
    -0.090_909_045_736_690_6,
    0.076_921_830_873_420_26,
    -0.066_645_099_898_180_45,
    0.058_581_362_519_061_465,
    -0.050_853_834_888_428_31,
    0.039_229_744_536_612_23,
    -0.019_174_543_572_021_332,
];

/// The angle of (x, y), to within four roundings. It is NaN at the origin, and where a sum of the two could overflow.
#[inline(always)]
fn arctangent<V: Lanes>(y: V, x: V) -> V {
    let n = |value: f64| x.number(value);
    let steep = y.abs().above(x.abs());
    let (less, more) = (V::select(steep, x, y).abs(), V::select(steep, y, x).abs());
    let turned = less.above(n(SQRT_2 - 1.0) * more);
    let t = V::select(turned, less - more, less) / V::select(turned, less + more, more);
    let (u, c) = (t * t, |i: usize| n(ARCTANGENT[i]));
    let (square, pair) = (u * u, |i: usize| u.mul_add(c(i + 1), c(i)));
    let high = (square * square).mul_add(square.mul_add(c(10), pair(8)), square.mul_add(pair(6), pair(4)));
    let rest = (square * square).mul_add(high, square.mul_add(pair(2), pair(0)));
    // The multiples of π/4 go together first, which saves roundings.
    let (mut base, mut rest) = (V::select(turned, n(FRAC_PI_4), n(0.0)), (t * u).mul_add(rest, t));
    for (mirrored, sum) in [(steep, FRAC_PI_2), (n(0.0).above(x), PI)] {
        (base, rest) = (V::select(mirrored, n(sum) - base, base), V::select(mirrored, -rest, rest));
    }
    let angle = base + rest;
    V::select(n(f64::MAX / 2.0).above(more), angle.copysign(y), n(f64::NAN))
}

/// The function with this number among the engine's operations.
#[inline(always)]
pub fn apply<V: Lanes<Scalar = f64>>(code: usize, mut a: V, b: V) -> V {
    if code == operations::ARCTANGENT {
        return arctangent(a, b);
    }
    for lane in 0..V::WIDTH {
        a.set_lane(lane, function(code, a.lane(lane), b.lane(lane)));
    }
    a
}

#[cfg(test)]
mod tests {
    use super::{PI, arctangent};
    use crate::number::Single;

    fn angle(y: f64, x: f64) -> f64 {
        arctangent(Single::<f64>(y), Single(x)).0
    }

    #[test]
    fn the_arctangent_agrees_with_the_library() {
        for step in -20_000..=20_000 {
            let (y, x) = libm::sincos(f64::from(step) * PI / 20_000.0);
            for [y, x] in [[y, x], [1e-200 * y, 1e-200 * x], [1e-9 * y, x], [y, 1e-9 * x]] {
                let (own, expected) = (angle(y, x), libm::atan2(y, x));
                assert!((own - expected).abs() <= 2.0 * f64::EPSILON * expected.abs() && own.abs() <= PI, "{y} {x}");
            }
        }
        for [y, x] in [[0.0, 1.0], [-0.0, 1.0], [0.0, -1.0], [-0.0, -1.0], [2.0, -0.0], [-2.0, 0.0], [3.0, 3.0]] {
            assert_eq!(angle(y, x).to_bits(), libm::atan2(y, x).to_bits(), "{y} {x}");
        }
        for [y, x] in [[0.0, 0.0], [f64::NAN, 1.0], [1.0, f64::NAN], [f64::MAX, f64::MAX], [f64::INFINITY, 1.0]] {
            assert!(angle(y, x).is_nan(), "{y} {x}");
        }
    }
}
