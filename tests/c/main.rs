//! Generated C, compiled and run.

mod corpus;
mod driver;
mod header;
mod mirror;
mod names;
mod shapes;
#[path = "../support/mod.rs"]
mod support;
mod toolchain;

mod systems {
    use crate::support::system::{each_example, system};

    each_example!(system);
}
