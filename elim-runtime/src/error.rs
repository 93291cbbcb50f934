//! Why a solver gives no list of solutions.

use core::fmt;

/// Why a solver gives no list of solutions. Having no real solution is not an error.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Error {
    /// The complex solutions are infinitely many, as for two equal circles.
    NotIsolated,
    /// An argument is NaN or infinite, or makes a divisor zero.
    NotFinite,
    /// There is no answer that the solver can vouch for.
    IllConditioned,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::NotIsolated => "the equations have infinitely many complex solutions",
            Self::NotFinite => "an argument is NaN or infinite, or makes a divisor zero",
            Self::IllConditioned => "the input is too ill-conditioned for a trustworthy answer",
        })
    }
}

impl core::error::Error for Error {}
