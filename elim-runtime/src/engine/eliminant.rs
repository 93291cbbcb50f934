//! The eliminant from its roots, for a system whose formula for it would be too large.

use super::base::*;
use super::certify::count::{enter_face, is_complete};
use super::find::action::attempts;
use super::find::homotopy::follow_paths;
use super::instance::leave_frame;
use super::work::Work;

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
    clear(&mut w.cell, w.at.output, w.face.solutions * w.face.multiplicity + 2);
    w.cell[w.at.output] = 1.0;
    let mut degree = 0;
    for point in w.known.indices() {
        let root = w.points.at(point, w.tables.kept);
        for _ in 0..w.face.multiplicity {
            if w.points.is_real(point) {
                multiply(w, degree, 0.0, 1.0, -root.re);
                degree += 1;
            } else {
                multiply(w, degree, 1.0, -2.0 * root.re, root.re * root.re + root.im * root.im);
                degree += 2;
            }
        }
    }
    true
}
