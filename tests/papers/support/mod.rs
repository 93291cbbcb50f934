//! Rings to run formulas on, and determinants that owe nothing to elim.

/// A module for each system.
macro_rules! systems {
    ($($name:ident $system:tt)*) => { $(mod $name { elim::elim! $system })* };
}

/// The operations of a ring for a `Copy` type with `of(integer)`, `plus`, `times` and `negated`.
macro_rules! ring {
    ($type:ty) => {
        impl std::ops::Add for $type {
            type Output = Self;
            fn add(self, other: Self) -> Self {
                self.plus(other)
            }
        }
        impl std::ops::Sub for $type {
            type Output = Self;
            fn sub(self, other: Self) -> Self {
                self.plus(other.negated())
            }
        }
        impl std::ops::Mul for $type {
            type Output = Self;
            fn mul(self, other: Self) -> Self {
                self.times(other)
            }
        }
        impl std::ops::Mul<$type> for i64 {
            type Output = $type;
            fn mul(self, other: $type) -> $type {
                <$type>::of(self).times(other)
            }
        }
        impl std::ops::Neg for $type {
            type Output = Self;
            fn neg(self) -> Self {
                self.negated()
            }
        }
        impl num_traits::Zero for $type {
            fn zero() -> Self {
                Self::of(0)
            }
            fn is_zero(&self) -> bool {
                *self == Self::of(0)
            }
        }
        impl num_traits::One for $type {
            fn one() -> Self {
                Self::of(1)
            }
        }
    };
}

mod determinants;
mod residue;
mod symbol;

pub use determinants::*;
pub use residue::Residue;
pub use symbol::{Symbol, symbols};

use elim::Ring;

/// Seeded random numbers.
pub struct Random(fastrand::Rng);

impl Random {
    pub fn new(seed: u64) -> Self {
        Self(fastrand::Rng::with_seed(seed))
    }

    pub fn residues<const N: usize>(&mut self) -> [Residue; N] {
        [(); N].map(|()| Residue::of(self.0.i64(..)))
    }

    /// Integers from −`most` to `most`, other than 0.
    pub fn integers<const N: usize>(&mut self, most: i64) -> [i64; N] {
        [(); N].map(|()| self.0.i64(1..=most) * if self.0.bool() { 1 } else { -1 })
    }

    pub fn constants<const N: usize>(&mut self) -> [Symbol; N] {
        self.integers(99).map(Symbol::of)
    }
}

/// A polynomial with these ascending coefficients, at `x`.
pub fn horner<T: Ring>(coefficients: &[T], x: T) -> T {
    coefficients.iter().rev().fold(T::zero(), |sum, c| sum * x.clone() + c.clone())
}

/// The product of two polynomials, as `N` ascending coefficients.
pub fn product<T: Ring + Copy, const N: usize>(f: &[T], g: &[T]) -> [T; N] {
    let mut product = [T::zero(); N];
    for (i, j) in (0..f.len()).flat_map(|i| (0..g.len()).map(move |j| (i, j))) {
        product[i + j] = product[i + j] + f[i] * g[j];
    }
    product
}

/// The exponents of the monomials of exactly this degree, lexicographically.
pub fn exponents(variables: usize, degree: usize) -> Vec<Vec<usize>> {
    if variables == 1 {
        return vec![vec![degree]];
    }
    let with = |e: usize| exponents(variables - 1, degree - e).into_iter().map(move |rest| [vec![e], rest].concat());
    (0..=degree).rev().flat_map(with).collect()
}

/// A shape's terms: each monomial's exponents, in the order that the language gives them, and its coefficient.
pub fn terms<T: Copy>(coefficients: &[T], variables: usize) -> impl Iterator<Item = (Vec<usize>, T)> {
    (0..).flat_map(move |degree| exponents(variables, degree)).zip(coefficients.iter().copied())
}

/// A shape at a point.
pub fn shape<T: Ring + Copy>(coefficients: &[T], point: &[T]) -> T {
    let term = |(powers, c): (Vec<usize>, T)| point.iter().zip(powers).fold(c, |c, (&x, e)| c * num_traits::pow(x, e));
    terms(coefficients, point.len()).map(term).fold(T::zero(), |sum, term| sum + term)
}

/// The shape with its constant term moved so that it passes through a point.
pub fn through<T: Ring + Copy, const N: usize>(mut coefficients: [T; N], point: &[T]) -> [T; N] {
    coefficients[0] = coefficients[0] - shape(&coefficients, point);
    coefficients
}

#[track_caller]
pub fn assert_up_to_sign<T: Ring + Copy + PartialEq + std::fmt::Debug>(found: T, expected: T) {
    assert!(!expected.is_zero() && (found == expected || found == -expected), "{found:?} is not ±{expected:?}");
}

/// The difference of two arrays.
pub trait Minus {
    fn minus(self, other: Self) -> Self;
}

impl<T: Ring + Copy, const N: usize> Minus for [T; N] {
    fn minus(self, other: Self) -> Self {
        std::array::from_fn(|i| self[i] - other[i])
    }
}
