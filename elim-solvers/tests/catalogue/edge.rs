//! Where the count of solutions changes. The solvers climb a tower there, and the engine certifies all complex solutions, so
//! each checks the other.

use elim_testkit::catalogue::{Found, Problem, recorded};
use elim_testkit::engine::Reference;
use elim_testkit::problem;
use elim_testkit::random::Random;

use crate::turn;

/// The arguments that move: the last ones, which are in no rotation.
const MOVED: usize = 3;
const EDGES: usize = 4;

const TOLERANCE: f64 = 1e-8;

#[track_caller]
fn assert_same(params: &[f64], own: Found, engine: Found) {
    let [own, engine] = [own, engine].map(Result::unwrap);
    let is_found = |(point, times): &(Vec<f64>, u8)| {
        let reach = 1e-6 * point.iter().fold(1.0, |size: f64, x| size.max(x.abs()));
        own.iter().any(|other| other.1 == *times && turn(&other.0, point) < reach)
    };
    assert!(own.len() == engine.len() && engine.iter().all(is_found), "{params:?}: {own:?}, not {engine:?}");
}

/// Next to the edge a solver may refuse, as where a solution is on its way to infinity.
fn compare(problem: &Problem, engine: &Reference, params: &[f64], gap: f64) {
    let is_excused = |found: &Found| gap < 1e-5 && *found == Err(elim::Error::IllConditioned);
    let (exact, tolerant) = ((problem.solve)(params), (problem.solve_within)(params, TOLERANCE));
    if gap > 1e-7 && !is_excused(&exact) {
        assert_same(params, exact, engine.solve_within(params, 0.0));
    }
    if !is_excused(&tolerant) {
        assert_same(params, tolerant, engine.solve_within(params, TOLERANCE));
    }
}

fn check(problem: &Problem) {
    let (cases, mut random, mut edges) = (recorded(problem.name), Random::new(5), 0);
    let engine = Reference::new(problem.name);
    for case in cases.iter().filter(|case| case.kind == "random").cycle().take(200) {
        let kept = case.params.len() - MOVED;
        let heading = Vec::from_iter((0..case.params.len()).map(|i| if i < kept { 0.0 } else { random.normal() }));
        let at = |share: f64| Vec::from_iter(case.params.iter().zip(&heading).map(|(x, change)| x + share * change));
        let count = |share: f64| (problem.solve)(&at(share)).map(|found| found.len());
        let (known, mut near, mut far) = (count(0.0), 0.0, 1.0);
        if edges == EDGES || known == count(far) {
            continue;
        }
        for _ in 0..40 {
            let middle = f64::midpoint(near, far);
            *if count(middle) == known { &mut near } else { &mut far } = middle;
        }
        for gap in [1e-2, 1e-4, 1e-6, 1e-8, 1e-10] {
            compare(problem, &engine, &at(near - gap), gap);
            compare(problem, &engine, &at(far + gap), gap);
        }
        // The tolerance reaches the edge from both sides, so they have the same answer.
        let sides = [near - 1e-10, far + 1e-10].map(|share| (problem.solve_within)(&at(share), TOLERANCE));
        if let [Ok(before), Ok(after)] = &sides {
            assert_eq!(before.len(), after.len(), "{:?}: {sides:?}", at(near));
        }
        edges += 1;
    }
    assert_eq!(edges, EDGES);
}

macro_rules! tests {
    ($($field:ident $name:ident [$($cost:ident)?] $arguments:tt;)*) => {$(tests!(@one $field $name [$($cost)?] $arguments);)*};
    (@one $field:ident $name:ident $cost:tt {$($argument:tt)*}) => {
        #[test]
        fn $name() {
            check(&problem!($field $name $cost $($argument)*));
        }
    };
}
tests! {
    arms two_links [] {()()()()};
    arms three_joints [] {(&)(&)(&)(&)};
    arms ur5 [] {(rotation)(&)};
    arms spherical_wrist [] {(rotation)(&)};
    arms offset_wrist [] {(rotation)(&)};
    curves circle_circle [] {()()()()()()};
    curves conic_conic [] {(&)(&)};
    curves bezier_bezier [] {(&)(&)};
    shapes ray_torus [] {(&)(&)()()};
    positioning trilateration [] {(&)(&)(&)(&)};
    vision p3p [] {(&)(&)};
    vision rig_pose [] {(&)(&)(&)};
    vision essential [] {(&)(&)};
    curves nearest_on_bezier [cost] {(&)(&)};
    positioning tdoa_3d [] {(&)(&)};
    vision camera_pose [] {(&)(&)};
    vision upright_pose [] {(&)(&)};
}
