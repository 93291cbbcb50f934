//! The engine in C against the Rust that it is printed from: in `double`, and in a `float` header with and without widening.

use std::array::from_fn;

use elim::Error;
use elim_testkit::driver::{Outcome, call, verdict};
use elim_testkit::judge::{Verdict, error, judge_points, points, tolerance};
use elim_testkit::random::Random;
use elim_testkit::system::{Answer, Argument, Float};
use glam::{DMat3, DMat4, DVec3};

const SCENES: usize = 40;
const SOLVE: &str = "LIST(it_solve(ARGUMENTS &found))";
const FAST: &str = "LIST(it_solve_fast(ARGUMENTS &found))";
/// These read a tolerance after the arguments, and then a point.
const WITHIN: &str = "LIST(it_solve_within(ARGUMENTS p[IT_PARAMS], &found))";
const NEAREST: &str = "LIST(it_solve_nearest(ARGUMENTS p[IT_PARAMS], p + IT_PARAMS + 1, &found))";
const DERIVATIVE: &str = "NUMBERS(it_derivative(ARGUMENTS p + IT_PARAMS + 1, numbers), IT_UNKNOWNS * IT_PARAMS)";
const COST: &str = "NUMBERS((numbers[0] = it_cost(ARGUMENTS p + IT_PARAMS + 1), ELIM_OK), 1)";

/// A build of the header, and how many of a hundred answers it may refuse that Rust gives.
#[derive(Clone, Copy)]
struct Build {
    name: &'static str,
    flags: &'static str,
    refusals: usize,
}

fn listed<T: Float, const N: usize, const MAX: usize>(answer: Answer<T, N, MAX>) -> Outcome {
    answer.map(|_| points(&answer).unwrap())
}

fn scalars<T: Float, const N: usize>(flat: &mut &[T]) -> [T; N] {
    Argument::take(flat)
}

fn numbers<T: Float>(values: Option<&[T]>) -> Vec<(Vec<f64>, usize)> {
    Vec::from_iter(values.map(|values| (values.iter().map(|&x| x.into()).collect(), 1)))
}

/// Runs the calls in C, and `in_rust` for their answers in Rust. Returns those of C.
fn compare<T: Float, const CALLS: usize>(
    build: Build,
    (name, text): (&str, &str),
    inputs: &[Vec<f64>],
    calls: [&str; CALLS],
    in_rust: impl Fn(&mut &[T]) -> [Outcome; CALLS],
) -> Vec<[Outcome; CALLS]> {
    let inputs = Vec::from_iter(inputs.iter().map(|input| Vec::from_iter(input.iter().map(|&x| T::of(x)))));
    let (all, mut refused) = (call(build.flags, &format!("{name}-{}", build.name), text, &inputs, calls), 0);
    for (input, in_c) in inputs.iter().zip(&all) {
        for ((call, in_c), in_rust) in calls.iter().zip(in_c).zip(in_rust(&mut &input[..])) {
            let agrees = match (in_c, &in_rust) {
                (Err(Error::IllConditioned), Ok(_)) => {
                    refused += 1;
                    true
                }
                (Ok(_), Err(Error::IllConditioned)) => *call == FAST,
                (Ok(in_c), Ok(in_rust)) => {
                    // Rust's `solve_nearest` has no multiplicity.
                    let simple =
                        |(point, m): &(Vec<f64>, usize)| (point.clone(), if *call == NEAREST { 1 } else { *m });
                    judge_points::<T>(in_c.iter().map(simple).collect(), in_rust, 1.0) == Verdict::Right
                }
                _ => *in_c == in_rust,
            };
            assert!(agrees, "{call} at {input:?}: {in_c:?}, but in Rust {in_rust:?}");
        }
    }
    assert!(100 * refused <= build.refusals * CALLS * inputs.len(), "C refuses {refused} that Rust answers");
    all
}

fn scenes(mut scene: impl FnMut(&mut Random) -> Vec<f64>) -> Vec<Vec<f64>> {
    let mut random = Random::new(5);
    (0..SCENES).map(|_| scene(&mut random)).collect()
}

fn is_at<T: Float>(outcome: &Outcome, truth: &[f64]) -> bool {
    *outcome == Err(Error::IllConditioned)
        || outcome.iter().flatten().next().is_some_and(|first| error(truth, &first.0, 1.0) < 4.0 * tolerance::<T>(1))
}

macro_rules! system {
    ($name:ident, $($text:tt)*) => {
        mod $name {
            elim::elim! { $($text)* }
            pub const TEXT: (&str, &str) = (stringify!($name), stringify!($($text)*));
        }
    };
}

mod ur5 {
    elim::elim! { include "elim-solvers/src/arms/ur5.elim" }
    pub const TEXT: (&str, &str) = ("ur5", include_str!("../../elim-solvers/src/arms/ur5.elim"));
}

