//! The list that a solver returns.

use core::ops::Deref;
use core::{array, fmt, iter, slice};

use crate::array::put;
use crate::error::Error;
use crate::number::Format;

/// Up to `MAX` real solutions of `N` unknowns each, in lexicographic order. It dereferences to `[[T; N]]`.
#[derive(Clone, Copy)]
pub struct Solutions<T, const N: usize, const MAX: usize> {
    points: [[T; N]; MAX],
    multiplicities: [u8; MAX],
    count: u8,
}

impl<T, const N: usize, const MAX: usize> Solutions<T, N, MAX> {
    /// For each solution, how many complex solutions meet in it: 1 at a crossing, 2 at a tangency, and so on.
    #[inline]
    #[must_use]
    pub fn multiplicities(&self) -> &[u8] {
        &self.multiplicities[..self.len()]
    }
}

impl<T: Format, const N: usize, const MAX: usize> Solutions<T, N, MAX> {
    pub(crate) const NONE: Self = Self { points: [[T::FORMAT_ZERO; N]; MAX], multiplicities: [1; MAX], count: 0 };

    /// Sets the number of points, and returns the places to write them in.
    #[inline(always)]
    pub(crate) fn resize(&mut self, count: u8) -> &mut [[T; N]; MAX] {
        self.count = count;
        &mut self.points
    }

    /// The same solutions in another type, unless it is too narrow to hold them or to tell them apart. If the bounds are
    /// `strict`, a coordinate that underflows to zero is not held, since it may land on one.
    pub(crate) fn rounded<U: Format>(&self, strict: bool) -> Option<Solutions<U, N, MAX>> {
        let round = |point: &[T; N]| point.map(|x| U::rounded_from(T::widened(x)));
        let mut rounded = Solutions { multiplicities: self.multiplicities, count: self.count, ..Solutions::NONE };
        rounded.points.iter_mut().zip(self).for_each(|(place, point)| *place = round(point));
        if !rounded.is_sorted_by(|a, b| a < b) {
            rounded = Solutions::NONE;
            self.iter().zip(self.multiplicities()).for_each(|(point, &times)| _ = rounded.merge(round(point), times));
        }
        let is_held = rounded.as_flattened().iter().all(|&x| U::widened(x).is_finite());
        let underflows = |&x: &T| !T::is_truly_zero(x) && U::is_truly_zero(U::rounded_from(T::widened(x)));
        let is_held = is_held && !(strict && self.as_flattened().iter().any(underflows));
        (is_held && rounded.count == self.count).then_some(rounded)
    }

    /// Puts a point last, if there is room.
    pub(crate) fn push(&mut self, point: [T; N], multiplicity: u8) {
        put(&mut self.points, self.count.into(), point);
        put(&mut self.multiplicities, self.count.into(), multiplicity);
        self.count = self.count.saturating_add(1);
    }

    /// Puts a point before the one at a place. There must be room.
    #[inline]
    pub(crate) fn insert_at(&mut self, place: usize, point: [T; N], multiplicity: u8) {
        for k in (place..self.len()).rev() {
            if let Some((&moved, &times)) = self.points.get(k).zip(self.multiplicities.get(k)) {
                put(&mut self.points, k + 1, moved);
                put(&mut self.multiplicities, k + 1, times);
            }
        }
        put(&mut self.points, place, point);
        put(&mut self.multiplicities, place, multiplicity);
        self.count += 1;
    }

    /// Puts a point in its place in the order. Returns whether there was room.
    fn insert(&mut self, point: [T; N], multiplicity: u8) -> bool {
        let has_room = self.len() < MAX;
        if has_room {
            self.insert_at(self.iter().take_while(|known| **known <= point).count(), point, multiplicity);
        }
        has_room
    }

    /// Like `insert`, but solutions that round to the same point become one.
    pub(crate) fn merge(&mut self, point: [T; N], multiplicity: u8) -> bool {
        match self.iter().position(|known| *known == point).and_then(|i| self.multiplicities.get_mut(i)) {
            Some(known) => *known = known.saturating_add(multiplicity),
            None => return self.insert(point, multiplicity),
        }
        true
    }
}

/// No solution.
impl<T: Format, const N: usize, const MAX: usize> Default for Solutions<T, N, MAX> {
    #[inline(always)]
    fn default() -> Self {
        Self::NONE
    }
}

impl<T, const N: usize, const MAX: usize> Deref for Solutions<T, N, MAX> {
    type Target = [[T; N]];

    #[inline]
    fn deref(&self) -> &[[T; N]] {
        &self.points[..usize::from(self.count).min(MAX)]
    }
}

impl<T, const N: usize, const MAX: usize> IntoIterator for Solutions<T, N, MAX> {
    type Item = [T; N];
    type IntoIter = iter::Take<array::IntoIter<[T; N], MAX>>;

    #[inline]
    fn into_iter(self) -> Self::IntoIter {
        self.points.into_iter().take(self.count.into())
    }
}

impl<'a, T, const N: usize, const MAX: usize> IntoIterator for &'a Solutions<T, N, MAX> {
    type Item = &'a [T; N];
    type IntoIter = slice::Iter<'a, [T; N]>;

    #[inline]
    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<T: PartialEq, const N: usize, const MAX: usize> PartialEq for Solutions<T, N, MAX> {
    fn eq(&self, other: &Self) -> bool {
        **self == **other && self.multiplicities() == other.multiplicities()
    }
}

impl<T: fmt::Debug, const N: usize, const MAX: usize> fmt::Debug for Solutions<T, N, MAX> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Solutions").field("points", &&**self).field("multiplicities", &self.multiplicities()).finish()
    }
}

/// What a solver returns.
pub type Answer<T, const N: usize, const MAX: usize> = Result<Solutions<T, N, MAX>, Error>;
