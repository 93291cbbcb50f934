//! Power products, packed one byte to a variable.
//!
//! The order is by weight, then by degree, then reverse lexicographic with variable 0 the largest. With no weights that
//! is the graded reverse lexicographic order. Giving weight to some variables makes it an order that eliminates them.

use std::cmp::Ordering;

const HIGH_BITS: u128 = u128::MAX / 255 * 128;

/// A product of powers of at most [`VARIABLES`](Self::VARIABLES) variables.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Monomial {
    weight: u32,
    degree: u32,
    top: u64,
    high: u128,
    low: u128,
}

impl Ord for Monomial {
    #[inline(always)]
    fn cmp(&self, other: &Self) -> Ordering {
        if self.is_above(other) {
            Ordering::Greater
        } else if self.is(other) {
            Ordering::Equal
        } else {
            Ordering::Less
        }
    }
}

impl PartialOrd for Monomial {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Monomial {
    /// How many variables there can be.
    pub const VARIABLES: usize = 40;
    /// The largest degree at which [`divides`](Self::divides) is right.
    pub const MAX_DEGREE: u32 = 127;
    /// The empty product.
    pub const ONE: Self = Self { weight: 0, degree: 0, top: 0, high: 0, low: 0 };

    /// `self > other`, at the least cost in unoptimised code.
    #[inline(always)]
    pub(super) fn is_above(&self, other: &Self) -> bool {
        if self.weight != other.weight {
            self.weight > other.weight
        } else if self.degree != other.degree {
            self.degree > other.degree
        } else if self.top != other.top {
            self.top < other.top
        } else if self.high != other.high {
            self.high < other.high
        } else {
            self.low < other.low
        }
    }

    /// `self == other`, likewise.
    #[inline(always)]
    pub(super) fn is(&self, other: &Self) -> bool {
        self.low == other.low && self.high == other.high && self.weight == other.weight && self.top == other.top
    }

    /// A hash that is the same on every machine.
    #[inline(always)]
    pub(super) fn digest(&self) -> usize {
        let word = self.low ^ self.high << 4 ^ (self.top as u128) << 2;
        (((word % 4_093_082_899) as u64 * 2_654_435_761) >> 24) as u32 as usize
    }

    /// One variable.
    pub fn variable(index: usize) -> Self {
        Self::power(index, 1)
    }

    /// A power of one variable.
    pub fn power(index: usize, exponent: u32) -> Self {
        let word = u128::from(exponent) << (8 * (index % 16));
        let (low, high, top) = match index {
            ..16 => (word, 0, 0),
            16..32 => (0, word, 0),
            _ => (0, 0, word as u64),
        };
        Self { weight: 0, degree: exponent, top, high, low }
    }

    /// All monomials of exactly this degree in the given variables, lexicographically: x², xy, xz, y², yz, z².
    pub fn of_degree(variables: &[usize], degree: u32) -> Vec<Self> {
        match variables {
            [] => Vec::from_iter((degree == 0).then_some(Self::ONE)),
            [only] => vec![Self::power(*only, degree)],
            [first, rest @ ..] => (0..=degree)
                .rev()
                .flat_map(|e| {
                    Self::of_degree(rest, degree - e).into_iter().map(move |m| m.times(Self::power(*first, e)))
                })
                .collect(),
        }
    }

    /// All monomials of at most this degree in the given variables, by degree.
    pub fn up_to(variables: &[usize], degree: u32) -> Vec<Self> {
        (0..=degree).flat_map(|d| Self::of_degree(variables, d)).collect()
    }

    /// How many monomials [`up_to`](Self::up_to) would list; it saturates.
    pub fn count(variables: usize, degree: u32) -> usize {
        (1..=variables).try_fold(1usize, |n, k| Some(n.checked_mul(degree as usize + k)? / k)).unwrap_or(usize::MAX)
    }

    /// The same monomial, in the order that eliminates the first `eliminated` variables.
    pub fn weighted(self, eliminated: usize) -> Self {
        Self { weight: (0..eliminated).map(|i| self.exponent(i)).sum(), ..self }
    }

    /// The degree in the variables that the order eliminates.
    pub fn weight(self) -> u32 {
        self.weight
    }

    /// The total degree.
    pub fn degree(self) -> u32 {
        self.degree
    }

    /// The total degree in some of the variables.
    pub(crate) fn degree_in(self, variables: &[usize]) -> u32 {
        variables.iter().map(|&i| self.exponent(i)).sum()
    }

    /// The exponent of one variable.
    pub fn exponent(self, index: usize) -> u32 {
        let word = match index {
            ..16 => self.low,
            16..32 => self.high,
            _ => self.top.into(),
        };
        (word >> (8 * (index % 16))) as u32 & 255
    }

    /// The variables that occur, with their exponents.
    pub fn powers(self) -> impl Iterator<Item = (usize, u32)> {
        let end =
            if self.high == 0 && self.top == 0 { 16 - self.low.leading_zeros() as usize / 8 } else { Self::VARIABLES };
        (0..end).map(move |i| (i, self.exponent(i))).filter(|&(_, e)| e > 0)
    }

    /// The monomial with variable `i` replaced by variable `to(i)`.
    pub fn renamed(self, to: impl Fn(usize) -> usize) -> Self {
        self.powers().fold(Self::ONE, |m, (i, e)| m.times(Self::power(to(i), e)))
    }

    /// The monomial with one variable set to 1.
    pub fn without(self, index: usize) -> Self {
        self.over(Self::power(index, self.exponent(index)))
    }

    /// The product. Callers keep each exponent below 256.
    #[inline(always)]
    pub fn times(self, other: Self) -> Self {
        Self {
            weight: self.weight + other.weight,
            degree: self.degree + other.degree,
            top: self.top.wrapping_add(other.top),
            high: self.high.wrapping_add(other.high),
            low: self.low.wrapping_add(other.low),
        }
    }

    /// The quotient by a divisor.
    #[inline(always)]
    pub fn over(self, divisor: Self) -> Self {
        Self {
            weight: self.weight - divisor.weight,
            degree: self.degree - divisor.degree,
            top: self.top - divisor.top,
            high: self.high - divisor.high,
            low: self.low - divisor.low,
        }
    }

    /// Whether `other` is a multiple of `self`.
    #[inline(always)]
    pub fn divides(self, other: Self) -> bool {
        ((other.low | HIGH_BITS) - self.low) & ((other.high | HIGH_BITS) - self.high) & HIGH_BITS == HIGH_BITS
            && (self.top == 0 || ((other.top as u128 | HIGH_BITS) - self.top as u128) & HIGH_BITS == HIGH_BITS)
    }

    /// The least common multiple, in the order that eliminates the first `eliminated` variables.
    pub fn lcm(self, other: Self, eliminated: usize) -> Self {
        let excess = |m: Self, (i, e): (usize, u32)| m.times(Self::power(i, e.saturating_sub(self.exponent(i))));
        other.powers().fold(self, excess).weighted(eliminated)
    }

    /// The monomial as the language writes it, such as `x^2*y`.
    pub fn spelled(self, names: &[String]) -> String {
        let factor = |(i, e): (usize, u32)| if e == 1 { names[i].clone() } else { format!("{}^{e}", names[i]) };
        if self.degree == 0 { "1".into() } else { Vec::from_iter(self.powers().map(factor)).join("*") }
    }
}
