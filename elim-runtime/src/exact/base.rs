//! What the exact tier is written on. `templates/c/exact/base.h` is the same in C.

use super::ball::Dyadic;
use crate::number::Format;

/// An operand of an instruction. A header whose operands all fit in a byte makes it one.
pub type Field = u16;

/// The parameters, by their indices.
#[derive(Clone, Copy)]
pub struct Params<'a>(pub &'a dyn Fn(usize) -> Dyadic);

impl Params<'_> {
    pub fn exactly(self, index: usize) -> Dyadic {
        self.0(index)
    }
}

/// A finite number as it is.
#[inline(always)]
pub fn exactly<T: Format>(x: T) -> Dyadic {
    let (mantissa, exponent) = T::dyadic_parts(x);
    Dyadic::new(1 - 2 * T::sign_bit(x) as i32, mantissa, exponent)
}

/// The nearest float to one whose mantissa has all 64 bits. There is none if it overflows, or if the bounds are `strict` and
/// it underflows, since it may then land on a bound that excludes it.
pub fn rounded<T: Format>(x: Dyadic, strict: bool) -> Option<T> {
    if x.sign == 0 {
        return Some(T::zero());
    }
    // Two factors reach the subnormal numbers, which one normal power of two does not.
    let (fraction, exponent) = (T::rounded_from(x.mantissa as f64 / (1u64 << 63) as f64), x.exponent + 63);
    let value = fraction * T::power_of_two(exponent / 2) * T::power_of_two(exponent - exponent / 2);
    let is_held = T::widened(value).is_finite() && !(strict && T::is_truly_zero(value));
    is_held.then_some(if x.sign < 0 { -value } else { value })
}
