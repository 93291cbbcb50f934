//! Each limit admits what is at it, and refuses by name what is beyond it.

use std::cell::Cell;
use std::rc::Rc;

use elim::exact::Options;
use elim::generate::Format;
use elim::{Reader, System};

use crate::{directory, read, refusal};

/// A tenth of the default, which keeps the tests of work that blows up quick.
const BUDGET: &str = "budget 3000000;";

fn repeated(count: usize, part: impl Fn(usize) -> String) -> String {
    (0..count).map(part).collect()
}

fn assert_limit(limit: usize, words: &str, text: impl Fn(usize) -> String) {
    read(&text(limit));
    let report = refusal(&text(limit + 1));
    assert!(report.message().contains("limit") && report.message().contains(words), "{report}");
}

#[test]
fn sizes_are_refused_just_beyond_their_limits() {
    assert_limit(1 << 20, "1 MB", |n| format!("unknowns x; x //{}", "-".repeat(n - 16)));
    assert_limit(128, "nesting", |n| format!("unknowns x; {}x{}", "(".repeat(n), ")".repeat(n)));
    assert_limit(128, "nesting", |n| format!("unknowns x; {}x", "-".repeat(n)));
    assert_limit(128, "name", |n| format!("lin({})", "x".repeat(n)));
    assert_limit(64, "degree", |n| format!("unknowns x; x^{n} = 2"));
    assert_limit(64, "degree", |n| format!("unknowns x; x^32*x^{} = 2", n - 32));
    assert_limit(64, "degree", |n| format!("poly({n}, x)"));
    assert_limit(32, "unknowns", |n| format!("unknowns x[{n}]; x = 0"));
    assert_limit(18, "hidden", |n| format!("unknowns q[{n}]; for i in 0..{n} {{ cos(q[i]) = 0; }}"));
    assert_limit(65_536, "passes", |n| format!("unknowns x; x; for i in 0..{n} {{}}"));
    assert_limit(4096, "parameters", |n| format!("unknowns x; params p[{n}]; x = p[0]"));
    assert_limit(4096, "equations", |n| format!("unknowns x; {}", "x;".repeat(n)));
    assert_limit(4096, "inequalities", |n| format!("unknowns x; x; {}", "x < 1;".repeat(n)));
    assert_limit(4095, "constant", |n| format!("unknowns x; x = 2^{n}"));
}

#[test]
fn the_solutions_are_limited() {
    assert!(refusal("unknowns x, y; x^16 = 2; y^16 = x").message().contains("256 complex solutions, over the limit"));
    assert!(refusal("unknowns x, y, z; x^64 = 2; y^64 = 3; z^64 = 5").message().contains("limit of 255"));
    let quadrics = format!("unknowns x[9]; {}", "quad(x);".repeat(9));
    assert!(refusal(&quadrics).message().contains("512 complex solutions, over the limit"));
}

#[test]
fn what_blows_up_is_refused() {
    let squarings =
        |first| format!("let c0 = {first}; {} x = c60", repeated(60, |i| format!("let c{} = c{i}^2 + 1;", i + 1)));
    for text in [
        "x = 9^9^9^9".into(),
        "x = 1e999999999".into(),
        "params p[1e18][1e18]; x".into(),
        squarings("10"),
        squarings("a"),
        squarings("x"),
        format!("x = {}", "(".repeat(100_000)),
        format!("x = a{}", "^1".repeat(100_000)),
        format!("x = a{}", "[0]".repeat(100_000)),
        format!("x = 0{}", repeated(20_000, |i| format!("+1/(a + {i})"))),
        format!(
            "let f0(y) = y + 1; {} x = f60(a)",
            repeated(60, |i| format!("let f{}(y) = f{i}(y) + f{i}(-y);", i + 1))
        ),
        format!("let f0(y) = y; {} x = f999(a)", repeated(999, |i| format!("let f{}(y) = f{i}(y);", i + 1))),
        "for i in 0..1e30 { x = i; }".into(),
        "for i in 0..2 {".repeat(10_000),
        "cos(1e30*x) = a".into(),
        "params m[60][60]; x = det(m)".into(),
        "unknowns y; (1e1000*x + y + 1)^8 = 3; (x + 3e999*y)^8 = a".into(),
        format!("unknowns p[15]; x = 1; {}", repeated(15, |i| format!("(norm2(p) + p[{i}])^32 = a;"))),
    ] {
        let report = refusal(&format!("{BUDGET} unknowns x; params a; {text}"));
        assert!(["limit", "budget"].iter().any(|word| report.message().contains(word)), "{report}");
        assert!(report.to_string().len() < 1000, "the report quotes too much: {report}");
    }
}

