//! What the tests of the solvers and the benchmarks share.

pub mod corpus;
pub mod driver;
pub mod exact;
pub mod files;
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
pub mod flush;
pub mod judge;
pub mod problems;
pub mod random;
pub mod scenes;
pub mod shapes;
pub mod special;
pub mod stack;
pub mod system;
pub mod toolchain;
