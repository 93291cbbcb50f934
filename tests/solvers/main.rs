//! The generated Rust solvers against exact answers.

mod corpus;
mod hard;
mod invariance;
mod planted;
mod random_systems;
mod shares;

mod systems {
    use elim_testkit::{each_example, system};

    each_example!(system);
}

/// Runs `test` with room for unoptimised vector code, whose every temporary is on the stack.
fn on_large_stack(test: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(256 << 20).spawn(test).unwrap().join().unwrap();
}
