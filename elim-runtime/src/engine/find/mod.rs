//! Ways to approximate all complex solutions. None is trusted: `certify` judges what they find.

pub mod aberth;
pub mod action;
pub mod eigenvalues;
pub mod hessenberg;
pub mod homotopy;
pub mod paths;
