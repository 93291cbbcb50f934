//! How solutions are written: every digit right, and exact values exactly.

use dashu_int::UBig;
use dashu_int::ops::SquareRoot;
use elim_exact::{Options, Solutions};

fn solve(text: &str, options: Options) -> Solutions {
    crate::instance(text, &[]).unwrap().solve(options).unwrap()
}

/// The values in the text for a system in x.
fn values(equations: &str, options: Options) -> Vec<String> {
    let text = solve(&format!("unknowns x; {equations}"), options).to_string();
    text.lines().filter_map(|line| line.strip_prefix("  x = ")).map(String::from).collect()
}

fn digits(count: usize) -> Options {
    Options::default().digits(count)
}

#[test]
fn known_constants_are_right() {
    assert_eq!(values("x^2 = x + 1; x > 0", digits(40)), ["1.618033988749894848204586834365638117720"]);
    assert_eq!(values("x^3 = 2", digits(40)), ["1.259921049894873164767210607278228350570"]);
}

#[test]
fn a_thousand_digits_match_the_integer_square_root() {
    let rounded = ((UBig::from(2u8) * UBig::from(100u8).pow(1000)).sqrt() + 5u8) / 10u8;
    assert_eq!(values("x^2 = 2; x > 0", digits(1000))[0].replace('.', ""), rounded.to_string());
    assert_eq!(values("x^2 = -2", digits(1000).complex(true))[1].replace('.', ""), format!("{rounded}i"));
}

#[test]
fn rationals_are_exact() {
    let expected = ["-1200", "0", "1e-30", "0.00125", "0.33333 (1/3)", "1.2346e5 (123456)"];
    assert_eq!(values("(x + 1200)*x*(x - 1e-30)*(800*x - 1)*(3*x - 1)*(x - 123456)", digits(5)), expected);
}

#[test]
fn rounding_is_decided_however_near_the_tie() {
    assert_eq!(values("x^2 = 1.5625 + 1e-70", digits(2)), ["-1.3", "1.3"]);
    assert_eq!(values("x^2 = 1.5625 - 1e-70", digits(2)), ["-1.2", "1.2"]);
    assert_eq!(values("x^2 = 1.5625", digits(2)), ["-1.3 (-5/4)", "1.3 (5/4)"]);
    assert_eq!(values("x^2 = 100 - 1e-70; x > 0", digits(3)), ["10.0"]);
}

#[test]
fn small_and_large_roots_keep_their_significant_digits() {
    assert_eq!(values("(x^2 - 2e-600)*(x^2 - 3e600); x > 0", digits(6)), ["1.41421e-300", "1.73205e300"]);
}

#[test]
fn complex_parts_are_exact_where_they_are_rational() {
    let options = digits(6).complex(true);
    assert_eq!(values("x^3 = 1", options), ["1", "-0.5 - 0.866025i", "-0.5 + 0.866025i"]);
    assert_eq!(values("x^4 = 2", options), ["-1.18921", "1.18921", "-1.18921i", "1.18921i"]);
    assert_eq!(values("x^4 - 2*x^2 + 9", options), ["-1.41421 - 1i", "-1.41421 + 1i", "1.41421 - 1i", "1.41421 + 1i"]);
    assert_eq!(values("(x - 1)^2 = -1e-60", options), ["1 - 1e-30i", "1 + 1e-30i"]);
}

#[test]
fn json_has_the_documented_form() {
    let text = "unknowns p[2]; (p[0] - 0.5)^2*(p[0]^2 + 1); 3*p[1] = 2*p[0]^2";
    let real = r#"{"unknowns": ["p[0]", "p[1]"], "solutions": [{"point": [0.5, 0.16666666666666667], "multiplicity": 2}], "dimension": 0"#;
    let nonreal =
        [-1, 1].map(|im| format!(r#"{{"point": [[0, {im}], [-0.66666666666666667, 0]], "multiplicity": 1}}"#));
    assert_eq!(solve(text, Options::default()).json(), format!("{real}}}"));
    assert_eq!(
        solve(text, Options::default().complex(true)).json(),
        format!(r#"{real}, "complex_solutions": [{}]}}"#, nonreal.join(", "))
    );
}

#[test]
fn text_says_when_there_are_none_or_infinitely_many() {
    assert_eq!(solve("unknowns x; x^2 = -1", Options::default()).to_string(), "no real solutions\n");
    assert_eq!(
        solve("unknowns x, y; x*(x - 1)^2; x*y", Options::default()).to_string(),
        "infinitely many complex solutions: they form a set of dimension 1\n  \
         its real points, if it has any, are not listed\n\
         1 isolated real solution outside that set\n  x = 1, y = 0  (multiplicity 2)\n"
    );
    let origin = solve("unknowns x, y; x^2 + y^2 = 0", Options::default()).to_string();
    assert!(origin.ends_with("are not listed\nno real solutions outside that set\n"), "{origin}");
}
