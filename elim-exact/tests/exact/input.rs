//! Values for the parameters, and the refusal of input that is wrong or too large.

use elim_exact::{Instance, Options};
use elim_symbolic::text::Sources;
use elim_symbolic::{Budget, System};

const SYSTEM: &str = "unknowns x[2]; params m[2][2], scale; m*x = [1, 2]/scale";

fn refusal(assignments: &[&str]) -> String {
    crate::instance(SYSTEM, assignments).unwrap_err().to_string()
}

#[test]
fn values_are_read_exactly_in_any_order() {
    for matrix in ["m=1,0.1,0,-1/5", "m = [[1, 1e-1], [0, -0.2]]"] {
        let solutions = crate::instance(SYSTEM, &["scale=2", matrix]).unwrap().solve(Options::default()).unwrap();
        assert_eq!(solutions.to_string(), "1 real solution\n  x[0] = 1, x[1] = -5\n");
    }
}

#[test]
fn a_float_is_the_rational_that_it_is() {
    let budget = Budget::default();
    let mut sources = Sources::text("test", "unknowns x; params a; x = a".into(), ".".as_ref());
    let system = System::read(&mut sources, &budget).unwrap();
    let bind = |params: &[f64]| Instance::from_floats(&system, params, &budget);
    let solutions = bind(&[0.1]).unwrap().solve(Options::default().digits(60)).unwrap();
    assert!(solutions.json().contains("[0.1000000000000000055511151231257827021181583404541015625]"));
    assert_eq!(bind(&[f64::NAN]).unwrap_err().message, "`a` is NaN, which is not finite");
    assert_eq!(bind(&[1.0, 2.0]).unwrap_err().message, "the system takes 1 number, but is given 2");
}

#[test]
fn each_mistake_is_named() {
    assert_eq!(refusal(&[]), "missing a value for `m`, `scale`\nhelp: add `m=N1,...,N4` `scale=NUMBER`");
    assert_eq!(refusal(&["scael=1"]), "unknown parameter `scael`\nhelp: did you mean `scale`?");
    assert_eq!(refusal(&["radius=1"]), "unknown parameter `radius`\nhelp: the system takes `m`, `scale`");
    assert!(refusal(&["x=1"]).starts_with("`x` is an unknown"));
    assert!(refusal(&["scale=1", "scale=1"]).starts_with("`scale` is given twice"));
    assert!(refusal(&["m=1,2,3"]).starts_with("`m` takes 4 numbers, but is given 3"));
    assert!(refusal(&["scale="]).starts_with("`scale` takes 1 number, but is given 0"));
    assert!(refusal(&["scale=nan"]).starts_with("in the value of `scale`: `nan` is not a number"));
    assert!(refusal(&["scale"]).starts_with("`scale` is not of the form NAME=VALUE"));
    assert!(
        refusal(&["m=1,0,0,1", "scale=0"]).starts_with("division by zero: a divisor vanishes for the given `scale`\n")
    );
}

#[test]
fn the_budget_refuses_and_can_be_raised() {
    let solve = |steps: u32| {
        let instance = crate::instance(&format!("unknowns x; x^5 = x + 1; budget {steps}"), &[]).unwrap();
        instance.solve(Options::default().digits(3000))
    };
    assert_eq!(solve(2000).unwrap_err().message, "exact solving exceeds its budget of 2000 steps");
    assert_eq!(solve(2_000_000).unwrap().real().len(), 1);
}

#[test]
fn limits_are_named() {
    let refusal = |text, options| crate::instance(text, &[]).unwrap().solve(options).unwrap_err().message;
    assert!(refusal("unknowns x, y; x^20 = y; y^20 = x", Options::default()).contains("limit of 255"));
    for digits in [0, usize::MAX] {
        assert!(refusal("unknowns x; x = 1", Options::default().digits(digits)).contains("limit"));
    }
}
