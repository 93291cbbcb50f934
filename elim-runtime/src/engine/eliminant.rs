//! The eliminant from its roots, for a system whose formula for it would be too large.

use crate::engine::base::*;
use crate::engine::certify::count::*;
use crate::engine::certify::points::*;
use crate::engine::find::homotopy::follow_paths;
use crate::engine::instance::leave_frame;
use crate::engine::program::work::*;

/// Multiplies the polynomial in `output`, of this degree, by `top`·x² + `middle`·x + `constant`.
fn multiply(w: &mut Work, degree: usize, top: Real, middle: Real, constant: Real) {
    for i in (0..degree + 1).rev() {
        let coefficient = w.cell[w.at.output + i];
        w.cell[w.at.output + i] = constant * coefficient;
        w.cell[w.at.output + i + 1] += middle * coefficient;
        w.cell[w.at.output + i + 2] += top * coefficient;
    }
}

/// Leaves the monic eliminant in `output`, ascending. Returns whether all solutions have been found.
pub fn expand_eliminant(w: &mut Work) -> bool {
    leave_frame(w);
    enter_face(w, 0);
    if !attempts(w, 0) && !(follow_paths(w) && is_complete(w)) {
        return false;
    }
    clear_cells(w, w.at.output, w.face.solutions * w.face.multiplicity + 2);
    w.cell[w.at.output] = 1.0;
    let mut degree = 0;
    for i in 0..w.listed {
        let point = nth_point(w, w.list, i);
        let re = w.cell[point + REAL_PART + w.tables.kept];
        let im = w.cell[point + imaginary_part(w) + w.tables.kept];
        for _ in 0..w.face.multiplicity {
            if is_real(w, point) {
                multiply(w, degree, 0.0, 1.0, -re);
                degree += 1;
            } else {
                multiply(w, degree, 1.0, -2.0 * re, re * re + im * im);
                degree += 2;
            }
        }
    }
    true
}