fn angles<T: Float>(build: Build) {
    let right = std::f64::consts::FRAC_PI_2;
    let links = [
        [0.089159, 0.0, right],
        [0.0, -0.425, 0.0],
        [0.0, -0.39225, 0.0],
        [0.10915, 0.0, right],
        [0.09465, 0.0, -right],
        [0.0823, 0.0, 0.0],
    ];
    let inputs = scenes(|random| {
        let joints: [f64; 6] = from_fn(|_| random.between(0.3, 1.2) * random.pick(&[-1.0, 1.0]));
        let pose = links.iter().zip(joints).fold(DMat4::IDENTITY, |pose, (&[d, a, twist], angle)| {
            pose * DMat4::from_rotation_z(angle)
                * DMat4::from_translation(DVec3::new(a, 0.0, d))
                * DMat4::from_rotation_x(twist)
        });
        let rows = DMat3::from_mat4(pose).transpose().to_cols_array();
        [&rows[..], &pose.w_axis.to_array()[..3], &[0.0], &joints].concat()
    });
    let all = compare(build, ur5::TEXT, &inputs, [SOLVE, FAST, WITHIN, NEAREST], |flat: &mut &[T]| {
        let (r, p): ([[T; 3]; 3], _) = (Argument::take(flat), Argument::take(flat));
        let (tolerance, start) = (T::take(flat), Argument::take(flat));
        let nearest =
            ur5::solve_nearest(&r, &p, tolerance, &start).map(|point| numbers(point.as_ref().map(|q| &q[..])));
        [
            listed(ur5::solve(&r, &p)),
            listed(ur5::solve_fast(&r, &p)),
            listed(ur5::solve_within(&r, &p, tolerance)),
            nearest,
        ]
    });
    assert!(inputs.iter().zip(all).all(|(input, [.., nearest])| is_at::<T>(&nearest, &input[13..])));
}

system!(aligned, unknowns r: rotation; params a[3], b[3], c[3], d[3], e; r*a = b; dot(r*c, d) = e;);

/// The first equations are redundant too. The last changes quickly with a turn about `a`, which keeps the solutions apart.
fn rotations<T: Float>(build: Build) {
    let inputs = scenes(|random| {
        let r = DMat3::from_quat(glam::DQuat::from_array(random.normals()).normalize());
        let [a, tilt] = [(); 2].map(|()| DVec3::from(random.normals()).normalize());
        let c = (a.any_orthonormal_vector() + 0.5 * tilt).normalize();
        let d = (r * (a.cross(c) + 0.3 * tilt)).normalize();
        let vectors = [a, r * a, c, d].map(|v| v.to_array());
        [vectors.as_flattened(), &[(r * c).dot(d), 0.0], &r.transpose().to_cols_array()].concat()
    });
    let all = compare(build, aligned::TEXT, &inputs, [WITHIN, NEAREST], |flat: &mut &[T]| {
        let ([a, b, c, d], [e, tolerance], start) = (from_fn(|_| scalars(flat)), scalars(flat), scalars(flat));
        let nearest = aligned::solve_nearest(&a, &b, &c, &d, e, tolerance, &start);
        [
            listed(aligned::solve_within(&a, &b, &c, &d, e, tolerance)),
            nearest.map(|r| numbers(r.as_ref().map(|r| &r[..]))),
        ]
    });
    assert!(inputs.iter().zip(all).all(|(input, [_, nearest])| is_at::<T>(&nearest, &input[14..])));
}

system!(parabola, unknowns t; params x, y; minimize (t - x)^2 + (t^2 - y)^2; -1 <= t <= 2;);

fn optima<T: Float>(build: Build) {
    let inputs = scenes(|random| vec![random.normal(), random.between(-1.0, 3.0), 0.0, random.normal()]);
    let all = compare(build, parabola::TEXT, &inputs, [SOLVE, WITHIN, COST], |flat: &mut &[T]| {
        let [x, y, tolerance, t] = scalars(flat);
        let cost = Ok(numbers(Some(&[parabola::cost(x, y, &[t])])));
        [listed(parabola::solve(x, y)), listed(parabola::solve_within(x, y, tolerance)), cost]
    });
    for (input, [found, ..]) in inputs.iter().zip(all) {
        let cost = |t: f64| (t - input[0]).powi(2) + (t * t - input[1]).powi(2);
        let least = (0..=300).map(|i| cost(f64::from(i) / 100.0 - 1.0)).fold(f64::INFINITY, f64::min);
        assert!(found.iter().all(|found| cost(found[0].0[0]) < least + 1e-5), "{input:?}: {found:?}");
    }
}

system!(segment, unknowns t; params a[2], b[2], c[2], r; norm2(a + t*(b - a) - c) = r^2; 0 <= t <= 1;);

fn tangents<T: Float>(build: Build) {
    let inputs = scenes(|random| {
        let ([x, y], (sin, cos), r) = (random.normals(), random.between(-3.0, 3.0).sin_cos(), random.between(0.5, 2.0));
        let along = |s: f64| [x + r * cos - s * sin, y + r * sin + s * cos];
        [&along(-1.0)[..], &along(3.0), &[x, y, r, if T::NAME == "f32" { 1e-6 } else { 1e-12 }]].concat()
    });
    let all = compare(build, segment::TEXT, &inputs, [WITHIN], |flat: &mut &[T]| {
        let ([a, b, c], [r, tolerance]) = (from_fn(|_| scalars(flat)), scalars(flat));
        [listed(segment::solve_within(&a, &b, &c, r, tolerance))]
    });
    for (input, [found]) in inputs.iter().zip(all) {
        let verdict = verdict::<T>(&found, &Some(vec![(vec![0.25], 2)]), 1.0);
        assert_ne!(verdict, Verdict::Wrong, "{input:?}: {found:?}");
    }
}

