//! A system as tables, and the interpreters of their steps.

pub mod arithmetic;
pub mod complex;
pub mod elementary;
pub mod exact;
pub mod operations;
pub mod pairs;
pub mod reduce;
pub mod scalar;
pub mod tables;
pub mod work;
