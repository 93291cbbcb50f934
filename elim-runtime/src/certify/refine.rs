//! Newton's method on the equations as typed, and the verdict on one point.

use crate::array::Array;
use crate::formula::{Extent, Formula, Range, Relation};
use crate::number::{Format, Lanes};
use crate::policy;

/// The points of a group of slots, on their way to being solutions.
pub struct Estimate<F: Formula, W: Lanes> {
    pub point: F::Point<W>,
    pub error: F::Point<W>,
    /// 1 where the point, and its mirror image, is a solution within the bounds; otherwise 0.
    pub kept: F::Sides<W>,
    /// How many kept points come before the point, and how many kept images before its image.
    pub rank: F::Sides<W>,
}

impl<F: Formula, W: Lanes> Clone for Estimate<F, W> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<F: Formula, W: Lanes> Copy for Estimate<F, W> {}

impl<F: Formula, W: Lanes> Estimate<F, W> {
    /// One whose fields are all still to be written.
    #[inline(always)]
    pub fn unset(one: W) -> Self {
        let zero = one.number(0.0);
        Self {
            point: Array::blank(zero),
            error: Array::blank(zero),
            kept: Array::blank(zero),
            rank: Array::blank(zero),
        }
    }

    /// Where no coordinate's error exceeds `tolerance` times the point's size, which counts as at least `scale`.
    #[inline(always)]
    pub fn is_within(&self, one: W, scale: W, tolerance: f64) -> W::Mask {
        let mut size = scale;
        for i in 0..F::UNKNOWNS {
            size = size.max(self.point[i].abs());
        }
        let mut within = one.number(f64::INFINITY).above(size);
        for i in 0..F::UNKNOWNS {
            within = within & (one.number(tolerance) * size).at_least(self.error[i]);
        }
        within
    }

    /// Refines the point in the `active` lanes. Returns where it is accurate.
    ///
    /// No relative tolerance is met on the way to the origin. If a solution `may_be_zero`, which takes parameters whose
    /// products do not underflow, a point that is within its error of the origin goes on from there.
    #[inline(always)]
    pub fn refine(
        &mut self,
        one: W,
        params: &F::Params<W>,
        radicand: W,
        scale: &mut W,
        active: W::Mask,
        may_be_zero: bool,
    ) -> W::Mask {
        let mut accurate = one.never();
        for steps in 0..policy::NEWTON_STEPS {
            let step = F::step(one, params, &self.point, radicand);
            for i in 0..F::UNKNOWNS {
                self.point[i] = self.point[i] - step.correction[i];
                self.error[i] = step.correction[i].abs() + step.noise[i];
                if may_be_zero {
                    self.error[i] = self.error[i] + one.number(W::Scalar::FORMAT_TINY);
                }
            }
            accurate = self.is_within(one, *scale, W::Scalar::FORMAT_TOLERANCE);
            if !W::any(active & !accurate) {
                break;
            }
            if may_be_zero && steps == 0 {
                self.snap_to_origin(one, !accurate);
                *scale = W::max(*scale, one.number(W::Scalar::FORMAT_TINY / W::Scalar::FORMAT_EPSILON));
            }
        }
        accurate
    }

    /// In the `wanted` lanes, makes the point zero if it is within its error of that.
    #[inline(always)]
    fn snap_to_origin(&mut self, one: W, wanted: W::Mask) {
        let mut is_near = wanted;
        for i in 0..F::UNKNOWNS {
            is_near = is_near & self.error[i].at_least(self.point[i].abs());
        }
        for i in 0..F::UNKNOWNS {
            self.point[i] = W::select(is_near, one.number(0.0), self.point[i]);
        }
    }

    /// Of a point and its mirror image, takes the later in the order of solutions.
    #[inline(always)]
    fn face_forward(&mut self, one: W) {
        let mut leading = one;
        for i in (0..F::UNKNOWNS).rev() {
            leading = W::select(self.point[i].abs().above(one.number(0.0)), self.point[i], leading);
        }
        for i in 0..F::UNKNOWNS {
            self.point[i] = self.point[i] * one.copysign(leading);
        }
    }

