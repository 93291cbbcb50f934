//! A UR5 draws a circle while its tool leans inwards. At each step it takes the joints that are nearest to the last.
//!
//! `cargo run --release --example arm`
//!
//! Giving a `DQuat` as a rotation needs elim's feature `glam`.

use std::f64::consts::{PI, TAU};
use std::time::Instant;

use glam::{DQuat, DVec3, dvec3};

mod ur5 {
    elim::elim! {
        unknowns q[6];
        params r: rotation, p[3];
        let link(i, d, a, twist) = rigid(rot_z(q[i]), [0, 0, d]) * rigid(rot_x(twist), [a, 0, 0]);
        link(0, 0.089159, 0, pi/2) * link(1, 0, -0.425, 0) * link(2, 0, -0.39225, 0)
            * link(3, 0.10915, 0, pi/2) * link(4, 0.09465, 0, -pi/2) * link(5, 0.0823, 0, 0) = rigid(r, p);
    }
}

const STEPS: u32 = 1000;

/// The tool's pose at an angle along the circle.
fn path(angle: f64) -> (DQuat, DVec3) {
    let outwards = dvec3(angle.cos(), angle.sin(), 0.0);
    let lean = DQuat::from_axis_angle(DVec3::Z.cross(outwards), 0.3);
    (lean * DQuat::from_rotation_x(PI), dvec3(-0.45, -0.1, 0.2) + 0.15 * outwards)
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // Elbow up, tool down.
    let mut joints = [0.0, -1.2, 1.8, -2.2, -1.6, -1.6];
    let (start, mut largest) = (Instant::now(), 0.0f64);
    for step in 0..=STEPS {
        let (turn, place) = path(TAU * f64::from(step) / f64::from(STEPS));
        let next = ur5::solve_nearest(&turn, &place.into(), 1e-9, &joints)?.ok_or("the path leaves the arm's reach")?;
        for (joint, angle) in joints.iter_mut().zip(next) {
            // An angle comes back in [−π, π], and a joint goes there the short way round.
            let change = (angle - *joint + PI).rem_euclid(TAU) - PI;
            largest = if step > 0 { largest.max(change.abs()) } else { 0.0 };
            *joint += change;
        }
        if step % (STEPS / 4) == 0 {
            println!("step {step:4}: {:6.1?}", joints.map(f64::to_degrees));
        }
    }
    println!("no joint turns by more than {:.2}° in a step", largest.to_degrees());
    println!("a step took {:.1?}", start.elapsed() / (STEPS + 1));
    Ok(())
}
