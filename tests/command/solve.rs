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
