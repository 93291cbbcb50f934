// The first item in the output of `elim rust`.
::elim::__generated_by!("0.0.1");

fn main() {}
