//! Angles and rotations: singular poses, calibrated arms, bounds and half turns.

use std::array::from_fn;
use std::f64::consts::{FRAC_PI_2, PI, TAU};

use elim_solvers::arms::{six_joints, spherical_wrist, two_links, ur5};
use elim_solvers::vision::camera_pose;
use elim_testkit::random::Random;
use glam::{DAffine3, DMat3, DVec3, dvec3};

use crate::{assert_answer, distance, turn};

/// The columns d, a and twist of a Denavit-Hartenberg table.
type Table = [[f64; 6]; 3];

const UR5: Table = [
    [0.089159, 0.0, 0.0, 0.10915, 0.09465, 0.0823],
    [0.0, -0.425, -0.39225, 0.0, 0.0, 0.0],
    [FRAC_PI_2, 0.0, 0.0, FRAC_PI_2, -FRAC_PI_2, 0.0],
];

fn rigid(r: DMat3, t: DVec3) -> DAffine3 {
    DAffine3::from_mat3_translation(r, t)
}

fn forward([d, a, twist]: &Table, q: &[f64; 6]) -> DAffine3 {
    let link = |i: usize| {
        rigid(DMat3::from_rotation_z(q[i]), d[i] * DVec3::Z) * rigid(DMat3::from_rotation_x(twist[i]), a[i] * DVec3::X)
    };
    (0..6).fold(DAffine3::IDENTITY, |pose, i| pose * link(i))
}

fn industrial(q: &[f64; 6]) -> DAffine3 {
    let axes = [DVec3::Z, DVec3::Y, DVec3::Y, DVec3::X, DVec3::Y, DVec3::X];
    let offsets =
        [0.4 * DVec3::Z, 0.025 * DVec3::X, 0.315 * DVec3::X, 0.035 * DVec3::Z, 0.365 * DVec3::X, 0.08 * DVec3::X];
    (0..6).fold(DAffine3::IDENTITY, |pose, i| pose * rigid(DMat3::from_axis_angle(axes[i], q[i]), offsets[i]))
}

/// Follows a straight line through the pose of `singular`, whose wrist is straight, and which one step hits exactly.
fn cross_the_singularity(
    forward: impl Fn(&[f64; 6]) -> DAffine3,
    nearest: impl Fn(DMat3, [f64; 3], &[f64; 6]) -> Result<Option<[f64; 6]>, elim::Error>,
    singular: [f64; 6],
    heading: DVec3,
) {
    let middle = forward(&singular);
    let step = |joints: [f64; 6], i: i32| {
        let pose = rigid(middle.matrix3, middle.translation + 1e-3 * f64::from(i) * heading);
        let next = nearest(pose.matrix3, pose.translation.into(), &joints).unwrap().unwrap();
        assert!(turn(&next, &joints) < 0.02, "step {i} jumps from {joints:?} to {next:?}");
        assert!(forward(&next).abs_diff_eq(pose, 1e-8), "step {i} misses the pose");
        next
    };
    let start = (-20..0).rev().fold(singular, step);
    let end = (-19..=20).fold(start, step);
    assert!(start[4] * end[4] < 0.0, "the wrist does not bend through straight: {start:?}, {end:?}");
}

#[test]
fn no_joint_jumps_at_a_straight_industrial_wrist() {
    let nearest = |r, p: [f64; 3], start: &[f64; 6]| spherical_wrist::solve_nearest(&r, &p, 1e-9, start);
    cross_the_singularity(industrial, nearest, [0.5, -0.9, 1.3, 0.0, 0.0, 0.7], DVec3::Z);
}

#[test]
fn no_joint_jumps_at_a_straight_ur5_wrist() {
    // Moving sideways turns the base, which the wrist makes up for if the tool's offset is vertical.
    let nearest = |r, p: [f64; 3], start: &[f64; 6]| ur5::solve_nearest(&r, &p, 1e-9, start);
    cross_the_singularity(|q| forward(&UR5, q), nearest, [0.0, -1.0, 1.4, -0.4, 0.0, 0.7], DVec3::Y);
}

#[test]
fn a_singular_pose_has_its_regular_branches_and_a_member_of_each_family() {
    let pose = industrial(&[0.5, -0.9, 1.3, 0.4, 0.0, 0.7]);
    let found = spherical_wrist::solve_within(&pose.matrix3, &pose.translation.into(), 1e-9).unwrap();
    assert!(found.iter().all(|q| industrial(q).abs_diff_eq(pose, 1e-8)), "{found:?}");
    let regular = found.multiplicities().iter().filter(|&&multiplicity| multiplicity == 1).count();
    assert!(regular == 6 && found.multiplicities().contains(&0), "{found:?}");
}

