//! What the tests of the solvers and the benchmarks share.

pub mod catalogue;
pub mod checks;
pub mod corpus;
#[cfg(feature = "full")]
pub mod driver;
#[cfg(feature = "full")]
pub mod edge;
#[cfg(feature = "full")]
pub mod engine;
#[cfg(feature = "full")]
pub mod exact;
pub mod files;
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
pub mod flush;
#[cfg(feature = "full")]
pub mod generated;
pub mod judge;
#[cfg(feature = "full")]
pub mod problems;
pub mod random;
pub mod scenes;
pub mod shapes;
pub mod special;
pub mod stack;
pub mod system;
#[cfg(feature = "full")]
pub mod timer;
pub mod toolchain;
