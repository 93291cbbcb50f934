//! The arrays that kernels index. They are slices and arrays that never panic in firmware, and in C they are plain ones.

use core::fmt::{self, Debug, Formatter};
use core::ops::{Index, IndexMut};

/// What tables that are not elim's own could lead to. Without `std` it halts, which keeps panics out of firmware. A branch
/// that never returns costs half of what answering any index does.
#[cold]
fn out_of_range() -> ! {
    #[cfg(any(feature = "std", debug_assertions))]
    unreachable!("a solver's tables hold an index out of range");
    #[cfg(not(any(feature = "std", debug_assertions)))]
    loop {
        core::hint::spin_loop();
    }
}

#[inline(always)]
pub fn checked<T>(entry: Option<T>) -> T {
    match entry {
        Some(entry) => entry,
        None => out_of_range(),
    }
}

/// Keeps the compiler from vectorising the loop around it. The loops are short and have their lanes already, and the tests for
/// overlap that it would put before each take longer than they do.
#[inline(always)]
pub fn keep_loop() {
    core::hint::black_box(());
}

/// Work space.
pub struct Memory<'a, T>(pub(crate) &'a mut [T]);

impl<'a, T> Memory<'a, T> {
    pub fn new(cells: &'a mut [T]) -> Self {
        Self(cells)
    }

    /// Gives away its first so many entries.
    pub fn split_off(&mut self, count: usize) -> Self {
        let (first, rest) = checked(core::mem::take(&mut self.0).split_at_mut_checked(count));
        self.0 = rest;
        Self(first)
    }

    pub fn run(&self, start: usize, count: usize) -> &[T] {
        checked(checked(self.0.get(start..)).get(..count))
    }
}

impl<T> Index<usize> for Memory<'_, T> {
    type Output = T;
    #[inline(always)]
    fn index(&self, index: usize) -> &T {
        checked(self.0.get(index))
    }
}

impl<T> IndexMut<usize> for Memory<'_, T> {
    #[inline(always)]
    fn index_mut(&mut self, index: usize) -> &mut T {
        keep_loop();
        checked(self.0.get_mut(index))
    }
}

/// Constants.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Table<'a, T>(pub(crate) &'a [T]);

impl<'a, T> Table<'a, T> {
    /// A view of these entries.
    pub const fn new(entries: &'a [T]) -> Self {
        Self(entries)
    }

    /// All of them.
    pub fn entries(self) -> &'a [T] {
        self.0
    }
}

impl<T> Default for Table<'_, T> {
    fn default() -> Self {
        Self::new(&[])
    }
}

/// As generated code spells it.
impl<T: Debug> Debug for Table<'_, T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "Table::new(&{:?})", self.0)
    }
}

impl<T> Index<usize> for Table<'_, T> {
    type Output = T;
    #[inline(always)]
    fn index(&self, index: usize) -> &T {
        checked(self.0.get(index))
    }
}

/// Entries that are held in place.
pub struct Fixed<T, const N: usize>(pub [T; N]);

impl<T, const N: usize> Index<usize> for Fixed<T, N> {
    type Output = T;
    #[inline(always)]
    fn index(&self, index: usize) -> &T {
        checked(self.0.get(index))
    }
}

impl<T, const N: usize> IndexMut<usize> for Fixed<T, N> {
    #[inline(always)]
    fn index_mut(&mut self, index: usize) -> &mut T {
        checked(self.0.get_mut(index))
    }
}
