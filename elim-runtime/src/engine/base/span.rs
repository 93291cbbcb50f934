//! Consecutive indices: the steps of a program, the words of a list, or the points of one.

/// The indices from `start` up to `end`.
#[derive(Clone, Copy, Debug, Default)]
pub struct Span {
    pub start: usize,
    pub end: usize,
}

impl Span {
    pub fn empty(start: usize) -> Self {
        Self { start, end: start }
    }

    #[inline(always)]
    pub fn len(self) -> usize {
        self.end - self.start
    }

    #[inline(always)]
    pub fn is_empty(self) -> bool {
        self.end == self.start
    }

    pub fn clear(&mut self) {
        self.end = self.start;
    }

    /// Takes in the next index, and returns it.
    pub fn push(&mut self) -> usize {
        self.end += 1;
        self.end - 1
    }
}
