//! `elim solve` and `elim ideal`: their arguments and their reports.

use serde_json::{Value, json};

use crate::{CIRCLES, Desk};

fn parsed(text: &str) -> Value {
    serde_json::from_str(text).unwrap()
}

#[test]
fn values_follow_a_file_a_pipe_or_a_text() {
    let desk = Desk::new("values");
    let expected = "1 real solution\n  x = 1, y = 0  (multiplicity 2)\n";
    assert_eq!(desk.run("solve circles.elim r=1/2 cx=1.5").output(), expected);
    assert_eq!(desk.pipe(&["solve", "-", "r=1/2", "cx=1.5"], CIRCLES).output(), expected);
    assert_eq!(desk.pipe(&["solve", "r=1/2", "-e", CIRCLES, "cx=1.5"], "").output(), expected);
}

#[test]
fn json_has_the_promised_keys() {
    let desk = Desk::new("json");
    let solutions = json!([{"point": [0.5, -0.866], "multiplicity": 1}, {"point": [0.5, 0.866], "multiplicity": 1}]);
    assert_eq!(
        parsed(&desk.run("solve circles.elim --json cx=1 --digits 3 r=1").output()),
        json!({"unknowns": ["x", "y"], "solutions": solutions, "dimension": 0}),
    );
    assert_eq!(parsed(&desk.run("solve circles.elim cx=0 r=1 --json").output())["dimension"], 1);
    let apart = parsed(&desk.run("solve circles.elim cx=4 r=1 --json --complex --digits 3").output());
    assert_eq!(apart["complex_solutions"][1]["point"], json!([[2, 0], [0, 1.73]]));
    let ideal = parsed(&desk.run("ideal circles.elim cx=2 r=1 --json").output());
    assert_eq!(ideal["groebner_basis"], json!(["x - 1", "y^2"]));
}

#[test]
fn a_plot_is_written_beside_the_answer() {
    let desk = Desk::new("plot");
    assert!(desk.run("solve circles.elim cx=1 r=1 --plot a.svg").output().starts_with("2 real solutions"));
    assert_eq!(desk.read("a.svg").matches(r#"class="solution""#).count(), 2);
    desk.run("solve -e lin(x) f=1,2 --plot b.svg").fails(1, "two unknowns");
}

#[test]
fn a_wrong_value_is_named() {
    let desk = Desk::new("wrong");
    desk.run("solve circles.elim cx=1 rr=1").fails(1, "did you mean `r`?");
    desk.run("solve circles.elim cx=1 r=1,5").fails(1, "`r` takes 1 number, but is given 2");
    desk.run("ideal circles.elim cx=1 r=pi").fails(1, "`pi` is not a number");
    desk.run("solve circles.elim cx=1 r=1 --digits 0").fails(1, "limit");
}

#[test]
fn a_tolerance_gives_what_was_meant() {
    let desk = Desk::new("within");
    assert_eq!(desk.run("solve circles.elim cx=2.0000000001 r=1").output(), "no real solutions\n");
    let touching = parsed(&desk.run("solve circles.elim cx=2.0000000001 r=1 --within 1e-9 --digits 8 --json").output());
    assert_eq!((&touching["tolerance"], &touching["solutions"][0]["multiplicity"]), (&json!(1e-9), &json!(2)));
    assert_eq!(touching["solutions"][0]["point"][0], 1);
    assert_eq!(
        desk.run("solve circles.elim cx=1 r=1 --within 0 --digits 3").output(),
        "2 real solutions, within a tolerance of 0.0\n  x = 0.5, y = -0.866\n  x = 0.5, y = 0.866\n",
    );
    assert!(desk.run("solve circles.elim cx=0 r=1 --within 1e-9").output().ends_with("  (one of a continuum)\n"));

    let within = |text| desk.pipe(&["solve", "-", "a=3", "--within", "1e-3", "--digits", "3"], text);
    let maxima = within("unknowns x; params a; maximize x^3 - a*x; -3 <= x <= 3").output();
    assert!(maxima.ends_with("\n  x = 3  (cost 18)\n  x = -1  (cost 2)\n"), "{maxima}");
    assert!(within("unknowns x; params a; x^2 = a; x = 1.732").output().ends_with("\n  x = 1.73\n"));
    assert!(within("unknowns x, y; params a; x^2 + y^2 = a; exists").output().starts_with("there is a real solution"));
    within("unknowns x, y; params a; x^2 + y^2 = a").fails(1, "`exists;`");
}

#[test]
fn a_wrong_tolerance_is_named() {
    let desk = Desk::new("tolerance");
    for tolerance in ["-1e-9", "nan", "inf"] {
        desk.run(&format!("solve circles.elim cx=1 r=1 --within {tolerance}")).fails(1, "negative or not finite");
    }
    desk.run("solve circles.elim cx=1 r=1 --within close").fails(2, "--within");
    desk.run("solve circles.elim cx=1 r=1 --within 0 --complex").fails(2, "--complex");
    desk.run("solve circles.elim cx=1e400 r=1 --within 0").fails(1, "infinite");
}

#[test]
fn beyond_the_budget_the_help_names_the_numerical_way() {
    Desk::new("budget").run("solve circles.elim cx=1 r=1 --digits 100000 --budget 5000").fails(1, "`--within 0`");
}

#[test]
fn real_points_on_a_complex_curve_are_not_denied() {
    let said = Desk::new("curve").pipe(&["solve", "-"], "unknowns x, y; x^2 + y^2 = 0").output();
    assert!(said.contains("its real points, if it has any, are not listed"), "{said}");
    assert!(said.ends_with("\nno real solutions outside that set\n"), "{said}");
}
