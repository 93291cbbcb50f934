//! Everyday input that is special: circles, axis-aligned ellipses and axis-parallel lines.

use super::random::Random;

fn ellipse([x, y]: [f64; 2], [a, b]: [f64; 2]) -> [f64; 6] {
    let (u, v) = (1.0 / (a * a), 1.0 / (b * b));
    [u * x * x + v * y * y - 1.0, -2.0 * u * x, -2.0 * v * y, u, 0.0, v]
}

fn pair(conics: [[f64; 6]; 2]) -> [f64; 12] {
    conics.as_flattened().try_into().unwrap()
}

/// Two circles, as conics.
pub fn circles(random: &mut Random) -> [f64; 12] {
    pair([(); 2].map(|()| {
        let ([x, y], r) = (random.normals(), random.between(1.0, 2.0));
        [x * x + y * y - r * r, -2.0 * x, -2.0 * y, 1.0, 0.0, 1.0]
    }))
}

/// Two axis-aligned ellipses.
pub fn ellipses(random: &mut Random) -> [f64; 12] {
    pair([(); 2].map(|()| ellipse(random.normals(), [(); 2].map(|()| random.between(1.0, 3.0)))))
}

/// A wide and a tall ellipse about one centre, whose four crossings share their coordinates in pairs.
pub fn concentric_ellipses(random: &mut Random) -> [f64; 12] {
    let (centre, [a, b]) = (random.normals(), [(); 2].map(|()| [random.between(2.0, 3.0), random.between(0.5, 1.5)]));
    pair([ellipse(centre, a), ellipse(centre, [b[1], b[0]])])
}

/// An axis-aligned ellipse and an axis-parallel line.
pub fn conic_and_axis_line(random: &mut Random) -> [f64; 9] {
    let [a, b] = random.pick(&[[1.0, 0.0], [0.0, 1.0]]);
    [&ellipses(random)[..6], &[random.normal(), a, b]].concat().try_into().unwrap()
}

/// The centres and radii of two circles, side by side or one above the other.
pub fn circles_on_an_axis(random: &mut Random) -> [f64; 6] {
    let ([x, y], distance) = (random.normals(), random.between(1.1, 1.9));
    let [dx, dy] = random.pick(&[[distance, 0.0], [0.0, distance]]);
    [x, y, random.between(1.0, 2.0), x + dx, y + dy, random.between(1.0, 2.0)]
}
