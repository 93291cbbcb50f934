//! The edges of the example systems, and inputs there on which solutions have been lost.

use elim_testkit::each_example;
use elim_testkit::edge::{check, never_wrong};
use elim_testkit::scenes::scene;

use crate::systems;

macro_rules! tests {
    ($name:ident, $($rest:tt)*) => {
        mod $name {
            #[test]
            fn double() {
                super::check::<f64, _, _, _, _>(crate::systems::$name::Solver, |random| {
                    super::scene(stringify!($name), random)
                });
            }

            #[test]
            fn float() {
                super::check::<f32, _, _, _, _>(crate::systems::$name::Solver, |random| {
                    super::scene(stringify!($name), random)
                });
            }
        }
    };
}
each_example!(tests);

#[test]
fn folded_arms() {
    let folded = (1..9).flat_map(|k| (1..60).map(move |l| [l + 5 * k, l, 3 * k, 4 * k].map(f64::from)));
    let inputs = Vec::from_iter(folded.chain([[0.3, 0.1, 0.0, 0.2]]));
    never_wrong(systems::two_link_arm::Solver, "folded", &inputs);
}

/// One solution is far out, where the Jacobian has nearly rank 1.
#[test]
fn a_far_source() {
    let params = [-0.022705259f32, 0.32175028, -0.591828, 0.10496726, 1.1370335, -0.7546244, -0.05295624, 1.4742434];
    never_wrong(systems::tdoa::Solver, "far", &[params]);
}
