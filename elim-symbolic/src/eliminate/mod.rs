//! The ways to eliminate. Each is chosen by the system's structure, and checked against the
//! analysis.

pub mod bezout;
pub mod closed;
mod coefficients;
pub mod curves;
mod dixon;
pub mod eliminant;
mod hybrid;
mod pencil;
pub mod resultant;
pub mod route;
mod substitute;
pub mod template;
