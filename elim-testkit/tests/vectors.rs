//! The corpus in optimised code, which alone uses vector instructions throughout. There is a system for each kind of such
//! code: the closed form, a quartic, a root next to zero, mirror images, a search in a range, a tower's foot, and the engine.

use elim_testkit::checks::{alone, on_vectors};

macro_rules! test {
    ($name:ident, $($rest:tt)*) => {
        elim_testkit::system!($name, $($rest)*);

        #[test]
        fn $name() {
            alone::<f64, _, _, _, _>($name::Solver);
            alone::<f32, _, _, _, _>($name::Solver);
            on_vectors::<f64, _, _, _, _>($name::Solver);
            on_vectors::<f32, _, _, _, _>($name::Solver);
        }
    };
}

test!(circle_circle, "../elim-solvers/src/curves/circle_circle.elim", ()()()()()());
test!(conic_conic, "../elim-solvers/src/curves/conic_conic.elim", (&)(&));
test!(ray_torus, "../elim-solvers/src/shapes/ray_torus.elim", (&)(&)()());
test!(p3p, "../elim-solvers/src/vision/p3p.elim", (&)(&));
test!(bezier_bezier, "../elim-solvers/src/curves/bezier_bezier.elim", (&)(&));
test!(five_point, "../elim-solvers/src/vision/five_point.elim", (&));
test!(two_link_arm, "../tests/systems/two_link_arm.elim", ()()()());

#[test]
fn this_processor_has_vectors() {
    assert!(elim::__runtime::Level::all().count() > 1, "the other tests have run no vector code");
}
