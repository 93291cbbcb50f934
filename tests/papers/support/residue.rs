//! Integers modulo a prime that elim does not use.

const PRIME: i128 = (1 << 61) - 1;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Residue(i128);

ring!(Residue);

impl Residue {
    pub fn of(value: i64) -> Self {
        Self(i128::from(value).rem_euclid(PRIME))
    }

    fn plus(self, other: Self) -> Self {
        Self((self.0 + other.0) % PRIME)
    }

    fn times(self, other: Self) -> Self {
        Self(self.0 * other.0 % PRIME)
    }

    fn negated(self) -> Self {
        Self((PRIME - self.0) % PRIME)
    }
}

impl std::ops::Div for Residue {
    type Output = Self;
    fn div(self, divisor: Self) -> Self {
        assert_ne!(divisor.0, 0);
        self.times(num_traits::pow(divisor, PRIME as usize - 2))
    }
}
