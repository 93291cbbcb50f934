//! Real problems beyond the corpus, and awkward kinds of system, in Rust and in C.

mod awkward;
mod check;
#[allow(dead_code)]
#[path = "../c/driver.rs"]
mod driver;
mod real;
mod scenes;
#[path = "../support/mod.rs"]
mod support;
#[path = "../c/toolchain.rs"]
mod toolchain;
