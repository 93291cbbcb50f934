//! The runtime of a tower: the real solutions at its foot, each with every choice of signs for the square roots above.
//!
//! A verdict is the multiplicity of a solution, negative for none, and 0 in doubt. Both types climb in `f64`.

use core::cmp::Ordering;

use crate::array::put;
use crate::engine::short_way;
use crate::error::Error;
use crate::formula::Formula;
use crate::number::{Real, Single};
use crate::solutions::Solutions;
use crate::solve::solve_fast_batch;

/// The inputs of a batch whose feet are solved together: as many as the widest vector holds.
const TOGETHER: usize = 8;

/// What a tower's routines compute in.
pub type Number = Single<f64>;

/// The elementary function with this number among the engine's operations.
#[inline]
pub fn apply(code: usize, a: Number, b: Number) -> Number {
    Single(crate::engine::function(code, a.0, b.0))
}

/// The arguments as a routine takes them.
#[inline]
pub fn widened<T: Real, const P: usize>(arguments: &[T; P]) -> [Number; P] {
    arguments.map(|x| Single(T::widened_exactly(x)))
}

/// A tolerance and the epsilon of its type, as a routine takes them.
#[inline]
pub fn uncertainty<T: Real>(tolerance: T) -> [Number; 2] {
    [T::widened_exactly(tolerance), T::FORMAT_EPSILON].map(Single)
}

/// A foot's parameters, from this place among the prepared ones.
#[inline]
pub fn given<const P: usize>(prepared: &[Number], start: usize) -> Option<[f64; P]> {
    Some(prepared.get(start..)?.first_chunk()?.map(|x| x.0))
}

/// Answers a batch, with an input in each lane at the foot `F`, whose parameters are prepared from `start` on. `finish` is
/// given an input, and unless they are in doubt its prepared numbers and the solutions at its foot.
#[inline]
pub fn batch<F: Formula, Input, Output, const PREPARED: usize, const P: usize, const N: usize, const MAX: usize>(
    (inputs, outputs): (&[Input], &mut [Output]),
    (prepare, start): (impl Fn(&Input) -> [Number; PREPARED], usize),
    finish: impl Fn(&Input, Option<(&[Number; PREPARED], &Solutions<f64, N, MAX>)>) -> Output,
) {
    let (mut prepared, mut params) = ([[Single(0.0); PREPARED]; TOGETHER], [[0.0; P]; TOGETHER]);
    let mut feet = [Err(Error::IllConditioned); TOGETHER];
    for (inputs, outputs) in inputs.chunks(TOGETHER).zip(outputs.chunks_mut(TOGETHER)) {
        for ((input, prepared), params) in inputs.iter().zip(&mut prepared).zip(&mut params) {
            *prepared = prepare(input);
            *params = given(prepared, start).unwrap_or([f64::NAN; P]);
        }
        solve_fast_batch::<F, P, N, MAX>(&params[..inputs.len().min(TOGETHER)], &mut feet);
        for (((input, output), prepared), feet) in inputs.iter().zip(outputs).zip(&prepared).zip(&feet) {
            *output = finish(input, feet.as_ref().ok().map(|feet| (prepared, feet)));
        }
    }
}

/// The solution nearest to `start`. The results with these indices are angles, and go the short way round.
pub fn nearest<T: Real, const N: usize>(
    solutions: &[[T; N]],
    start: &[T; N],
    angles: &[usize],
) -> Result<Option<[T; N]>, Error> {
    start.iter().all(|&x| T::widened(x).is_finite()).then_some(()).ok_or(Error::NotFinite)?;
    let squared_gap = |point: &[T; N]| -> f64 {
        let gaps = start.iter().zip(point).map(|(&a, &b)| T::widened(a) - T::widened(b)).enumerate();
        gaps.map(|(i, gap)| if angles.contains(&i) { short_way(gap) } else { gap }).map(|gap| gap * gap).sum()
    };
    Ok(solutions.iter().copied().min_by(|a, b| squared_gap(a).total_cmp(&squared_gap(b))))
}

/// The numbers before a routine's verdict, unless that is doubt.
#[inline]
pub fn trusted<const P: usize>(values: &[Number]) -> Option<&[Number; P]> {
    values.first_chunk().filter(|_| values.last().is_some_and(|verdict| verdict.0 > 0.0))
}

/// A lift that asks a second one where it is in doubt.
#[inline]
pub fn or_else<const INPUTS: usize, const LIFTED: usize>(
    first: impl Fn(&[Number; INPUTS]) -> [Number; LIFTED],
    second: impl Fn(&[Number; INPUTS]) -> [Number; LIFTED],
) -> impl Fn(&[Number; INPUTS]) -> [Number; LIFTED] {
    #[cold]
    #[inline(never)]
    fn seldom<R>(work: impl FnOnce() -> R) -> R {
        work()
    }
    move |point| {
        let lifted = first(point);
        if lifted.last().is_some_and(|verdict| verdict.0 == 0.0) { seldom(|| second(point)) } else { lifted }
    }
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
    fn add(&mut self, values: &[Number], multiplicity: u8) -> Option<()> {
        let (point, rank) = (values.first_chunk::<N>()?.map(|x| T::rounded_from(x.0)), values.last()?.0);
        let is_held = |(&x, wide): (&T, &Number)| {
            T::widened(x).is_finite() && (T::widened(x).abs() >= T::FORMAT_TINY || wide.0 == 0.0)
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

    /// Takes each branch above a solution at the foot, whose signs follow its coordinates. It fails if one is in doubt.
    #[inline]
    pub fn climb<const INPUTS: usize, const LIFTED: usize, const RESULTS: usize>(
        &mut self,
        foot: &[f64],
        lift: impl Fn(&[Number; INPUTS]) -> [Number; LIFTED],
        report: impl Fn(&[Number; LIFTED]) -> [Number; RESULTS],
    ) -> Option<()> {
        for signs in 0..1_usize << INPUTS.saturating_sub(foot.len()) {
            let sign = |i: usize| if signs >> (i - foot.len()) & 1 == 1 { -1.0 } else { 1.0 };
            let lifted = lift(&core::array::from_fn(|i| Single(foot.get(i).copied().unwrap_or_else(|| sign(i)))));
            match lifted.last()?.0 {
                ..0.0 => {}
                0.0 => return None,
                multiplicity => self.add(&report(&lifted), multiplicity as u8)?,
            }
        }
        Some(())
    }

    /// The list, if each point has as many branches as its multiplicity.
    #[inline]
    pub fn solutions(self) -> Option<Solutions<T, N, MAX>> {
        let counted: usize = self.solutions.multiplicities().iter().map(|&times| usize::from(times)).sum();
        (counted == self.branches).then_some(self.solutions)
    }
}
