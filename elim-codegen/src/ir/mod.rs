//! Typed functions in a form that no target language has shaped. `import` reads the runtime's kernels into it, and a printer
//! writes them out.
//!
//! An expression changes nothing that its neighbours read, so a target may evaluate operands in any order. No name is
//! shadowed. Methods are functions, and an `Option` is a struct.

mod fold;
mod module;
mod prune;
mod value;

pub use module::{Definition, Field, Foreign, Function, Inlining, Item, Module, Recursion};
pub use prune::prune;
pub use value::{Effect, Integer, Node, Operator, Statement, Type, Unary, Value};
