//! Headers that hold only some functions.

use elim::generate::Scalar::{Double, Float};
use elim_testkit::driver::header;
use elim_testkit::toolchain::Project;

use crate::header::{CIRCLES, program};

/// There is a system for each way to solve, and one without solutions.
#[test]
fn each_function_works_as_the_only_one() {
    let (project, mut sizes) = (Project::new("only"), Vec::new());
    let systems = [
        (CIRCLES, Float, "solve solve_fast solve_batch candidates solve_within solve_nearest derivative eliminant"),
        ("unknowns a; params s; 2*sin(a) = s", Double, "solve solve_fast candidates solve_nearest derivative"),
        ("unknowns x; params a; minimize x^4 + a*x", Float, "solve_fast solve_within cost"),
        ("lin(x, y); lin(x, y); lin(x, y)", Double, "conditions solve_within"),
    ];
    for (text, scalar, functions) in systems {
        let system = elim::System::from_text(text).unwrap();
        for function in functions.split(' ') {
            let text = system.c_only("a", scalar, &[function]).unwrap();
            let public = text.split_once("What follows is private").unwrap().0.lines();
            let declared = Vec::from_iter(public.filter(|line| line.contains(" a_") && line.ends_with(");")));
            let is_wanted = |line: &&str| line.contains(&format!(" a_{function}(")) || line.contains(" a_by_name(");
            assert!(declared.iter().all(is_wanted), "{function}: {declared:?}");
            project.write("main.c", &program(&text, &format!("(void)a_{function};")));
            assert_eq!(project.run("main.c"), "");
            sizes.push(text.len());
        }
    }
    assert!(2 * sizes[1] < sizes[0] && 2 * sizes[0] < header(CIRCLES, "a", Float).len(), "{sizes:?}");

    let circles = elim::System::from_text(CIRCLES).unwrap();
    let headers = [("a", "solve"), ("b", "solve_fast"), ("c", "solve_within")]
        .map(|(prefix, function)| circles.c_only(prefix, Double, &[function]).unwrap());
    let statements = r#"
        a_solutions a; b_solutions b; c_solutions c;
        a_solve(2, 0, 1, &a), b_solve_fast(1, 0, 1, &b), c_solve_within(2.000001, 0, 1, 1e-5, &c);
        printf("%d %d %d", a.multiplicity[0], b.count, c.multiplicity[0]);"#;
    project.write("main.c", &program(&headers.concat(), statements));
    assert_eq!(project.run("main.c"), "2 2 2");
    let error = circles.c_only("a", Double, &["cost"]).unwrap_err().to_string();
    assert!(error.contains("no function `cost`") && error.contains("solve, solve_fast"), "{error}");
}
