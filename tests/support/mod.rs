//! What the tests of the solvers and the benchmarks share. Each uses a part.
#![allow(dead_code, unused_macros, unused_imports)]

pub mod corpus;
pub mod exact;
pub mod judge;
pub mod random;
pub mod scenes;
pub mod shapes;
pub mod special;
pub mod system;
