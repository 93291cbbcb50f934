//! All roots of a real polynomial by Aberth's iteration, with a root in each lane.
//!
//! The roots that still move come first. Then come those that have settled, then conjugates of these, and last the roots that
//! are known beforehand.

use crate::engine::base::*;
use crate::engine::policy::*;
use crate::engine::program::arithmetic::*;
use crate::engine::program::work::*;

/// A root's real part is at its index. Its imaginary part is so many cells further, and its state twice as many.
#[inline(always)]
pub fn root_stride(w: &Work) -> usize {
    w.columns
}

/// The states of a root: it moves, its value is lost in rounding, or its step has been short.
const MOVING: Real = 0.0;
const AT_NOISE: Real = 1.0;
const CONVERGED: Real = 2.0;

/// The roots from `first` on.
#[inline(always)]
pub fn load_roots(w: &Work, first: usize) -> Complex {
    complex(load(&w.cell, w.at.roots + first), load(&w.cell, w.at.roots + root_stride(w) + first))
}

#[inline(always)]
pub fn store_roots(w: &mut Work, first: usize, z: Complex) {
    let imaginary = w.at.roots + root_stride(w) + first;
    store(&mut w.cell, w.at.roots + first, z.re);
    store(&mut w.cell, imaginary, z.im);
}

pub fn set_root(w: &mut Work, i: usize, re: Real, im: Real) {
    let imaginary = w.at.roots + root_stride(w) + i;
    w.cell[w.at.roots + i] = re;
    w.cell[imaginary] = im;
}

/// Turns Newton's correction of the roots from `first` on, in the register `correction`, into Aberth's: the other roots
/// repel. A root's own term vanishes with its numerator.
pub fn repel(w: &mut Work, n: usize, first: usize) {
    wide!(w, {
        let z = load_roots(w, first);
        let stride = root_stride(w);
        let mut sum = real(0.0);
        for root in w.at.roots..w.at.roots + n {
            let gap = complex(z.re - w.cell[root], w.cell[root + stride] - z.im);
            sum += gap * (1.0 / (square(gap) + TINY));
        }
        let newton = w.register[w.at.correction];
        w.register[w.at.correction] = newton * reciprocal(real(1.0) - newton * sum);
    })
}

/// Subtracts the register `correction` from the roots from `first` up to `end`, where it is finite. Returns its size.
#[inline(always)]
pub fn correct_roots(w: &mut Work, first: usize, end: usize) -> Lanes {
    let correction = w.register[w.at.correction];
    let taken = either(first_lanes(end - first) * splat(HUGE).above(size(correction)), correction, real(0.0));
    w.register[w.at.correction] = taken;
    store_roots(w, first, load_roots(w, first) - taken);
    size(taken)
}

/// Spreads first guesses for `count` roots over the circles that the Newton polygon gives (Bini). So many coefficients at
/// the start are zero.
fn guess_roots(w: &mut Work, n: usize, polynomial: usize, zeros: usize, count: usize) {
    let logs = w.at.polynomials;
    for i in 0..n {
        w.cell[logs + i] = rough_log(w.cell[polynomial + i].abs() + TINY);
    }
    let mut re = 0.6;
    let mut im = 0.8;
    let mut from = zeros;
    while from < n {
        let mut to = n;
        let mut steepest = -w.cell[logs + from] / (n - from) as Real;
        for i in from + 1..n {
            let slope = (w.cell[logs + i] - w.cell[logs + from]) / (i - from) as Real;
            to = if slope > steepest { i } else { to };
            steepest = max(slope, steepest);
        }
        let modulus = max(rough_exp(-steepest), EPSILON);
        for i in from - zeros..to - zeros {
            // A turn by the golden angle.
            let turned = -0.737_369 * re - 0.675_490 * im;
            im = 0.675_490 * re - 0.737_369 * im;
            re = turned;
            // The guesses in the middle are left out for the other known roots.
            let place = if 2 * i < count { i } else { (i + zeros + count).max(n + count / 2) - n };
            set_root(w, place, modulus * re, modulus * im);
        }
        from = to;
    }
}

