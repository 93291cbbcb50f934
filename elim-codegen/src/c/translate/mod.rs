//! From the subset of Rust that the engine is written in, to C.
//!
//! The subset has constants, structs with named fields, and functions without generics or recursion. Their bodies have
//! `let`, assignments, `if`, `match` on numbers, `while`, `loop`, and `for` over a range. A whole number is a `usize` unless
//! its type is stated, and a decimal is a `Real`.
//!
//! The text suits either floating-point type. A name becomes `ELIM_E(name)`, a constant `ELIM_E_NAME`, and a decimal
//! `ELIM_R(0.5)`. What is not translated is written in C, as the base: there the method `m` of a type `T` is the function
//! `T_m`, and so are the operators of a struct.

mod base;
mod control;
mod expressions;
mod items;
mod operators;
mod scope;
#[cfg(test)]
mod tests;
mod types;

use quote::ToTokens;

pub use items::{Translation, translate};

type Result<T> = std::result::Result<T, String>;

/// The error for something that is outside the subset.
fn outside<T>(what: impl ToTokens) -> Result<T> {
    let text = what.to_token_stream().to_string();
    Err(format!("`{}` is outside the subset that is printed as C", String::from_iter(text.chars().take(100))))
}