#[test]
fn a_calibrated_arm_has_solutions_near_the_ideal_ones() {
    let (mut random, mut with_eight) = (Random::new(1), 0);
    for _ in 0..30 {
        let table @ [d, a, twist] = UR5.map(|column| column.map(|x| x + random.between(-1e-4, 1e-4)));
        let centre = [0.0, -1.0, 1.4, -0.4, 1.2, 0.0];
        let pose =
            forward(&UR5, &from_fn(|i| centre[i] + [3.0, 0.3, 0.3, 3.0, 0.4, 3.0][i] * random.between(-1.0, 1.0)));
        let ideal = ur5::solve(&pose.matrix3, &pose.translation.into()).unwrap();
        let found = six_joints::solve(&d, &a, &twist, &pose.matrix3, &pose.translation.into()).unwrap();
        assert!(found.iter().all(|q| forward(&table, q).abs_diff_eq(pose, 1e-9)), "{found:?}");
        // Next to a singular pose, the calibration may rightly remove a pair.
        for q in ideal.iter().filter(|q| q[2].sin().abs().min(q[4].sin().abs()) > 0.2) {
            assert!(found.iter().any(|near| turn(near, q) < 0.03), "{table:?}, {pose}: none near {q:?}");
        }
        with_eight += usize::from(found.len() == 8);
    }
    assert!(with_eight >= 15, "only {with_eight} poses have eight solutions");
}

#[test]
fn a_calibrated_arm_with_its_tool_nearly_down() {
    let table @ [d, a, twist] = [
        [0.0892, 0.0001, -0.0002, 0.1091, 0.0947, 0.0824],
        [0.0001, -0.4252, -0.3921, 0.0002, -0.0001, 0.0],
        [1.5709, 0.0003, -0.0002, 1.5706, -1.571, 0.0],
    ];
    let pose = rigid(DMat3::from_quat(glam::DQuat::from_scaled_axis(dvec3(3.0, 0.2, 0.1))), dvec3(0.4, 0.2, 0.3));
    let found = six_joints::solve(&d, &a, &twist, &pose.matrix3, &pose.translation.into()).unwrap();
    assert!(found.len() == 8 && found.iter().all(|q| forward(&table, q).abs_diff_eq(pose, 1e-9)), "{found:?}");
}

mod limited {
    elim::elim! { include "src/arms/two_links.elim"; 0 <= a <= 3.75; -6 <= b <= 0; }
}

#[test]
fn an_angle_comes_back_within_its_bounds() {
    let mut random = Random::new(2);
    for _ in 0..200 {
        let (a, b) = (random.between(-PI, PI), random.between(-PI, PI));
        let (x, y) = (2.0 * a.cos() + (a + b).cos(), 2.0 * a.sin() + (a + b).sin());
        let moved = two_links::solve(2.0, 1.0, x, y)
            .unwrap()
            .into_iter()
            .map(|[a, b]| [a.rem_euclid(TAU), -(-b).rem_euclid(TAU)]);
        let mut expected = Vec::from_iter(moved.filter(|&[a, b]| a <= 3.75 && b >= -6.0).map(|point| (point, 1)));
        expected.sort_by(|p, q| p.0[0].total_cmp(&q.0[0]));
        assert_answer(limited::solve(2.0, 1.0, x, y), &expected, 1e-9);
    }
}

#[test]
fn an_angle_of_half_a_turn() {
    let found = two_links::solve(2.0, 1.0, -2.0, -1.0).unwrap();
    assert!(found.len() == 2 && found.iter().any(|q| turn(q, &[PI, FRAC_PI_2]) < 1e-12), "{found:?}");
    assert!(found.as_flattened().iter().all(|angle| angle.abs() <= PI));
    let folded = two_links::solve(2.0, 1.0, -1.0, 0.0).unwrap();
    assert!(folded.multiplicities() == [2] && turn(&folded[0], &[PI, PI]) < 1e-7, "{folded:?}");
    // The nearest is across the seam.
    let nearest = two_links::solve_nearest(2.0, 1.0, -2.0, -1.0, 0.0, &[-3.1, 1.5]).unwrap().unwrap();
    assert!(turn(&nearest, &[PI, FRAC_PI_2]) < 1e-12, "{nearest:?}");
}

#[test]
fn a_rotation_of_half_a_turn() {
    let mut random = Random::new(3);
    for axis in [DVec3::X, DVec3::Y, DVec3::Z, DVec3::ONE, dvec3(1.0, -1.0, 0.0), dvec3(0.3, -0.7, 0.2)] {
        let axis = axis.normalize();
        let r = DMat3::from_cols(axis * axis.x, axis * axis.y, axis * axis.z) * 2.0 - DMat3::IDENTITY;
        let (t, points) = (dvec3(0.2, -0.1, 6.0), [(); 3].map(|()| random.normals::<3>()));
        let poses = camera_pose::solve(&points.map(|point| (r * DVec3::from(point) + t).into()), &points).unwrap();
        let expected = [&r.to_cols_array()[..], &t.to_array()].concat();
        assert!(poses.iter().any(|pose| distance(pose, &expected) < 1e-9), "about {axis}: {poses:?}");

        let joints = ur5::solve(&r, &[0.3, 0.25, 0.35]).unwrap();
        let pose = rigid(r, dvec3(0.3, 0.25, 0.35));
        assert!(
            joints.len() == 8 && joints.iter().all(|q| forward(&UR5, q).abs_diff_eq(pose, 1e-9)),
            "about {axis}: {joints:?}"
        );
    }
}