/// Leaves Newton's correction of the roots from `first` on in the register `correction`, and as their states whether their
/// values are lost in rounding. Outside the unit circle the polynomial is evaluated in reverse.
fn evaluate(w: &mut Work, n: usize, polynomial: usize, first: usize) {
    wide!(w, {
        let z = load_roots(w, first);
        let outside = square(z).above(splat(1.0));
        let x = either(outside, reciprocal(z), z);
        let modulus = square(x).sqrt();
        let mut value = real(0.0);
        let mut slope = real(0.0);
        let mut bound = splat(0.0);
        for i in 0..n + 1 {
            let coefficient = choose(outside, splat(w.cell[polynomial + i]), splat(w.cell[polynomial + n - i]));
            slope = slope * x + value;
            value = complex(value.re * x.re + (coefficient - value.im * x.im), value.re * x.im + value.im * x.re);
            bound = bound * modulus + coefficient.abs();
        }
        let states = w.at.roots + 2 * root_stride(w) + first;
        store(&mut w.cell, states, 1.0 - size(value).above(4.0 * EPSILON * bound));
        w.register[w.at.correction] =
            quotient(value, either(outside, x * (value * splat(n as Real) - x * slope), slope));
    })
}

/// Moves the roots from `first` up to `end`, and notes which have converged.
fn advance_roots(w: &mut Work, first: usize, end: usize) {
    wide!(w, {
        let moved = correct_roots(w, first, end);
        let states = w.at.roots + 2 * root_stride(w) + first;
        let converged = 1.0 - moved.above(ROOT_SETTLED * size(load_roots(w, first)));
        let state = (CONVERGED * converged).max(AT_NOISE * load(&w.cell, states));
        store(&mut w.cell, states, state);
    })
}

#[inline(always)]
fn swap_roots(w: &mut Work, a: usize, b: usize) {
    for part in 0..3 {
        swap_cells(w, w.at.roots + part * root_stride(w) + a, w.at.roots + part * root_stride(w) + b);
    }
}

/// The one of the first `count` roots that is on its way to the conjugate of a point; `count` if there is none.
#[inline(always)]
fn towards_conjugate(w: &Work, count: usize, re: Real, im: Real) -> usize {
    let mut nearest = count;
    let mut least = im.abs();
    for j in 0..if least > CONJUGATE_ROOTS * re.abs() { count } else { 0 } {
        let gap = (w.cell[w.at.roots + j] - re).abs() + (w.cell[w.at.roots + root_stride(w) + j] + im).abs();
        nearest = if gap < least { j } else { nearest };
        least = min(gap, least);
    }
    nearest
}

/// Approximates the first `unknown` roots, of which the others are in place. Returns how many are left before those that
/// are the conjugates of others.
pub fn aberth(w: &mut Work, n: usize, polynomial: usize, zeros: usize, unknown: usize) -> usize {
    let states = w.at.roots + 2 * root_stride(w);
    let mut moving = unknown;
    let mut count = unknown;
    guess_roots(w, n, polynomial, zeros, unknown);
    for _ in 0..ABERTH_ROUNDS {
        for first in (0..moving).step_by(LANES) {
            evaluate(w, n, polynomial, first);
            repel(w, n, first);
            advance_roots(w, first, moving);
        }
        let mut i = 0;
        while i < moving {
            if w.cell[states + i] <= MOVING {
                i += 1;
                continue;
            }
            let re = w.cell[w.at.roots + i];
            let im = w.cell[w.at.roots + root_stride(w) + i];
            let is_sharp = w.cell[states + i] >= CONVERGED;
            moving -= 1;
            swap_roots(w, i, moving);
            let mirror = if is_sharp { towards_conjugate(w, moving, re, im) } else { moving };
            if mirror < moving {
                set_root(w, mirror, re, -im);
                moving -= 1;
                count -= 1;
                swap_roots(w, mirror, moving);
                swap_roots(w, moving, count);
                i = i.min(mirror);
            }
        }
        if moving == 0 {
            break;
        }
    }
    count
}
