//! Quartics, as products of two quadratics, without a branch.
//!
//! The largest root of Descartes's resolvent cubic gives the factors. They need not be exact: what their product misses
//! is added to the error bounds. A disc around each of the four approximate roots, of radius four times its Weierstrass
//! correction, then holds one true root; if the discs are apart, the real ones hold the real roots.

use super::slots::Roots;
use crate::array::Array;
use crate::formula::Formula;
use crate::number::{Lanes, Spread};
use crate::policy;

/// A polynomial of degree 8 by Estrin's scheme, whose steps do not wait for each other as Horner's do.
#[inline(always)]
fn estrin<W: Lanes>(one: W, c: &[f64; 9], x: W) -> W {
    let square = x * x;
    let n = |i: usize| one.number(c[i]);
    let low = square.mul_add(x.mul_add(n(3), n(2)), x.mul_add(n(1), n(0)));
    let high = square.mul_add(square.mul_add(n(8), x.mul_add(n(7), n(6))), x.mul_add(n(5), n(4)));
    (square * square).mul_add(high, low)
}

/// The largest real root of t³ − 3·p·t − 2·q. It is one long chain, so divisions run beside the square roots and not after.
#[inline(always)]
fn largest_root<W: Lanes>(one: W, p: W, q: W) -> W {
    let half = one.number(0.5);
    let discriminant = (q * q).sub_mul(p * p, p);
    // With one real root: Cardano's formula, with a polynomial that corrects a rough cube root.
    let cube = q.abs() + one.tiny() + discriminant.abs().sqrt();
    let (rough, inverse) = (cube.rough_cbrt(), one / cube);
    let factor = estrin(one, &policy::CUBE_ROOT, (rough * rough).mul_sub(rough * inverse, one));
    let signed = rough.copysign(q);
    let single = factor * factor.mul_add(p * (rough * inverse) * signed, signed);
    // With three: Viète's trisection, and one of Newton's steps.
    let (radius, inverse) = (p.abs().sqrt(), one / p);
    let v = (half * q * inverse).mul_add(radius * inverse, half).abs().sqrt();
    let t = (radius + radius) * estrin(one, &policy::TRISECTION, v);
    let triple = (t * t).mul_add(one.number(2.0 / 3.0) * t, one.number(2.0 / 3.0) * q) / t.mul_sub(t, p);
    W::select(discriminant.at_least(one.number(0.0)), single, triple)
}

/// A monic quadratic, by its two roots.
struct Factor<W> {
    centre: W,
    product: W,
}

/// The quadratic factors of x⁴ + a·x³ + b·x² + c·x + d.
#[inline(always)]
fn factors<W: Lanes>(one: W, a: W, b: W, c: W, d: W) -> [Factor<W>; 2] {
    let n = |value: f64| one.number(value);
    // The resolvent's depressed form comes from the quartic's two invariants.
    let i = (n(4.0 / 3.0) * d).add_mul(n(1.0 / 9.0) * b, b).sub_mul(n(1.0 / 3.0) * a, c);
    let inner = (n(-4.0 / 3.0) * d).add_mul(n(1.0 / 27.0) * b, b).sub_mul(n(1.0 / 6.0) * a, c);
    let t = largest_root(one, i, b.mul_add(inner, (a * a).mul_add(n(0.5) * d, n(0.5) * c * c)));
    // With y = x + s the quartic is y⁴ + p·y² + q·y + r, and its factors are y² ∓ α·y + m ± β.
    let s = n(0.25) * a;
    let p = b.sub_mul(n(6.0), s * s);
    let half_q = (n(0.5) * c).add_mul(s, n(4.0).mul_sub(s * s, b));
    let r = d.sub_mul(s, c.sub_mul(s, b.sub_mul(n(3.0), s * s)));
    let (z, m) = (t - n(2.0 / 3.0) * p, t.mul_add(n(0.5), n(1.0 / 6.0) * p));
    let w = m.mul_sub(m, r);
    // α² = z and β² = w, and 2αβ = q. The square that suffered less cancellation gives its root; q gives the other.
    let by_z = (z * m.mul_add(m, r.abs())).at_least(w * (p.abs() + z.abs()));
    let square = W::select(by_z, z, w).abs();
    let root = square.sqrt();
    let other = half_q / square * root;
    let (alpha, beta) = (W::select(by_z, root, other), W::select(by_z, other, root));
    let (base, tilt) = (s.mul_add(s, m), beta.sub_mul(alpha, s));
    [
        Factor { centre: alpha.mul_sub(n(0.5), s), product: base + tilt },
        Factor { centre: alpha.mul_sub(n(-0.5), s), product: base - tilt },
    ]
}

