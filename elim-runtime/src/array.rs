//! Arrays whose length a [`Formula`](crate::Formula) fixes.

use core::ops::IndexMut;

/// `[X; N]` for some `N`.
pub trait Array<X: Copy>: Copy + AsRef<[X]> + AsMut<[X]> + IndexMut<usize, Output = X> {
    /// `N`.
    const LEN: usize;

    /// `[value; N]`.
    fn filled(value: X) -> Self;

    /// The array whose entry i is `entry(i)`.
    fn from_fn(entry: impl FnMut(usize) -> X) -> Self;

    /// An array whose entries are all written before they are read. Rust must fill it all the same, and C does not.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn blank(value: X) -> Self {
        Self::filled(value)
    }

    /// An array of the same length, with `change` applied to each entry.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn mapped<Y: Copy, B: Array<Y>>(&self, change: impl Fn(X) -> Y) -> B {
        B::from_fn(|i| change(*self.at(i)))
    }

    /// An entry. Callers keep the index in range; giving the last entry for any other keeps panics out of the program.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn at(&self, index: usize) -> &X {
        &self[index.min(Self::LEN.saturating_sub(1))]
    }

    /// The same, to be changed.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn at_mut(&mut self, index: usize) -> &mut X {
        &mut self[index.min(Self::LEN.saturating_sub(1))]
    }
}

impl<X: Copy, const N: usize> Array<X> for [X; N] {
    const LEN: usize = N;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn filled(value: X) -> Self {
        [value; N]
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn from_fn(entry: impl FnMut(usize) -> X) -> Self {
        core::array::from_fn(entry)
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
