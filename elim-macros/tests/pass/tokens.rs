//! Text that Rust's lexer splits in its own way, and text from other macros.
#![deny(warnings)]
#![allow(confusable_idents, mixed_script_confusables, uncommon_codepoints)]

mod spelled {
    elim::elim! {
        //! Comments of every kind.
        unknowns x; /** One. */
        /// Another.
        params α, r#fn, type, b;
        x == -α**2 + .5*fn + 1e-3*type*1_000 + α·b + 2.;
        -100<=x<100
    }
}

macro_rules! root {
    ($name:ident, $power:literal, $value:expr) => {
        mod $name {
            elim::elim! { unknowns x; params a; x^$power = 2*$value; x > 0 }
        }
    };
}
root!(cube, 3, a + 1);

fn main() {
    assert_eq!(spelled::solve(3.0f64, 4.0, 5.0, 1.0).unwrap()[0][0].round(), 3.0);
    assert_eq!(cube::solve(31.0f64).unwrap()[0][0].round(), 4.0);
}
