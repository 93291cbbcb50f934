//! Generated C, compiled and run.

mod candidates;
mod corpus;
mod edge;
mod engine;
mod header;
mod mirror;
mod names;
mod only;
mod poles;
mod shapes;
mod special;
mod stack;
mod underflow;
mod within;

mod systems {
    use elim_testkit::{each_example, system};

    each_example!(system);
}
