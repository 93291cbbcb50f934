//! Strict lints, a user's own items, and glob imports of other solvers.
#![forbid(dead_code)]
#![deny(warnings)]

mod outer {
    elim::elim! { quad(x) }

    const MINE: &str = "mine";
    pub const STACK_BYTES: &str = MINE;

    pub mod inner {
        use super::*;

        elim::elim! { lin(x) }

        pub const SEEN: &str = MINE;
    }
}

mod unused {
    elim::elim! { quad(x); lin(x) }
}

mod unused_with_a_rotation {
    elim::elim! { unknowns x[3]; params r: rotation, k; x = r*[k, 0, 0]; }
}

mod own_names {
    elim::elim! { quad(x) }

    pub struct Named(pub u8);

    pub fn derivative() -> Named {
        Named(1)
    }
}

fn main() {
    assert_eq!(own_names::derivative().0, 1);
    assert_eq!(outer::inner::SEEN, "mine");
    assert_eq!((outer::STACK_BYTES, outer::DEGREE, outer::inner::DEGREE), ("mine", 2, 1));
    assert_eq!(outer::inner::solve(&[-4.0, 2.0]).unwrap()[..], [[2.0]]);
}