#[test]
fn includes_cannot_cycle_or_multiply() {
    let root = directory("cycle", &[("a.elim", r#"include "b.elim""#), ("b.elim", r#"include "./a.elim""#)]);
    let report = System::from_file(root.join("a.elim")).unwrap_err();
    assert!(report.message().contains("includes itself") && report.message().contains("limit"), "{report}");

    let doubling = |i: usize| (i.to_string(), format!("include \"{}\";", i + 1).repeat(if i < 40 { 2 } else { 0 }));
    let files = Vec::from_iter((0..=40).map(doubling));
    let root = directory("doubling", &Vec::from_iter(files.iter().map(|(name, text)| (&**name, &**text))));
    assert!(System::from_file(root.join("0")).unwrap_err().message().contains("limit"));
}

#[test]
fn a_system_beyond_the_budget_is_told_its_size_and_the_cure() {
    let text = "budget 5000; cubic(x, y); cubic(x, y)";
    let report = refusal(text).to_string();
    assert!(["budget of 5000", "parameters: 20", "up to 9", "`budget "].iter().all(|w| report.contains(w)), "{report}");
    assert!(Reader::default().budget(30_000_000).text(text).unwrap().rust().is_ok());
}

#[test]
fn expanding_and_exact_solving_have_budgets_too() {
    let expanded = read(&format!("{BUDGET} poly(8, x); poly(8, x)")).explain_expanded(Format::Text).unwrap_err();
    assert!(expanded.message().starts_with("the expansion exceeds its budget"), "{expanded}");
    let solved = read("budget 5000; unknowns x; x^2 = 2").solve(&[], Options::default().digits(1_000_000)).unwrap_err();
    assert!(solved.message().contains("budget"), "{solved}");
}

/// The steps that a text takes, to within the interval at which they are reported.
fn steps(text: &str) -> u64 {
    let spent = Rc::new(Cell::new(0));
    let seen = Rc::clone(&spent);
    let system = Reader::default().progress(move |steps, _| seen.set(steps)).text(text).unwrap();
    system.rust().unwrap();
    spent.get()
}

#[test]
fn ten_times_the_text_takes_about_ten_times_the_steps() {
    let sum = |n| format!("unknowns x; params a; x^2 = a{}", repeated(n, |i| format!(" + (a*{i} - a*{i} + x - x)")));
    let (short, long) = (steps(&sum(3000)), steps(&sum(30_000)));
    assert!(short > 0 && long < 15 * short, "{short} and {long} steps");
}

#[test]
fn a_sum_of_a_thousand_bearings_is_within_the_budget() {
    let bearings = "unknowns p[2]; params a[1000][2], b[1000];
        minimize sum(i in 0..1000, cross(p - a[i], [cos(b[i]), sin(b[i])])^2)";
    assert!(read(bearings).rust().unwrap().contains("DEGREE: usize = 1;"));
}

#[test]
fn a_system_far_beyond_the_limits_is_refused_early() {
    let harmonics = "unknowns a[11]; params m; sum(i in 0..11, (-1)^i*cos(a[i])) = m;
        for k in 0..10 { sum(i in 0..11, (-1)^i*cos((2*k + 3)*a[i])) = 0; }";
    let solved = read(harmonics).solve(&["m=0.8"], Options::default()).unwrap_err();
    assert!(["limit", "budget"].iter().any(|word| solved.message().contains(word)), "{solved}");
}

/// Its count is within the budget, but the tables of its exact fallback are not.
#[test]
fn the_engine_stands_in_for_a_fallback_beyond_the_budget() {
    let text = "unknowns x, y, z, t[3]; params a[6][3], b[6][3], c[6][3], d[6][3];
        let r = [[1 + x^2 - y^2 - z^2, 2*(x*y - z), 2*(x*z + y)], [2*(x*y + z), 1 - x^2 + y^2 - z^2, 2*(y*z - x)],
                 [2*(x*z - y), 2*(y*z + x), 1 - x^2 - y^2 + z^2]];
        for i in 0..6 { dot(cross(r*b[i], d[i]), t - c[i]) + dot(d[i], r*cross(a[i], b[i])) = 0; }
        1 + x^2 + y^2 + z^2 != 0";
    assert!(crate::read(text).rust().unwrap().contains("DEGREE: usize = 64"));
}
