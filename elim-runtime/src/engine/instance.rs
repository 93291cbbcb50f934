//! From the arguments to the parameters of the polynomial system, and to how far each may be off.

use super::base::*;
use super::policy::*;
use super::scalar::run_scalar;
use super::work::Work;

/// Starts a call, once the arguments are in their cells. Returns whether all parameters are finite.
pub fn begin(w: &mut Work) -> bool {
    (0..w.tables.number_count).for_each(|i| w.cell[i] = w.tables.numbers[i]);
    w.copy_cells(w.at.params, w.at.arguments, w.tables.arguments);
    run_scalar(w, w.tables.derive);
    w.copy_cells(w.at.goal, w.at.params, w.tables.params);
    (0..w.tables.params).all(|i| w.cell[w.at.params + i].abs() <= HUGE)
}

/// Makes the frame's offsets zero, so that the unknowns are those of the text.
pub fn leave_frame(w: &mut Work) {
    w.copy_cells(w.at.params, w.at.arguments, w.tables.arguments);
    clear(&mut w.cell, w.at.params + w.tables.params - w.tables.offsets, w.tables.offsets);
    w.copy_cells(w.at.goal, w.at.params, w.tables.params);
}

/// Whether a divisor of the parameters is zero, once a call has begun.
pub fn divides_by_zero(w: &Work) -> bool {
    !(0..w.tables.divisors.len()).all(|i| w.scalar(w.tables.divisors.start, i).abs() > 0.0)
}

/// Sets the heading to the parameters' derivatives by one argument.
pub fn head_along(w: &mut Work, argument: usize) {
    clear(&mut w.cell, w.at.heading, w.tables.params);
    w.cell[w.at.heading + argument] = 1.0;
    run_scalar(w, w.tables.steer);
}

/// Lets each argument be off by the tolerance and a few roundings of this relative size.
pub fn tolerate(w: &mut Work, tolerance: Real, rounding: Real) {
    let (arguments, derived_end) = (w.tables.arguments, w.tables.params - w.tables.offsets);
    let (mut whole, mut shifted) = (0.0, 0.0);
    clear(&mut w.cell, w.at.spread, w.tables.params);
    for i in 0..derived_end {
        let magnitude = w.cell[if i < arguments { w.at.arguments } else { w.at.params } + i].abs();
        w.cell[w.at.spread + i] = ROUNDINGS * rounding * magnitude + if i < arguments { tolerance } else { 0.0 };
        whole += if i < arguments { magnitude } else { 0.0 };
        shifted += if i < arguments { w.cell[w.at.params + i].abs() } else { 0.0 };
    }
    if derived_end > arguments {
        run_scalar(w, w.tables.derive);
        for i in 0..arguments {
            head_along(w, i);
            let spread = w.cell[w.at.spread + i];
            for k in arguments..derived_end {
                // The slope of a square root is infinite at zero.
                let change = w.cell[w.at.heading + k].abs() * spread;
                w.cell[w.at.spread + k] += if change <= HUGE { change } else { sqrt(spread) };
            }
        }
    }
    // Far from the origin, an argument's rounding is a larger share of the scene.
    let mean = if shifted > 0.0 { shifted / arguments as Real } else { 1.0 };
    let growth = if shifted > 0.0 { whole / shifted } else { 1.0 };
    w.tolerant = true;
    w.uncertainty = min(tolerance / mean + ROUNDINGS * rounding * growth, MOST_UNCERTAINTY);
}
