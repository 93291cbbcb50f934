//! Texts that once went wrong. Those that blew up are in `limits.rs`, and those that were misread in `spelling.rs`.

use elim::generate::Format;

use crate::fuzz::generate;
use crate::read;

#[test]
fn a_matrix_is_shown_only_if_its_determinant_is_the_eliminant() {
    let shows_matrix = |text| read(text).explain(Format::Text).unwrap().contains("M[0][0]");
    assert!(shows_matrix("quad(x, y); quad(x, y)"));
    assert!(!shows_matrix("unknowns x, y; params a; y^2 = a; lin(x, y)"));
}

#[test]
fn a_large_power_of_one_is_no_large_constant() {
    assert!(generate(b"unknowns x; params a; x = a*1^1e30"));
}

mod strict {
    elim::elim! { unknowns x; params a; x^2 = 2; x*a^2 > 0 }
}

mod loose {
    elim::elim! { unknowns x; params a; x^2 = a; x*1e400 <= 1 }
}

#[test]
fn a_bound_beyond_the_range_of_floats_is_not_taken_for_a_boundary() {
    let signs = |found: &[[f64; 1]]| Vec::from_iter(found.iter().map(|[x]| x.signum()));
    for a in [1e200, 1e-200] {
        assert_eq!(signs(&strict::solve(a).unwrap()), [1.0], "a = {a:e}");
    }
    for a in [1e30f32, 1e-30] {
        assert!(matches!(*strict::solve(a).unwrap(), [[x]] if x > 0.0), "a = {a:e}");
    }
    assert_eq!(signs(&loose::solve(2.0).unwrap()), [-1.0]);
}
