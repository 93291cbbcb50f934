//! A camera rig that has moved a little. Its 64 solutions crowd together, so that a template's eigenvectors must be read a
//! second way, and `candidates` cannot tell the real eigenvalues from the others.

use elim_testkit::driver::call_only;
use elim_testkit::judge::error;
use elim_testkit::random::Random;
use glam::{DMat3, DVec3};

/// The arguments, and the motion that they are made from.
fn scene(random: &mut Random) -> (Vec<f64>, Vec<f64>) {
    let mut vector = |size: f64| size * DVec3::from(random.normals::<3>());
    let (r, t) = (DMat3::from_quat(glam::DQuat::from_scaled_axis(vector(0.1))), vector(0.3));
    let matches = [(); 6].map(|()| {
        let (point, from, to) = (vector(2.0) + 6.0 * DVec3::Z, vector(0.3), vector(0.3));
        [from, (point - from).normalize(), to, (r * point + t - to).normalize()]
    });
    let params = (0..4).flat_map(|argument| matches.map(|each| each[argument].to_array())).flatten().collect();
    (params, [&r.transpose().to_cols_array()[..], &t.to_array()].concat())
}

/// The largest value of an equation, relative to the translation.
fn misfit(params: &[f64], motion: &[f64]) -> f64 {
    let (r, t) = (DMat3::from_cols_slice(motion).transpose(), DVec3::from_slice(&motion[9..]));
    let value = |i: usize| {
        let [from, ray, to, seen] = [0, 1, 2, 3].map(|argument| DVec3::from_slice(&params[18 * argument + 3 * i..]));
        (r * ray).cross(seen).dot(r * from + t - to).abs()
    };
    (0..6).map(value).fold(0.0, f64::max) / (1.0 + t.length())
}

#[test]
fn the_header_finds_the_motion_and_nothing_false() {
    let (mut random, text) = (Random::new(6), include_str!("../../elim-solvers/src/vision/rig_motion.elim"));
    let (inputs, motions): (Vec<_>, Vec<_>) = (0..24).map(|_| scene(&mut random)).unzip();
    let calls = ["LIST(it_solve_fast(ARGUMENTS &found))", "LIST((it_candidates(ARGUMENTS &found), ELIM_OK))"];
    let mut found = [0; 2];
    let all = call_only(&["solve_fast", "candidates"], "", "crowded", text, &inputs, calls);
    for ((params, motion), outcomes) in inputs.iter().zip(&motions).zip(all) {
        for (call, points) in outcomes.iter().enumerate().filter_map(|(call, it)| Some((call, it.as_ref().ok()?))) {
            assert!(points.iter().all(|point| misfit(params, &point.0) < 1e-8), "{params:?}: {points:?}");
            let has_motion = points.iter().any(|point| error(motion, &point.0, 1.0) < 1e-6);
            assert!(has_motion || call == 1, "{params:?}: {points:?}");
            found[call] += usize::from(has_motion);
        }
    }
    assert!(found.iter().all(|&count| count >= 22), "{found:?}");
}
