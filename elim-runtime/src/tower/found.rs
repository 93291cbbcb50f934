//! The list that a tower's branches go into.

use crate::array::Array;
use crate::engine::short_way;
use crate::number::Format;
use crate::solutions::{Solutions, precedes};

/// The solutions so far. Optima go in the order of their ranks, and other solutions have the rank 0.
pub struct Found<'a, T, const N: usize, const MAX: usize> {
    solutions: &'a mut Solutions<T, N, MAX>,
    ranks: [f64; MAX],
    /// The branches that have led to them.
    branches: usize,
}

impl<'a, T: Format, const N: usize, const MAX: usize> Found<'a, T, N, MAX> {
    /// It fills a list that is empty.
    #[inline(always)]
    pub fn new(solutions: &'a mut Solutions<T, N, MAX>) -> Self {
        Self { solutions, ranks: Array::blank(0.0), branches: 0 }
    }

    /// Adds a point, unless it is there. It fails if there is no room.
    #[inline]
    pub(super) fn add(&mut self, point: &[T; N], rank: f64, multiplicity: u8) -> Option<()> {
        (rank.abs() <= f64::MAX).then_some(())?;
        self.branches += 1;
        let (count, mut place) = (self.solutions.filled(), 0);
        while place < count && *self.ranks.at(place) <= rank {
            let known = self.solutions.point.at(place);
            if *self.ranks.at(place) >= rank && !precedes(known, point) {
                if precedes(point, known) {
                    break;
                }
                return Some(());
            }
            place += 1;
        }
        (count < MAX).then_some(())?;
        for k in (place..count).rev() {
            *self.ranks.at_mut(k + 1) = *self.ranks.at(k);
        }
        *self.ranks.at_mut(place) = rank;
        self.solutions.insert_at(place, point, multiplicity);
        Some(())
    }

    /// Whether each point has as many branches as its multiplicity.
    #[inline]
    pub fn is_complete(&self) -> bool {
        let mut counted = 0;
        for k in 0..self.solutions.filled() {
            counted += usize::from(*self.solutions.multiplicity.at(k));
        }
        counted == self.branches
    }
}

/// The place of the solution nearest to `start`, or 0 if there is none. Results that are angles go the short way round.
pub fn nearest_place<T: Format, const N: usize, const MAX: usize>(
    solutions: &Solutions<T, N, MAX>,
    start: &[T; N],
    is_angle: &[bool; N],
) -> usize {
    let (mut nearest, mut least) = (0, 0.0);
    for k in 0..solutions.filled() {
        let mut sum = 0.0;
        for i in 0..N {
            let difference = T::widened(start[i]) - T::widened(solutions.point.at(k)[i]);
            let gap = if is_angle[i] { short_way(difference) } else { difference };
            sum += gap * gap;
        }
        if k == 0 || sum < least {
            (nearest, least) = (k, sum);
        }
    }
    nearest
}
