//! The real roots of a polynomial whose coefficients are known only to within bounds.
//!
//! Degrees 1, 2 and 4 have closed forms without branches. Other degrees, and on the second route quartics that the closed
//! form leaves in doubt, are bracketed and then polished together.

use super::isolate::Search;
use super::slots::Roots;
use super::sweep::Sweep;
use super::{polish, quartic};
use crate::array::{Array, put};
use crate::formula::{Formula, Range};
use crate::number::{Format, Lanes, Single, Spread, repeat_all};

/// Whether one system's parameters are so moderate that no product of them underflows, so that a zero bound means an exact
/// zero.
#[inline(always)]
pub fn are_moderate<F: Formula, V: Lanes>(one: V, params: &F::Params<V>) -> bool {
    let exponent = (V::Scalar::FORMAT_RANGE - V::Scalar::FORMAT_BITS as i32) / F::PARAM_DEGREE.max(1);
    let (least, most) = (one.number(f64::power_of_two(-exponent)), one.number(f64::power_of_two(exponent)));
    let is_moderate = |param: &V| V::any(most.above(param.abs()) & param.abs().above(least));
    params.as_ref().iter().all(|param| is_moderate(param) || Format::is_truly_zero(param.lane(0)))
}

impl<F: Formula, W: Lanes> Roots<F, W> {
    /// Finds the real roots of `poly`, at least those within `range`. Coefficient i is within `error[i] + floor` of the
    /// truth. Only a `THOROUGH` search, which is for one system, copes with a leading coefficient that is zero.
    #[inline(always)]
    pub fn find<V: Lanes, const THOROUGH: bool>(
        &mut self,
        one: W,
        params: &F::Params<V>,
        [poly, error]: [&F::Coefficients<V>; 2],
        floor: V,
        range: Range,
    ) where
        W: Spread<V>,
    {
        let (mut wide, mut wide_error) = (F::Coefficients::filled(one), F::Coefficients::filled(one));
        repeat_all(poly, &mut wide);
        repeat_all(error, &mut wide_error);
        let (least, degree) = (one.repeat(floor), F::Coefficients::<V>::LEN - 1);
        let exact_zero =
            THOROUGH && V::any(floor.number(0.0).at_least(error[degree])) && are_moderate::<F, V>(floor, params);
        if const { F::Coefficients::<V>::LEN <= 3 } {
            match (wide.as_ref(), wide_error.as_ref()) {
                (&[c, b, a], &[ec, eb, ea]) if !exact_zero => {
                    self.quadratic(one, [c, b, a], [ec + least, eb + least, ea + least]);
                }
                (&[c, b, ..], &[ec, eb, ..]) => {
                    let sure = b.abs().above(eb + least) & one.number(f64::INFINITY).above(ec);
                    self.all_or_none(one, [[-c], [b]], sure, sure);
                }
                _ => self.doubted = u64::MAX,
            }
            return;
        }
        if const { F::Coefficients::<V>::LEN == 5 }
            && let (Ok(coefficients), Ok(errors)) = (wide.as_ref().try_into(), wide_error.as_ref().try_into())
        {
            quartic::solve(one, coefficients, errors, least, self);
        }
        if const { F::Coefficients::<V>::LEN != 5 || THOROUGH } && (degree != 4 || self.doubted != 0) {
            let mut brackets = F::Coefficients::filled([one.number(0.0); 4]);
            if const { V::WIDTH == 1 } {
                self.isolate([poly, error], floor, exact_zero, range, &mut brackets);
            } else {
                let mut sweep =
                    Sweep::<F, W> { brackets: &mut brackets, count: self.count, used: 0, failed: one.never() };
                sweep.run(one, [&wide, &wide_error], least, range);
                self.count = W::select(sweep.failed, one.number(0.0), sweep.count);
                (self.used, self.doubted, self.ranged) = (sweep.used, W::bits(sweep.failed), u64::MAX);
            }
            polish::polish(one, &wide, &mut brackets, self);
        }
    }

    /// These quotients where `real`, and elsewhere no root.
    #[inline(always)]
    fn all_or_none<V: Lanes, const N: usize>(
        &mut self,
        one: W,
        [above, below]: [[W; N]; 2],
        real: W::Mask,
        sure: W::Mask,
    ) where
        W: Spread<V>,
    {
        self.doubted = W::systems(!sure);
        (self.count, self.used) = (W::select(real, one.number(N as f64), self.count), if W::any(real) { N } else { 0 });
        for group in 0..W::groups(N) {
            put(self.x.as_mut(), group, W::pack(above, group) / W::pack(below, group));
        }
    }

    #[inline(always)]
    fn quadratic<V: Lanes>(&mut self, one: W, [c, b, a]: [W; 3], [ec, eb, ea]: [W; 3])
    where
        W: Spread<V>,
    {
        let four = one.number(4.0);
        let discriminant = b * b - four * a * c;
        let doubt = (b.abs() + b.abs() + eb) * eb + four * (ea * c.abs() + (a.abs() + ea) * ec) + one.tiny();
        let real = discriminant.above(doubt) & a.abs().above(ea);
        let q = one.number(-0.5) * (b + discriminant.abs().sqrt().copysign(b));
        self.all_or_none(one, [[q, c], [a, q]], real, real | (-discriminant).above(doubt));
    }

    /// Brackets and counts the roots of one system.
    #[inline(always)]
    fn isolate<V: Lanes>(
        &mut self,
        [poly, error]: [&F::Coefficients<V>; 2],
        floor: V,
        exact_zero: bool,
        range: Range,
        brackets: &mut F::Coefficients<[W; 4]>,
    ) where
        W: Spread<V>,
    {
        let (mut search, mut pairs) = (Search::<F, V::Scalar>::new(), F::Coefficients::filled([Single::of(0.0); 2]));
        for i in 0..F::Coefficients::<V>::LEN {
            pairs[i] = [Single(poly[i].lane(0)), Single(error[i].lane(0))];
        }
        let ranged = search.run(pairs, Single(floor.lane(0)), exact_zero, range);
        (self.doubted, self.ranged) = (ranged.is_none().into(), (ranged == Some(true)).into());
        self.used = ranged.map_or(0, |_| search.count.min(F::Coefficients::<V>::LEN - 1));
        self.count = self.count.number(f64::from(self.used as u8));
        for (slot, bracket) in search.brackets.as_ref().iter().enumerate().take(self.used) {
            let Some(group) = brackets.as_mut().get_mut(slot / W::SLOTS) else { break };
            for k in 0..4 {
                group[k].set_lane(slot % W::SLOTS, bracket[k].0);
            }
        }
    }
}
