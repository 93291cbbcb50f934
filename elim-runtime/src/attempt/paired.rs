//! The eliminant in pairs of floats, for the last attempts of a solver that has no wider type.

use crate::array::Array;
use crate::formula::{Eliminated, Formula};
use crate::number::{Lanes, Single, Twofold};

/// Replaces what the first route has given for one system, and lowers its error bounds to match. Roots that crowd together are
/// lost when the coefficients are rounded, so in each `variant` but the first the origin moves to where two neighbouring
/// coefficients suggest a crowd. Returns that origin.
pub fn sharpen<F: Formula, V: Lanes>(
    one: V,
    params: &F::Params<V>,
    variant: u8,
    eliminated: &mut Eliminated<F, V>,
) -> V {
    let (mut sharp, mut origin) = (F::eliminate_in_pairs(params), one.number(0.0));
    let floor = eliminated.underflow + one.tiny() / one.epsilon();
    for i in 0..F::DEGREE + 1 {
        eliminated.error[i] = one.number(2.0) * one.epsilon() * eliminated.error[i] + floor;
    }
    if variant > 0 {
        let middle = match variant {
            1 => F::DEGREE / 2,
            2 => 0,
            _ => F::DEGREE - 1,
        };
        let above = sharp.polynomial.at(middle).high * Single::of((middle + 1) as f64);
        let shift = -above / (sharp.polynomial.at(middle + 1).high * Single::of((F::DEGREE - middle) as f64));
        origin.set_lane(0, shift.0);
        for start in 0..F::DEGREE {
            for i in (start..F::DEGREE).rev() {
                let carried = sharp.polynomial[i + 1].times(Twofold::new(shift, Single::of(0.0)));
                sharp.polynomial[i] = sharp.polynomial[i].plus(carried);
                eliminated.error[i] = eliminated.error[i].add_mul(eliminated.error[i + 1], origin.abs());
            }
        }
    }
    for i in 0..F::DEGREE + 1 {
        eliminated.polynomial[i].set_lane(0, sharp.polynomial[i].high.0);
        eliminated.error[i] =
            eliminated.error[i].add_mul(one.number(0.5) * one.epsilon(), eliminated.polynomial[i].abs());
    }
    for i in 0..F::Table::<V>::LEN {
        eliminated.table[i].set_lane(0, sharp.table[i].high.0);
    }
    origin
}
