//! Each solver on a few inputs whose answers were found by other means: exactly, or by Newton's method from many starts.

use elim_testkit::catalogue::{Problem, Recorded, TOLERANCE, recorded};
use elim_testkit::{each_solver, problem};

use crate::{distance, turn};

/// Newton's method may have missed a solution that is farther away than this.
const FAR: f64 = 1e3;

fn size(point: &[f64]) -> f64 {
    point.iter().fold(1.0, |size, x| x.abs().max(size))
}

fn judge(problem: &Problem, case: &Recorded, angles: bool) -> Result<(), String> {
    let answer = match &*case.kind {
        "aligned" => (problem.solve_within)(&case.params, TOLERANCE),
        _ => (problem.solve)(&case.params),
    };
    let mut found = answer.map_err(|error| error.to_string())?;
    if let (Some(cost), Some(least)) = (problem.cost, case.least) {
        let cost = cost(&case.params, &found.first().ok_or("no optimum")?.0);
        return ((cost - least).abs() <= 1e-8 * (1.0 + least)).then_some(()).ok_or(format!("cost {cost}, not {least}"));
    }
    let simple = case.solutions.iter().map(|point| (point, 1e-6));
    for (truth, reach) in simple.chain(case.touching.iter().map(|point| (point, 2e-3))) {
        let gap = |point: &[f64]| if angles { turn(point, truth) } else { distance(point, truth) };
        let count = found.extract_if(.., |(point, _)| gap(point) <= reach * size(truth)).count();
        if count != 1 {
            return Err(format!("{count} points at {truth:?}"));
        }
    }
    match case.continuum {
        true if found.is_empty() => Err("no point of the continuum".into()),
        false if found.iter().any(|(point, _)| size(point) < FAR) => Err(format!("further points: {found:?}")),
        _ => Ok(()),
    }
}

fn check(problem: &Problem, angles: bool) {
    let cases = recorded(problem.name);
    let fault =
        |case| judge(problem, case, angles).err().map(|why| format!("line {}, {}: {why}", case.line, case.kind));
    let faults = Vec::from_iter(cases.iter().take(20).filter_map(fault));
    assert!(cases.len() >= 6 && faults.is_empty(), "{faults:#?}");
}

macro_rules! test {
    ($field:ident $name:ident $($rest:tt)*) => {
        #[test]
        fn $name() {
            let angles = stringify!($field) == "arms" || stringify!($name) == "upright_pose";
            check(&problem!($field $name $($rest)*), angles);
        }
    };
}
each_solver!(test);

#[test]
fn every_file_is_a_module_with_a_test_and_a_line_in_the_readme() {
    let mut tested = Vec::new();
    macro_rules! list {
        ($field:ident $name:ident $($rest:tt)*) => {
            tested.push(stringify!($name));
        };
    }
    each_solver!(list);
    assert!(tested.iter().eq(elim_solvers::__SYSTEMS.iter().map(|[_, name, _]| name)));
    assert_eq!(tested.len(), elim_testkit::files::catalogue().len());
    assert!(tested.iter().all(|name| include_str!("../../README.md").contains(&format!("`{name}`"))));
}
