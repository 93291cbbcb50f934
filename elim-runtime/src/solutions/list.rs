//! Putting points into a list, in order.

use super::Solutions;
use crate::array::Array;
use crate::number::Format;

/// Whether one point comes before another, in lexicographic order.
#[inline]
pub fn precedes<T: Format, const N: usize>(a: &[T; N], b: &[T; N]) -> bool {
    for i in 0..N {
        if a[i] != b[i] {
            return a[i] < b[i];
        }
    }
    false
}

impl<T: Format, const N: usize, const MAX: usize> Solutions<T, N, MAX> {
    /// Puts a point before the one at a place. There must be room.
    #[inline]
    pub(crate) fn insert_at(&mut self, place: usize, point: &[T; N], multiplicity: u8) {
        for k in (place..self.filled().min(MAX - 1)).rev() {
            *self.point.at_mut(k + 1) = *self.point.at(k);
            *self.multiplicity.at_mut(k + 1) = *self.multiplicity.at(k);
        }
        *self.point.at_mut(place) = *point;
        *self.multiplicity.at_mut(place) = multiplicity;
        self.count += 1;
    }

    /// Puts a point in its place in the order. Solutions that round to the same point become one. Returns whether there was room.
    pub(crate) fn merge(&mut self, point: &[T; N], multiplicity: u8) -> bool {
        let mut place = 0;
        while place < self.filled() && precedes(self.point.at(place), point) {
            place += 1;
        }
        if place < self.filled() && !precedes(point, self.point.at(place)) {
            let sum = usize::from(*self.multiplicity.at(place)) + usize::from(multiplicity);
            *self.multiplicity.at_mut(place) = sum.min(255) as u8;
            return true;
        }
        let has_room = self.filled() < MAX;
        if has_room {
            self.insert_at(place, point, multiplicity);
        }
        has_room
    }
}
