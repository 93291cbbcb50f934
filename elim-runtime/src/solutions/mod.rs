//! The list that a solver returns.

mod list;

use core::ops::Deref;
use core::{array, fmt, iter, slice};

pub use list::precedes;

use crate::error::Error;
use crate::number::Format;

/// Up to `MAX` real solutions of `N` unknowns each, in lexicographic order. It dereferences to `[[T; N]]`.
#[derive(Clone, Copy)]
pub struct Solutions<T, const N: usize, const MAX: usize> {
    pub(crate) point: [[T; N]; MAX],
    pub(crate) multiplicity: [u8; MAX],
    count: u8,
}

impl<T, const N: usize, const MAX: usize> Solutions<T, N, MAX> {
    /// For each solution, how many complex solutions meet in it: 1 at a crossing, 2 at a tangency, and so on.
    #[inline]
    #[must_use]
    pub fn multiplicities(&self) -> &[u8] {
        &self.multiplicity[..self.len()]
    }
}

impl<T: Format, const N: usize, const MAX: usize> Solutions<T, N, MAX> {
    pub(crate) const NONE: Self = Self { point: [[T::FORMAT_ZERO; N]; MAX], multiplicity: [1; MAX], count: 0 };

    /// How many points it has.
    #[inline(always)]
    pub(crate) fn filled(&self) -> usize {
        self.len()
    }

    /// The same solutions in another type, unless it is too narrow to hold them or to tell them apart. If the bounds are
    /// `strict`, a coordinate that underflows to zero is not held, since it may land on one.
    pub(crate) fn rounded<U: Format>(&self, strict: bool) -> Option<Solutions<U, N, MAX>> {
        let round = |point: &[T; N]| point.map(|x| U::rounded_from(T::widened(x)));
        let mut rounded = Solutions { multiplicity: self.multiplicity, count: self.count, ..Solutions::NONE };
        rounded.point.iter_mut().zip(self).for_each(|(place, point)| *place = round(point));
        if !rounded.is_sorted_by(|a, b| a < b) {
            rounded = Solutions::NONE;
            self.iter().zip(self.multiplicities()).for_each(|(point, &times)| _ = rounded.merge(&round(point), times));
        }
        let is_held = rounded.as_flattened().iter().all(|&x| U::widened(x).is_finite());
        let underflows = |&x: &T| !T::is_truly_zero(x) && U::is_truly_zero(U::rounded_from(T::widened(x)));
        let is_held = is_held && !(strict && self.as_flattened().iter().any(underflows));
        (is_held && rounded.count == self.count).then_some(rounded)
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
        &self.point[..usize::from(self.count).min(MAX)]
    }
}

impl<T, const N: usize, const MAX: usize> IntoIterator for Solutions<T, N, MAX> {
    type Item = [T; N];
    type IntoIter = iter::Take<array::IntoIter<[T; N], MAX>>;

    #[inline]
    fn into_iter(self) -> Self::IntoIter {
        self.point.into_iter().take(self.count.into())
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

/// The answers for the systems of a vector.
pub type Answers<T, const N: usize, const MAX: usize> = [Answer<T, N, MAX>];

/// Makes a system's answer a list of so many simple solutions, and gives the places to write them in.
#[inline(always)]
pub fn open<T: Format, const N: usize, const MAX: usize>(
    out: &mut Answers<T, N, MAX>,
    system: usize,
    count: usize,
) -> Option<&mut [[T; N]; MAX]> {
    let out = out.get_mut(system)?;
    *out = const { Ok(Solutions::NONE) };
    let solutions = out.as_mut().ok()?;
    solutions.count = count as u8;
    Some(&mut solutions.point)
}
