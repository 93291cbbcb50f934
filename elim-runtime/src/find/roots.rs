//! The real roots of a polynomial whose coefficients are known only to within bounds.
//!
//! Degrees 1, 2 and 4 have closed forms without branches. Other degrees, and on the second route quartics that the closed
//! form leaves in doubt, are bracketed and then polished together.

use super::isolate::Isolation;
use super::polish::polish;
use super::quartic::solve_quartic;
use super::slots::{Bracket, Roots};
use super::sweep::sweep;
use crate::array::Array;
use crate::formula::{Eliminated, Formula, Range};
use crate::number::{Bits, Format, Lanes, Spread, repeated};

/// Whether one system's parameters are so moderate that no product of them underflows, so that a zero bound means an exact
/// zero.
#[inline]
pub fn are_moderate<F: Formula, V: Lanes>(one: V, params: &F::Params<V>) -> bool {
    let exponent = (V::Scalar::FORMAT_RANGE - V::Scalar::FORMAT_BITS as i32) / F::PARAM_DEGREE;
    let (least, most) = (one.number(f64::power_of_two(-exponent)), one.number(f64::power_of_two(exponent)));
    let is_moderate = |size: V| V::any(most.above(size) & size.above(least));
    (0..F::PARAMS).all(|i| is_moderate(params[i].abs()) || Format::is_truly_zero(params[i].lane(0)))
}

impl<F: Formula, W: Lanes> Roots<F, W> {
    /// Finds the eliminant's real roots, at least those within `range`. Coefficient i is within `error[i] + underflow` of the
    /// truth. Only a search that is made `AGAIN`, which is for one system, copes with a leading coefficient that is zero.
    #[inline(always)]
    pub fn find<V: Lanes, const AGAIN: bool>(
        &mut self,
        one: W,
        params: &F::Params<V>,
        given: &Eliminated<F, V>,
        range: &Range,
    ) where
        W: Spread<V>,
    {
        let poly: &F::Coefficients<W> = &repeated(one, &given.polynomial);
        let error: &F::Coefficients<W> = &repeated(one, &given.error);
        let floor = one.repeat(given.underflow);
        let exact_zero = AGAIN
            && V::any(given.underflow.number(0.0).at_least(given.error[F::DEGREE]))
            && are_moderate::<F, V>(given.underflow.number(1.0), params);
        if const { F::DEGREE <= 2 } {
            if F::DEGREE == 2 && !exact_zero {
                self.quadratic::<V>(one, poly, error, floor);
            } else {
                self.linear::<V>(one, poly, error, floor);
            }
            return;
        }
        if const { F::DEGREE == 4 } {
            solve_quartic::<F, V, W>(one, poly, error, floor, self);
            if const { !AGAIN } || self.doubted == 0 {
                return;
            }
        }
        let zero = one.number(0.0);
        let mut brackets = F::Slots::filled(Bracket { guess: zero, low: zero, high: zero, sign: zero });
        if const { V::WIDTH == 1 } {
            self.bracket(one, given, exact_zero, range, &mut brackets);
        } else {
            sweep(one, poly, error, floor, range, &mut brackets, self);
        }
        polish::<F, V, W>(one, poly, &mut brackets, self);
    }

    /// Notes that there are so many roots where `real`, and elsewhere none.
    #[inline(always)]
    fn all_or_none<V: Lanes>(&mut self, one: W, count: usize, real: W::Mask, sure: W::Mask)
    where
        W: Spread<V>,
    {
        self.count = W::select(real, one.number(count as f64), self.count);
        (self.used, self.doubted) = (if W::any(real) { count } else { 0 }, W::systems(!sure));
    }

    #[inline(always)]
    fn linear<V: Lanes>(&mut self, one: W, poly: &F::Coefficients<W>, error: &F::Coefficients<W>, floor: W)
    where
        W: Spread<V>,
    {
        let sure = poly.at(1).abs().above(*error.at(1) + floor) & error[0].is_finite();
        self.x[0] = -poly[0] / *poly.at(1);
        self.all_or_none::<V>(one, 1, sure, sure);
    }

    #[inline(always)]
    fn quadratic<V: Lanes>(&mut self, one: W, poly: &F::Coefficients<W>, error: &F::Coefficients<W>, floor: W)
    where
        W: Spread<V>,
    {
        let (c, b, a, four) = (poly[0], *poly.at(1), *poly.at(2), one.number(4.0));
        let (ec, eb, ea) = (error[0] + floor, *error.at(1) + floor, *error.at(2) + floor);
        let discriminant = b * b - four * a * c;
        let doubt = (b.abs() + b.abs() + eb) * eb + four * (ea * c.abs() + (a.abs() + ea) * ec) + one.tiny();
        let real = discriminant.above(doubt) & a.abs().above(ea);
        let q = one.number(-0.5) * (b + discriminant.abs().sqrt().copysign(b));
        for group in 0..W::groups(2) {
            *self.x.at_mut(group) = W::pack(&[q, c], group) / W::pack(&[a, q], group);
        }
        self.all_or_none::<V>(one, 2, real, real | (-discriminant).above(doubt));
    }

    /// Brackets and counts the roots of one system.
    #[inline(always)]
    fn bracket<V: Lanes>(
        &mut self,
        one: W,
        given: &Eliminated<F, V>,
        exact_zero: bool,
        range: &Range,
        brackets: &mut F::Slots<Bracket<W>>,
    ) where
        W: Spread<V>,
    {
        let mut found = Isolation::<F, V::Scalar>::none();
        let is_sure = found.search(given, exact_zero, range).is_some();
        (self.doubted, self.ranged) = (Bits::from(!is_sure), Bits::from(found.ranged));
        self.used = if is_sure { found.count } else { 0 };
        self.count = one.number(f64::from(self.used as u8));
        for slot in 0..self.used {
            let (bracket, root, lane) = (brackets.at_mut(slot / W::SLOTS), found.roots.at(slot), slot % W::SLOTS);
            bracket.guess.set_lane(lane, root.guess.0);
            bracket.low.set_lane(lane, root.low.0);
            bracket.high.set_lane(lane, root.high.0);
            bracket.sign.set_lane(lane, root.sign.0);
        }
    }
}
