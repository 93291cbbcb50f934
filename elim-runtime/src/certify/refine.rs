//! Newton's method on the equations as typed, and the verdict on one point.

use crate::array::Array;
use crate::formula::{Formula, Margins, Range, Relation, Step};
use crate::number::{Format, Lanes};
use crate::policy;

/// A point on its way to being a solution.
pub struct Estimate<F: Formula, V: Lanes> {
    pub point: F::Point<V>,
    pub error: F::Point<V>,
    pub radicand: V,
    pub scale: V,
}

pub struct Verdict<V: Lanes> {
    /// Where the point is accurate and its side of each bound is known.
    pub sound: V::Mask,
    /// Where the point, and its mirror image, is real and within the bounds.
    pub kept: [V::Mask; 2],
}

impl<F: Formula, V: Lanes> Estimate<F, V> {
    const UNKNOWNS: usize = F::Point::<V>::LEN;

    /// Where no coordinate's error exceeds `tolerance` times the point's size.
    #[inline(always)]
    pub fn is_within(&self, one: V, tolerance: f64) -> V::Mask {
        let mut size = self.scale;
        for i in 0..Self::UNKNOWNS {
            size = size.max(self.point[i].abs());
        }
        let mut within = one.number(f64::INFINITY).above(size);
        for i in 0..Self::UNKNOWNS {
            within = within & (one.number(tolerance) * size).at_least(self.error[i]);
        }
        within
    }

    /// Refines the point in the `active` lanes. Returns where it is accurate.
    ///
    /// No relative tolerance is met on the way to the origin. If a solution `may_be_zero`, which takes parameters whose
    /// products do not underflow, a point that is within its error of the origin goes on from there.
    #[inline(always)]
    pub fn refine(&mut self, one: V, params: &F::Params<V>, active: V::Mask, may_be_zero: bool) -> V::Mask {
        let mut accurate = one.never();
        for steps in 0..policy::NEWTON_STEPS {
            let Step { correction: delta, noise } = F::step_mirrored(one, params, &self.point, self.radicand);
            for i in 0..Self::UNKNOWNS {
                (self.point[i], self.error[i]) = (self.point[i] - delta[i], delta[i].abs() + noise[i]);
                if may_be_zero {
                    self.error[i] = self.error[i] + one.number(V::Scalar::FORMAT_TINY);
                }
            }
            accurate = self.is_within(one, V::Scalar::FORMAT_TOLERANCE);
            if !V::any(active & !accurate) {
                break;
            }
            if may_be_zero && steps == 0 {
                let near =
                    (0..Self::UNKNOWNS).fold(!accurate, |near, i| near & self.error[i].at_least(self.point[i].abs()));
                self.point.as_mut().iter_mut().for_each(|x| *x = V::select(near, one.number(0.0), *x));
                self.scale = self.scale.max(one.number(V::Scalar::FORMAT_TINY / V::Scalar::FORMAT_EPSILON));
            }
        }
        accurate
    }

    /// Of a point and its mirror image, takes the later in the order of solutions.
    #[inline(always)]
    fn face_forward(&mut self, one: V) {
        let (zero, mut leading) = (one.number(0.0), one);
        for i in (0..Self::UNKNOWNS).rev() {
            leading = V::select(self.point[i].abs().above(zero), self.point[i], leading);
        }
        for i in 0..Self::UNKNOWNS {
            self.point[i] = self.point[i] * one.copysign(leading);
        }
    }

    /// Judges the point and its mirror image against the bounds.
    #[inline(always)]
    pub fn judge(&mut self, one: V, params: &F::Params<V>, accurate: V::Mask) -> Verdict<V> {
        if F::MIRRORED {
            self.face_forward(one);
        }
        let (sound, kept) = self.judge_side(one, params, &self.point, accurate);
        let mut verdict = Verdict { sound, kept: [kept, one.never()] };
        if F::MIRRORED {
            let mut image = self.point;
            for i in 0..Self::UNKNOWNS {
                image[i] = -image[i];
            }
            let (also_sound, also_kept) = self.judge_side(one, params, &image, accurate);
            (verdict.sound, verdict.kept[1]) = (sound & also_sound, also_kept);
        }
        verdict
    }

    /// Where the verdict on `point`, with this estimate's error, is sound, and where the point is kept.
    #[inline(always)]
    fn judge_side(&self, one: V, params: &F::Params<V>, point: &F::Point<V>, accurate: V::Mask) -> (V::Mask, V::Mask) {
        let real = if F::MIRRORED { self.radicand.above(one.number(0.0)) } else { !one.never() };
        let (inside, decided) = self.place(one, params, point);
        let kept = inside & real;
        (accurate & decided | !kept & (decided | !real) & self.is_within(one, policy::ROUGH), kept)
    }

    /// Where `point`, with this estimate's error, is within the bounds, and where that is beyond doubt.
    #[inline(always)]
    fn place(&self, one: V, params: &F::Params<V>, point: &F::Point<V>) -> (V::Mask, V::Mask) {
        let (mut outside, mut clearly_outside, mut decided) = (one.never(), one.never(), !one.never());
        if F::Bounds::<V>::LEN == 0 {
            return (!outside, decided);
        }
        let sharp = self.is_within(one, policy::ON_BOUND * V::Scalar::FORMAT_EPSILON);
        let Margins { margin, slack } = F::margins(one, params, point, &self.error);
        for i in 0..F::Bounds::<V>::LEN {
            let (value, slack, relation) = (margin[i], slack[i], F::RELATIONS[i]);
            // A slack that has overflowed or underflowed says nothing about how near the bound is.
            let measured = sharp & one.number(f64::INFINITY).above(slack) & slack.above(one.tiny());
            let (clear, touching) = (value.abs().above(slack), measured & slack.at_least(value.abs()));
            if relation == Relation::Apart {
                decided = decided & clear;
                continue;
            }
            decided = decided & (clear | touching);
            clearly_outside = clearly_outside | (-value).above(slack);
            if relation == Relation::Above {
                outside = outside | touching;
            }
        }
        (!(outside | clearly_outside), decided | clearly_outside)
    }

    /// Where Newton's method has stayed in the range that was searched, and so has not traded its solution for another.
    #[inline(always)]
    pub fn lies_in(&self, one: V, range: Range) -> V::Mask {
        let (index, low, high) = match range {
            Range::All => return !one.never(),
            Range::Positive(index) => (index, 0.0, f64::INFINITY),
            Range::Between(index, low, high) => (index, low, high),
        };
        let Some(&x) = self.point.as_ref().get(index) else { return one.never() };
        x.above(one.number(low)) & one.number(high).above(x)
    }
}
