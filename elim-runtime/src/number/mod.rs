//! Scalars, lanes and double-double. It imports no other layer.

mod double;
mod format;
mod lanes;
mod pair;
mod real;
mod ring;
mod spread;
#[cfg(feature = "std")]
mod vector;

pub use double::Double;
pub use format::Format;
pub use lanes::{Lanes, Single};
pub use pair::Pair;
pub use real::Real;
pub use ring::{Ring, integer};
pub use spread::{Spread, repeat_all};
#[cfg(feature = "std")]
pub use vector::{Doubles, Native};
