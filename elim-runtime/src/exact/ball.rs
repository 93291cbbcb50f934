//! Long floats that carry a bound on their error.
//!
//! The bound is kept as its binary logarithm in units of 1/256, so everything here is integer arithmetic: it gives the
//! same bits on every processor, and no compiler setting can fuse or reorder it.

use crate::array::put;
use crate::number::Format;

/// One bit, in the units of a logarithm.
pub const BIT: i32 = 256;
const LIMB: i32 = 32 * BIT;
/// The logarithm of zero.
const NOTHING: i32 = -(1 << 29);
/// The radius of a number of which nothing is known.
const UNKNOWN: i32 = 1 << 28;
/// The largest exponent, in limbs. It keeps sums of logarithms far from overflow.
const MAX_EXPONENT: i32 = 1 << 13;
/// log₂(1 + f) exceeds f by less than 0.09, and f is cut to 8 bits.
const INTERPOLATION: i32 = 24;

/// An upper bound on the logarithm of a sum, from those of its terms.
fn log_sum(a: i32, b: i32) -> i32 {
    // log₂(1 + 2^−k), rounded up.
    const EXCESS: [i32; 9] = [256, 150, 83, 44, 23, 12, 6, 3, 2];
    a.max(b) + EXCESS.get(a.abs_diff(b) as usize / 256).unwrap_or(&1)
}

/// ±0.`limbs` · 2^(32 · `exponent`), give or take 2^(`radius` / 256). The first limb is 0 only for the number 0.
#[derive(Clone, Copy)]
pub struct Ball<const L: usize> {
    limbs: [u32; L],
    exponent: i32,
    radius: i32,
    negative: bool,
}

impl<const L: usize> Ball<L> {
    pub const ZERO: Self = Self { limbs: [0; L], exponent: 0, radius: NOTHING, negative: false };
    const LOST: Self = Self { radius: UNKNOWN, ..Self::ZERO };

    /// The words that it takes in memory.
    pub const WORDS: usize = 3 + L;

    #[inline]
    pub fn read(words: &[u32]) -> Option<Self> {
        let (&[exponent, radius, negative], limbs) = words.split_first_chunk()?;
        Some(Self {
            limbs: *limbs.first_chunk()?,
            exponent: exponent as i32,
            radius: radius as i32,
            negative: negative != 0,
        })
    }

    #[inline]
    pub fn write(&self, words: &mut [u32]) -> Option<()> {
        let (head, limbs) = words.split_first_chunk_mut()?;
        *head = [self.exponent as u32, self.radius as u32, self.negative.into()];
        *limbs.first_chunk_mut()? = self.limbs;
        Some(())
    }

    /// Exactly ±`mantissa` · 2^`exponent`.
    pub fn dyadic(negative: bool, mantissa: u64, exponent: i32) -> Self {
        let wide = u128::from(mantissa) << exponent.rem_euclid(32);
        let mut ball = Self { exponent: exponent.div_euclid(32) + 3, negative, ..Self::ZERO };
        ball.limbs[..3].copy_from_slice(&[(wide >> 64) as u32, (wide >> 32) as u32, wide as u32]);
        ball.normalise();
        ball
    }

    fn normalise(&mut self) {
        let zeros = self.limbs.iter().take_while(|&&limb| limb == 0).count();
        if zeros > 0 {
            for i in 0..L {
                self.limbs[i] = self.limbs.get(i + zeros).copied().unwrap_or(0);
            }
            self.exponent = if zeros == L { 0 } else { self.exponent - zeros as i32 };
        }
        self.radius = self.radius.max(NOTHING);
        if self.exponent.abs() > MAX_EXPONENT || self.radius > MAX_EXPONENT * LIMB {
            *self = Self::LOST;
        }
    }

    /// Shifts a carry in at the top.
    fn prepend(&mut self, mut limb: u32, limbs: usize) {
        self.limbs.iter_mut().take(limbs).for_each(|next| core::mem::swap(next, &mut limb));
        self.exponent += 1;
    }

    /// The leading 64 bits, and the power of two that they are to be multiplied by.
    fn leading_bits(&self) -> (u64, i32) {
        let wide = u128::from(self.limbs[0]) << 64 | u128::from(self.limbs[1]) << 32 | u128::from(self.limbs[2]);
        let zeros = self.limbs[0].leading_zeros();
        ((wide << zeros >> 32) as u64, 32 * (self.exponent - 2) - zeros as i32)
    }

    /// A lower bound on the logarithm of the centre's magnitude.
    pub fn log(&self) -> i32 {
        let (bits, exponent) = self.leading_bits();
        if bits == 0 { NOTHING } else { (exponent + 63) * BIT + (bits >> 55 & 255) as i32 }
    }

    /// An upper bound on the logarithm of any magnitude within the ball.
    pub fn log_above(&self) -> i32 {
        log_sum(self.log() + INTERPOLATION, self.radius)
    }

    /// The logarithm of the error bound.
    pub fn radius(&self) -> i32 {
        self.radius
    }

