//! The examples of W. Gröbner, "Über die Eliminationstheorie" (1950). `keep x1` eliminates in the paper's order.

use elim_exact::Options;
use serde_json::{Value, json};

const SECTION_5: &str = "unknowns x1, x2; x2 + x1*x2 + x2^2; x2 - x1*x2 + x2^2; x1^2 - x1^3; keep x1";

fn structure(text: &str) -> Value {
    serde_json::from_str(&crate::instance(text, &[]).unwrap().ideal().unwrap().json()).unwrap()
}

fn zeros(text: &str) -> Vec<(Vec<f64>, usize)> {
    crate::instance(text, &[]).unwrap().solve(Options::default()).unwrap().real()
}

#[test]
fn section_3a_projects_a_double_point_to_a_double_point() {
    let text = "unknowns x1, x2; x1^2; x1 - x2; keep x1";
    assert_eq!(structure(text)["elimination_ideals"], json!([{"unknowns": ["x1"], "basis": ["x1^2"]}]));
    assert_eq!(zeros(text), [(vec![0.0, 0.0], 2)]);
}

#[test]
fn section_3b_projects_a_double_point_to_a_simple_one() {
    let text = "unknowns x1, x2; x1; x1 - x2^2; keep x1";
    assert_eq!(structure(text)["elimination_ideals"], json!([{"unknowns": ["x1"], "basis": ["x1"]}]));
    assert_eq!(zeros(text), [(vec![0.0, 0.0], 2)]);
}

#[test]
fn section_3c_has_multiplicity_eight() {
    let text = "unknowns x1, x2, x3; x1^2; x2^2; x3^2; keep x1";
    let structure = structure(text);
    assert_eq!(
        structure["elimination_ideals"],
        json!([{"unknowns": ["x1", "x2"], "basis": ["x2^2", "x1^2"]}, {"unknowns": ["x1"], "basis": ["x1^2"]}])
    );
    assert_eq!(
        structure["primary_components"],
        json!([{"primary": ["x3^2", "x2^2", "x1^2"], "prime": ["x3", "x2", "x1"], "points": 1, "multiplicity": 8}])
    );
    assert_eq!(zeros(text), [(vec![0.0, 0.0, 0.0], 8)]);
}

#[test]
fn section_5_has_its_multiplication_table() {
    let products = [(1, 1, "u3"), (1, 2, "0"), (1, 3, "u3"), (2, 2, "-u2"), (2, 3, "0"), (3, 3, "u3")];
    let products = products.map(|(i, j, product)| json!({"factors": [i, j], "product": product}));
    assert_eq!(
        structure(SECTION_5)["multiplication_table"],
        json!({"monomials": ["1", "x1", "x2", "x1^2"], "products": products})
    );
}

#[test]
fn section_5_has_three_components() {
    assert_eq!(
        structure(SECTION_5)["primary_components"],
        json!([
            {"primary": ["x2", "x1^2"], "prime": ["x2", "x1"], "points": 1, "multiplicity": 2},
            {"primary": ["x2", "x1 - 1"], "prime": ["x2", "x1 - 1"], "points": 1, "multiplicity": 1},
            {"primary": ["x2 + 1", "x1"], "prime": ["x2 + 1", "x1"], "points": 1, "multiplicity": 1},
        ])
    );
    assert_eq!(zeros(SECTION_5), [(vec![0.0, -1.0], 1), (vec![0.0, 0.0], 2), (vec![1.0, 0.0], 1)]);
}

#[test]
fn section_5_reads_as_text() {
    let expected = "\
Dimension 0: 4 complex solutions, counted with multiplicity

Gröbner basis (reduced; graded reverse lexicographic in x1 > x2)
  x2^2 + x2
  x1*x2
  x1^3 - x1^2

Elimination ideals
  in x1: (x1^3 - x1^2)

Multiplication table
  basis: 1, u1 = x1, u2 = x2, u3 = x1^2
  u1*u1 = u3
  u1*u2 = 0
  u1*u3 = u3
  u2*u2 = -u2
  u2*u3 = 0
  u3*u3 = u3

Primary components over the rationals
  (x2, x1^2)
    1 point of multiplicity 2; with the prime (x2, x1)
  (x2, x1 - 1)
    1 point of multiplicity 1; prime
  (x2 + 1, x1)
    1 point of multiplicity 1; prime
";
    assert_eq!(crate::instance(SECTION_5, &[]).unwrap().ideal().unwrap().to_string(), expected);
}
