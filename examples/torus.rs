//! Ray-traces a torus into a PPM image.
//!
//! `cargo run --release --example torus -- [FILE] [WIDTH]`

use glam::{DVec3, dvec3};

mod torus {
    elim::elim! {
        unknowns t;
        params origin[3], dir[3], major, minor;
        let p = origin + t*dir;
        (norm2(p) + major^2 - minor^2)^2 = 4*major^2*(p[0]^2 + p[1]^2);
        t > 0;
    }
}

const MAJOR: f64 = 1.0;
const MINOR: f64 = 0.4;

/// The first point of the torus on a ray. Solutions come in ascending order.
fn hit(origin: DVec3, dir: DVec3) -> Result<Option<DVec3>, elim::Error> {
    let hits = torus::solve(&origin.into(), &dir.into(), MAJOR, MINOR)?;
    Ok(hits.first().map(|&[t]| origin + t * dir))
}

fn shade(point: DVec3, dir: DVec3) -> Result<DVec3, elim::Error> {
    let normal = (point - MAJOR * point.with_z(0.0).normalize()) / MINOR;
    let light = dvec3(-0.8, -0.2, 0.5).normalize();
    let lit = if hit(point + 1e-6 * normal, light)?.is_some() { 0.0 } else { normal.dot(light).max(0.0) };
    let gleam = dir.reflect(normal).dot(light).max(0.0).powi(30);
    Ok(dvec3(0.9, 0.35, 0.1) * (0.12 + 0.08 * normal.z + 0.8 * lit) + lit * gleam)
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let path = std::env::args().nth(1).unwrap_or_else(|| "torus.ppm".into());
    let width: u32 = std::env::args().nth(2).map_or(Ok(600), |width| width.parse())?;
    let height = width * 2 / 3;
    let eye = dvec3(0.0, -4.0, 2.8);
    let forward = -eye.normalize();
    let down = forward.cross(DVec3::X);
    let mut image = format!("P6 {width} {height} 255\n").into_bytes();
    for row in 0..height {
        for column in 0..width {
            let [x, y] = [(column, width), (row, height)].map(|(i, size)| f64::from(i) - f64::from(size) / 2.0);
            let dir = (1.3 * f64::from(width) * forward + x * DVec3::X + y * down).normalize();
            let colour = hit(eye, dir)?.map_or(Ok(DVec3::splat(0.9)), |point| shade(point, dir))?;
            image.extend(colour.to_array().map(|value| (255.0 * value.sqrt()) as u8));
        }
    }
    std::fs::write(&path, image)?;
    println!("wrote {path}, {width} by {height} pixels");
    Ok(())
}
