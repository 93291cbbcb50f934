//! The real roots of a polynomial whose coefficients are known only to within bounds.
//!
//! Degrees 1, 2 and 4 have closed forms without branches. Other degrees, and quartics that the closed form leaves in
//! doubt, are isolated lane by lane and then polished together.

use super::{isolate, polish, quartic};
use crate::array::{Array, put};
use crate::formula::Range;
use crate::real::Format;
use crate::{Formula, Lanes, Single};

/// Slots for roots, of which each lane fills some.
pub struct Roots<F: Formula, V: Lanes> {
    pub x: F::Coefficients<V>,
    /// The lanes in which each slot holds a real root.
    pub real: F::Coefficients<V::Mask>,
    /// How many slots some lane fills.
    pub used: usize,
    /// The lanes in which every polynomial within the bounds has just these real roots, all simple.
    pub vouched: V::Mask,
    /// The lanes in which only the range was searched.
    pub ranged: V::Mask,
}

impl<F: Formula, V: Lanes> Roots<F, V> {
    #[inline(always)]
    pub fn none(one: V) -> Self {
        let never = one.never();
        Self { x: Array::filled(one), real: Array::filled(never), used: 0, vouched: never, ranged: never }
    }

    /// Fills a slot in the `real` lanes.
    #[inline(always)]
    pub fn set(&mut self, slot: usize, x: V, real: V::Mask) {
        put(self.x.as_mut(), slot, x);
        put(self.real.as_mut(), slot, real);
        if V::any(real) {
            self.used = slot + 1;
        }
    }
}

/// Where the parameters are so moderate that no product of them underflows, so that a zero bound means an exact zero.
#[inline(always)]
pub fn is_tame<F: Formula, V: Lanes>(one: V, params: &F::Params<V>) -> V::Mask {
    let exponent = (V::Scalar::FORMAT_RANGE - V::Scalar::FORMAT_BITS as i32) / F::PARAM_DEGREE.max(1);
    let (least, most) = (one.number(f64::power_of_two(-exponent)), one.number(f64::power_of_two(exponent)));
    let mut tame = !one.never();
    for param in params.as_ref() {
        tame = tame & most.above(param.abs()) & (param.abs().above(least) | one.number(0.0).at_least(param.abs()));
    }
    tame
}

/// The real roots of `poly`, at least those within `range`. Coefficient i is within `error[i] + floor` of the truth.
#[inline(always)]
pub fn real_roots<F: Formula, V: Lanes>(
    one: V,
    params: &F::Params<V>,
    poly: &F::Coefficients<V>,
    error: &F::Coefficients<V>,
    floor: V,
    range: Range,
) -> Roots<F, V> {
    let mut roots = Roots::none(one);
    match (poly.as_ref(), error.as_ref()) {
        (&[c, b], &[ec, eb]) => linear(one, [c, b], [ec + floor, eb + floor], &mut roots),
        (&[c, b, a], &[ec, eb, ea]) => {
            quadratic(one, [c, b, a], [ec + floor, eb + floor, ea + floor], &mut roots);
            if V::WIDTH == 1 && V::any(one.number(0.0).at_least(ea)) && V::any(is_tame::<F, V>(one, params)) {
                roots = Roots::none(one);
                linear(one, [c, b], [ec + floor, eb + floor], &mut roots);
            }
        }
        (poly_slice, error_slice) => {
            if let (Ok(poly), Ok(error)) = (poly_slice.try_into(), error_slice.try_into()) {
                quartic::solve(one, poly, error, floor, &mut roots);
                if V::WIDTH > 1 || V::any(roots.vouched) {
                    return roots;
                }
            }
            roots = by_isolation(one, params, poly, error, floor, range);
        }
    }
    roots
}

#[inline(always)]
fn linear<F: Formula, V: Lanes>(one: V, [c, b]: [V; 2], [ec, eb]: [V; 2], roots: &mut Roots<F, V>) {
    roots.vouched = b.abs().above(eb) & one.number(f64::INFINITY).above(ec);
    roots.set(0, -c / b, roots.vouched);
}

#[inline(always)]
fn quadratic<F: Formula, V: Lanes>(one: V, [c, b, a]: [V; 3], [ec, eb, ea]: [V; 3], roots: &mut Roots<F, V>) {
    let four = one.number(4.0);
    let discriminant = b * b - four * a * c;
    let doubt = (b.abs() + b.abs() + eb) * eb + four * (ea * c.abs() + (a.abs() + ea) * ec) + one.tiny();
    let real = discriminant.above(doubt) & a.abs().above(ea);
    roots.vouched = real | (-discriminant).above(doubt);
    if V::any(real) {
        let q = one.number(-0.5) * (b + discriminant.abs().sqrt().copysign(b));
        roots.set(0, q / a, real);
        roots.set(1, c / q, real);
    }
}

#[inline(always)]
fn by_isolation<F: Formula, V: Lanes>(
    one: V,
    params: &F::Params<V>,
    poly: &F::Coefficients<V>,
    error: &F::Coefficients<V>,
    floor: V,
    range: Range,
) -> Roots<F, V> {
    let zero = one.number(0.0);
    let vanishing = error.as_ref().last().is_some_and(|&leading| V::any(zero.at_least(leading)));
    let tame = if vanishing { V::bits(is_tame::<F, V>(one, params)) } else { 0 };
    let mut brackets = F::Coefficients::filled([one; 4]);
    let (mut counts, mut ranged, mut most) = (-one, zero, 0);
    for lane in 0..V::WIDTH {
        let mut pairs = F::Coefficients::filled([Single::of(0.0); 2]);
        for ((pair, value), error) in pairs.as_mut().iter_mut().zip(poly.as_ref()).zip(error.as_ref()) {
            *pair = [Single(value.lane(lane)), Single(error.lane(lane))];
        }
        let floor = Single(floor.lane(lane));
        let mut search = isolate::Search::<F, V::Scalar>::new();
        if search.run(pairs, floor, tame >> lane & 1 == 1, range).is_none() {
            continue;
        }
        for (vectors, bracket) in brackets.as_mut().iter_mut().zip(search.brackets.as_ref()).take(search.count) {
            vectors.iter_mut().zip(bracket).for_each(|(vector, entry)| vector.set_lane(lane, entry.0));
        }
        counts.set_lane(lane, Single::of(search.count as f64).0);
        ranged.set_lane(lane, Single::of(f64::from(search.ranged)).0);
        most = most.max(search.count);
    }
    let mut roots =
        Roots::<F, V> { used: most, vouched: counts.at_least(zero), ranged: ranged.above(zero), ..Roots::none(one) };
    for (slot, real) in roots.real.as_mut().iter_mut().enumerate() {
        *real = counts.above(one.number(slot as f64));
    }
    polish::polish(one, poly, &mut brackets, &mut roots);
    roots
}
