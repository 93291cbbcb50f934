//! Numbers with an exact test for zero: a ball, and the same number modulo a prime.

use super::ball::{Dyadic, NOTHING};
use super::store::{PRODUCT, Store, Term};

impl Store<'_> {
    #[inline(always)]
    pub fn residue(&self, a: Term) -> u32 {
        self.heads[a].residue
    }

    #[inline(always)]
    pub fn is_zero(&self, a: Term) -> bool {
        self.residue(a) == 0
    }

    fn reduced(&self, value: u64) -> u32 {
        value.checked_rem(u64::from(self.prime)).unwrap_or(0) as u32
    }

    fn product(&self, a: u32, b: u32) -> u32 {
        self.reduced(u64::from(a) * u64::from(b))
    }

    fn power(&self, mut base: u32, mut exponent: u32) -> u32 {
        let mut power = 1u32;
        while exponent > 0 {
            if exponent & 1 == 1 {
                power = self.product(power, base);
            }
            (base, exponent) = (self.product(base, base), exponent / 2);
        }
        power
    }

    /// A pseudo-random integer of 24 bits that depends on the seed and on the round.
    pub fn generic(&self, seed: usize) -> u32 {
        self.power(7_654_321, 1000 + 37 * seed as u32) & 0x7f_ffff | 0x80_0000
    }

    /// Completes a number whose ball is set.
    fn settle(&mut self, target: Term, residue: u32) {
        self.heads[target].residue = residue;
        if residue == 0 {
            self.unlucky |= self.sign(target) != 0;
            self.clear(target, NOTHING);
        }
    }

    pub fn set_dyadic(&mut self, target: Term, value: Dyadic) {
        let scale = self.power(if value.exponent < 0 { self.prime / 2 + 1 } else { 2 }, value.exponent.unsigned_abs());
        let magnitude = self.product(self.reduced(value.mantissa), scale);
        self.set_ball(target, value);
        self.settle(target, if value.sign < 0 && magnitude > 0 { self.prime - magnitude } else { magnitude });
    }

    pub fn set_integer(&mut self, target: Term, value: u32) {
        self.set_dyadic(target, Dyadic::new(1, u64::from(value), 0));
    }

    pub fn negate(&mut self, target: Term) {
        if !self.is_zero(target) {
            self.heads[target].sign = -self.heads[target].sign;
            self.heads[target].residue = self.prime - self.residue(target);
        }
    }

    /// `a + sign · b`
    pub fn add(&mut self, target: Term, a: Term, b: Term, sign: i32) {
        let sum = self.residue(a) + if sign < 0 { self.prime - self.residue(b) } else { self.residue(b) };
        self.add_balls(target, a, b, sign);
        self.settle(target, if sum >= self.prime { sum - self.prime } else { sum });
    }

    /// `a · b`
    pub fn multiply(&mut self, target: Term, a: Term, b: Term) {
        if self.is_zero(a) || self.is_zero(b) {
            return self.clear(target, NOTHING);
        }
        let residue = self.product(self.residue(a), self.residue(b));
        self.multiply_balls(target, a, b);
        self.settle(target, residue);
    }

    /// `1 / a`
    pub fn invert(&mut self, target: Term, a: Term) {
        let residue = self.power(self.residue(a), self.prime - 2);
        self.invert_ball(target, a);
        self.settle(target, residue);
    }

    /// Adds `sign · a · b` to the target.
    pub fn add_product(&mut self, target: Term, a: Term, b: Term, sign: i32) {
        if !self.is_zero(a) && !self.is_zero(b) {
            self.multiply(PRODUCT, a, b);
            self.add(target, target, PRODUCT, sign);
        }
    }
}
