//! From the solutions at a foot to the list, with a branch in each lane.

use core::cmp::Ordering;

use crate::array::put;
use crate::number::{Lanes, Real, Single};
use crate::solutions::Solutions;

/// The routines of one face, over `P` prepared numbers.
pub trait Face<const P: usize, const INPUTS: usize, const LIFTED: usize, const RESULTS: usize> {
    /// Whether they are long enough to gain from vectors.
    const VECTOR: bool;

    /// From a solution at the foot and then the signs of the square roots, the face's unknowns and then the verdict.
    fn lift<V: Lanes<Scalar = f64>>(one: V, params: &[f64; P], point: &[V; INPUTS]) -> [V; LIFTED];

    /// The same for a branch that is in doubt and may meet others.
    fn touch<V: Lanes<Scalar = f64>>(one: V, _params: &[f64; P], _point: &[V; INPUTS]) -> [V; LIFTED] {
        [one.number(0.0); LIFTED]
    }

    /// From the face's unknowns, the results and then the rank.
    fn report<V: Lanes<Scalar = f64>>(one: V, params: &[f64; P], point: &[V; LIFTED]) -> [V; RESULTS];
}

/// The inputs of `lift` for the branches from `first` on. The last branch fills the lanes that are left.
#[inline(always)]
fn branches<V: Lanes<Scalar = f64>, const C: usize, const INPUTS: usize>(
    one: V,
    feet: &[[f64; C]],
    first: usize,
) -> Option<[V; INPUTS]> {
    let mut point = [one; INPUTS];
    for lane in 0..V::WIDTH {
        let branch = (first + lane).min((feet.len() << (INPUTS - C)) - 1);
        let foot = feet.get(branch >> (INPUTS - C))?;
        for (i, entry) in point.iter_mut().enumerate() {
            entry.set_lane(lane, foot.get(i).copied().unwrap_or_else(|| [1.0, -1.0][branch >> (i - C) & 1]));
        }
    }
    Some(point)
}

/// The solutions so far. Optima go in the order of their ranks, and other solutions have the rank 0.
pub struct Found<T, const N: usize, const MAX: usize> {
    solutions: Solutions<T, N, MAX>,
    ranks: [f64; MAX],
    /// The branches that have led to them.
    branches: usize,
}

impl<T: Real, const N: usize, const MAX: usize> Default for Found<T, N, MAX> {
    #[inline]
    fn default() -> Self {
        Self { solutions: Solutions::default(), ranks: [0.0; MAX], branches: 0 }
    }
}

impl<T: Real, const N: usize, const MAX: usize> Found<T, N, MAX> {
    /// Adds the results, whose rank comes after them, unless they are there. It fails if `T` cannot hold them.
    #[inline]
    fn add(&mut self, values: &[f64], multiplicity: u8) -> Option<()> {
        let (point, rank) = (values.first_chunk::<N>()?.map(T::rounded_from), *values.last()?);
        let is_held = |(&x, &wide): (&T, &f64)| {
            T::widened(x).is_finite() && (T::widened(x).abs() >= T::FORMAT_TINY || wide == 0.0)
        };
        (rank.is_finite() && point.iter().zip(values).all(is_held)).then_some(())?;
        self.branches += 1;
        let (count, mut place) = (self.solutions.len(), 0);
        for (its_rank, known) in self.ranks.iter().zip(&self.solutions) {
            match (its_rank, known).partial_cmp(&(&rank, &point))? {
                Ordering::Less => place += 1,
                Ordering::Equal => return Some(()),
                Ordering::Greater => break,
            }
        }
        (count < MAX).then_some(())?;
        for k in (place..count).rev() {
            let held = *self.ranks.get(k)?;
            put(&mut self.ranks, k + 1, held);
        }
        put(&mut self.ranks, place, rank);
        self.solutions.insert_at(place, point, multiplicity);
        Some(())
    }

    /// Takes one branch that `lift` has doubted.
    #[cold]
    #[inline(never)]
    fn touch<F: Face<P, I, L, R>, const C: usize, const P: usize, const I: usize, const L: usize, const R: usize>(
        &mut self,
        params: &[f64; P],
        feet: &[[f64; C]],
        branch: usize,
    ) -> Option<()> {
        let one = Single::<f64>(1.0);
        let lifted = F::touch(one, params, &branches(one, feet, branch)?);
        match lifted.last()?.0 {
            ..0.0 => Some(()),
            0.0 => None,
            multiplicity => self.add(&F::report(one, params, &lifted).map(|x| x.0), multiplicity as u8),
        }
    }

    #[inline(always)]
    fn climb_on<F, V, const C: usize, const P: usize, const I: usize, const L: usize, const R: usize>(
        &mut self,
        one: V,
        params: &[f64; P],
        feet: &[[f64; C]],
    ) -> Option<()>
    where
        F: Face<P, I, L, R>,
        V: Lanes<Scalar = f64>,
    {
        let (total, zero) = (feet.len() << (I - C), one.number(0.0));
        for first in (0..total).step_by(V::WIDTH) {
            let lifted = F::lift(one, params, &branches(one, feet, first)?);
            let (verdict, used) = (*lifted.last()?, u64::MAX >> (64 - (total - first).min(V::WIDTH)));
            let mut kept = V::bits(verdict.above(zero)) & used;
            let mut doubted = !V::bits(verdict.abs().above(zero)) & used;
            while doubted != 0 {
                self.touch::<F, C, P, I, L, R>(params, feet, first + doubted.trailing_zeros() as usize)?;
                doubted &= doubted - 1;
            }
            if kept != 0 {
                let results = F::report(one, params, &lifted);
                while kept != 0 {
                    let lane = kept.trailing_zeros() as usize;
                    self.add(&core::array::from_fn::<_, R, _>(|i| results[i].lane(lane)), 1)?;
                    kept &= kept - 1;
                }
            }
        }
        Some(())
    }

    /// Takes each branch above the solutions at a foot. It fails if one is in doubt.
    #[inline]
    pub fn climb<
        F: Face<P, I, L, R>,
        const C: usize,
        const P: usize,
        const I: usize,
        const L: usize,
        const R: usize,
    >(
        &mut self,
        params: &[f64; P],
        feet: &[[f64; C]],
    ) -> Option<()> {
        #[cfg(all(feature = "std", not(debug_assertions)))]
        if const { F::VECTOR } {
            use fearless_simd::Simd;

            use crate::number::{Doubles, Native};
            crate::solve::level::return_on!(crate::Level::best(), x86: [as_avx2], simd => {
                self.climb_on::<F, _, C, P, I, L, R>(Doubles::from_fn(simd, |_| 1.0), params, feet)
            });
        }
        self.climb_on::<F, _, C, P, I, L, R>(Single::<f64>(1.0), params, feet)
    }

    /// The list, if each point has as many branches as its multiplicity.
    #[inline]
    pub fn solutions(self) -> Option<Solutions<T, N, MAX>> {
        let counted: usize = self.solutions.multiplicities().iter().map(|&times| usize::from(times)).sum();
        (counted == self.branches).then_some(self.solutions)
    }
}
