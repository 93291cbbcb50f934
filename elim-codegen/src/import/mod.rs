//! Reads the runtime's kernels into the IR. They are written in a subset of Rust, which has:
//!
//! - constants, tables, type aliases, structs with named fields, enums without fields, and functions and methods that are not
//!   recursive;
//! - `let`, assignments, `if`, `match` on constants, `while`, `loop`, and `for` over a range, with `rev` or `step_by`;
//! - `any`, `all`, `find` and `for_each` on a range, `unrolled`, and closures that are named by `let` and only called;
//! - `Option`, with `?`, `if let`, `while let`, `let … else`, `is_some`, `is_none`, `then_some` and `unwrap_or`;
//! - references, arrays, which are passed by reference, and the views `Memory`, with `split_off` on a field, and `Table`;
//! - tuples, but only on both sides of `=`, as in `let (a, b) = (x, y)`.
//!
//! There is no resolution of traits. The method `m` of a type `T` is the function `T_m`, and so are the operators of a struct.
//! A variable's type is that of its first value, so one that starts as a bare whole number is a `usize`; a use that disagrees
//! is an error. A function that returns `&mut` must change nothing itself. `prelude.rs` has the methods of `core` that kernels
//! may call, and all else that they name must be in the target's base.
//!
//! Generic parameters are erased by name: the base, or a file that describes one system, says what `V` or `N` is. The system
//! itself is `F`, and the functions of its trait are left without bodies. A generic `bool` that no file defines becomes an
//! argument. A branch that these constants rule out is not read, so it may call code that only Rust has.
//!
//! Three names have a meaning of their own. A parameter `one` or `wide` is the number 1, and is not passed. `blank` and `unset`
//! give an array and a struct that are written before they are read, and so are only declared.

mod arrays;
mod body;
mod calls;
mod control;
mod expansions;
mod expressions;
mod files;
mod items;
mod operators;
mod options;
mod ranges;
mod scope;
#[cfg(test)]
mod tests;

use std::fmt;

use quote::ToTokens;

pub use control::RESULT;
pub use files::Files;
pub use items::{Instance, import};

/// Why some Rust cannot be read.
#[derive(Debug)]
pub enum Fault {
    Syntax(syn::Error),
    /// The start of a piece that is outside the subset.
    Outside(String),
    /// A name that is neither in the files nor in the base.
    Undefined(String),
    /// A public name that two files have.
    Repeated(String),
    /// The type that a use asks for, and the one that the value has.
    Mismatch(String, String),
    /// A decimal that a `float` cannot hold.
    Range(f64),
}

/// A fault, with the file and the item that it is in.
#[derive(Debug)]
pub struct Error {
    pub place: String,
    pub fault: Fault,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: ", self.place)?;
        match &self.fault {
            Fault::Syntax(error) => write!(f, "{error}"),
            Fault::Outside(text) => write!(f, "`{text}` is outside the subset that kernels are written in"),
            Fault::Undefined(name) => write!(f, "`{name}` is neither in the kernels nor in the base"),
            Fault::Repeated(name) => write!(f, "another file has a public `{name}` too"),
            Fault::Mismatch(wanted, found) => {
                write!(f, "a `{found}` is used as a `{wanted}`; state the variable's type")
            }
            Fault::Range(number) => write!(f, "`{number:e}` is beyond the range of a float"),
        }
    }
}

type Result<T> = std::result::Result<T, Fault>;

fn outside<T>(what: impl ToTokens) -> Result<T> {
    Err(Fault::Outside(what.to_token_stream().to_string().chars().take(100).collect()))
}