/// Finds the real roots of a quartic. Coefficient i is within `error[i] + floor` of the truth.
#[inline(always)]
pub fn solve_quartic<F: Formula, V: Lanes, W: Spread<V>>(
    one: W,
    poly: &F::Coefficients<W>,
    error: &F::Coefficients<W>,
    floor: W,
    roots: &mut Roots<F, W>,
) {
    let zero = one.number(0.0);
    // A root far larger than the others would swamp them; its reciprocal does no harm.
    let flip = (poly[3] * poly[3] * poly[0].abs()).above(poly[1] * poly[1] * poly[4].abs());
    let inverse = W::select(flip, one / poly[0], one / poly[4]);
    let mut monic: [W; 5] = Array::blank(zero);
    let mut bound: [W; 5] = Array::blank(zero);
    for i in 0..5 {
        monic[i] = W::select(flip, poly[4 - i], poly[i]) * inverse;
        bound[i] = (W::select(flip, error[4 - i], error[i]) + floor).mul_add(inverse.abs(), one.tiny());
    }
    let both = factors(one, monic[3], monic[2], monic[1], monic[0]);
    let (c1, v1, c2, v2) = (both[0].centre, both[0].product, both[1].centre, both[1].product);
    let (u1, u2) = (-(c1 + c1), -(c2 + c2));
    let (left, right) = ([v1 * v2, u1 * v2, v1 + v2, u1], [zero, u2 * v1, u1 * u2, u2]);
    for i in 0..4 {
        let (x, y) = (left[i], right[i]);
        bound[i] = bound[i] + one.epsilon().mul_add(x.abs() + y.abs(), (x + y - monic[i]).abs());
    }

    // The factor with the larger discriminant goes first, so that two real roots fill the first two slots.
    let (h1, h2) = (c1.mul_sub(c1, v1), c2.mul_sub(c2, v2));
    let swap = h2.above(h1);
    let centre = [W::select(swap, c2, c1), W::select(swap, c1, c2)];
    let square = [W::select(swap, h2, h1), W::select(swap, h1, h2)];
    let real = [square[0].above(zero), square[1].above(zero)];
    let width = [square[0].abs().sqrt(), square[1].abs().sqrt()];
    let along = [W::select(real[0], width[0], zero), W::select(real[1], width[1], zero)];
    let across = [width[0] - along[0], width[1] - along[1]];
    let re = [centre[0] - along[0], centre[0] + along[0], centre[1] - along[1], centre[1] + along[1]];
    let im = [-across[0], across[0], -across[1], across[1]];
    let mut sure = one.number(0.5).above(bound[4]) & poly[4].abs().above(error[4] + floor);
    for group in 0..W::groups(4) {
        let (x, y) = (W::pack(&re, group), W::pack(&im, group));
        let gap = W::pack(&[width[0], width[0], width[1], width[1]], group) * one.number(2.0);
        let (other, other_along, other_across) = (
            W::pack(&[centre[1], centre[1], centre[0], centre[0]], group),
            W::pack(&[along[1], along[1], along[0], along[0]], group),
            W::pack(&[across[1], across[1], across[0], across[0]], group),
        );
        // One of `other_along` and `other_across` is zero, so the nearer root of the other factor is nearer both ways.
        let (dx, dy) = ((x - other).abs(), y.abs());
        let near = (dx - other_along).abs().max((dy - other_across).abs());
        let far = (dx + other_along).max(dy + other_across);
        let size = x.abs() + dy;
        let doubt =
            bound[4].mul_add(size, bound[3]).mul_add(size, bound[2]).mul_add(size, bound[1]).mul_add(size, bound[0]);
        sure = sure & (gap * near * far * gap.min(near)).above(one.number(policy::QUARTIC_GAP) * doubt);
        roots.x[group] = W::select(flip, one / x, x);
    }
    roots.count = W::select(real[1], one.number(4.0), W::select(real[0], one.number(2.0), zero));
    roots.used = 2 * (usize::from(W::any(real[0])) + usize::from(W::any(real[1])));
    roots.doubted = W::systems(!sure);
}
