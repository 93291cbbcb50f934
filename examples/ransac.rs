//! A camera's pose from matches between known points and pixels, half of which are wrong.
//!
//! `cargo run --release --example ransac -- [FILE]`
//!
//! A line of the file is `X Y Z u v`, with the pixel measured from the image's centre. Without one it simulates a scene.
//! The conversion to `DMat3` needs elim's feature `glam`.

use std::error::Error;
use std::time::Instant;

use glam::{DAffine3, DQuat, DVec2, DVec3, dvec2, dvec3};

mod p3p {
    elim::elim! {
        unknowns r: rotation, t[3];
        params ray[3][3], world[3][3];
        for i in 0..3 {
            cross(ray[i], r*world[i] + t) = 0;
            dot(ray[i], r*world[i] + t) > 0;
        }
    }
}

/// In pixels.
const FOCAL: f64 = 800.0;
/// The most pixels by which a right match misses.
const THRESHOLD: f64 = 3.0;
/// With half of the matches right, one sample in eight is clean.
const SAMPLES: usize = 500;

type Match = (DVec3, DVec2);

fn project(pose: &DAffine3, point: DVec3) -> Option<DVec2> {
    let seen = pose.transform_point3(point);
    (seen.z > 0.0).then(|| FOCAL * seen.truncate() / seen.z)
}

fn inliers(pose: &DAffine3, matches: &[Match]) -> usize {
    let agrees = |(point, pixel): &&Match| project(pose, *point).is_some_and(|seen| seen.distance(*pixel) < THRESHOLD);
    matches.iter().filter(agrees).count()
}

fn ransac(matches: &[Match], random: &mut fastrand::Rng) -> Option<DAffine3> {
    let poses = (0..SAMPLES).flat_map(|_| {
        let sample = [(); 3].map(|()| matches[random.usize(..matches.len())]);
        let rays = sample.map(|(_, pixel)| pixel.extend(FOCAL).normalize().into());
        // Every pose is scored anyway, so nothing needs a proof that none is missing.
        p3p::candidates(&rays, &sample.map(|(point, _)| point.into()))
    });
    let poses = poses.map(p3p::Named::from).map(|pose| DAffine3::from_mat3_translation(pose.r.into(), pose.t.into()));
    poses.max_by_key(|pose| inliers(pose, matches))
}

/// A camera at (2, −1, −9) that sees 200 points with noise, and takes every other one for something else.
fn simulate(random: &mut fastrand::Rng) -> Vec<Match> {
    let turn = DQuat::from_scaled_axis(dvec3(-0.1, -0.2, 0.3));
    let pose = DAffine3::from_rotation_translation(turn, dvec3(2.0, -1.0, -9.0)).inverse();
    let mut within = |reach: f64| reach * (2.0 * random.f64() - 1.0);
    let simulated = |i: usize| {
        let (point, reach) = (dvec3(within(3.0), within(2.0), within(2.0)), [1.0, 300.0][i % 2]);
        Some((point, project(&pose, point)? + dvec2(within(reach), within(reach))))
    };
    (0..200).filter_map(simulated).collect()
}

fn read(path: &str) -> Result<Vec<Match>, Box<dyn Error>> {
    let numbers: Vec<f64> =
        std::fs::read_to_string(path)?.split_whitespace().map(str::parse).collect::<Result<_, _>>()?;
    match numbers.as_chunks() {
        (rows @ [_, _, _, ..], []) => Ok(rows.iter().map(|&[x, y, z, u, v]| (dvec3(x, y, z), dvec2(u, v))).collect()),
        _ => Err("expected three or more lines of five numbers".into()),
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let mut random = fastrand::Rng::with_seed(1);
    let matches = std::env::args().nth(1).map_or_else(|| Ok(simulate(&mut random)), |path| read(&path))?;
    let start = Instant::now();
    let pose = ransac(&matches, &mut random).ok_or("no sample gives a pose")?;
    let time = start.elapsed();
    println!("the camera is at {:.1}", pose.inverse().translation);
    println!("{} of {} matches agree", inliers(&pose, &matches), matches.len());
    println!("{SAMPLES} samples took {time:.1?}");
    Ok(())
}