    /// Decides where the point and its mirror image are kept, which is only where they are `real`. Returns where that is
    /// sound: the point is accurate, and its side of each bound is known.
    #[inline(always)]
    pub fn judge(&mut self, one: W, params: &F::Params<W>, scale: W, real: W::Mask, accurate: W::Mask) -> W::Mask {
        if const { !F::MIRRORED } {
            return self.judge_side(one, params, 0, scale, real, accurate);
        }
        self.face_forward(one);
        let sound = self.judge_side(one, params, 0, scale, real, accurate);
        sound & self.judge_side(one, params, 1, scale, real, accurate) & self.differs(one, self, -1.0)
    }

    /// The same for the point alone, or on `side` 1 for its mirror image.
    #[inline(always)]
    fn judge_side(
        &mut self,
        one: W,
        params: &F::Params<W>,
        side: usize,
        scale: W,
        real: W::Mask,
        accurate: W::Mask,
    ) -> W::Mask {
        let (mut outside, mut clearly_outside, mut decided) = (one.never(), one.never(), !one.never());
        if const { F::BOUNDS > 0 } {
            let mut image = self.point;
            for i in 0..F::UNKNOWNS {
                image[i] = if side == 0 { image[i] } else { -image[i] };
            }
            let sharp = self.is_within(one, scale, policy::ON_BOUND * W::Scalar::FORMAT_EPSILON);
            let margins = F::margins(one, params, &image, &self.error);
            for i in 0..F::BOUNDS {
                let (value, slack, relation) = (margins.margin[i], margins.slack[i], F::RELATIONS[i]);
                // A slack that has overflowed or underflowed says nothing about how near the bound is.
                let measured = sharp & one.number(f64::INFINITY).above(slack) & slack.above(one.tiny());
                let (clear, touching) = (value.abs().above(slack), measured & slack.at_least(value.abs()));
                if relation == Relation::Apart {
                    decided = decided & clear;
                } else {
                    (decided, clearly_outside) =
                        (decided & (clear | touching), clearly_outside | (-value).above(slack));
                }
                if relation == Relation::Above {
                    outside = outside | touching;
                }
            }
        }
        let kept = real & !(outside | clearly_outside);
        (self.kept[side], self.rank[side]) = (W::select(kept, one, one.number(0.0)), one.number(0.0));
        if const { F::BOUNDS == 0 && !F::MIRRORED } {
            return accurate;
        }
        // A rough point will do if it is far outside the bounds.
        decided = decided | clearly_outside;
        accurate & decided | !kept & (decided | !real) & self.is_within(one, scale, policy::ROUGH)
    }

    /// Where Newton's method has stayed in the range that was searched, and so has not traded its solution for another.
    #[inline(always)]
    pub fn lies_in(&self, one: W, range: &Range) -> W::Mask {
        let x = *self.point.at(range.unknown);
        match range.extent {
            Extent::All => !one.never(),
            Extent::Positive => x.above(one.number(0.0)),
            Extent::Between => x.above(one.number(range.low)) & one.number(range.high).above(x),
        }
    }

    /// Where this point and `sign` times the other are several errors apart in some coordinate.
    #[inline(always)]
    pub fn differs(&self, one: W, other: &Self, sign: f64) -> W::Mask {
        let mut apart = one.never();
        for i in 0..F::UNKNOWNS {
            let gap = self.point[i] - one.number(sign) * other.point[i];
            apart = apart | gap.abs().above(one.number(policy::APART) * (self.error[i] + other.error[i]));
        }
        apart
    }

    /// Where this point comes after the other in the order of solutions.
    #[inline(always)]
    pub fn is_later(&self, one: W, other: &Self) -> W::Mask {
        let mut later = one.never();
        for i in (0..F::UNKNOWNS).rev() {
            later = self.point[i].above(other.point[i]) | self.point[i].at_least(other.point[i]) & later;
        }
        later
    }
}
