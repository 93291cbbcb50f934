//! Elimination ideals and primary components beyond Gröbner's own examples.

use serde_json::{Value, json};

fn structure(text: &str) -> Value {
    serde_json::from_str(&crate::instance(text, &[]).unwrap().ideal().unwrap().json()).unwrap()
}

fn each(text: &str, key: &str) -> Value {
    structure(text)["primary_components"].as_array().unwrap().iter().map(|component| component[key].clone()).collect()
}

#[test]
fn conjugate_points_share_a_component() {
    assert_eq!(
        structure("unknowns x, y; (x^2 - 2)^2; y = x")["primary_components"],
        json!([{"primary": ["x - y", "y^4 - 4*y^2 + 4"], "prime": ["x - y", "y^2 - 2"], "points": 2, "multiplicity": 2}])
    );
}

#[test]
fn components_split_though_no_eliminant_does() {
    assert_eq!(each("unknowns x, y; x^2 = 2; y^2 = 2", "prime"), json!([["x + y", "y^2 - 2"], ["x - y", "y^2 - 2"]]));
}

#[test]
fn a_polynomial_that_splits_modulo_every_prime_stays_whole() {
    assert_eq!(each("unknowns x, y, z; x^2 = 2; y^2 = 3; z^2 = 5", "points"), json!([8]));
}

#[test]
fn roots_of_unity_fall_into_cyclotomic_components() {
    assert_eq!(each("unknowns x; x^24 = 1", "points"), json!([1, 1, 2, 2, 2, 4, 4, 8]));
}

#[test]
fn many_factors_and_long_coefficients_are_all_found() {
    let product = Vec::from_iter((1..=24).map(|k| format!("({k}*x - 1)"))).join("*");
    assert_eq!(each(&format!("unknowns x; {product}"), "points"), json!(vec![1; 24]));
    assert_eq!(
        each("unknowns x; x*(1e20*x^2 - 3)*(7*x^3 - 1e30*x + 1)", "prime"),
        json!([["x"], ["x^2 - 3/100000000000000000000"], ["x^3 - 1000000000000000000000000000000/7*x + 1/7"]])
    );
}

#[test]
fn the_chain_ends_in_the_last_unknown() {
    assert_eq!(
        structure("unknowns x, y, z; x^2 = 2; y = x + 1; z = x*y")["elimination_ideals"],
        json!([
            {"unknowns": ["y", "z"], "basis": ["y - z + 1", "z^2 - 4*z + 2"]},
            {"unknowns": ["z"], "basis": ["z^2 - 4*z + 2"]},
        ])
    );
}

#[test]
fn a_curve_has_elimination_ideals_and_no_table() {
    let text = "unknowns t, x, y; x = t^2; y = t^3";
    let structure = structure(text);
    assert_eq!(structure["dimension"], 1);
    assert_eq!(
        structure["elimination_ideals"],
        json!([{"unknowns": ["x", "y"], "basis": ["x^3 - y^2"]}, {"unknowns": ["y"], "basis": []}])
    );
    assert!(structure["multiplication_table"].is_null());
    assert!(crate::instance(text, &[]).unwrap().ideal().unwrap().to_string().contains("are not computed"));
}

#[test]
fn beside_a_curve_the_isolated_components_are_given() {
    assert_eq!(each("unknowns x, y; x*(x - 1)^2; x*y", "primary"), json!([["y", "x^2 - 2*x + 1"]]));
}

#[test]
fn an_inconsistent_system_has_the_whole_ring() {
    assert_eq!(
        structure("unknowns x, y; x*y = 1; x = 0"),
        json!({
            "unknowns": ["x", "y"],
            "dimension": 0,
            "groebner_basis": ["1"],
            "elimination_ideals": [{"unknowns": ["y"], "basis": ["1"]}],
            "multiplication_table": {"monomials": [], "products": []},
            "primary_components": [],
        })
    );
}
