//! Texts that once went wrong. Those that blew up are in `limits.rs`, and those that were misread in `spelling.rs`.

use elim::generate::Format;

use crate::fuzz::generate;
use crate::read;

#[test]
fn a_divisor_that_cancels_still_counts() {
    mod square {
        elim::elim! { unknowns v; params m, e; m*v^2 = m*e }
    }
    mod homogeneous {
        elim::elim! { unknowns v; params m, e; m*v^2 = 0*e }
    }
    mod line {
        elim::elim! { unknowns x, y; params m, e; m*x = 0; y^3 + x*y = e }
    }
    mod plane {
        elim::elim! { unknowns x, y; params m, e; m*x = m*e*y; y^3 + x = 1 }
    }
    mod circle {
        elim::elim! { unknowns x, y; params m, e; m*x = m*e; x^2 + y^2 = 25 }
    }
    mod quadrics {
        elim::elim! { unknowns x, y, z; params m, e; m*x^2 = m*(y + e); y^2 = z + x; x*y = z^2 + 1 }
    }
    let counts = |m: f64| {
        let found = [square::solve(m, 4.0).map(|s| s.len()), homogeneous::solve(m, 4.0).map(|s| s.len())];
        let more = [line::solve(m, 4.0).map(|s| s.len()), plane::solve(m, 4.0).map(|s| s.len())];
        [found, more, [circle::solve(m, 4.0).map(|s| s.len()), quadrics::solve(m, 4.0).map(|s| s.len())]].concat()
    };
    assert_eq!(counts(0.0), [Err(elim::Error::NotIsolated); 6]);
    assert_eq!(counts(3.0)[..5], [2, 1, 1, 1, 2].map(Ok));
    assert!(square::solve_fast(3.0, 4.0).is_ok() && line::solve_fast(3.0, 4.0).is_ok());
}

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
