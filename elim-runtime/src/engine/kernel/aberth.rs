//! All roots of a real polynomial by Aberth's iteration, with a root in each lane.
//!
//! The roots that still move come first. Then come those that have settled, then conjugates of these, and last the roots that
//! are known beforehand.

use super::arithmetic::*;
use super::matrix::swap_entries;
use crate::engine::base::*;
use crate::engine::policy::*;

/// How far a root has come, in this order: it moves, its value is lost in rounding, or its step has been short.
const MOVING: Real = 0.0;
const AT_NOISE: Real = 1.0;
const CONVERGED: Real = 2.0;

/// Each array fills whole groups of lanes.
pub struct Roots<'a> {
    pub re: Memory<'a, Real>,
    pub im: Memory<'a, Real>,
    pub progress: Memory<'a, Real>,
    pub degree: usize,
    /// What is to be subtracted from the group of roots that is being refined.
    pub correction: Complex,
    pub instructions: Instructions,
}

impl Roots<'_> {
    /// The roots from `first` on.
    #[inline(always)]
    pub fn group(&self, first: usize) -> Complex {
        complex(load(&self.re, first), load(&self.im, first))
    }

    #[inline(always)]
    pub fn set(&mut self, i: usize, re: Real, im: Real) {
        (self.re[i], self.im[i]) = (re, im);
    }

    /// Subtracts the correction from the roots from `first` up to `end`, where it is finite. Returns the lanes in which it
    /// has been more than this share of the root.
    #[inline(always)]
    pub fn correct(&mut self, first: usize, end: usize, share: Real) -> Mask {
        let is_taken = first_lanes(end - first) & splat(HUGE).above(size(self.correction));
        self.correction = either(is_taken, self.correction, real(0.0));
        let z = self.group(first) - self.correction;
        store(&mut self.re, first, z.re);
        store(&mut self.im, first, z.im);
        size(self.correction).above(share * size(z))
    }

    #[inline(always)]
    fn swap(&mut self, a: usize, b: usize) {
        swap_entries(&mut self.re, a, b);
        swap_entries(&mut self.im, a, b);
        swap_entries(&mut self.progress, a, b);
    }

    /// The one of the first `count` roots that is on its way to the conjugate of a point; `count` if there is none.
    #[inline(always)]
    fn towards_conjugate(&self, count: usize, re: Real, im: Real) -> usize {
        let (mut nearest, mut least) = (count, im.abs());
        if least > CONJUGATE_ROOTS * re.abs() {
            for j in 0..count {
                let gap = (self.re[j] - re).abs() + (self.im[j] + im).abs();
                nearest = if gap < least { j } else { nearest };
                least = min(gap, least);
            }
        }
        nearest
    }

    /// Spreads first guesses for `count` roots over the circles that the Newton polygon gives (Bini), from the logarithms of
    /// the coefficients. So many of those at the start are zero.
    pub fn guess(&mut self, logs: &Memory<Real>, zeros: usize, count: usize) {
        let (n, mut re, mut im, mut from) = (self.degree, 0.6, 0.8, zeros);
        while from < n {
            let (mut to, mut steepest) = (n, -logs[from] / (n - from) as Real);
            for i in from + 1..n {
                let slope = (logs[i] - logs[from]) / (i - from) as Real;
                to = if slope > steepest { i } else { to };
                steepest = max(slope, steepest);
            }
            let modulus = max(rough_exp(-steepest), EPSILON);
            for i in from - zeros..to - zeros {
                // A turn by the golden angle.
                (re, im) = (-0.737_369 * re - 0.675_490 * im, 0.675_490 * re - 0.737_369 * im);
                // The guesses in the middle are left out for the other known roots.
                let place = if 2 * i < count { i } else { (i + zeros + count).max(n + count / 2) - n };
                self.set(place, modulus * re, modulus * im);
            }
            from = to;
        }
    }
}

/// Turns Newton's correction of the roots from `first` on into Aberth's: the other roots repel. A root's own term vanishes
/// with its numerator.
pub fn repel(roots: &mut Roots, first: usize) {
    wide!(roots, {
        let (z, newton, mut sum) = (roots.group(first), roots.correction, real(0.0));
        for j in 0..roots.degree {
            let gap = complex(z.re - roots.re[j], roots.im[j] - z.im);
            sum += gap * (1.0 / (square(gap) + TINY));
        }
        roots.correction = newton * reciprocal(real(1.0) - newton * sum);
    })
}

/// Sets Newton's correction of the roots from `first` on, and notes whose values are lost in rounding. The coefficients
/// ascend from `start`. Outside the unit circle the polynomial is evaluated in reverse.
fn evaluate(roots: &mut Roots, coefficients: &Memory<Real>, start: usize, first: usize) {
    wide!(roots, coefficients, {
        let (n, z) = (roots.degree, roots.group(first));
        let outside = square(z).above(splat(1.0));
        let x = either(outside, reciprocal(z), z);
        let (modulus, mut value, mut slope, mut bound) = (square(x).sqrt(), real(0.0), real(0.0), splat(0.0));
        for i in 0..n + 1 {
            let coefficient = outside.choose(splat(coefficients[start + i]), splat(coefficients[start + n - i]));
            slope = slope * x + value;
            value = complex(value.re * x.re + (coefficient - value.im * x.im), value.re * x.im + value.im * x.re);
            bound = bound * modulus + coefficient.abs();
        }
        store(
            &mut roots.progress,
            first,
            size(value).above(4.0 * EPSILON * bound).choose(splat(MOVING), splat(AT_NOISE)),
        );
        roots.correction = quotient(value, either(outside, x * (value * splat(n as Real) - x * slope), slope));
    })
}

/// Moves the roots from `first` up to `end`, and notes which have converged.
fn advance(roots: &mut Roots, first: usize, end: usize) {
    wide!(roots, {
        let progress = roots.correct(first, end, ROOT_SETTLED).choose(load(&roots.progress, first), splat(CONVERGED));
        store(&mut roots.progress, first, progress);
    })
}

/// Refines the first `unknown` roots, which have been guessed; the others are in place. Returns how many are left before
/// those that are the conjugates of others.
pub fn aberth(roots: &mut Roots, coefficients: &Memory<Real>, start: usize, unknown: usize) -> usize {
    let (mut moving, mut count) = (unknown, unknown);
    for _ in 0..ABERTH_ROUNDS {
        for first in (0..moving).step_by(LANES) {
            evaluate(roots, coefficients, start, first);
            repel(roots, first);
            advance(roots, first, moving);
        }
        let mut i = 0;
        while i < moving {
            let (re, im, progress) = (roots.re[i], roots.im[i], roots.progress[i]);
            if progress <= MOVING {
                i += 1;
                continue;
            }
            moving -= 1;
            roots.swap(i, moving);
            let mirror = if progress >= CONVERGED { roots.towards_conjugate(moving, re, im) } else { moving };
            if mirror < moving {
                roots.set(mirror, re, -im);
                (moving, count, i) = (moving - 1, count - 1, i.min(mirror));
                roots.swap(mirror, moving);
                roots.swap(moving, count);
            }
        }
        if moving == 0 {
            break;
        }
    }
    count
}
