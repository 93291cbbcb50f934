//! Any brackets, any scope, and neighbours whose names could get in the way.
#![deny(warnings, missing_docs)]

mod braces {
    elim::elim! { quad(x) }
}

mod round {
    elim::elim!(quad(x););
}

/// A public module needs no documentation beyond its own.
pub mod square {
    elim::elim![quad(x)];
}

#[allow(dead_code)]
mod crowded {
    mod core {}
    mod rt {}
    struct T;
    struct V;
    struct Error;
    struct Solutions;
    type Result = ();
    trait Real {}

    ::elim::elim! { quad(x) }
}

fn main() {
    elim::elim! { quad(x) }

    for solve in [solve, braces::solve, round::solve, square::solve, crowded::solve] {
        assert_eq!(solve(&[-4.0f64, 0.0, 1.0]).unwrap().len(), 2);
    }
}
