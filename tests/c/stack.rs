//! The stack that `solve` takes.

use elim::Error;
use elim::generate::Scalar;
use elim_testkit::corpus::cases;
use elim_testkit::driver::header;
use elim_testkit::each_example;
use elim_testkit::judge::{Verdict, judge};
use elim_testkit::system::System;
use elim_testkit::toolchain::Project;

use crate::systems::three_quadrics;

/// What a thread takes before it calls anything.
const THREAD_BYTES: usize = 16 << 10;

fn fits<S: System<P, N, MAX>, const P: usize, const N: usize, const MAX: usize>(_: S, bytes: usize) {
    let cases = cases::<f64, P>(S::NAME);
    let taken = elim_testkit::stack::taken(|| {
        for case in cases.iter().step_by(4) {
            assert_eq!(judge(&S::solve(&case.params), &case.truth, case.unit), Verdict::Right, "line {}", case.line);
        }
    });
    assert!(1000 < taken && taken <= bytes, "{}: {taken} of {bytes}", S::NAME);
}

#[test]
fn rust_stays_within_its_constant() {
    macro_rules! check {
        ($name:ident, $($rest:tt)*) => {
            fits(crate::systems::$name::Solver, crate::systems::$name::STACK_BYTES)
        };
    }
    each_example!(check);
}

#[test]
fn rust_solves_in_a_work_area_of_any_size() {
    // Three spheres touch at the origin.
    let (a, b, c) = (
        [0.0, -2.0, 0.0, 0.0, 1.0, 0.0, 0.0, 1.0, 0.0, 1.0],
        [0.0, 0.0, -2.0, 0.0, 1.0, 0.0, 0.0, 1.0, 0.0, 1.0],
        [0.0, -2.0, -4.0, 0.0, 1.0, 0.0, 0.0, 1.0, 0.0, 1.0],
    );
    let mut work = vec![three_quadrics::Work::EMPTY; three_quadrics::WORK];
    let found = three_quadrics::solve_in(&a, &b, &c, &mut work).unwrap();
    assert_eq!((&found[..], found.multiplicities()), (&[[0.0; 3]][..], &[2][..]));
    assert_eq!(three_quadrics::solve_in(&a, &b, &c, &mut work[..4]), Err(Error::IllConditioned));
}

/// The header's constant, and the most bytes that `solve` overwrites on the corpus.
fn painted<S: System<P, N, MAX>, const P: usize, const N: usize, const MAX: usize>(_: S, flags: &str) -> [usize; 2] {
    let project = Project::new(&format!("stack-{}{}", S::NAME, flags.replace(' ', "")));
    let rows = cases::<f64, P>(S::NAME).into_iter().map(|case| format!("{:?},", case.params));
    project.write("inputs.h", &String::from_iter(rows).replace('[', "{").replace(']', "}"));
    project.write("it.h", &header(S::TEXT, "it", Scalar::Double));
    project.write("stack.c", include_str!("stack.c"));
    let printed = project.run(&format!("{flags} -pthread stack.c"));
    Vec::from_iter(printed.split(' ').map(|word| word.parse().unwrap())).try_into().unwrap()
}

#[cfg(unix)]
#[test]
fn c_stays_within_its_constant() {
    for flags in ["-O0", "-Os", "-Os -DELIM_FALLBACK_BYTES=4000"] {
        let small = painted(crate::systems::circle_circle::Solver, flags);
        for [promised, taken] in [small, painted(three_quadrics::Solver, flags)] {
            assert!(500 < taken && taken <= promised, "{flags}: {taken} of {promised}");
        }
    }
}

#[cfg(unix)]
#[test]
fn three_quadrics_fit_a_small_thread() {
    let [promised, taken] = painted(three_quadrics::Solver, "-O2");
    assert!(taken <= promised.min((128 << 10) - THREAD_BYTES), "{taken} of {promised}");
    fits(three_quadrics::Solver, (128 << 10) - THREAD_BYTES);
}
