//! Real problems beyond the corpus, and awkward kinds of system, in Rust and in C.

mod awkward;
mod check;
mod crowded;
mod real;

mod scenes {
    pub use elim_testkit::problems::*;
    use elim_testkit::{each_problem, system};

    each_problem!(system);
}
