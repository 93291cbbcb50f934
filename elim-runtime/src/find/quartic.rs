//! Quartics, as products of two quadratics, without a branch.
//!
//! The largest root of Descartes's resolvent cubic gives the factors. They need not be exact: what their product misses
//! is added to the error bounds. A disc around each of the four approximate roots, of radius four times its Weierstrass
//! correction, then holds one true root; if the discs are apart, the real ones hold the real roots.

use super::slots::Roots;
use crate::array::put;
use crate::formula::Formula;
use crate::number::{Lanes, Spread};
use crate::policy;

/// cos(⅔ · arccos v) on [0, 1], ascending in v, interpolated at Chebyshev points.
const TRISECTION: [f64; 7] =
    [0.500_000_186, 0.577_331_902, -0.110_805_471, 0.051_474_763, -0.026_399_749, 0.010_501_754, -0.002_103_491];

/// The largest real root of t³ − 3·p·t − 2·q.
#[inline(always)]
fn largest_root<V: Lanes>(one: V, p: V, q: V) -> V {
    let half = one.number(0.5);
    let discriminant = q * q - p * p * p;
    // With one real root: Cardano's formula, with two of Halley's steps for the cube root.
    let cube = q.abs() + discriminant.abs().sqrt() + one.tiny();
    let mut u = cube.rough_cbrt();
    for _ in 0..2 {
        let power = u * u * u;
        u = u * (power + cube + cube) / (power + power + cube);
    }
    let single = (u + p / u).copysign(q);
    // With three: Viète's trisection, and one of Newton's steps.
    let radius = p.abs().sqrt();
    let v = (half + half * q / (p * radius)).abs().sqrt();
    let [c0, c1, c2, c3, c4, c5, c6] = TRISECTION;
    let (low, middle) = (v.mul_add(one.number(c1), one.number(c0)), v.mul_add(one.number(c3), one.number(c2)));
    let high = (v * v).mul_add(one.number(c6), v.mul_add(one.number(c5), one.number(c4)));
    let t = (radius + radius) * (v * v).mul_add((v * v).mul_add(high, middle), low);
    let triple = one.number(2.0 / 3.0) * (t * t).mul_add(t, q) / (t * t - p);
    V::select(discriminant.at_least(one.number(0.0)), single, triple)
}

/// `[centre, product]` of the roots of each quadratic factor of x⁴ + a·x³ + b·x² + c·x + d.
#[inline(always)]
fn factors<V: Lanes>(one: V, [d, c, b, a]: [V; 4]) -> [[V; 2]; 2] {
    let n = |value: f64| one.number(value);
    // With y = x + s the quartic is y⁴ + p·y² + q·y + r, and its factors are y² ∓ α·y + m ± β.
    let s = n(0.25) * a;
    let p = b - n(6.0) * s * s;
    let q = c + (s + s) * (n(4.0) * s * s - b);
    let r = d - s * (c - s * (b - n(3.0) * s * s));
    // The resolvent's depressed form comes from the quartic's two invariants, which the shift does not change.
    let i = n(1.0 / 9.0) * (b * b - n(3.0) * a * c + n(12.0) * d);
    let j = b * (n(1.0 / 27.0) * b * b - n(1.0 / 6.0) * a * c - n(4.0 / 3.0) * d) + n(0.5) * (c * c + a * a * d);
    let z = largest_root(one, i, j) - n(2.0 / 3.0) * p;
    let m = n(0.5) * (p + z);
    let w = m * m - r;
    // α² = z and β² = w, and 2αβ = q. The square that suffered less cancellation gives its root; q gives the other.
    let by_z = (z * (m * m + r.abs())).at_least(w * (p.abs() + z.abs()));
    let root = V::select(by_z, z, w).abs().sqrt();
    let other = n(0.5) * q / root;
    let (alpha, beta) = (V::select(by_z, root, other), V::select(by_z, other, root));
    let (base, tilt) = (s.mul_add(s, m), beta - alpha * s);
    [[n(0.5) * alpha - s, base + tilt], [n(-0.5) * alpha - s, base - tilt]]
}

