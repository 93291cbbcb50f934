//! From the arguments to the parameters of the polynomial system, and to how far each may be off.

use crate::engine::base::*;
use crate::engine::policy::*;
use crate::engine::program::scalar::run_scalar;
use crate::engine::program::work::*;

/// Starts a call, once the arguments are in their cells. Returns whether all parameters are finite.
pub fn begin(w: &mut Work) -> bool {
    for i in 0..w.tables.number_count {
        w.cell[i] = entry(w.tables.numbers, i);
    }
    run_scalar(w, w.tables.derive);
    copy_cells(w, w.at.goal, w.at.params, w.tables.params);
    let mut finite = true;
    for i in 0..w.tables.params {
        finite = finite && w.cell[w.at.params + i].abs() <= HUGE;
    }
    finite
}

/// Whether a divisor of the parameters is zero, once a call has begun.
pub fn divides_by_zero(w: &Work) -> bool {
    for i in 0..length(w.tables.divisors) {
        if !(w.cell[listed(w, w.tables.divisors.start, i)].abs() > 0.0) {
            return true;
        }
    }
    false
}

/// Sets the heading to the parameters' derivatives by one argument.
pub fn head_along(w: &mut Work, argument: usize) {
    clear_cells(w, w.at.heading, w.tables.params);
    w.cell[w.at.heading + argument] = 1.0;
    run_scalar(w, w.tables.steer);
}

/// Lets each argument be off by the tolerance and a few roundings of this relative size.
pub fn tolerate(w: &mut Work, tolerance: Real, rounding: Real) {
    let arguments = w.tables.arguments;
    let mut whole = 0.0;
    for i in 0..w.tables.params {
        let magnitude = w.cell[w.at.params + i].abs();
        w.cell[w.at.spread + i] = ROUNDINGS * rounding * magnitude + if i < arguments { tolerance } else { 0.0 };
        whole += if i < arguments { magnitude } else { 0.0 };
    }
    if w.tables.params > arguments {
        run_scalar(w, w.tables.derive);
        for i in 0..arguments {
            head_along(w, i);
            let spread = w.cell[w.at.spread + i];
            for k in arguments..w.tables.params {
                // The slope of a square root is infinite at zero.
                let change = w.cell[w.at.heading + k].abs() * spread;
                w.cell[w.at.spread + k] += if change <= HUGE { change } else { sqrt(spread) };
            }
        }
    }
    let mean = if whole > 0.0 { whole / arguments as Real } else { 1.0 };
    w.tolerant = true;
    w.uncertainty = min(tolerance / mean + ROUNDINGS * rounding, MOST_UNCERTAINTY);
}