system!(anchors, unknowns p[2]; params a[3][2], r[3]; for i in 0..3 { norm2(p - a[i]) = r[i]^2; });

fn redundant<T: Float>(build: Build) {
    let mut inputs = scenes(|random| {
        let ([x, y], a) =
            (random.normals(), [[3.0, 0.0], [-3.0, 1.0], [0.5, 4.0]].map(|a| a.map(|a| a + random.normal())));
        [a.as_flattened(), &a.map(|[u, v]| f64::hypot(u - x, v - y)), &[0.0, x, y]].concat()
    });
    (inputs[0][6], inputs[1][9], inputs[2][0]) = (20.0, -1.0, f64::NAN);
    let all = compare(build, anchors::TEXT, &inputs, [WITHIN], |flat: &mut &[T]| {
        [listed(anchors::solve_within(&Argument::take(flat), &Argument::take(flat), T::take(flat)))]
    });
    assert_eq!(all[..3], [[Ok(Vec::new())], [Err(Error::NotFinite)], [Err(Error::NotFinite)]]);
    assert!(inputs.iter().zip(all).skip(3).all(|(input, [found])| is_at::<T>(&found, &input[10..])));
}

system!(root, unknowns x; params a, b; x^2 = exp(a) + atan2(b, 2); x > 0;);

fn derivatives<T: Float>(build: Build) {
    let inputs = scenes(|random| {
        let (a, b) = (random.normal(), random.between(0.0, 3.0));
        vec![a, b, 0.0, (a.exp() + b.atan2(2.0)).sqrt()]
    });
    let all = compare(build, root::TEXT, &inputs, [SOLVE, DERIVATIVE], |flat: &mut &[T]| {
        let [a, b, _, x] = scalars(flat);
        [listed(root::solve(a, b)), root::derivative(a, b, &[x]).map(|rows| numbers(Some(&rows[0])))]
    });
    for (input, [_, slopes]) in inputs.iter().zip(all) {
        let &[a, b, _, x] = &input[..] else { unreachable!() };
        assert!(is_at::<T>(&slopes, &[a.exp() / (2.0 * x), 1.0 / (4.0 + b * b) / x]), "{input:?}: {slopes:?}");
    }
}

fn witnesses<T: Float>(build: Build) {
    let text = "unknowns x, y; params c, r; (x - c)^2 + 2*y^2 = r; exists";
    let inputs = [[3.0, 4.0], [3.0, -4.0]].map(|input| input.map(T::of));
    let all =
        call(build.flags, &format!("witness-{}", build.name), text, &inputs, ["LIST(it_witness(ARGUMENTS &found))"]);
    let [(point, _)] = &all[0][0].as_ref().unwrap()[..] else { panic!("{all:?}") };
    assert!(((point[0] - 3.0).powi(2) + 2.0 * point[1].powi(2) - 4.0).abs() < 1e-5, "{point:?}");
    assert_eq!(all[1][0], Ok(Vec::new()));
}

/// Two solutions are double, and only the rounding of the pose parts them. A tower's foot must not resolve that in pairs.
#[test]
fn a_foot_knows_that_its_parameters_are_rounded() {
    let (root, text) = (0.5f64.sqrt(), include_str!("../../elim-solvers/src/arms/offset_wrist.elim"));
    let (less, more) = (0.5 - 0.5 * root, 0.5 + 0.5 * root);
    let place = [0.438933982822018, 0.651066017177982, 1.242020561473032];
    let pose = [&[-0.5, less, more, -0.5, -more, -less, root, -0.5, 0.5][..], &place, &[1e-9]].concat();
    let inputs = [-1e-12, 0.0, 1e-12].map(|shift| [&pose[..11], &[pose[11] + shift, pose[12]]].concat());
    for [found] in call("", "rounded-foot", text, &inputs, [WITHIN]) {
        let mut times = Vec::from_iter(found.unwrap().iter().map(|solution| solution.1));
        times.sort_unstable();
        assert_eq!(times, [1, 1, 1, 1, 2, 2]);
    }
}

macro_rules! tests {
    ($($name:ident)*) => {$(
        mod $name {
            use super::Build;

            #[test]
            fn double() {
                super::$name::<f64>(Build { name: "plain", flags: "", refusals: 0 });
            }

            #[test]
            fn widened() {
                super::$name::<f32>(Build { name: "widened", flags: "-DELIM_WIDEN=1", refusals: 0 });
            }

            #[test]
            fn narrow() {
                super::$name::<f32>(Build { name: "narrow", flags: "-DELIM_WIDEN=0", refusals: 10 });
            }
        }
    )*};
}
tests!(angles rotations optima tangents redundant derivatives witnesses);
