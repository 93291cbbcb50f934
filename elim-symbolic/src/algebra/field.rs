//! The fields of coefficients.

use std::cell::Cell;
use std::fmt::Debug;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, ToPrimitive, Zero};

/// An exact fraction.
pub type Rational = num_rational::BigRational;
/// The field in which systems are analysed.
pub type First = Modular<4_217_839_561_230_948_943>;
/// The field in which the analysis is confirmed.
pub type Second = Modular<4_471_093_385_620_174_429>;
/// The field of the prime that [`with_prime`] has set. One type for any number of primes keeps this crate quick to compile.
pub type Varying = Modular<0>;

thread_local!(static PRIME: Cell<u64> = const { Cell::new(2) });

/// Does some work during which [`Varying`] computes modulo `prime`.
pub fn with_prime<T>(prime: u64, work: impl FnOnce() -> T) -> T {
    let before = PRIME.replace(prime);
    let result = work();
    PRIME.set(before);
    result
}

/// Field arithmetic by reference.
pub trait Field: Clone + PartialEq + Debug {
    /// How many times less than its [`cost`](Self::cost) a multiply-add takes in a tight loop over a dense vector.
    const DENSE_GAIN: usize = 1;

    /// The image of a fraction.
    fn of(value: &Rational) -> Self;
    /// The image of an integer.
    fn integer(value: i64) -> Self;
    /// Whether this is zero.
    fn vanishes(&self) -> bool;
    /// The sum.
    fn plus(&self, other: &Self) -> Self;
    /// The product.
    fn times(&self, other: &Self) -> Self;
    /// The additive inverse.
    fn negated(&self) -> Self;
    /// The multiplicative inverse; zero for zero.
    fn inverse(&self) -> Self;
    /// The steps that a multiply-add with this number costs.
    fn cost(&self) -> usize;

    /// The difference.
    fn minus(&self, other: &Self) -> Self {
        self.plus(&other.negated())
    }

    /// Adds `a · b`.
    fn add_product(&mut self, a: &Self, b: &Self) {
        *self = self.plus(&a.times(b));
    }
}

impl Field for Rational {
    fn of(value: &Rational) -> Self {
        value.clone()
    }
    fn integer(value: i64) -> Self {
        Self::from_integer(value.into())
    }
    fn vanishes(&self) -> bool {
        self.is_zero()
    }
    fn plus(&self, other: &Self) -> Self {
        self + other
    }
    fn times(&self, other: &Self) -> Self {
        self * other
    }
    fn negated(&self) -> Self {
        -self
    }
    fn inverse(&self) -> Self {
        if self.is_zero() { self.clone() } else { self.recip() }
    }
    fn cost(&self) -> usize {
        40 + (self.numer().bits() + self.denom().bits()) as usize
    }
}

/// An integer modulo the prime `P`, which is below 2⁶³.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Modular<const P: u64>(pub(crate) u64);

/// A fixed pseudo-random function (the finaliser of SplitMix64).
pub fn scramble(seed: u64) -> u64 {
    let z = seed.wrapping_add(0x9e37_79b9_7f4a_7c15);
    let z = (z ^ (z >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    z ^ (z >> 31)
}

/// A power modulo the prime, or of anything else that has this product.
pub fn power<T: Clone>(base: &T, exponent: u64, one: T, times: impl Fn(&T, &T) -> T) -> T {
    (0..64).rev().fold(one, |power, bit| {
        let square = times(&power, &power);
        if exponent >> bit & 1 == 1 { times(&square, base) } else { square }
    })
}

impl<const P: u64> Modular<P> {
    /// Half of one less than the prime. The first prime leaves 3 when it is divided by 4, so there this is odd.
    pub(crate) const HALF_ORDER: u64 = P / 2;

    #[inline(always)]
    fn prime() -> u64 {
        if P == 0 { PRIME.get() } else { P }
    }

    /// The least integer with this image that is not negative.
    pub fn residue(self) -> u64 {
        self.0
    }

    /// A pseudo-random element that depends on `seed` alone.
    pub fn random(seed: u64) -> Self {
        Self(scramble(scramble(seed) ^ P) % Self::prime())
    }

    /// The fraction with this image whose terms are both below 2³⁰, if there is one (Wang's reconstruction).
    pub fn fraction(self) -> Option<Rational> {
        let (numerator, denominator) = self.euclid(1 << 30);
        (denominator.abs() < 1 << 30).then(|| Rational::new(numerator.into(), denominator.into()))
    }

    /// The first remainder `r` below `bound` in Euclid's algorithm on `P` and `self`, and `t` with `r ≡ t · self`.
    fn euclid(self, bound: i64) -> (i64, i64) {
        let (mut previous, mut current) = ((Self::prime() as i64, 0), (self.0 as i64, 1));
        while current.0 >= bound {
            let quotient = previous.0 / current.0;
            (previous, current) = (current, (previous.0 - quotient * current.0, previous.1 - quotient * current.1));
        }
        current
    }
}

impl<const P: u64> Field for Modular<P> {
    const DENSE_GAIN: usize = 8;

    fn of(value: &Rational) -> Self {
        let image = |n: &BigInt| match n.to_i64() {
            Some(small) => Self::integer(small),
            None => Self(n.mod_floor(&Self::prime().into()).to_u64().unwrap_or(0)),
        };
        let numerator = image(value.numer());
        if value.denom().is_one() { numerator } else { numerator.times(&image(value.denom()).inverse()) }
    }
    fn integer(value: i64) -> Self {
        Self(value.rem_euclid(Self::prime() as i64) as u64)
    }
    #[inline(always)]
    fn vanishes(&self) -> bool {
        self.0 == 0
    }
    #[inline(always)]
    fn plus(&self, other: &Self) -> Self {
        let (sum, prime) = (self.0 + other.0, Self::prime());
        Self(if sum >= prime { sum - prime } else { sum })
    }
    #[inline(always)]
    fn times(&self, other: &Self) -> Self {
        Self((self.0 as u128 * other.0 as u128 % Self::prime() as u128) as u64)
    }
    #[inline(always)]
    fn negated(&self) -> Self {
        Self(if self.0 == 0 { 0 } else { Self::prime() - self.0 })
    }
    fn inverse(&self) -> Self {
        if self.0 == 0 { *self } else { Self::integer(self.euclid(2).1) }
    }
    fn cost(&self) -> usize {
        1
    }
    #[inline(always)]
    fn add_product(&mut self, a: &Self, b: &Self) {
        self.0 = ((self.0 as u128 + a.0 as u128 * b.0 as u128) % Self::prime() as u128) as u64;
    }
}
