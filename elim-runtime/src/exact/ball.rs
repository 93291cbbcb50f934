//! Long floats that carry a bound on their error. These functions leave a number's residue as it is, or make it zero.
//!
//! The bound is kept as its binary logarithm in units of 1/256, so everything here is integer arithmetic: it gives the
//! same bits on every processor, and no compiler setting can fuse or reorder it.

use super::store::{ESTIMATE, Head, ONE, PRODUCT, Store, Term};
use crate::memory::Table;

/// One bit, in the units of a logarithm.
pub const BIT: i32 = 256;
const LIMB: i32 = 32 * BIT;
/// The logarithm of zero.
pub const NOTHING: i32 = -(1 << 29);
/// The radius of a number of which nothing is known.
const UNKNOWN: i32 = 1 << 28;
/// The largest exponent, in limbs. It keeps sums of logarithms far from overflow.
const MAX_EXPONENT: i32 = 1 << 13;
/// log2(1 + f) exceeds f by less than 0.09, and f is cut to 8 bits.
const INTERPOLATION: i32 = 24;
/// log2(1 + 2^−k), rounded up.
const EXCESS: Table<u16> = Table::new(&[256, 150, 83, 44, 23, 12, 6, 3, 2, 1]);

/// The number `sign` · `mantissa` · 2^`exponent`.
#[derive(Clone, Copy)]
pub struct Dyadic {
    pub mantissa: u64,
    pub exponent: i32,
    pub sign: i32,
}

impl Dyadic {
    #[inline(always)]
    pub fn new(sign: i32, mantissa: u64, exponent: i32) -> Self {
        Self { mantissa, exponent, sign }
    }
}

/// An upper bound on the logarithm of a sum, from those of its terms.
#[inline]
fn log_sum(a: i32, b: i32) -> i32 {
    a.max(b) + i32::from(EXCESS[((a - b).unsigned_abs() as usize / 256).min(9)])
}

