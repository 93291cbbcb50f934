//! Numbers with an exact test for zero: a [`Ball`] and the same number modulo a prime.

use core::cell::Cell;

use super::ball::Ball;
use crate::number::Format;

#[derive(Clone, Copy)]
pub struct Number<const L: usize> {
    pub ball: Ball<L>,
    residue: u32,
}

impl<const L: usize> Number<L> {
    pub const ZERO: Self = Self { ball: Ball::ZERO, residue: 0 };

    /// The words that it takes in memory.
    pub const WORDS: usize = 1 + Ball::<L>::WORDS;

    /// The residue comes first.
    #[inline]
    pub fn read(words: &[u32]) -> Option<Self> {
        let (&residue, ball) = words.split_first()?;
        Some(Self { ball: Ball::read(ball)?, residue })
    }

    #[inline]
    pub fn write(&self, words: &mut [u32]) -> Option<()> {
        let (residue, ball) = words.split_first_mut()?;
        *residue = self.residue;
        self.ball.write(ball)
    }

    pub fn is_zero(&self) -> bool {
        self.residue == 0
    }
}

/// The prime and the length of one round.
pub struct Arithmetic<const L: usize> {
    prime: u64,
    pub limbs: usize,
    /// Whether a number that is clearly not zero came out as zero modulo the prime.
    pub unlucky: Cell<bool>,
}

impl<const L: usize> Arithmetic<L> {
    pub fn new(prime: u32, limbs: usize) -> Self {
        Self { prime: prime.into(), limbs, unlucky: Cell::new(false) }
    }

    fn reduced(&self, value: u64) -> u64 {
        value.checked_rem(self.prime).unwrap_or(0)
    }

    fn power(&self, mut base: u64, mut exponent: u32) -> u64 {
        let mut power = 1;
        while exponent > 0 {
            if exponent & 1 == 1 {
                power = self.reduced(power * base);
            }
            (base, exponent) = (self.reduced(base * base), exponent / 2);
        }
        power
    }

    fn number(&self, ball: Ball<L>, residue: u64) -> Number<L> {
        let residue = self.reduced(residue) as u32;
        if residue != 0 {
            return Number { ball, residue };
        }
        self.unlucky.set(self.unlucky.get() || ball.sign().is_some());
        Number::ZERO
    }

    pub fn integer(&self, value: u32) -> Number<L> {
        self.number(Ball::dyadic(false, value.into(), 0), value.into())
    }

    /// A pseudo-random integer of 24 bits that depends on the seed and on the round.
    pub fn generic(&self, seed: usize) -> Number<L> {
        self.integer((self.power(7_654_321, 1000 + 37 * seed as u32) as u32 & 0x7f_ffff) | 0x80_0000)
    }

    /// An approximate number, which is taken to satisfy no exact equation.
    pub fn inexact(&self, ball: Ball<L>, seed: usize) -> Number<L> {
        Number { ball, residue: self.generic(seed).residue }
    }

    pub fn float<T: Format>(&self, value: T) -> Number<L> {
        let (mantissa, exponent) = T::dyadic_parts(value);
        let scale = self.power(if exponent < 0 { self.prime.div_ceil(2) } else { 2 }, exponent.unsigned_abs());
        let magnitude = self.number(Ball::dyadic(false, mantissa, exponent), self.reduced(mantissa) * scale);
        if T::sign_bit(value) == 1 { self.negated(&magnitude) } else { magnitude }
    }

    pub fn negated(&self, a: &Number<L>) -> Number<L> {
        self.number(a.ball.negated_if(true), self.prime - u64::from(a.residue))
    }

    pub fn plus(&self, a: &Number<L>, b: &Number<L>) -> Number<L> {
        self.number(a.ball.plus(&b.ball, self.limbs), u64::from(a.residue) + u64::from(b.residue))
    }

    pub fn times(&self, a: &Number<L>, b: &Number<L>) -> Number<L> {
        if a.is_zero() || b.is_zero() {
            return Number::ZERO;
        }
        self.number(a.ball.times(&b.ball, self.limbs), u64::from(a.residue) * u64::from(b.residue))
    }

    pub fn inverse(&self, a: &Number<L>) -> Number<L> {
        self.number(a.ball.inverse(self.limbs), self.power(a.residue.into(), self.prime as u32 - 2))
    }
}
