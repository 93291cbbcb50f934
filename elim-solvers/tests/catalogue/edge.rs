//! Where the count of solutions changes. `solve` climbs a tower there, and `solve_within` certifies all complex solutions, so
//! each checks the other.

use elim_testkit::catalogue::{Problem, recorded};
use elim_testkit::problem;
use elim_testkit::random::Random;

use crate::turn;

/// The arguments that move: the last ones, which are in no rotation.
const MOVED: usize = 3;
const EDGES: usize = 4;

/// Next to the edge `solve` may refuse, as where a solution is on its way to infinity.
fn compare(problem: &Problem, params: &[f64], gap: f64) {
    if gap < 1e-5 && (problem.solve)(params) == Err(elim::Error::IllConditioned) {
        return;
    }
    let [tower, engine] = [(problem.solve)(params), (problem.solve_within)(params, 0.0)].map(Result::unwrap);
    let is_found = |(point, times): &(Vec<f64>, u8)| {
        let reach = 1e-6 * point.iter().fold(1.0, |size: f64, x| size.max(x.abs()));
        tower.iter().any(|other| other.1 == *times && turn(&other.0, point) < reach)
    };
    assert!(tower.len() == engine.len() && engine.iter().all(is_found), "{params:?}: {tower:?}, not {engine:?}");
}

fn check(problem: &Problem) {
    let (cases, mut random, mut edges) = (recorded(problem.name), Random::new(5), 0);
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
        for gap in [1e-2, 1e-4, 1e-6] {
            compare(problem, &at(near - gap), gap);
            compare(problem, &at(far + gap), gap);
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
    curves nearest_on_bezier [cost] {(&)(&)};
    positioning tdoa_3d [] {(&)(&)};
    vision camera_pose [] {(&)(&)};
    vision upright_pose [] {(&)(&)};
}