/// Finds the real roots of a quartic.
#[inline(always)]
pub fn solve<F: Formula, U: Lanes, V: Spread<U>>(
    one: V,
    poly: &[V; 5],
    error: &[V; 5],
    floor: V,
    roots: &mut Roots<F, V>,
) {
    let zero = one.number(0.0);
    // A root far larger than the others would swamp them; its reciprocal does no harm.
    let flip = (poly[3] * poly[3] * poly[0].abs()).above(poly[1] * poly[1] * poly[4].abs());
    let inverse = one / V::select(flip, poly[0], poly[4]);
    let (mut monic, mut bound) = (*poly, *error);
    for i in 0..5 {
        monic[i] = V::select(flip, poly[4 - i], poly[i]) * inverse;
        bound[i] = (V::select(flip, error[4 - i], error[i]) + floor).mul_add(inverse.abs(), one.tiny());
    }
    let [[c1, v1], [c2, v2]] = factors(one, [monic[0], monic[1], monic[2], monic[3]]);
    let (u1, u2) = (-(c1 + c1), -(c2 + c2));
    let products = [[v1 * v2, zero], [u1 * v2, u2 * v1], [v1 + v2, u1 * u2], [u1, u2]];
    for i in 0..4 {
        let [x, y] = products[i];
        bound[i] = bound[i] + one.epsilon().mul_add(x.abs() + y.abs(), (x + y - monic[i]).abs());
    }

    // The factor with the larger discriminant goes first, so that two real roots fill the first two slots.
    let (h1, h2) = (c1 * c1 - v1, c2 * c2 - v2);
    let swap = h2.above(h1);
    let centre = [V::select(swap, c2, c1), V::select(swap, c1, c2)];
    let square = [V::select(swap, h2, h1), V::select(swap, h1, h2)];
    let real = [square[0].above(zero), square[1].above(zero)];
    let width = [square[0].abs().sqrt(), square[1].abs().sqrt()];
    let along = [V::select(real[0], width[0], zero), V::select(real[1], width[1], zero)];
    let across = [width[0] - along[0], width[1] - along[1]];
    let re = [centre[0] - along[0], centre[0] + along[0], centre[1] - along[1], centre[1] + along[1]];
    let im = [-across[0], across[0], -across[1], across[1]];
    let mut sure = one.number(0.5).above(bound[4]) & poly[4].abs().above(error[4] + floor);
    for group in 0..V::groups(4) {
        let (x, y) = (V::pack(re, group), V::pack(im, group));
        let gap = V::pack([width[0], width[0], width[1], width[1]], group) * one.number(2.0);
        let (other, other_along, other_across) = (
            V::pack([centre[1], centre[1], centre[0], centre[0]], group),
            V::pack([along[1], along[1], along[0], along[0]], group),
            V::pack([across[1], across[1], across[0], across[0]], group),
        );
        // One of `other_along` and `other_across` is zero, so the nearer root of the other factor is nearer both ways.
        let (dx, dy) = ((x - other).abs(), y.abs());
        let near = (dx - other_along).abs().max((dy - other_across).abs());
        let far = (dx + other_along).max(dy + other_across);
        let size = x.abs() + dy;
        let doubt =
            bound[4].mul_add(size, bound[3]).mul_add(size, bound[2]).mul_add(size, bound[1]).mul_add(size, bound[0]);
        sure = sure & (gap * near * far * gap.min(near)).above(one.number(policy::QUARTIC_GAP) * doubt);
        put(roots.x.as_mut(), group, V::select(flip, one / x, x));
    }
    roots.count = V::select(real[1], one.number(4.0), V::select(real[0], one.number(2.0), zero));
    roots.used = 2 * (usize::from(V::any(real[0])) + usize::from(V::any(real[1])));
    roots.doubted = V::systems(!sure);
}
