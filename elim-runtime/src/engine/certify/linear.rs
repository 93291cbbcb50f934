//! The equations near a point as a linear system, solved by modified Gram–Schmidt, which needs no pivots and so suits lanes.
//!
//! Each equation is divided by its noise, and each freedom is measured in its stride. So neither the units of the unknowns
//! nor the scale of an equation matter, and a residual below 1 is one that rounding or the tolerance can explain.

use super::points::is_plain;
use crate::engine::base::*;
use crate::engine::policy::*;
use crate::engine::program::arithmetic::*;
use crate::engine::program::complex::*;
use crate::engine::program::work::*;

#[inline(always)]
pub fn system_column(w: &Work, k: usize) -> usize {
    w.at.system + k * w.at.height
}

/// Column k of the triangular factor. There is one for each freedom, and two for right sides.
#[inline(always)]
pub fn triangle_column(w: &Work, k: usize) -> usize {
    w.at.triangle + k * w.face.freedoms
}

/// Sets the scales and the strides for the point, and its radii to a rounding.
pub fn set_scales(w: &mut Work) {
    wide!(w, {
        let n = w.face.unknowns;
        let mut whole = splat(0.0);
        for j in 0..n {
            whole = whole.max(size(w.register[w.at.point + j]));
        }
        let least = SMALL_COORDINATE * whole + LEAST_SCALE;
        for j in 0..n {
            let unit = if is_plain(w, j) { least + w.cell[w.at.units + j] } else { splat(1.0) };
            let scale = size(w.register[w.at.point + j]) + unit;
            w.radius[w.at.scales + j] = scale;
            w.radius[w.at.point + j] = 0.5 * EPSILON * scale;
        }
        for k in 0..w.face.freedoms {
            let j = listed(w, w.face.moves, k);
            w.radius[w.at.strides + k] = if j < n { w.radius[w.at.scales + j] } else { splat(1.0) };
        }
    })
}

/// Evaluates the equations and their noise. The values go, weighted, in the first right side. Returns the sum of their squares.
pub fn measure(w: &mut Work) -> Lanes {
    set_scales(w);
    weigh(w)
}

/// The same with the point's radii as they are.
pub fn weigh(w: &mut Work) -> Lanes {
    run_balls(w, w.face.residual);
    wide!(w, {
        let side = system_column(w, w.face.freedoms);
        let mut total = splat(0.0);
        for i in 0..w.face.equations {
            let value = listed(w, w.face.values, i);
            let noise = w.radius[value] + UNDERFLOW;
            // A noise that has overflowed must not pass for a weight of nothing.
            let weight = 1.0 / noise + 0.0 * noise;
            w.radius[w.at.noise + i] = weight;
            w.register[side + i] = w.register[value] * weight;
            total += square(w.register[side + i]);
        }
        total
    })
}

/// Enters the Jacobian, whose program has run.
pub fn enter_jacobian(w: &mut Work) {
    wide!(w, {
        let m = w.face.equations;
        for k in 0..w.face.freedoms {
            let column = system_column(w, k);
            let stride = w.radius[w.at.strides + k];
            for i in 0..m {
                w.register[column + i] =
                    w.register[listed(w, w.face.slopes, k * m + i)] * (stride * w.radius[w.at.noise + i]);
            }
        }
    })
}

/// Enters the derivative by the parameters as the second right side.
pub fn enter_rate(w: &mut Work) {
    run(w, w.face.rate);
    let side = system_column(w, w.face.freedoms + 1);
    for i in 0..w.face.equations {
        w.register[side + i] = w.register[listed(w, w.face.rates, i)] * w.radius[w.at.noise + i];
    }
}

/// Makes the columns orthogonal, and the right sides orthogonal to them. The triangle's diagonal gets the reciprocal of each
/// column's square. Returns the least share of that square which a column has kept.
pub fn orthogonalise(w: &mut Work, rows: usize, sides: usize) -> Lanes {
    wide!(w, {
        let n = w.face.freedoms;
        let mut least = splat(1.0);
        for k in 0..n {
            let column = system_column(w, k);
            let mut kept = splat(0.0);
            for i in 0..rows {
                kept += square(w.register[column + i]);
            }
            let mut whole = kept;
            for j in 0..k {
                whole += square(w.register[triangle_column(w, k) + j]) * w.register[triangle_column(w, j) + j].im;
            }
            least = least.min(kept / whole) + 0.0 * least;
            let inverse = 1.0 / kept;
            let diagonal = triangle_column(w, k) + k;
            w.register[diagonal] = complex(inverse, kept);
            for j in k + 1..n + sides {
                let other = system_column(w, j);
                let mut sum = real(0.0);
                for i in 0..rows {
                    sum += conjugate(w.register[column + i]) * w.register[other + i];
                }
                sum *= inverse;
                let entry = triangle_column(w, j) + k;
                w.register[entry] = sum;
                for i in 0..rows {
                    let part = w.register[column + i] * sum;
                    w.register[other + i] -= part;
                }
            }
        }
        least
    })
}

/// Turns a right side's column of the triangle into the least-squares solution. Returns the sum of its entries' sizes.
pub fn substitute_back(w: &mut Work, side: usize) -> Lanes {
    wide!(w, {
        let solution = triangle_column(w, w.face.freedoms + side);
        let mut total = splat(0.0);
        for k in (0..w.face.freedoms).rev() {
            let entry = w.register[solution + k];
            total += size(entry);
            for j in 0..k {
                let part = w.register[triangle_column(w, k) + j] * entry;
                w.register[solution + j] -= part;
            }
        }
        total
    })
}

/// Makes the step `factor` times the solution for the first right side, negated: for 1, Newton's step.
pub fn set_step(w: &mut Work, factor: Lanes) {
    let solution = triangle_column(w, w.face.freedoms);
    for k in 0..w.face.freedoms {
        w.register[w.at.step + k] = w.register[solution + k] * -(factor * w.radius[w.at.strides + k]);
    }
}
