//! Each statement, operator and function, against values worked out by hand.

use elim::System;
use elim::exact::Options;

use crate::{directory, points, read};

/// Asserts the entries of an array expression, or the value of a scalar one.
fn assert_value(expression: &str, expected: &[f64]) {
    let shape = if expected.len() == 1 { String::new() } else { format!("[{}]", expected.len()) };
    let text = format!("unknowns x{shape}; params a, v[3], w[3], m[2][2], r[2][3]; x = {expression}");
    let values = ["a=3", "v=1,2,3", "w=4,-5,6", "m=1,2,3,4", "r=1,2,3,4,5,6"];
    assert_eq!(points(&text, &values), [expected], "{expression}");
}

#[test]
fn operators_have_mathematical_precedence() {
    for (expression, value) in [
        ("1 + 2*a", 7.0),
        ("10 - a - 2", 5.0),
        ("24/a/2", 4.0),
        ("24/a*2", 16.0),
        ("-a^2", -9.0),
        ("(-a)^2", 9.0),
        ("2*a**2", 18.0),
        ("2^3^2", 512.0),
        ("a^(1 + 1)", 9.0),
        ("2^-2", 0.25),
        ("a^0", 1.0),
        ("(-1)^5001*a", -3.0),
        ("a - -a + +a", 9.0),
        ("-v[1]^2", -4.0),
    ] {
        assert_value(expression, &[value]);
    }
}

#[test]
fn literals_are_exact() {
    assert_value("(0.1 + 0.2 - 0.3)*1e30", &[0.0]);
    assert_value("100000000000000000001 - 1e20", &[1.0]);
    assert_value(".5 + 2. + 1_000 + 25E-2", &[1002.75]);
}

#[test]
fn arrays_add_scale_and_multiply() {
    assert_value("v + w", &[5.0, -3.0, 9.0]);
    assert_value("a*v - w*2", &[-5.0, 16.0, -3.0]);
    assert_value("-v/2", &[-0.5, -1.0, -1.5]);
    assert_value("r*v", &[14.0, 32.0]);
    assert_value("[1, -1]*r", &[-3.0, -3.0, -3.0]);
    assert_value("(m*r)[1]", &[19.0, 26.0, 33.0]);
    assert_value("[[0, -1], [1, 0]]*[a, 1]", &[-1.0, 3.0]);
    assert_value("r[1][0] + [v, w][1][2]", &[10.0]);
}

#[test]
fn functions_give_their_textbook_values() {
    assert_value("dot(v, w)", &[12.0]);
    assert_value("cross(v, w)", &[27.0, 6.0, -13.0]);
    assert_value("cross(m[0], m[1])", &[-2.0]);
    assert_value("norm2(v)", &[14.0]);
    assert_value("det(m)", &[-2.0]);
    assert_value("det([v, w, [0, 1, a]])", &[-33.0]);
    assert_value("trace(m)", &[5.0]);
    assert_value("transpose(r)[2]", &[3.0, 6.0]);
    assert_value("diff(a^3 + 9/a, a)", &[26.0]);
    assert_value("diff(v[1]*v, v[1])", &[1.0, 4.0, 3.0]);
    assert_eq!(points("unknowns x; diff(x^3 - 12*x, x)", &[]), [[-2.0], [2.0]]);
}

#[test]
fn unknowns_are_listed_flat_in_their_order() {
    let text = "unknowns b, m[2][2]; m = [[1, 2], [3, 4]]; a = 5; b = 0; unknowns a";
    assert_eq!(points(text, &[]), [[0.0, 1.0, 2.0, 3.0, 4.0, 5.0]]);
}

#[test]
fn a_shape_orders_its_coefficients_by_degree_then_by_name() {
    // At (2, 3, 5) each monomial has a value of its own, so only the right one can cancel the constant.
    for (i, value) in [2, 3, 5, 4, 6, 10, 9, 15, 25].into_iter().enumerate() {
        let mut coefficients = [0; 10];
        (coefficients[0], coefficients[i + 1]) = (-value, 1);
        let found = points("quad(x, y, z); x = 2; y = 3; z = 5", &[&format!("f={coefficients:?}")]);
        assert_eq!(found, [[2.0, 3.0, 5.0]], "coefficient {}", i + 1);
    }
    assert_eq!(points("unknowns x, y; line: lin(y, x); x = 1", &["line=-7,2,1"]), [[1.0, 3.0]]);
    assert_eq!(points("cubic(x)", &["f=-8,0,0,1"]), [[2.0]]);
    assert_eq!(points("quartic(x) = 0", &["f=-16,0,0,0,1"]), [[-2.0], [2.0]]);
    assert_eq!(points("poly(7, x)", &["f=128,0,0,0,0,0,0,1"]), [[-2.0]]);
    assert_eq!(points("unknowns p[2]; lin(p); lin(p)", &["f=-1,1,0", "g=-2,0,1"]), [[1.0, 2.0]]);
}

