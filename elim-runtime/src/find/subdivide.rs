//! The common zeros of two polynomials in a box, by halving it (after Mourrain and Pavone).
//!
//! A polynomial lies between the least and the most of its Bernstein coefficients. So does each coordinate of Newton's map
//! with a fixed Jacobian, whose fixed points are the zeros. If its image misses a cell, there is none. If the image is
//! inside the cell and narrow, the map contracts, and there is one. No degree has to be what it is in general.

use crate::array::Array;
use crate::formula::{Formula, Net};
use crate::number::{Format, Lanes, Single};
use crate::policy;

/// A point in the unit square.
pub type Place<T> = [Single<T>; 2];

#[derive(Clone, Copy)]
struct Cell<A, T> {
    coefficients: A,
    corner: Place<T>,
    size: Place<T>,
}

enum Content<T> {
    Empty,
    Zero(Place<T>),
    Unknown,
}

/// The least and the most.
#[inline(always)]
fn span<T: Format>(count: usize, value: impl Fn(usize) -> Single<T>) -> Place<T> {
    (1..count).map(&value).fold([value(0); 2], |[low, high], x| [low.min(x), high.max(x)])
}

/// A Bernstein coefficient of one coordinate.
#[inline(always)]
fn abscissa<F: Formula>(axis: usize, k: usize) -> f64 {
    let [m, n] = F::NET_DEGREES;
    if axis == 0 { (k / (n + 1)) as f64 / m as f64 } else { (k % (n + 1)) as f64 / n as f64 }
}

fn examine<F: Formula, T: Format>(cell: &Cell<F::Net<Single<T>>, T>, error: Place<T>) -> Content<T> {
    let ([m, n], count, one) = (F::NET_DEGREES, F::Net::<T>::LEN / 2, Single::of(1.0));
    let at = |equation: usize, k: usize| {
        cell.coefficients.as_ref().get(equation * (F::Net::<T>::LEN / 2) + k).copied().unwrap_or(Single::of(0.0))
    };
    for (equation, &error) in error.iter().enumerate() {
        let [low, high] = span(count, |k| at(equation, k));
        if low.above(error) || (-high).above(error) {
            return Content::Empty;
        }
    }
    // Twice the mean slopes, from the corners.
    let slopes = |equation| {
        let (along, across) =
            (at(equation, count - 1) - at(equation, 0), at(equation, count - 1 - n) - at(equation, n));
        [along + across, along - across]
    };
    let ([a, b], [c, d]) = (slopes(0), slopes(1));
    let scale = Single::of(2.0) / (a * d - b * c);
    let (mut centre, mut is_single) = (cell.corner, true);
    for (axis, [of_f, of_g]) in [[d * scale, -b * scale], [-c * scale, a * scale]].into_iter().enumerate() {
        let slack = of_f.abs() * error[0] + of_g.abs() * error[1] + Single::of(4.0) * one.epsilon();
        // Below this limit no product overflows.
        if !(one / one.epsilon()).above(slack) {
            return Content::Unknown;
        }
        let [low, high] = span(count, |k| Single::of(abscissa::<F>(axis, k)) - (of_f * at(0, k) + of_g * at(1, k)));
        let [low, high] = [low - slack, high + slack];
        if low.above(one) || Single::of(0.0).above(high) {
            return Content::Empty;
        }
        // A slope is at most the degree times this width.
        is_single &=
            low.above(Single::of(0.0)) & one.above(high) & one.above(Single::of((m + n) as f64) * (high - low));
        centre[axis % 2] = centre[axis % 2] + cell.size[axis % 2] * Single::of(0.5) * (low + high);
    }
    if is_single { Content::Zero(centre) } else { Content::Unknown }
}

/// De Casteljau's algorithm along one axis: returns the first half, and leaves the second.
#[inline(always)]
fn halve<F: Formula, T: Format>(cell: &mut Cell<F::Net<Single<T>>, T>, axis: usize) -> Cell<F::Net<Single<T>>, T> {
    let (half, degree) = (Single::of(0.5), F::NET_DEGREES[axis]);
    let stride = if axis == 0 { F::NET_DEGREES[1] + 1 } else { 1 };
    cell.size[axis] = half * cell.size[axis];
    let mut first = *cell;
    cell.corner[axis] = cell.corner[axis] + cell.size[axis];
    let runs = cell.coefficients.as_mut().chunks_exact_mut(stride * (degree + 1));
    for (run, of_first) in runs.zip(first.coefficients.as_mut().chunks_exact_mut(stride * (degree + 1))) {
        for done in 1..degree + 1 {
            for k in 0..stride * (degree + 1 - done) {
                run[k] = half * (run[k] + run[k + stride]);
            }
            of_first[done * stride..][..stride].copy_from_slice(&run[..stride]);
        }
    }
    first
}

/// Puts a place near each zero in `places`, and returns their count if every net within the error has as many, all simple.
pub fn zeros<F: Formula, T: Format>(net: &Net<F, Single<T>>, places: &mut [Place<T>]) -> Option<usize> {
    let (zero, one, count) = (Single::of(0.0), Single::of(1.0), F::Net::<T>::LEN / 2);
    let mut error = net.error;
    for (error, coefficients) in error.iter_mut().zip(net.polynomial.as_ref().chunks_exact(count)) {
        let most = coefficients.iter().fold(zero, |most, coefficient| most.max(coefficient.abs()));
        *error = *error + Single::of(policy::CELL_ROUNDING) * one.epsilon() * most + one.tiny() / one.epsilon();
    }
    let mut cell = Cell { coefficients: net.polynomial, corner: [zero; 2], size: [one; 2] };
    let (mut pending, mut waiting, mut found) = ([cell; policy::PENDING], 0_usize, 0);
    let mut is_open = |cell: &Cell<_, T>| match examine::<F, T>(cell, error) {
        Content::Zero(place) => {
            *places.get_mut(found)? = place;
            found += 1;
            Some(false)
        }
        content => Some(matches!(content, Content::Unknown)),
    };
    let mut open = is_open(&cell)?;
    for _ in 0..policy::CELL_HALVINGS {
        if !open {
            let Some(&next) = pending.get(waiting.wrapping_sub(1)) else { return Some(found) };
            (cell, waiting) = (next, waiting - 1);
        }
        if Single::of(policy::LEAST_CELL).above(cell.size[0]) {
            return None;
        }
        let first =
            if cell.size[1].above(cell.size[0]) { halve::<F, T>(&mut cell, 1) } else { halve::<F, T>(&mut cell, 0) };
        if is_open(&first)? {
            *pending.get_mut(waiting)? = first;
            waiting += 1;
        }
        open = is_open(&cell)?;
    }
    None
}
