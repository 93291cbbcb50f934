//! What people use today: Rust packages, and formulas written by hand. Each returns its solutions without allocating.

use lyon_geom::{CubicBezierSegment, point};

pub fn kurbo(&[c0, c1, c2, c3, c4]: &[f64; 5]) -> impl IntoIterator<Item = [f64; 1]> + use<> {
    kurbo::common::solve_quartic(c0, c1, c2, c3, c4).into_iter().map(|x| [x])
}

pub fn roots(&[c0, c1, c2, c3, c4]: &[f64; 5]) -> impl IntoIterator<Item = [f64; 1]> + use<> {
    let found = roots::find_roots_quartic(c4, c3, c2, c1, c0);
    (0..found.as_ref().len()).map(move |i| [found.as_ref()[i]])
}

/// It needs an interval, for which Cauchy's bound serves.
pub fn polycool(c: &[f64; 5]) -> impl IntoIterator<Item = [f64; 1]> + use<> {
    let bound = (1.0 + c[..4].iter().fold(0.0, |most, x| x.abs().max(most)) / c[4].abs()).min(1e30);
    polycool::Poly::new(*c).roots_between(-bound, bound, 1e-12).into_iter().map(|x| [x])
}

pub fn lyon(p: &[f64; 16]) -> impl IntoIterator<Item = [f64; 2]> + use<> {
    let [a, b] = [0, 8].map(|start| {
        let [from, ctrl1, ctrl2, to] = [0, 2, 4, 6].map(|i| point(p[start + i], p[start + i + 1]));
        CubicBezierSegment { from, ctrl1, ctrl2, to }
    });
    a.cubic_intersections_t(&b).into_iter().map(|(s, t)| [s, t])
}

/// Two conics by Eberly's table of 2×2 minors, with kurbo for the quartic in y.
pub fn eberly(p: &[f64; 12]) -> impl IntoIterator<Item = [f64; 2]> + use<> {
    let minor = |i: usize, j: usize| p[i] * p[6 + j] - p[j] * p[6 + i];
    // At a solution u(y)·x + v(y) = 0 and v(y)·x + w(y) = 0.
    let (u, v) = ([minor(3, 1), minor(3, 4)], [minor(3, 0), minor(3, 2), minor(3, 5)]);
    let w = [minor(1, 0), minor(1, 2) + minor(4, 0), minor(1, 5) + minor(4, 2), minor(4, 5)];
    let quartic = [
        u[0] * w[0] - v[0] * v[0],
        u[0] * w[1] + u[1] * w[0] - 2.0 * v[0] * v[1],
        u[0] * w[2] + u[1] * w[1] - v[1] * v[1] - 2.0 * v[0] * v[2],
        u[0] * w[3] + u[1] * w[2] - 2.0 * v[1] * v[2],
        u[1] * w[3] - v[2] * v[2],
    ];
    let (mut points, mut count) = ([[0.0; 2]; 4], 0);
    for [y] in kurbo(&quartic) {
        (points[count], count) = ([-(v[0] + y * (v[1] + y * v[2])) / (u[0] + y * u[1]), y], count + 1);
    }
    points.into_iter().take(count)
}

pub fn circles(&[ax, ay, ar, bx, by, br]: &[f64; 6]) -> impl IntoIterator<Item = [f64; 2]> + use<> {
    let (dx, dy) = (bx - ax, by - ay);
    let distance = (dx * dx + dy * dy).sqrt();
    let meet = distance <= ar + br && distance >= (ar - br).abs() && distance > 0.0;
    let points = meet.then(|| {
        let along = (ar * ar - br * br + distance * distance) / (2.0 * distance);
        let (across, ux, uy) = ((ar * ar - along * along).max(0.0).sqrt(), dx / distance, dy / distance);
        [-across, across].map(|h| [ax + along * ux + h * uy, ay + along * uy - h * ux])
    });
    points.into_iter().flatten()
}

/// Three spheres, in a frame with one centre at the origin, one on the x axis and one in the xy plane.
pub fn spheres(p: &[f64; 12]) -> impl IntoIterator<Item = [f64; 3]> + use<> {
    let dot = |a: [f64; 3], b: [f64; 3]| a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
    let [b, c] = [3, 6].map(|start| [0, 1, 2].map(|k| p[start + k] - p[k]));
    let d = dot(b, b).sqrt();
    let ex = b.map(|x| x / d);
    let i = dot(ex, c);
    let rest = [0, 1, 2].map(|k| c[k] - i * ex[k]);
    let j = dot(rest, rest).sqrt();
    let ey = rest.map(|x| x / j);
    let ez = [(1, 2), (2, 0), (0, 1)].map(|(k, l)| ex[k] * ey[l] - ex[l] * ey[k]);
    let x = (p[9] * p[9] - p[10] * p[10] + d * d) / (2.0 * d);
    let y = (p[9] * p[9] - p[11] * p[11] + i * i + j * j - 2.0 * i * x) / (2.0 * j);
    let square = p[9] * p[9] - x * x - y * y;
    let point = |z: f64| [0, 1, 2].map(|k| p[k] + x * ex[k] + y * ey[k] + z * ez[k]);
    (square >= 0.0).then(|| [-square.sqrt(), square.sqrt()].map(point)).into_iter().flatten()
}
