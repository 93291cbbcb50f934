//! Solutions by name, and rotations to and from `glam` and `nalgebra`, which both store a matrix by columns.

use elim::Rotation;
use glam::{DMat3, DQuat, DVec3, Mat3, Mat3A, Quat, Vec3};
use nalgebra::{Matrix3, Rotation3, UnitQuaternion, Vector3};

use crate::distance;

mod turned {
    elim::elim! { unknowns image[3]; params r: rotation, v[3]; image = r*v; }
}

mod chained {
    elim::elim! { unknowns image[3]; params r[2][1]: rotation, v[3]; image = r[0][0]*r[1][0]*v; }
}

mod frame {
    elim::elim! {
        unknowns length, r: rotation, t[2];
        params x[3], y[3];
        cross(r*[1, 0, 0], x) = 0;
        dot(r*[1, 0, 0], x) > 0;
        dot(r*[0, 0, 1], y) = 0;
        dot(r*[0, 1, 0], y) > 0;
        length = dot(x, x);
        t = [x[0], y[0]];
    }
}

mod awkward {
    elim::elim! { unknowns type, Δ, point[2][2], Point; type = 1; Δ = 2; point = [[3, 4], [5, 6]]; Point = 7; }
}

/// A quarter turn about z, which takes x to y. Its transpose would take x to −y.
const ROWS: [[f64; 3]; 3] = [[0.0, -1.0, 0.0], [1.0, 0.0, 0.0], [0.0, 0.0, 1.0]];
const QUARTER: f64 = std::f64::consts::FRAC_PI_2;

#[test]
fn a_rotation_does_not_arrive_transposed() {
    let (x, unit) = (DVec3::X.into(), Vector3::z_axis());
    let rotation = Rotation3::from_axis_angle(&unit, QUARTER);
    for found in [
        turned::solve(&ROWS, &x),
        turned::solve(&Rotation::from_columns([[0.0, 1.0, 0.0], [-1.0, 0.0, 0.0], [0.0, 0.0, 1.0]]), &x),
        turned::solve(&DMat3::from_rotation_z(QUARTER), &x),
        turned::solve(&DQuat::from_rotation_z(QUARTER), &x),
        turned::solve(&rotation, &Vector3::x().into()),
        turned::solve(rotation.matrix(), &x),
        turned::solve(&UnitQuaternion::from_axis_angle(&unit, QUARTER), &x),
        chained::solve(&[[DQuat::from_rotation_x(-QUARTER)], [DQuat::from_rotation_y(-QUARTER)]], &x),
        chained::solve(&[[ROWS], [ROWS]], &[0.0, -1.0, 0.0]),
    ] {
        assert!(distance(&found.unwrap()[0], &[0.0, 1.0, 0.0]) < 1e-12, "{found:?}");
    }
    let (x, angle) = (Vec3::X.into(), QUARTER as f32);
    for found in [
        turned::solve(&Mat3::from_rotation_z(angle), &x),
        turned::solve(&Mat3A::from_rotation_z(angle), &x),
        turned::solve(&Quat::from_rotation_z(angle), &x),
        turned::solve(&rotation.cast::<f32>(), &x),
    ] {
        assert!(Vec3::Y.distance(found.unwrap()[0].into()) < 1e-6, "{found:?}");
    }
}

#[test]
fn a_rotation_does_not_leave_transposed() {
    let point = frame::solve(&[0.0, 2.0, 0.0], &[-3.0, 1.0, 0.0]).unwrap()[0];
    let named @ frame::Named { length, r, t } = point.into();
    assert!(
        distance(r.as_flattened(), ROWS.as_flattened()) < 1e-12
            && distance(&[length, t[0], t[1]], &[4.0, 0.0, -3.0]) < 1e-12
    );
    assert_eq!(<[f64; frame::UNKNOWNS]>::from(named), point);
    let images: [[f64; 3]; 6] = [
        r.columns()[0],
        (DMat3::from(r) * DVec3::X).into(),
        (DQuat::from(r) * DVec3::X).into(),
        (Matrix3::from(r) * Vector3::x()).into(),
        (Rotation3::from(r) * Vector3::x()).into(),
        (UnitQuaternion::from(r) * Vector3::x()).into(),
    ];
    assert!(images.iter().all(|image| distance(image, &[0.0, 1.0, 0.0]) < 1e-12), "{images:?}");
}

#[test]
fn any_name_makes_a_field() {
    let named = awkward::Named { type_2: 1.0, delta: 2.0, point: [[3.0, 4.0], [5.0, 6.0]], point_2: 7.0 };
    assert_eq!(awkward::Named::from(awkward::solve().unwrap()[0]), named);
}