    /// Whether the number is negative, if its sign is known.
    pub fn sign(&self) -> Option<bool> {
        (self.limbs[0] != 0 && self.log() > self.radius + BIT).then_some(self.negative)
    }

    /// The centre as an exact number.
    pub fn centre(&self) -> Self {
        Self { radius: NOTHING, ..*self }
    }

    /// The ball with 2^(`radius` / 256) added to its error bound.
    pub fn widened(&self, radius: i32) -> Self {
        let mut ball = Self { radius: log_sum(self.radius, radius), ..*self };
        ball.normalise();
        ball
    }

    pub fn negated_if(&self, negate: bool) -> Self {
        Self { negative: self.negative != negate, ..*self }
    }

    /// The sum, cut to so many limbs.
    pub fn plus(&self, other: &Self, limbs: usize) -> Self {
        let radius = log_sum(self.radius, other.radius);
        let larger =
            other.limbs[0] == 0 || self.limbs[0] != 0 && (self.exponent, &self.limbs) >= (other.exponent, &other.limbs);
        let (mut sum, small) = if larger { (*self, other) } else { (*other, self) };
        sum.radius = radius;
        if small.limbs[0] != 0 {
            let (shift, sign) =
                ((sum.exponent - small.exponent) as usize, if sum.negative == small.negative { 1 } else { -1 });
            let mut carry = 0i64;
            for i in (0..limbs.min(L)).rev() {
                carry +=
                    i64::from(sum.limbs[i]) + sign * i64::from(*small.limbs.get(i.wrapping_sub(shift)).unwrap_or(&0));
                (sum.limbs[i], carry) = (carry as u32, carry >> 32);
            }
            if carry > 0 {
                sum.prepend(1, limbs);
            }
            sum.radius = log_sum(radius, (sum.exponent - limbs as i32) * LIMB + BIT);
        }
        sum.normalise();
        sum
    }

    /// The product, cut to so many limbs.
    pub fn times(&self, other: &Self, limbs: usize) -> Self {
        if self.radius >= UNKNOWN || other.radius >= UNKNOWN {
            return Self::LOST;
        }
        let radius = log_sum(self.log_above() + other.radius, self.radius + other.log() + INTERPOLATION);
        let mut product = Self { radius, negative: self.negative != other.negative, ..Self::ZERO };
        if self.limbs[0] != 0 && other.limbs[0] != 0 {
            let used = |ball: &Self| ball.limbs.iter().take(limbs).rposition(|&limb| limb != 0).unwrap_or(0);
            let (last, other_last, mut carry) = (used(self), used(other), 0u64);
            for column in (0..limbs.min(last + other_last) + 1).rev() {
                let (mut low, mut high) = (carry, 0);
                let (from, to) = (column.saturating_sub(other_last), column.min(last));
                let ours = self.limbs.get(from..to + 1).unwrap_or_default();
                let theirs = other.limbs.get(column - to..column - from + 1).unwrap_or_default();
                for (&a, &b) in ours.iter().zip(theirs.iter().rev()) {
                    let term = u64::from(a) * u64::from(b);
                    (low, high) = (low + (term & 0xffff_ffff), high + (term >> 32));
                }
                if column < limbs {
                    put(&mut product.limbs, column, low as u32);
                }
                carry = high + (low >> 32);
            }
            product.exponent = self.exponent + other.exponent - 1;
            if carry > 0 {
                product.prepend(carry as u32, limbs);
            }
            // The columns left out come to less than 2⁷ units in the last place.
            product.radius = log_sum(radius, (product.exponent - limbs as i32) * LIMB + 7 * BIT);
        }
        product.normalise();
        product
    }

    /// The reciprocal, by Newton's method. What it leaves of 1 − a·x bounds its error.
    pub fn inverse(&self, limbs: usize) -> Self {
        if self.sign().is_none() {
            return Self::LOST;
        }
        let (bits, exponent) = self.leading_bits();
        let mut x = Self::dyadic(self.negative, (1 << 63) / (bits >> 32).max(1), -95 - exponent);
        let mut correct = 30;
        loop {
            let residual = Self::dyadic(false, 1, 0).plus(&self.times(&x, limbs).negated_if(true), limbs);
            if correct >= 32 * limbs {
                return x.widened(residual.log_above() - self.log() + BIT);
            }
            x = x.plus(&x.times(&residual, limbs), limbs).centre();
            correct *= 2;
        }
    }

    /// The nearest float; zero if the sign is not known, and `None` if it overflows.
    pub fn to_float<T: Format>(self) -> Option<T> {
        let Some(negative) = self.sign() else { return Some(T::zero()) };
        let (bits, exponent) = self.leading_bits();
        // Two factors reach the subnormal numbers, which one normal power of two does not.
        let (fraction, exponent) = (T::rounded_from(bits as f64 / (1u64 << 63) as f64), exponent + 63);
        let value = fraction * T::power_of_two(exponent / 2) * T::power_of_two(exponent - exponent / 2);
        T::widened(value).is_finite().then_some(if negative { -value } else { value })
    }
}
