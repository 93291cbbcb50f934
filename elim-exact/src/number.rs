//! Real numbers as they are reported: rounded to the nearest decimal of a given length, ties away from zero.

use dashu_int::ops::{Abs, BitTest, UnsignedAbs};
use dashu_int::{IBig, Sign};
use dashu_ratio::RBig;

use crate::enclosure::Enclosure;

/// The powers of ten at which a leading digit may stand in a number that is written without an exponent.
const PLAIN: std::ops::Range<isize> = -6..21;
/// The longest fraction, in bits above and below the line, that is shown beside its decimal.
const SHORT_BITS: usize = 128;

/// A real algebraic number, known well enough to round.
#[derive(Clone, Debug)]
pub struct Number {
    /// The number if it is rational; otherwise a fraction that rounds to the same decimal and the same float.
    value: RBig,
    rational: bool,
    digits: usize,
}

impl Number {
    pub fn rational(value: RBig, digits: usize) -> Self {
        Self { value, rational: true, digits }
    }

    /// An irrational number between `low` and `high`, if they are close enough to settle how it rounds.
    pub fn between(low: RBig, high: RBig, digits: usize) -> Option<Self> {
        let [low, high] = [low, high].map(|value| Self { value, rational: false, digits });
        (low.float() == high.float() && low.decimal() == high.decimal()).then_some(low)
    }

    /// An interval that holds the number.
    pub fn enclosure(&self) -> Enclosure {
        let error = if self.rational { RBig::ZERO } else { power_of_ten(self.decimal().1) };
        Enclosure::around(self.value.clone(), error)
    }

    /// The number in an interval, if that is narrow enough to settle how it rounds.
    pub fn within(Enclosure { low, high }: Enclosure, digits: usize) -> Option<Self> {
        match low == high {
            true => Some(Self::rational(low, digits)),
            false if low.sign() != high.sign() || low.is_zero() || high.is_zero() => None,
            false => Self::between(low, high, digits),
        }
    }

    /// The nearest `f64`.
    pub fn float(&self) -> f64 {
        self.value.to_f64().value()
    }

    pub fn is_zero(&self) -> bool {
        self.value.is_zero()
    }

    pub fn is_negative(&self) -> bool {
        self.value.sign() == Sign::Negative
    }

    pub fn magnitude(&self) -> Self {
        Self { value: self.value.clone().abs(), ..*self }
    }

    /// The value of the decimal.
    pub fn rounded(&self) -> RBig {
        let (mantissa, exponent) = self.decimal();
        RBig::from(mantissa) * power_of_ten(exponent)
    }

    /// The decimal, as a JSON number. Trailing zeros are dropped only where it is exact.
    pub fn json(&self) -> String {
        if self.is_zero() {
            return "0".into();
        }
        let (mantissa, exponent) = self.decimal();
        let (all, exact) = (mantissa.unsigned_abs().to_string(), self.is_decimal());
        let digits = if exact { all.trim_end_matches('0') } else { &all };
        let leading = exponent + all.len() as isize - 1;
        let pointed = |whole: usize| match digits.split_at_checked(whole) {
            Some((whole, rest)) if !rest.is_empty() => format!("{whole}.{rest}"),
            _ => format!("{digits:0<whole$}"),
        };
        let magnitude = if !PLAIN.contains(&leading) || (exponent > 0 && !exact) {
            format!("{}e{leading}", pointed(1))
        } else if leading < 0 {
            format!("0.{}{digits}", "0".repeat(leading.unsigned_abs() - 1))
        } else {
            pointed(leading.unsigned_abs() + 1)
        };
        if self.is_negative() { format!("-{magnitude}") } else { magnitude }
    }

    /// The decimal, and after it the exact value if that is a short fraction which the decimal misses.
    pub fn text(&self) -> String {
        let short = self.value.numerator().bit_len() + self.value.denominator().bit_len() <= SHORT_BITS;
        if self.rational && short && !self.is_decimal() {
            format!("{} ({})", self.json(), self.value)
        } else {
            self.json()
        }
    }

    fn is_decimal(&self) -> bool {
        self.rational && self.rounded() == self.value
    }

    /// The significant digits, and the power of ten that they are multiplied by.
    fn decimal(&self) -> (IBig, isize) {
        let (numerator, denominator) = (self.value.numerator(), self.value.denominator());
        let bits = numerator.bit_len() as f64 - denominator.bit_len() as f64;
        // The estimate is never too high, so the first exponent at which the digits fit is the right one.
        let mut exponent = ((bits - 2.0) * std::f64::consts::LOG10_2).floor() as isize - self.digits as isize + 1;
        let (ten, two) = (IBig::from(10), IBig::from(2));
        let overflow = ten.pow(self.digits);
        loop {
            let above = numerator.clone().abs() * ten.pow(exponent.min(0).unsigned_abs());
            let below = denominator * ten.pow(exponent.max(0).unsigned_abs());
            let mantissa = (above * &two + &below) / (below * &two);
            if mantissa < overflow {
                return (mantissa * numerator.signum(), exponent);
            }
            exponent += 1;
        }
    }
}

fn power_of_ten(exponent: isize) -> RBig {
    RBig::from(10).pow(exponent)
}
