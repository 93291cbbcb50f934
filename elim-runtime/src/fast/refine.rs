//! Newton's method on the equations as typed, and the verdict on one point.

use crate::array::Array;
use crate::formula::{Range, Relation};
use crate::real::Format;
use crate::{Formula, Lanes};

/// Newton steps allowed. Nearly all points need one.
const STEPS: usize = 4;
/// The relative error up to which a point is known well enough to be dropped for lying far outside the bounds.
const ROUGH: f64 = 1.0 / 512.0;
/// A point counts as lying on a bound only if its error is at most this many roundings.
const ON_BOUND: f64 = 128.0;

/// A point on its way to being a solution.
pub struct Estimate<F: Formula, V: Lanes> {
    pub point: F::Point<V>,
    pub error: F::Point<V>,
    pub twist: V,
    pub reach: V,
}

impl<F: Formula, V: Lanes> Clone for Estimate<F, V> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<F: Formula, V: Lanes> Copy for Estimate<F, V> {}

pub struct Verdict<V: Lanes> {
    /// Where the point is accurate and its side of each bound is known.
    pub sound: V::Mask,
    /// Where the point, and its mirror image, is real and within the bounds.
    pub kept: [V::Mask; 2],
}

impl<F: Formula, V: Lanes> Estimate<F, V> {
    /// Where no coordinate's error exceeds `tolerance` times the point's size.
    #[inline(always)]
    fn is_within(&self, one: V, tolerance: f64) -> V::Mask {
        let mut size = self.reach;
        for x in self.point.as_ref() {
            size = size.max(x.abs());
        }
        let mut within = one.number(f64::INFINITY).above(size);
        for &error in self.error.as_ref() {
            within = within & (one.number(tolerance) * size).at_least(error);
        }
        within
    }

    /// Refines the point in the `active` lanes, and judges it.
    #[inline(always)]
    pub fn refine(&mut self, one: V, params: &F::Params<V>, active: V::Mask) -> Verdict<V> {
        let mut accurate = one.never();
        for _ in 0..STEPS {
            let (delta, noise) = F::step(one, params, &self.point, self.twist);
            let corrections = delta.as_ref().iter().zip(noise.as_ref());
            for ((x, error), (&delta, &noise)) in
                self.point.as_mut().iter_mut().zip(self.error.as_mut()).zip(corrections)
            {
                *x = *x - delta;
                *error = delta.abs() + noise;
            }
            accurate = self.is_within(one, V::Scalar::FORMAT_TOLERANCE);
            if !V::any(active & !accurate) {
                break;
            }
        }
        let mut verdict = Verdict { sound: !one.never(), kept: [one.never(); 2] };
        let real = if F::MIRRORED { self.twist.above(one.number(0.0)) } else { !one.never() };
        let mut image = self.point;
        for side in 0..if F::MIRRORED { 2 } else { 1 } {
            let (inside, decided) = self.place(one, params, &image);
            let dropped = !(inside & real);
            verdict.sound =
                verdict.sound & (accurate & decided | dropped & (decided | !real) & self.is_within(one, ROUGH));
            verdict.kept[side] = !dropped;
            for x in image.as_mut() {
                *x = -*x;
            }
        }
        if F::MIRRORED {
            verdict.sound = verdict.sound & self.differs(one, self, -one);
        }
        verdict
    }

    /// Where `point`, with this estimate's error, is within the bounds, and where that is beyond doubt.
    #[inline(always)]
    fn place(&self, one: V, params: &F::Params<V>, point: &F::Point<V>) -> (V::Mask, V::Mask) {
        let (mut outside, mut clearly_outside, mut decided) = (one.never(), one.never(), !one.never());
        if F::Bounds::<V>::LEN == 0 {
            return (!outside, decided);
        }
        let sharp = self.is_within(one, ON_BOUND * V::Scalar::FORMAT_EPSILON);
        let (values, slacks) = F::margins(one, params, point, &self.error);
        for ((&value, &slack), relation) in values.as_ref().iter().zip(slacks.as_ref()).zip(F::RELATIONS.as_ref()) {
            let (clear, touching) = (value.abs().above(slack), sharp & slack.at_least(value.abs()));
            if *relation == Relation::Apart {
                decided = decided & clear;
                continue;
            }
            decided = decided & (clear | touching);
            clearly_outside = clearly_outside | (-value).above(slack);
            if *relation == Relation::Above {
                outside = outside | touching;
            }
        }
        (!(outside | clearly_outside), decided | clearly_outside)
    }

    /// Where this point and `sign` times the other are several errors apart in some coordinate.
    #[inline(always)]
    fn differs(&self, one: V, other: &Self, sign: V) -> V::Mask {
        let mut apart = one.never();
        let errors = self.error.as_ref().iter().zip(other.error.as_ref());
        for ((&a, &b), (&a_error, &b_error)) in self.point.as_ref().iter().zip(other.point.as_ref()).zip(errors) {
            apart = apart | (a - sign * b).abs().above(one.number(4.0) * (a_error + b_error));
        }
        apart
    }

    /// Where two refined points, and their mirror images, are different solutions.
    #[inline(always)]
    pub fn is_apart_from(&self, one: V, other: &Self) -> V::Mask {
        let apart = self.differs(one, other, one);
        if F::MIRRORED { apart & self.differs(one, other, -one) } else { apart }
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
