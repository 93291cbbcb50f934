//! `elim urdf`. Its systems must give back the joints that another library's forward kinematics started from.

use std::f64::consts::{FRAC_PI_2, PI};

use glam::{DAffine3, DVec3};

use crate::Desk;

const ARM: &str = include_str!("arm.urdf");

/// The poses of `table`, `upper` and `tool` in `floor`.
fn forward([rail, pan, lift, elbow, roll, pitch, twist]: [f64; 7]) -> [DAffine3; 3] {
    let shift = |x, y, z| DAffine3::from_translation(DVec3::new(x, y, z));
    let [x, y, z] = [DAffine3::from_rotation_x, DAffine3::from_rotation_y, DAffine3::from_rotation_z];
    let upper = shift(0.0, -rail, 0.4) * z(pan) * shift(0.1, 0.0, 0.0) * z(PI) * x(FRAC_PI_2) * z(-lift);
    let wrist = upper * shift(0.5, 0.0, 0.0) * z(elbow) * shift(0.4, 0.1, 0.0) * x(roll) * y(pitch) * x(twist);
    [shift(1.0, 0.0, 0.5) * z(FRAC_PI_2), upper, wrist * shift(0.1, 0.0, 0.0) * y(-FRAC_PI_2)]
}

#[track_caller]
fn assert_finds(desk: &Desk, values: &[String], joints: &[f64]) {
    let arguments =
        Vec::from_iter(["solve", "arm.elim", "--json"].into_iter().chain(values.iter().map(String::as_str)));
    let found: serde_json::Value = serde_json::from_str(&desk.pipe(&arguments, "").output()).unwrap();
    let is_planted = |solution: &serde_json::Value| {
        joints.iter().enumerate().all(|(i, joint)| (solution["point"][i].as_f64().unwrap() - joint).abs() < 1e-9)
    };
    assert!(found["solutions"].as_array().unwrap().iter().any(is_planted), "{found}");
}

#[test]
fn six_free_joints_reach_a_pose() {
    let (desk, joints) = (Desk::new("urdf-pose"), [0.25, -2.5, 0.7, 1.1, 0.3, -0.9, 3.5]);
    desk.write("arm.urdf", ARM);
    desk.run("urdf arm.urdf --tip tool --base table --given rail -o arm.elim").output();
    let text = desk.read("arm.elim");
    let parts = ["unknowns q[6];", "params rail, r: rotation, p[3];", "0 <= q[5] <= 3.75;", "rot_x(pi/2)", "--exact"];
    assert!(parts.iter().all(|part| text.contains(part)), "{text}");
    let [table, _, tool] = forward(joints);
    let pose = table.inverse() * tool;
    let (r, p) = (pose.matrix3.transpose().to_cols_array(), pose.translation.to_array());
    assert_finds(&desk, &["rail=0.25".into(), format!("r={r:?}"), format!("p={p:?}")], &joints[1..]);
}

#[test]
fn three_free_joints_reach_a_position_in_either_direction() {
    let (desk, joints) = (Desk::new("urdf-position"), [0.25, -2.5, 0.7, 0.0, 0.0, 0.0, 0.0]);
    desk.write("arm.urdf", ARM);
    let [table, upper, _] = forward(joints);
    desk.run("urdf arm.urdf --tip fore --given elbow -o arm.elim").output();
    let p = upper.transform_point3(DVec3::new(0.5, 0.0, 0.0)).to_array();
    assert_finds(&desk, &["elbow=1".into(), format!("p={p:?}")], &joints[..3]);
    desk.run("urdf arm.urdf --tip table --base upper -o arm.elim").output();
    assert_finds(&desk, &[format!("p={:?}", (upper.inverse() * table).translation.to_array())], &[0.7, -2.5, 0.25]);
}

#[test]
fn exact_keeps_the_numbers() {
    let text =
        Desk::new("urdf-exact").pipe(&["urdf", "-", "--tip", "tool", "--given", "rail", "--exact"], ARM).output();
    assert!(
        text.contains("rot_z(3.14159)*rot_x(1.57079632679)*rot_z(-q[1])") && !text.contains("15 degrees"),
        "{text}"
    );
}

#[test]
fn each_fault_has_its_cure() {
    let desk = Desk::new("urdf-faults");
    for (options, [old, new], words) in [
        ("--tip tool", ["", ""], "name 1 of `rail`, `pan`"),
        ("--tip wrist", ["", ""], "too few for a pose"),
        ("--tip shoulder", ["", ""], "too few free joints"),
        ("--tip upper", ["", ""], "`lift` does not move `upper`"),
        ("--tip tool", [ARM, ""], "describes no robot"),
        ("--tip tol", ["", ""], "did you mean `tool`?"),
        ("--tip gripper", ["", ""], "chains end in `table`, `tool`"),
        ("--tip tool --given rial", ["", ""], "did you mean `rail`?"),
        ("--tip tool --given rail -o arm.urdf", ["", ""], "would be overwritten"),
        ("--tip tool", ["prismatic", "floating"], "`--base carriage`"),
        ("--tip palm", [r#"<axis xyz="0 1 0"/>"#, r#"<mimic joint="roll"/>"#], "`--given pitch`"),
        ("--tip palm", ["0 0 0.4", "0 0 ${height}"], "run `xacro arm.urdf"),
        ("--tip palm", ["0 0 0.4", "0 0 0,4"], "not valid URDF"),
        ("--tip palm", ["0 0 0.4", "0 0 nan"], "not finite"),
        ("--tip palm", [r#"xyz="0 1 0""#, r#"xyz="0 0 0""#], "axis of `pitch` is zero"),
        (
            "--tip palm",
            [r#"<parent link="floor"/> <child link="car"#, r#"<parent link="palm"/> <child link="car"#],
            "a loop",
        ),
        ("--tip palm", ["<link", &"<a>".repeat(1000)], "over the limit"),
    ] {
        desk.write("arm.urdf", &ARM.replace(old, new));
        desk.run(&format!("urdf arm.urdf {options}")).fails(1, words);
    }
}
