//! The interpreter of complex programs once more, for real points in twice the precision. A register's imaginary part holds
//! the low part of its number. Every product that must be exact is, so fusing it into a sum changes nothing.

use super::arithmetic::real;
use super::registers::{Registers, is_rounded};
use crate::engine::base::*;
use crate::engine::operations::*;

/// The rounded sum and its error.
fn two_sum(a: Lanes, b: Lanes) -> Complex {
    let sum = a + b;
    let part = sum - a;
    complex(sum, (a - (sum - part)) + (b - part))
}

fn pair_sum(a: Complex, b: Complex) -> Complex {
    let sum = two_sum(a.re, b.re);
    two_sum(sum.re, sum.im + a.im + b.im)
}

fn pair_product(a: Complex, b: Complex) -> Complex {
    let x = a.re.leading_half();
    let y = b.re.leading_half();
    let some = two_sum(x * y, x * (b.re - y));
    let most = two_sum(some.re, (a.re - x) * y);
    two_sum(most.re, some.im + most.im + (a.re - x) * (b.re - y) + a.re * b.im + a.im * b.re)
}

fn pair_quotient(a: Complex, b: Complex) -> Complex {
    let rough = a.re / b.re;
    two_sum(rough, pair_sum(a, pair_product(b, complex(-rough, splat(0.0)))).re / b.re)
}

/// Returns whether all constants have been exact.
pub fn run_pairs(r: &mut Registers, cells: &Memory<Real>, program: Span) -> bool {
    let mut exact = true;
    for i in program.indices() {
        let step = step_at(r.steps, i);
        if step.code == LOAD {
            r.value[step.target] = real(cells[step.a]);
            exact &= !is_rounded(step);
        } else if step.code == DIVIDE {
            r.value[step.target] = pair_quotient(r.value[step.a], r.value[step.b]);
        } else {
            let sign = splat(sign_of(step.code));
            let product = pair_product(r.value[step.a], r.value[step.b]) * sign;
            r.value[step.target] = pair_sum(r.value[step.c], product);
        }
    }
    exact
}
