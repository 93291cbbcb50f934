//! What the tests of the solvers and the benchmarks share.

pub mod corpus;
pub mod driver;
pub mod exact;
pub mod judge;
pub mod problems;
pub mod random;
pub mod scenes;
pub mod shapes;
pub mod special;
pub mod system;
pub mod toolchain;
