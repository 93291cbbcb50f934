//! Towers whose polynomial has false roots at the poles of its chart, against the engine, which has none.

use std::f64::consts::PI;

use elim::generate::Format;
use elim_testkit::driver::{call_only, verdict};
use elim_testkit::judge::{Verdict, points};
use elim_testkit::random::Random;
use elim_testkit::system::Argument;

/// Rounding decides whether half a turn comes out as π or as −π.
fn unwrapped(mut points: Vec<(Vec<f64>, usize)>) -> Vec<(Vec<f64>, usize)> {
    points.iter_mut().flat_map(|point| &mut point.0).filter(|x| (**x + PI).abs() < 1e-12).for_each(|x| *x = PI);
    points
}

macro_rules! system {
    ($name:ident $(($($borrow:tt)?))* { $($text:tt)* }) => {
        #[test]
        fn $name() {
            mod it {
                elim::elim! { $($text)* }
            }
            let text = stringify!($($text)*);
            let explanation = elim::System::from_text(text).unwrap().explain(Format::Text).unwrap();
            assert!(explanation.contains("adds false roots"), "{explanation}");

            let mut random = Random::new(8);
            let mut inputs = Vec::from_iter((0..60).map(|_| random.normals::<{ it::PARAMS }>()));
            inputs.extend((0..60).map(|_| [(); it::PARAMS].map(|()| f64::from(random.integer(-3, 3)))));
            let call = ["LIST(it_solve_fast(ARGUMENTS &found))"];
            let (mut compared, mut solutions) = (0, 0);
            for (input, [in_c]) in inputs.iter().zip(call_only(&["solve_fast"], "", stringify!($name), text, &inputs, call)) {
                let (flat, again) = (&mut &input[..], &mut &input[..]);
                let fast = it::solve_fast::<f64>($($($borrow)? Argument::take(flat)),*);
                let Some(truth) = points(&it::solve_within($($($borrow)? Argument::take(again),)* 0.0)) else { continue };
                (compared, solutions) = (compared + usize::from(fast.is_ok()), solutions + truth.len());
                let truth = Some(unwrapped(truth));
                for found in [fast.map(|_| points(&fast).unwrap()), in_c].map(|found| found.map(unwrapped)) {
                    assert_ne!(verdict::<f64>(&found, &truth, 1.0), Verdict::Wrong, "{input:?}: {found:?}, not {truth:?}");
                }
            }
            assert!(compared >= 90 && solutions >= 40, "{compared} answers with {solutions} solutions");
        }
    };
}

system!(lines_that_meet_rays (&)(&)(&) {
    unknowns heading, t[3];
    params ray[4][3], base[4][3], along[4][3];
    for i in 0..4 { dot(cross(rot_z(heading)*along[i], ray[i]), rot_z(heading)*base[i] + t) = 0; }
});

system!(a_planar_platform (&)(&)(&) {
    unknowns p[2], a;
    params base[3][2], top[3][2], leg[3];
    for i in 0..3 { norm2(p + [[cos(a), -sin(a)], [sin(a), cos(a)]]*top[i] - base[i]) = 4 + leg[i]^2; }
});

system!(two_points_and_a_line (&)(&)(&)(&)(&) {
    unknowns r: rotation, t[3];
    params ray[2][3], point[2][3], normal[3], base[3], along[3];
    for i in 0..2 { cross(ray[i], r*point[i] + t) = 0; }
    dot(normal, r*base + t) = 0;
    dot(normal, r*along) = 0;
});
