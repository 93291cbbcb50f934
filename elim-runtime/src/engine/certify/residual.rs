//! The check of a point that no box certifies: it must solve the equations for some arguments within the tolerance.
//!
//! Balls overstate what the tolerance can do to an equation that holds an argument in several places. So this takes the
//! derivatives: to first order, |F(x)| ≤ Σ |∂F/∂p|·spread(p) + rounding.

use super::newton::*;
use crate::engine::base::*;
use crate::engine::instance::head_along;
use crate::engine::kernel::arithmetic::*;
use crate::engine::kernel::points::Point;
use crate::engine::policy::*;
use crate::engine::scalar::run_scalar;
use crate::engine::work::Work;

/// Adds to the system's first column what one direction of the parameters, which is the heading, can do to each equation in
/// units of its rounding.
fn add_reach(w: &mut Work, spread: Real) {
    (0..w.tables.params).for_each(|i| w.registers.value[w.at.direction + i] = real(w.cell[w.at.heading + i] * spread));
    enter_rate(w);
    (0..w.face.equations)
        .for_each(|i| w.system.set(i, 0, complex(w.system.at(i, 0).re + size(w.system.side(RATE, i)), splat(0.0))));
}

pub fn is_explained(w: &mut Work, point: Point) -> bool {
    w.prepare(false);
    run_scalar(w, w.tables.derive);
    w.load_point(point);
    measure(w);
    w.run(w.face.jacobian);
    (0..w.face.equations).for_each(|i| w.system.set(i, 0, real(1.0)));
    for i in 0..w.tables.arguments {
        head_along(w, i);
        add_reach(w, w.cell[w.at.spread + i]);
    }
    // A derived parameter has a rounding of its own.
    for i in w.tables.arguments..w.tables.params - w.tables.offsets {
        clear(&mut w.cell, w.at.heading, w.tables.params);
        w.cell[w.at.heading + i] = 1.0;
        add_reach(w, ROUNDINGS * w.rounding * w.cell[w.at.params + i].abs());
    }
    w.prepare(true);
    // A slope that is infinite explains anything.
    !(0..w.face.equations)
        .any(|i| size(w.system.side(RESIDUAL, i)).above(FIRST_ORDER_MARGIN * w.system.at(i, 0).re).lane(0))
}
