//! The check of a point that no box certifies: it must solve the equations for some arguments within the tolerance.
//!
//! Balls overstate what the tolerance can do to an equation that holds an argument in several places. So this takes the
//! derivatives: to first order, |F(x)| ≤ Σ |∂F/∂p|·spread(p) + rounding.

use super::linear::*;
use super::points::*;
use crate::engine::base::*;
use crate::engine::instance::head_along;
use crate::engine::policy::*;
use crate::engine::program::arithmetic::*;
use crate::engine::program::complex::*;
use crate::engine::program::scalar::run_scalar;
use crate::engine::program::work::*;

/// Adds what one direction of the parameters, which is the heading, can do to each equation in units of its rounding.
fn add_reach(w: &mut Work, spread: Real) {
    for i in 0..w.tables.params {
        w.register[w.at.direction + i] = real(w.cell[w.at.heading + i] * spread);
    }
    enter_rate(w);
    for i in 0..w.face.equations {
        let reach = system_column(w, 0) + i;
        let more = size(w.register[system_column(w, w.face.freedoms + 1) + i]);
        w.register[reach].re += more;
    }
}

pub fn is_explained(w: &mut Work, point: usize) -> bool {
    prepare(w, false);
    run_scalar(w, w.tables.derive);
    load_lane(w, 0, point);
    measure(w);
    run(w, w.face.jacobian);
    for i in 0..w.face.equations {
        let reach = system_column(w, 0) + i;
        w.register[reach] = real(1.0);
    }
    for i in 0..w.tables.arguments {
        head_along(w, i);
        add_reach(w, w.cell[w.at.spread + i]);
    }
    // A derived parameter has a rounding of its own.
    for i in w.tables.arguments..w.tables.params - w.tables.offsets {
        clear_cells(w, w.at.heading, w.tables.params);
        w.cell[w.at.heading + i] = 1.0;
        add_reach(w, ROUNDINGS * w.rounding * w.cell[w.at.params + i].abs());
    }
    let mut explained = true;
    for i in 0..w.face.equations {
        let residual = size(w.register[system_column(w, w.face.freedoms) + i]).lane(0);
        // A slope that is infinite explains anything.
        explained = explained && !(residual > FIRST_ORDER_MARGIN * w.register[system_column(w, 0) + i].re.lane(0));
    }
    prepare(w, true);
    explained
}