#[test]
fn arguments_follow_the_text() {
    let code = read("params f; lin(x, y); params b[2][3]; top: lin(x, y); x >= f + b[0][0]").rust().unwrap();
    let code = String::from_iter(code.split_whitespace());
    assert!(code.contains("(f:T,g:&[T;3],b:&[[T;3];2],top:&[T;3]"), "{code}");
}

#[test]
fn bounds_keep_or_drop_the_boundary() {
    let within = |bounds: &str| points(&format!("unknowns x; x^3 = x; {bounds}"), &[]).concat();
    assert_eq!(within("x >= 0"), [0.0, 1.0]);
    assert_eq!(within("x > 0"), [1.0]);
    assert_eq!(within("-1 < x <= 1"), [0.0, 1.0]);
    assert_eq!(within("1 > x >= -1"), [-1.0, 0.0]);
    assert_eq!(within("x != 0"), [-1.0, 1.0]);
    assert_eq!(within("[x, 1 - x] >= 0"), [0.0, 1.0]);
    assert_eq!(within("1/(x - 2) < -0.4"), [0.0, 1.0]);
}

#[test]
fn a_divisor_that_holds_an_unknown_is_not_zero() {
    assert_eq!(points("unknowns x; (x^2 - 1)/(x - 1) = 0", &[]), [[-1.0]]);
    assert_eq!(points("unknowns x; params a; x/a + 1/(a*x) = 5/(2*a)", &["a=7"]), [[0.5], [2.0]]);
}

#[test]
fn a_shared_curve_can_be_discarded() {
    let dimension = |text: &str| read(text).solve(&[], Options::default()).unwrap().dimension();
    let text = "unknowns x, y; x*(x - 1); x*(y - 2);";
    assert_eq!((dimension(text), dimension(&format!("{text} x != 0"))), (1, 0));
    assert_eq!(points(&format!("{text} x != 0"), &[]), [[1.0, 2.0]]);
}

#[test]
fn no_word_is_reserved() {
    assert_eq!(points("unknowns keep; params dot, let; keep = dot*let", &["dot=2", "let=3"]), [[6.0]]);
}

#[test]
fn comments_and_empty_statements_are_skipped() {
    assert_eq!(points("; unknowns x,; // x = 1;\n x = /* 2 /* 3 */ */ 4;;", &[]), [[4.0]]);
}

#[test]
fn an_include_is_relative_to_the_file_that_holds_it() {
    let files = [
        ("main.elim", r#"include "parts/a.elim"; x = half"#),
        ("parts/a.elim", r#"unknowns x; include "b.elim""#),
        ("parts/b.elim", "let half = 1/2"),
    ];
    let root = directory("include", &files).canonicalize().unwrap();
    let system = System::from_file(root.join("main.elim")).unwrap();
    assert_eq!(system.solve(&[], Options::default()).unwrap().real(), [(vec![0.5], 1)]);
    assert_eq!(Vec::from_iter(system.files()), files.map(|file| root.join(file.0)));
}

mod kept_last {
    elim::elim! { unknowns x, y; params a; x^2 = a; y = x + 1 }
}

mod kept_first {
    elim::elim! { unknowns x, y; params a; x^2 = a; y = x + 1; keep x }
}

#[test]
fn keep_chooses_the_unknown_of_the_eliminant() {
    let monic = |h: [i32; 3]| h.map(|coefficient| coefficient / h[2]);
    assert_eq!((monic(kept_last::eliminant(9)), monic(kept_first::eliminant(9))), ([-8, -2, 1], [-9, 0, 1]));
}

mod two_roots {
    elim::elim! { cubic(x); cubic(x); common_roots 2 }
}

#[test]
fn common_roots_asks_for_that_many() {
    // The roots are 1, 2, 3; then 1, 2, 4; then 1, 4, 5.
    let [f, g, h] = [[-6, 11, -6, 1], [-8, 14, -7, 1], [-20, 29, -10, 1]];
    assert_eq!(two_roots::conditions(&f, &g), [0, 0]);
    assert_eq!(two_roots::conditions(&f, &h).map(|condition| condition == 0), [true, false]);
    let factor = two_roots::common_factor(&f, &g);
    assert_eq!(factor.map(|coefficient| coefficient / factor[2]), [2, -3, 1]);
}
