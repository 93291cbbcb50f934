//! Rewritings that leave less to eliminate.

pub mod core;
pub mod linear;
