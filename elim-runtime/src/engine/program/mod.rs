//! A system as tables, and the two interpreters of their steps.

pub mod arithmetic;
pub mod complex;
mod elementary;
pub mod operations;
pub mod scalar;
pub mod tables;
pub mod work;
