//! Ways to approximate all complex solutions. None is trusted: `certify` judges what they find.

pub mod action;
pub mod homotopy;
pub mod paths;