impl Store<'_> {
    #[inline(always)]
    fn limb(&self, a: Term, index: usize) -> u32 {
        self.limbs[a * self.length + index]
    }

    /// Sets it to zero, give or take this radius.
    pub fn clear(&mut self, target: Term, radius: i32) {
        self.heads[target] = Head { sign: 1, exponent: 0, radius, residue: 0 };
        let (limbs, at) = (&mut self.limbs, target * self.length);
        (at..at + self.length).for_each(|i| limbs[i] = 0);
    }

    /// Completes a ball whose limbs are written, and may start with zeros.
    fn normalise(&mut self, target: Term, sign: i32, mut exponent: i32, radius: i32) {
        let (limbs, length, at, mut zeros) = (&mut self.limbs, self.length, target * self.length, 0);
        while zeros < length && limbs[at + zeros] == 0 {
            zeros += 1;
        }
        if zeros > 0 {
            for i in 0..length {
                limbs[at + i] = if i + zeros < length { limbs[at + i + zeros] } else { 0 };
            }
            exponent = if zeros == length { 0 } else { exponent - zeros as i32 };
        }
        let head = &mut self.heads[target];
        (head.sign, head.exponent, head.radius) = (sign, exponent, radius.max(NOTHING));
        if exponent.abs() > MAX_EXPONENT || radius > MAX_EXPONENT * LIMB {
            self.clear(target, UNKNOWN);
        }
    }

    pub fn set_ball(&mut self, target: Term, exactly: Dyadic) {
        let (whole, at) = (exactly.exponent.div_euclid(32), target * self.length);
        let shift = exactly.exponent - 32 * whole;
        self.clear(target, NOTHING);
        self.limbs[at] = (exactly.mantissa >> 32 << shift >> 32) as u32;
        self.limbs[at + 1] = (exactly.mantissa << shift >> 32) as u32;
        self.limbs[at + 2] = (exactly.mantissa << shift) as u32;
        self.normalise(target, exactly.sign, whole + 3, NOTHING);
    }

    /// Shifts a carry in at the top.
    fn prepend(&mut self, target: Term, carry: u32) {
        let (limbs, at) = (&mut self.limbs, target * self.length);
        (at + 1..at + self.length).rev().for_each(|i| limbs[i] = limbs[i - 1]);
        limbs[at] = carry;
    }

    /// The centre, cut to 64 bits of which the first is 1.
    #[inline]
    pub fn leading_bits(&self, a: Term) -> Dyadic {
        let zeros = self.limb(a, 0).leading_zeros();
        let high = u64::from(self.limb(a, 0)) << 32 | u64::from(self.limb(a, 1));
        let mantissa = high << zeros | u64::from(self.limb(a, 2)) << zeros >> 32;
        Dyadic::new(self.heads[a].sign, mantissa, 32 * (self.heads[a].exponent - 2) - zeros as i32)
    }

    /// A lower bound on the logarithm of the centre's magnitude.
    pub fn log(&self, a: Term) -> i32 {
        if self.limb(a, 0) == 0 {
            return NOTHING;
        }
        let zeros = self.limb(a, 0).leading_zeros();
        let bits = self.limb(a, 0) << zeros | self.limb(a, 1) >> 1 >> (31 - zeros);
        (32 * self.heads[a].exponent - 1 - zeros as i32) * BIT + (bits >> 23 & 255) as i32
    }

    /// An upper bound on the logarithm of any magnitude within the ball.
    pub fn log_above(&self, a: Term) -> i32 {
        log_sum(self.log(a) + INTERPOLATION, self.heads[a].radius)
    }

    /// 1 or −1, or 0 if the sign is not known.
    pub fn sign(&self, a: Term) -> i32 {
        if self.log(a) > self.heads[a].radius + BIT { self.heads[a].sign } else { 0 }
    }

    /// Takes the centre for an exact number.
    #[inline(always)]
    pub fn drop_radius(&mut self, target: Term) {
        self.heads[target].radius = NOTHING;
    }

    /// Adds 2^(`radius` / 256) to the error bound.
    pub fn widen(&mut self, target: Term, radius: i32) {
        let head = self.heads[target];
        self.normalise(target, head.sign, head.exponent, log_sum(head.radius, radius));
    }

    /// Whether the first centre is nearer to zero.
    fn is_smaller(&self, a: Term, b: Term) -> bool {
        if self.limb(a, 0) == 0 || self.limb(b, 0) == 0 {
            return self.limb(b, 0) != 0;
        }
        if self.heads[a].exponent != self.heads[b].exponent {
            return self.heads[a].exponent < self.heads[b].exponent;
        }
        let mut i = 0;
        while i + 1 < self.length && self.limb(a, i) == self.limb(b, i) {
            i += 1;
        }
        self.limb(a, i) < self.limb(b, i)
    }

    /// `a + sign · b`
    pub fn add_balls(&mut self, target: Term, a: Term, b: Term, sign: i32) {
        let (length, of_a, of_b) = (self.length, self.heads[a].sign, sign * self.heads[b].sign);
        let is_swapped = self.is_smaller(a, b);
        let (large, small) = (if is_swapped { b } else { a }, if is_swapped { a } else { b });
        let (mut exponent, mut radius) =
            (self.heads[large].exponent, log_sum(self.heads[a].radius, self.heads[b].radius));
        let is_exact = self.limb(small, 0) == 0;
        let shift = if is_exact { length } else { (exponent - self.heads[small].exponent) as usize };
        // A difference is the sum with the two's complement, whose last carry means nothing.
        let (flip, mut carry) = (if of_a == of_b { 0 } else { !0u32 }, u64::from(of_a != of_b));
        let limbs = &mut self.limbs;
        for i in (0..length).rev() {
            let other = if i >= shift { limbs[small * length + i - shift] } else { 0 };
            carry += u64::from(limbs[large * length + i]) + u64::from(other ^ flip);
            limbs[target * length + i] = carry as u32;
            carry >>= 32;
        }
        if carry > 0 && of_a == of_b {
            self.prepend(target, 1);
            exponent += 1;
        }
        if !is_exact {
            radius = log_sum(radius, (exponent - length as i32) * LIMB + BIT);
        }
        self.normalise(target, if is_swapped { of_b } else { of_a }, exponent, radius);
    }

    /// The index of the last limb that is not zero, or else 0.
    fn last_limb(&self, a: Term) -> usize {
        let mut last = self.length - 1;
        while last > 0 && self.limb(a, last) == 0 {
            last -= 1;
        }
        last
    }

    /// Writes the leading limbs of a product, all but the carry out of them, which it returns.
    fn multiply_limbs(&mut self, target: Term, a: Term, b: Term) -> u32 {
        let (length, last_of_a, last_of_b, mut carry) = (self.length, self.last_limb(a), self.last_limb(b), 0u64);
        let (limbs, columns) = (&mut self.limbs, length.min(last_of_a + last_of_b) + 1);
        (columns..length).for_each(|column| limbs[target * length + column] = 0);
        // No column reads a limb beyond its own place, so it may take that place.
        for column in (0..columns).rev() {
            let (mut low, mut high) = (carry, 0u64);
            for i in column.saturating_sub(last_of_b)..column.min(last_of_a) + 1 {
                let term = u64::from(limbs[a * length + i]) * u64::from(limbs[b * length + column - i]);
                low += term & 0xffff_ffff;
                high += term >> 32;
            }
            if column < length {
                limbs[target * length + column] = low as u32;
            }
            carry = high + (low >> 32);
        }
        carry as u32
    }

    /// `a · b`
    pub fn multiply_balls(&mut self, target: Term, a: Term, b: Term) {
        let (first, second) = (self.heads[a], self.heads[b]);
        if first.radius >= UNKNOWN || second.radius >= UNKNOWN {
            return self.clear(target, UNKNOWN);
        }
        let mut radius = log_sum(self.log_above(a) + second.radius, first.radius + self.log(b) + INTERPOLATION);
        let is_exact = self.limb(a, 0) == 0 || self.limb(b, 0) == 0;
        let (carry, mut exponent) = (self.multiply_limbs(target, a, b), first.exponent + second.exponent - 1);
        if carry > 0 {
            self.prepend(target, carry);
            exponent += 1;
        }
        if !is_exact {
            // The columns left out come to less than 2^7 units in the last place.
            radius = log_sum(radius, (exponent - self.length as i32) * LIMB + 7 * BIT);
        }
        self.normalise(target, first.sign * second.sign, exponent, radius);
    }

    /// `1 / a`, by Newton's method. What an estimate x leaves of 1 − a·x bounds its error.
    pub fn invert_ball(&mut self, target: Term, a: Term) {
        let (centre, mut correct) = (self.leading_bits(a), 30);
        if self.sign(a) == 0 {
            return self.clear(target, UNKNOWN);
        }
        let rough = (1u64 << 63).checked_div(centre.mantissa >> 32).unwrap_or(0);
        self.set_ball(ESTIMATE, Dyadic::new(centre.sign, rough, -95 - centre.exponent));
        loop {
            self.multiply_balls(PRODUCT, a, ESTIMATE);
            self.add_balls(PRODUCT, ONE, PRODUCT, -1);
            if correct >= 32 * self.length {
                break;
            }
            self.multiply_balls(PRODUCT, ESTIMATE, PRODUCT);
            self.add_balls(ESTIMATE, ESTIMATE, PRODUCT, 1);
            self.drop_radius(ESTIMATE);
            correct *= 2;
        }
        self.widen(ESTIMATE, self.log_above(PRODUCT) - self.log(a) + BIT);
        self.copy_number(target, ESTIMATE);
    }
}
