//! For each real problem, a random input with one solution planted.

use std::array::from_fn;
use std::f64::consts::PI;

use glam::{DMat3, DQuat, DVec2, DVec3};
use num_complex::Complex64;

use crate::random::Random;

/// The parameters, and a solution for them.
pub type Scene<const P: usize, const N: usize> = ([f64; P], [f64; N]);

fn flat<const P: usize>(parts: &[&[f64]]) -> [f64; P] {
    parts.concat().try_into().unwrap()
}

fn vector(random: &mut Random) -> DVec3 {
    random.normals().into()
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

pub fn five_quadrics(random: &mut Random) -> Scene<105, 5> {
    let x: [f64; 5] = random.normals();
    let monomials = Vec::from_iter(x.into_iter().chain((0..5).flat_map(|i| (i..5).map(move |j| x[i] * x[j]))));
    let quadrics = [(); 5].map(|()| {
        let rest: [f64; 20] = random.normals();
        flat::<21>(&[&[-dot(&rest, &monomials)], &rest])
    });
    (flat(&[quadrics.as_flattened()]), x)
}

pub fn katsura(random: &mut Random) -> Scene<6, 6> {
    let u = random.normals::<6>().map(|x| 0.3 * x);
    let at = |i: i32| u.get(i.unsigned_abs() as usize).copied().unwrap_or(0.0);
    let source = [0, 1, 2, 3, 4].map(|m| (-5..=5).map(|i| at(i) * at(m - i)).sum::<f64>() - at(m));
    (flat(&[&[(-5..=5).map(at).sum()], &source]), u)
}

/// A line between each two buses, with more reactance than resistance, and voltages near the slack bus's.
fn power_flow<const P: usize, const N: usize>(random: &mut Random) -> Scene<P, N> {
    let buses = N / 2 + 1;
    let mut admittance = vec![vec![Complex64::ZERO; buses]; buses];
    for (i, j) in (0..buses).flat_map(|i| (0..i).map(move |j| (i, j))) {
        let line = Complex64::new(random.between(0.01, 0.1), random.between(0.1, 0.4)).inv();
        for (from, to) in [(i, j), (j, i)] {
            admittance[from][to] -= line;
            admittance[from][from] += line + Complex64::I * random.between(0.0, 0.05);
        }
    }
    let mut voltage = vec![Complex64::ONE];
    voltage.resize_with(buses, || Complex64::from_polar(random.between(0.9, 1.1), random.between(-0.3, 0.3)));
    let current = |i: usize| admittance[i].iter().zip(&voltage).map(|(y, v)| y * v).sum::<Complex64>();
    let power = Vec::from_iter((1..buses).map(|i| voltage[i] * current(i).conj()));
    let parts = |all: &[Complex64]| Vec::from_iter(all.iter().map(|z| z.re).chain(all.iter().map(|z| z.im)));
    (flat(&[&parts(&admittance[1..].concat()), &parts(&power)]), flat(&[&parts(&voltage[1..])]))
}

pub fn three_bus(random: &mut Random) -> Scene<16, 4> {
    power_flow(random)
}

pub fn four_bus(random: &mut Random) -> Scene<30, 6> {
    power_flow(random)
}

pub fn generalised_pose(random: &mut Random) -> Scene<21, 3> {
    let (origins, rays) = ([(); 3].map(|()| vector(random)), [(); 3].map(|()| vector(random).normalize()));
    let depth = [(); 3].map(|()| random.between(1.0, 10.0));
    let [a, b, c] = from_fn(|i| origins[i] + depth[i] * rays[i]);
    let [origins, rays] = [origins, rays].map(|three| three.map(|v| v.to_array()));
    (flat(&[origins.as_flattened(), rays.as_flattened(), &[b.distance(c), c.distance(a), a.distance(b)]]), depth)
}

/// In metres: a receiver on the ground, and satellites above its horizon.
pub fn gps(random: &mut Random) -> Scene<16, 4> {
    let (up, bias) = (vector(random).normalize(), 3e4 * random.normal());
    let satellites = [(); 4].map(|()| 26_560e3 * (up + 0.75 * vector(random).normalize()).normalize());
    let receiver = 6_371e3 * up;
    let ranges = satellites.map(|satellite| satellite.distance(receiver) + bias);
    (flat(&[satellites.map(|v| v.to_array()).as_flattened(), &ranges]), receiver.extend(bias).to_array())
}

pub fn planar_platform(random: &mut Random) -> Scene<11, 4> {
    let [p, a0, a1, b0, b1] = [2.0, 3.0, 3.0, 1.0, 1.0].map(|size| size * DVec2::from(random.normals()));
    let turn = DVec2::from_angle(random.between(-PI, PI));
    let legs = [p, p + turn.rotate(b0) - a0, p + turn.rotate(b1) - a1].map(DVec2::length);
    (flat(&[[a0, a1, b0, b1].map(|v| v.to_array()).as_flattened(), &legs]), [p.x, p.y, turn.x, turn.y])
}

/// Six points seen by two cameras. The basis is what is orthogonal to their epipolar constraints.
pub fn shared_focal(random: &mut Random) -> Scene<27, 3> {
    let (focal, shift) = (random.between(0.5, 2.0), vector(random));
    let turn = DMat3::from_quat(DQuat::from_scaled_axis(0.3 * vector(random)));
    let mut basis = Vec::from_iter((0..6).map(|_| {
        let point = vector(random) + 5.0 * DVec3::Z;
        let [a, b] = [point, turn * point + shift].map(|p| [focal * p.x / p.z, focal * p.y / p.z, 1.0]);
        from_fn::<f64, 9, _>(|k| b[k / 3] * a[k % 3])
    }));
    basis.resize_with(9, || random.normals());
    for i in (0..9).flat_map(|i| [i, i]) {
        for j in 0..i {
            let along = dot(&basis[i], &basis[j]);
            basis[i] = from_fn(|k| basis[i][k] - along * basis[j][k]);
        }
        basis[i] = basis[i].map(|x| x / dot(&basis[i], &basis[i]).sqrt());
    }
    let scale = [1.0, 1.0, focal];
    let fundamental: [f64; 9] = from_fn(|k| scale[k / 3] * scale[k % 3] * shift.cross(turn.col(k % 3))[k / 3]);
    let [x, y, z] = [6, 7, 8].map(|i| dot(&basis[i], &fundamental));
    (flat(&[basis[6..].as_flattened()]), [x / z, y / z, focal.powi(-2)])
}

pub fn spatial_arm(random: &mut Random) -> Scene<7, 6> {
    let links @ [outwards, sideways, upper, lower] =
        [0.1, 0.1, 0.5, 0.5].map(|least| random.between(least, 3.0 * least));
    let joints @ [waist, shoulder, elbow] = [(); 3].map(|()| DVec2::from_angle(random.between(-PI, PI)));
    let arm = shoulder.rotate(upper * DVec2::X + lower * elbow);
    let target = waist.rotate(DVec2::new(outwards + arm.x, sideways)).extend(arm.y);
    (flat(&[&links, &target.to_array()]), flat(&[joints.map(|v| v.to_array()).as_flattened()]))
}
