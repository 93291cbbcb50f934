//! The statuses, as C numbers them.

pub const SOLVED: usize = 0;
pub const NOT_ISOLATED: usize = 1;
pub const NOT_FINITE: usize = 2;
pub const ILL_CONDITIONED: usize = 3;
/// The exact tier has not run yet. No caller sees this.
pub const UNASKED: usize = 4;
