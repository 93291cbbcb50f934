//! A position from four noisy ranges, and its error ellipse from `derivative`.
//!
//! `cargo run --release --example position`

use std::time::Instant;

use glam::{DMat2, DVec2, dvec2};

mod fix {
    elim::elim! {
        unknowns p[2];
        params range[4], anchor[4][2];
        // Near the fit, a term is four times the square of its range's error.
        minimize sum(i in 0..4, (norm2(p - anchor[i]) - range[i]^2)^2/range[i]^2);
    }
}

/// In metres. They are all to one side of the tag, so they tell its distance better than its direction.
const ANCHORS: [[f64; 2]; 4] = [[0.0, 0.0], [6.0, 1.0], [1.0, 5.0], [4.0, 4.0]];
/// The standard deviation of a range.
const SIGMA: f64 = 0.05;
/// 95% of a normal distribution in the plane is within this squared Mahalanobis distance.
const CHI_SQUARED: f64 = 5.991;
const TRIALS: u32 = 1000;

/// The best position, and its covariance.
fn locate(ranges: &[f64; 4]) -> Result<(DVec2, DMat2), elim::Error> {
    // The cost grows in every direction, so there is a global minimum, and it comes first.
    let best = fix::solve(ranges, &ANCHORS)?[0];
    let [by_x, by_y] = fix::derivative(ranges, &ANCHORS, &best)?;
    // The first four columns are those of the ranges.
    let shifts = (0..4).map(|i| SIGMA * dvec2(by_x[i], by_y[i]));
    Ok((best.into(), shifts.map(|shift| DMat2::from_cols(shift * shift.x, shift * shift.y)).sum()))
}

fn main() -> Result<(), elim::Error> {
    let (place, covariance) = locate(&[15.04, 9.95, 11.73, 9.41])?;
    let [xx, xy, _, yy] = covariance.to_cols_array();
    let [long, short] =
        [1.0, -1.0].map(|sign| (CHI_SQUARED * (xx + yy + sign * (xx - yy).hypot(2.0 * xy)) / 2.0).sqrt());
    let heading = (2.0 * xy).atan2(xx - yy).to_degrees() / 2.0;
    println!("the tag is at {place:.2}");
    println!("its 95% ellipse has the half-axes {long:.2} m, at {heading:.0}°, and {short:.2} m");

    // Measure a tag at that place many times over. Twelve uniform numbers add up to nearly a normal one.
    let mut random = fastrand::Rng::with_seed(1);
    let mut noise = || SIGMA * ((0..12).map(|_| random.f64()).sum::<f64>() - 6.0);
    let (start, mut inside) = (Instant::now(), 0);
    for _ in 0..TRIALS {
        let (found, covariance) = locate(&ANCHORS.map(|anchor| place.distance(anchor.into()) + noise()))?;
        inside += u32::from((found - place).dot(covariance.inverse() * (found - place)) <= CHI_SQUARED);
    }
    println!("the ellipse holds the truth in {inside} of {TRIALS} simulated fixes");
    println!("a fix took {:.1?}", start.elapsed() / TRIALS);
    Ok(())
}
