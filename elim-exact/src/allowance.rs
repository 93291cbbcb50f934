//! The exact solver's own budget, and the price of arithmetic on long numbers.
//!
//! A step here is about ten nanoseconds of optimised code, far less than a step of the unoptimised macro, so each step
//! of the system's budget buys many of them.

use elim_symbolic::{Budget, Cause, Error, Result, limits};

/// Steps of exact arithmetic for each step of the system's budget.
const EXCHANGE_RATE: u64 = 50;

/// Runs `work` on the allowance that a system's budget buys. If that runs out, the help starts with `first_cure`.
pub fn within<T>(budget: &Budget, first_cure: &str, work: impl FnOnce(&Budget) -> Result<T>) -> Result<T> {
    let (steps, allowance) = (budget.total(), budget.fork());
    allowance.set_total(steps.saturating_mul(EXCHANGE_RATE));
    work(&allowance).map_err(|error| match error.cause {
        Cause::Steps => {
            let raised = steps.max(limits::STEPS).saturating_mul(10);
            Error::new(format!("exact solving exceeds its budget of {steps} steps")).help(format!(
                "{first_cure}simplify the system, use shorter numbers, or allow more steps with `budget {raised};`"
            ))
        }
        _ => error,
    })
}

/// The steps to multiply integers of these lengths in bits, and add the product to another.
pub fn product(a: usize, b: usize) -> usize {
    let (short, long) = (a.min(b) / 64 + 1, a.max(b) / 64 + 1);
    // Beyond some tens of words, multiplication is subquadratic.
    6 + long.saturating_mul(2 + short.min(8 * short.isqrt())) / 8
}

/// The steps to bring a fraction with this many bits in all to lowest terms.
pub fn reduction(bits: usize) -> usize {
    let words = bits / 64;
    10 + 20 * words + words.saturating_mul(words) / 8
}
