//! Problems from kinematics, positioning, pose and power systems.

use crate::check::{exactly, integers, planted};
use crate::scenes;
use elim_testkit::edge;
use elim_testkit::random::Random;

/// For each problem: how many of how many scenes `solve_fast` must answer; then how many scenes and how many integer inputs are
/// solved exactly, where that is quick.
macro_rules! problems {
    ($($name:ident: $least:literal of $count:literal $(, exactly $scenes:literal and $integers:literal)?;)*) => {$(
        mod $name {
            use super::*;

            #[test]
            fn finds_planted_solutions() {
                planted(scenes::$name::Solver, scenes::$name, [$count, $least]);
            }

            $(#[test]
            fn agrees_with_the_exact_solver() {
                // Short fractions keep the exact solver quick.
                let mut random = Random::new(3);
                let coarse = (0..$scenes).map(|_| scenes::$name(&mut random).0.map(|x| (16.0 * x).round() / 16.0));
                exactly(scenes::$name::Solver, &Vec::from_iter(coarse.chain(integers($integers))));
            })?
        }
    )*};
}
problems! {
    five_quadrics: 12 of 16, exactly 0 and 1;
    four_bus: 3 of 10;
    generalised_pose: 198 of 200, exactly 4 and 8;
    gps: 196 of 200, exactly 4 and 20;
    katsura: 2 of 8, exactly 0 and 1;
    planar_platform: 198 of 200, exactly 4 and 20;
    shared_focal: 85 of 100, exactly 0 and 1;
    spatial_arm: 198 of 200, exactly 4 and 30;
    three_bus: 198 of 200, exactly 4 and 20;
}

macro_rules! edges {
    ($($name:ident)*) => {$(
        #[test]
        fn $name() {
            edge::check::<f64, _, _, _, _>(scenes::$name::Solver, |random| scenes::$name(random).0);
            edge::check::<f32, _, _, _, _>(scenes::$name::Solver, |random| scenes::$name(random).0);
        }
    )*};
}

/// Where the count of solutions changes.
mod at_the_edge {
    use super::*;

    edges!(generalised_pose gps planar_platform spatial_arm three_bus);
}
