//! From the solutions at a foot to the list, with a branch in each lane.

use super::found::Found;
use crate::array::Array;
use crate::memory::Table;
use crate::number::{Bits, Format, Lanes, Single};

/// The routines of one face, over `P` prepared numbers.
pub trait Face<const P: usize, const INPUTS: usize, const LIFTED: usize, const RESULTS: usize> {
    /// Whether they are long enough to gain from vectors.
    const VECTOR: bool;
    /// Whether it has [`touch`](Self::touch).
    const TOUCHES: bool;

    /// From a solution at the foot and then the signs of the square roots, the face's unknowns and then the verdict.
    fn lift<V: Lanes<Scalar = f64>>(one: V, params: &[f64; P], point: &[V; INPUTS]) -> [V; LIFTED];

    /// The same for a branch that is in doubt and may meet others.
    fn touch<V: Lanes<Scalar = f64>>(one: V, _params: &[f64; P], _point: &[V; INPUTS]) -> [V; LIFTED] {
        [one.number(0.0); LIFTED]
    }

    /// From the face's unknowns, the results and then the rank.
    fn report<V: Lanes<Scalar = f64>>(one: V, params: &[f64; P], point: &[V; LIFTED]) -> [V; RESULTS];
}

/// The inputs of `lift` for the branches from `first` on, of which there are `total`. The last fills the lanes that are left.
#[inline(always)]
fn branches<V: Lanes<Scalar = f64>, const C: usize, const INPUTS: usize>(
    one: V,
    feet: Table<'_, [f64; C]>,
    first: usize,
    total: usize,
) -> [V; INPUTS] {
    let mut point: [V; INPUTS] = Array::blank(one);
    for lane in 0..V::WIDTH {
        let branch = if lane == 0 { first } else { (first + lane).min(total - 1) };
        for i in 0..C {
            point.at_mut(i).set_lane(lane, feet[branch >> (INPUTS - C)][i]);
        }
        for i in C..INPUTS {
            point[i].set_lane(lane, if branch >> (i - C) & 1 == 0 { 1.0 } else { -1.0 });
        }
    }
    point
}

impl<T: Format, const N: usize, const MAX: usize> Found<'_, T, N, MAX> {
    /// Adds the results in one lane, whose rank comes after them. It fails if `T` cannot hold them.
    #[inline(always)]
    fn add_lane<V: Lanes<Scalar = f64>, const RESULTS: usize>(
        &mut self,
        results: &[V; RESULTS],
        lane: usize,
        multiplicity: u8,
    ) -> Option<()> {
        let mut point: [T; N] = Array::blank(T::FORMAT_ZERO);
        for i in 0..N {
            let value = results.at(i).lane(lane);
            point[i] = T::rounded_from(value);
            let size = T::widened(point[i]).abs();
            (size <= f64::MAX && (size >= T::FORMAT_TINY || value == 0.0)).then_some(())?;
        }
        self.add(&point, results.at(N).lane(lane), multiplicity)
    }

    /// Takes one branch that `lift` has doubted.
    #[cold]
    #[inline(never)]
    fn touch<
        F: Face<P, INPUTS, LIFTED, RESULTS>,
        const C: usize,
        const P: usize,
        const INPUTS: usize,
        const LIFTED: usize,
        const RESULTS: usize,
    >(
        &mut self,
        params: &[f64; P],
        feet: Table<'_, [f64; C]>,
        branch: usize,
    ) -> Option<()> {
        let one = Single::<f64>(1.0);
        let lifted = F::touch(one, params, &branches(one, feet, branch, branch + 1));
        let verdict = lifted.at(LIFTED - 1).0;
        if verdict < 0.0 {
            return Some(());
        }
        (verdict > 0.0).then_some(())?;
        self.add_lane(&F::report(one, params, &lifted), 0, f64::last_byte(Single::<f64>(verdict).with_integer_bits().0))
    }

    /// Takes each branch above the `count` solutions at a foot. It fails if one is in doubt.
    #[inline(always)]
    pub fn climb_on<
        F: Face<P, INPUTS, LIFTED, RESULTS>,
        V: Lanes<Scalar = f64>,
        const C: usize,
        const P: usize,
        const INPUTS: usize,
        const LIFTED: usize,
        const RESULTS: usize,
    >(
        &mut self,
        one: V,
        params: &[f64; P],
        feet: Table<'_, [f64; C]>,
        count: usize,
    ) -> Option<()> {
        let (total, zero) = (count << (INPUTS - C), one.number(0.0));
        for first in (0..total).step_by(V::WIDTH) {
            let lifted = F::lift(one, params, &branches(one, feet, first, total));
            let verdict = *lifted.at(LIFTED - 1);
            let used: Bits = if V::WIDTH == 1 { 1 } else { (1 << (total - first).min(V::WIDTH)) - 1 };
            let mut kept = V::bits(verdict.above(zero)) & used;
            let mut doubted = V::bits(!verdict.abs().above(zero)) & used;
            while doubted != 0 {
                if const { !F::TOUCHES } {
                    return None;
                }
                self.touch::<F, C, P, INPUTS, LIFTED, RESULTS>(params, feet, first + V::first_lane(doubted))?;
                doubted = V::later_lanes(doubted);
            }
            if kept != 0 {
                let results = F::report(one, params, &lifted);
                while kept != 0 {
                    self.add_lane(&results, V::first_lane(kept), 1)?;
                    kept = V::later_lanes(kept);
                }
            }
        }
        Some(())
    }
}
