//! All eigenvalues and eigenvectors of the action matrix, with an eigenvalue in each lane.
//!
//! Aberth's iteration runs on the characteristic polynomial, which is cheap. It then goes on with Hyman's recurrence on the
//! Hessenberg matrix, which is stable and gives the eigenvector on the way.

use super::hessenberg::*;
use crate::engine::base::*;
use crate::engine::policy::*;
use crate::engine::program::arithmetic::*;
use crate::engine::program::work::*;

/// An eigenvalue's cells hold its two parts, and 1 while it still moves.
const ROOT_CELLS: usize = 3;

#[inline(always)]
fn load_roots(w: &Work, n: usize, first: usize) -> Complex {
    let mut z = real(0.0);
    for lane in 0..LANES {
        let root = w.at.roots + ROOT_CELLS * if first + lane < n { first + lane } else { first };
        z = complex(z.re.with_lane(lane, w.cell[root]), z.im.with_lane(lane, w.cell[root + 1]));
    }
    z
}

#[inline(always)]
fn store_roots(w: &mut Work, n: usize, first: usize, z: Complex) {
    for lane in 0..LANES {
        if first + lane < n {
            w.cell[w.at.roots + ROOT_CELLS * (first + lane)] = z.re.lane(lane);
            w.cell[w.at.roots + ROOT_CELLS * (first + lane) + 1] = z.im.lane(lane);
        }
    }
}

/// Aberth's correction, from Newton's: the other roots repel. A root's own term vanishes with its numerator.
#[inline(always)]
fn repelled(w: &Work, n: usize, z: Complex, newton: Complex) -> Complex {
    let mut sum = real(0.0);
    for j in 0..n {
        let root = w.at.roots + ROOT_CELLS * j;
        let gap = complex(z.re - w.cell[root], w.cell[root + 1] - z.im);
        sum += gap * (1.0 / (square(gap) + TINY));
    }
    let correction = newton * reciprocal(real(1.0) - newton * sum);
    either(splat(HUGE).above(size(correction)), correction, real(0.0))
}

/// Spreads the first guesses over the circles that the Newton polygon gives (Bini).
fn guess_roots(w: &mut Work, n: usize, polynomial: usize) {
    let logs = w.at.polynomials;
    for i in 0..n {
        w.cell[logs + i] = rough_log(w.cell[polynomial + i].abs() + TINY);
    }
    let mut re = 0.6;
    let mut im = 0.8;
    let mut from = 0;
    while from < n {
        let mut to = n;
        let mut steepest = -w.cell[logs + from] / (n - from) as Real;
        for i in from + 1..n {
            let slope = (w.cell[logs + i] - w.cell[logs + from]) / (i - from) as Real;
            to = if slope > steepest { i } else { to };
            steepest = max(slope, steepest);
        }
        let modulus = max(rough_exp(-steepest), EPSILON);
        for i in from..to {
            // A turn by the golden angle.
            let turned = -0.737_369 * re - 0.675_490 * im;
            im = 0.675_490 * re - 0.737_369 * im;
            re = turned;
            w.cell[w.at.roots + ROOT_CELLS * i] = modulus * re;
            w.cell[w.at.roots + ROOT_CELLS * i + 1] = modulus * im;
            w.cell[w.at.roots + ROOT_CELLS * i + 2] = 1.0;
        }
        from = to;
    }
}

/// One round on the polynomial. Outside the unit circle it is evaluated in reverse. Returns whether a root still moves.
fn aberth_round(w: &mut Work, n: usize, polynomial: usize) -> bool {
    wide!(w, {
        let mut moving = false;
        for first in (0..n).step_by(LANES) {
            let flag = w.at.roots + ROOT_CELLS * first + 2;
            if w.cell[flag] <= 0.0 {
                continue;
            }
            let z = load_roots(w, n, first);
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
            let newton = quotient(value, either(outside, x * (value * splat(n as Real) - x * slope), slope));
            let correction = repelled(w, n, z, newton);
            store_roots(w, n, first, z - correction);
            let unsettled = size(correction).above(ROOT_SETTLED * size(z)) * size(value).above(4.0 * EPSILON * bound);
            w.cell[flag] = if any(unsettled) { 1.0 } else { 0.0 };
            moving = moving || any(unsettled);
        }
        moving
    })
}

