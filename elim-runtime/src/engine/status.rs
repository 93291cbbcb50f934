//! How a call ends.

/// The first four are those of `elim_status`, in its order.
#[derive(Clone, Copy, PartialEq)]
pub enum Status {
    Solved,
    NotIsolated,
    NotFinite,
    IllConditioned,
    /// The exact tier has not run yet. No caller sees this.
    Unasked,
}

impl Status {
    /// That of a list which can be vouched for, or cannot.
    pub fn vouched(holds: bool) -> Self {
        if holds { Self::Solved } else { Self::IllConditioned }
    }
}
