//! Arrays whose length a [`Formula`](crate::Formula) fixes.

/// `[X; N]` for some `N`.
pub trait Array<X>: Copy + AsRef<[X]> + AsMut<[X]> {
    /// `N`.
    const LEN: usize;

    /// `[value; N]`.
    fn filled(value: X) -> Self;
}

impl<X: Copy, const N: usize> Array<X> for [X; N] {
    const LEN: usize = N;

    #[inline(always)]
    fn filled(value: X) -> Self {
        [value; N]
    }
}

/// Writes an entry. Callers keep the index in range; ignoring any other keeps panics out of the program.
#[inline(always)]
pub fn put<X>(array: &mut [X], index: usize, value: X) {
    if let Some(entry) = array.get_mut(index) {
        *entry = value;
    }
}
