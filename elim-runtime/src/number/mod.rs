//! Scalars, lanes and double-double. It imports no other layer.

mod couple;
mod double;
mod format;
mod lanes;
mod pair;
mod real;
mod ring;
mod spread;
mod twofold;
#[cfg(feature = "std")]
mod vector;

pub use couple::Couple;
pub use double::Double;
pub use format::Format;
pub use lanes::{Bits, Lanes, Single};
pub use pair::Pair;
pub use real::Real;
pub use ring::{Ring, integer};
pub use spread::{Spread, repeated};
pub use twofold::Twofold;
#[cfg(feature = "std")]
pub use vector::{Doubles, Native};
