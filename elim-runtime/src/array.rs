//! Arrays whose length a [`Formula`](crate::Formula) fixes.

use core::ops::IndexMut;

/// `[X; N]` for some `N`.
pub trait Array<X>: Copy + AsRef<[X]> + AsMut<[X]> + IndexMut<usize, Output = X> {
    /// `N`.
    const LEN: usize;

    /// `[value; N]`.
    fn filled(value: X) -> Self;
}

impl<X: Copy, const N: usize> Array<X> for [X; N] {
    const LEN: usize = N;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn filled(value: X) -> Self {
        [value; N]
    }
}

/// Calls `body` with each index below `count`, spelled out for the first ones. Compilers do not unroll the outer loop of a
/// triangle by themselves, and until it is unrolled the numbers stay in memory.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn unrolled(count: usize, mut body: impl FnMut(usize)) {
    macro_rules! spell {
        ($($index:literal)*) => {$(
            if $index < count {
                body($index);
            }
        )*};
    }
    spell!(0 1 2 3 4 5 6 7 8 9 10 11);
    for index in 12..count {
        body(index);
    }
}

/// Writes an entry. Callers keep the index in range; ignoring any other keeps panics out of the program.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn put<X>(array: &mut [X], index: usize, value: X) {
    if let Some(entry) = array.get_mut(index) {
        *entry = value;
    }
}
