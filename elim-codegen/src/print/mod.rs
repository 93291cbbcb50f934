//! One folder for each target language.

#[cfg(feature = "templates")]
pub mod c;
mod route;
mod rust;