/// Approximates the eigenvalues of the matrix of n rows, and leaves it in Hessenberg form.
pub fn eigenvalues(w: &mut Work, n: usize) {
    balance(w, n);
    to_hessenberg(w, n);
    // Measured by the subdiagonal, the coefficients stay within range.
    let mut logs = 0.0;
    for i in 1..n {
        logs += rough_log(w.cell[w.at.matrix + i * n + i - 1].abs() + w.cell[w.at.matrix + i * n + i].abs());
    }
    let unit = rough_exp(logs / max((n - 1) as Real, 1.0));
    characteristic(w, n, 1.0 / unit);
    let polynomial = block_polynomial(w, n);
    guess_roots(w, n, polynomial);
    for _ in 0..ABERTH_ROUNDS {
        if !aberth_round(w, n, polynomial) {
            break;
        }
    }
    for i in 0..n {
        w.cell[w.at.roots + ROOT_CELLS * i] *= unit;
        w.cell[w.at.roots + ROOT_CELLS * i + 1] *= unit;
    }
}

/// Moves to the end each eigenvalue that is clearly the conjugate of another. Returns how many are left before those.
pub fn set_conjugates_aside(w: &mut Work, n: usize) -> usize {
    let mut count = n;
    for i in (0..n).rev() {
        let root = w.at.roots + ROOT_CELLS * i;
        let re = w.cell[root];
        let im = w.cell[root + 1];
        let mut paired = false;
        for j in 0..if im < -CONJUGATE_ROOTS * re.abs() { n } else { 0 } {
            let other = w.at.roots + ROOT_CELLS * j;
            paired = paired || (w.cell[other] - re).abs() + (w.cell[other + 1] + im).abs() < -CONJUGATE_ROOTS * im;
        }
        if paired {
            count -= 1;
            swap_cells(w, root, w.at.roots + ROOT_CELLS * count);
            swap_cells(w, root + 1, w.at.roots + ROOT_CELLS * count + 1);
        }
    }
    count
}

/// Solves all rows of (H − z)·x = 0 but the first, from the last up, and returns Newton's correction for that one.
#[inline(always)]
fn hyman(w: &mut Work, n: usize, z: Complex) -> Complex {
    let column = w.at.column;
    let slopes = w.at.column_slope;
    w.register[column + n - 1] = real(1.0);
    w.register[slopes + n - 1] = real(0.0);
    let mut value = real(0.0);
    let mut slope = real(0.0);
    for i in (0..n).rev() {
        let row = w.at.matrix + i * n;
        value = real(0.0);
        slope = real(0.0);
        for j in (i..n).rev() {
            let entry = splat(w.cell[row + j]);
            value -= w.register[column + j] * entry;
            slope -= w.register[slopes + j] * entry;
        }
        value += z * w.register[column + i];
        slope += z * w.register[slopes + i] + w.register[column + i];
        if i == 0 {
            break;
        }
        let inverse = splat(1.0 / w.cell[row + i - 1]);
        w.register[column + i - 1] = value * inverse;
        w.register[slopes + i - 1] = slope * inverse;
        let growth = size(value * inverse);
        if any(growth.above(splat(1.0 / EPSILON))) {
            let shrink = 1.0 / growth.max(splat(1.0));
            for j in i - 1..n {
                w.register[column + j] *= shrink;
                w.register[slopes + j] *= shrink;
            }
        }
    }
    quotient(value, slope)
}

/// Polishes the eigenvalues from `first` on, of the first `count`, and leaves their eigenvectors in the lanes.
pub fn eigenvectors(w: &mut Work, n: usize, first: usize, count: usize) {
    wide!(w, {
        let mut z = load_roots(w, count, first);
        let mut correction = real(0.0);
        for _ in 0..HYMAN_ROUNDS {
            let newton = hyman(w, n, z);
            correction = repelled(w, n, z, newton);
            z -= correction;
            store_roots(w, count, first, z);
            z = load_roots(w, count, first);
            if !any(size(correction).above(HALF_DIGITS * size(z))) {
                break;
            }
        }
        let column = w.at.column;
        for i in 0..n {
            let change = correction * w.register[w.at.column_slope + i];
            w.register[column + i] -= change;
            let mut entry = w.register[column + i];
            for j in 1..i {
                entry += w.register[column + j] * splat(w.cell[w.at.matrix + i * n + j - 1]);
            }
            let place = w.cell[w.at.order + i] as usize;
            w.register[w.at.vector + place] = entry * splat(w.cell[w.at.balance + place]);
        }
    })
}
