//! The equations near a point as a linear system, and Newton's step.
//!
//! Each equation is divided by its noise, and each freedom is measured in its stride. So neither the units of the unknowns
//! nor the scale of an equation matter, and a residual below 1 is one that rounding or the tolerance can explain.

use crate::engine::base::*;
use crate::engine::kernel::arithmetic::*;
use crate::engine::policy::*;
use crate::engine::work::Work;

/// The right sides of the system: the equations' values, and their derivative as the parameters move.
pub const RESIDUAL: usize = 0;
pub const RATE: usize = 1;

/// Sets the scales and the strides for the point, and its radii to a rounding.
pub fn set_scales(w: &mut Work) {
    wide!(w, {
        let (n, mut whole) = (w.face.unknowns, splat(0.0));
        for j in 0..n {
            whole = whole.max(size(w.unknown(j)));
        }
        let least = SMALL_COORDINATE * whole + LEAST_SCALE;
        for j in 0..n {
            let unit = if w.sizes.has_units { w.points.units[j] } else { 0.0 };
            let scale = size(w.unknown(j)) + if w.points.is_plain(j) { least + unit } else { splat(1.0) };
            w.sizes.scales[j] = scale;
            w.registers.radius[w.at.point + j] = 0.5 * EPSILON * scale;
        }
        for k in 0..w.face.freedoms {
            let j = w.listed(w.face.moves, k);
            w.sizes.strides[k] = if j < n { w.sizes.scales[j] } else { splat(1.0) };
        }
    })
}

/// Evaluates the equations and their noise, and enters the weighted values. Returns the sum of their squares.
pub fn measure(w: &mut Work) -> Lanes {
    set_scales(w);
    weigh(w)
}

/// The same with the point's radii as they are.
pub fn weigh(w: &mut Work) -> Lanes {
    w.run_balls(w.face.residual);
    wide!(w, {
        let mut total = splat(0.0);
        for i in 0..w.face.equations {
            let noise = w.radius(w.face.values, i) + UNDERFLOW;
            // A noise that has overflowed must not pass for a weight of nothing.
            let weight = 1.0 / noise + 0.0 * noise;
            let value = w.value(w.face.values, i) * weight;
            w.sizes.weights[i] = weight;
            w.system.set_side(RESIDUAL, i, value);
            total += square(value);
        }
        total
    })
}

/// Enters the Jacobian, whose program has run.
pub fn enter_jacobian(w: &mut Work) {
    wide!(w, {
        let m = w.face.equations;
        for k in 0..w.face.freedoms {
            let stride = w.sizes.strides[k];
            for i in 0..m {
                w.system.set(i, k, w.value(w.face.slopes, k * m + i) * (stride * w.sizes.weights[i]));
            }
        }
    })
}

/// Enters the equations' values and their Jacobian at the point. Returns the sum of the values' squares.
pub fn enter_equations(w: &mut Work) -> Lanes {
    let residual = measure(w);
    w.run(w.face.jacobian);
    enter_jacobian(w);
    residual
}

/// Enters their derivative as the parameters move in the registers' direction.
pub fn enter_rate(w: &mut Work) {
    w.run(w.face.rate);
    for i in 0..w.face.equations {
        w.system.set_side(RATE, i, w.value(w.face.rates, i) * w.sizes.weights[i]);
    }
}

/// Makes the step `factor` times Newton's, once that has been substituted back.
pub fn set_step(w: &mut Work, factor: Lanes) {
    for k in 0..w.face.freedoms {
        w.registers.value[w.at.step + k] = w.system.solution(RESIDUAL, k) * -(factor * w.sizes.strides[k]);
    }
}
