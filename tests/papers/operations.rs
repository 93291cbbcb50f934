//! How many additions, subtractions, negations and multiplications the emitted formulas take.

use std::cell::Cell;
use std::ops::{Add, Mul, Neg, Sub};

use num_traits::{One, Zero};

systems! {
    one_three { lin(x); cubic(x) }
    three_one { cubic(x); lin(x) }
    two_two { quad(x); quad(x) }
    three_three { cubic(x); cubic(x) }
    seven_four { poly(7, x); poly(4, x) }
    seven_five { poly(7, x); poly(5, x) }
    seven_six { poly(7, x); poly(6, x) }
    twelve_twelve { poly(12, x); poly(12, x) }
    conic_line { quad(x, y); lin(x, y) }
    conics { quad(x, y); quad(x, y) }
    cubics { cubic(x, y); cubic(x, y) }
}

thread_local!(static COUNT: Cell<usize> = const { Cell::new(0) });

/// The ring with one element, which counts what is done to it.
#[derive(Clone, Copy)]
struct Counted;

fn count() -> Counted {
    COUNT.set(COUNT.get() + 1);
    Counted
}

macro_rules! counted {
    ($($trait:ident $method:ident($($other:ty)?);)*) => {
        $(impl $trait for Counted {
            type Output = Self;
            fn $method(self $(, _: $other)?) -> Self {
                count()
            }
        })*
    };
}

counted! { Add add(Self); Sub sub(Self); Mul mul(Self); Neg neg(); }

impl Zero for Counted {
    fn zero() -> Self {
        Self
    }
    fn is_zero(&self) -> bool {
        true
    }
}

impl One for Counted {
    fn one() -> Self {
        Self
    }
}

#[track_caller]
fn assert_at_most<const M: usize, const N: usize, R>(formula: fn(&[Counted; M], &[Counted; N]) -> R, cap: usize) {
    COUNT.set(0);
    formula(&[Counted; M], &[Counted; N]);
    println!("{M} and {N} coefficients: {} operations", COUNT.get());
    assert!((M + N..=cap).contains(&COUNT.get()), "{} operations, for a cap of {cap}", COUNT.get());
}

#[test]
fn resultants() {
    assert_at_most(one_three::resultant, 12);
    assert_at_most(three_one::resultant, 12);
    assert_at_most(two_two::resultant, 12);
    assert_at_most(three_three::resultant, 33);
    assert_at_most(seven_four::resultant, 680);
    assert_at_most(seven_five::resultant, 809);
    assert_at_most(seven_six::resultant, 846);
    assert_at_most(twelve_twelve::resultant, 20_000);
}

#[test]
fn eliminants() {
    assert_at_most(conic_line::eliminant, 24);
    assert_at_most(conics::eliminant, 61);
    assert_at_most(cubics::eliminant, 600);
}
