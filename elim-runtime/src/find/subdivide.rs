//! The common zeros of two polynomials in a box, by halving it (after Mourrain and Pavone).
//!
//! A polynomial lies between the least and the most of its Bernstein coefficients. So does each coordinate of Newton's map
//! with a fixed Jacobian, whose fixed points are the zeros. If its image misses a cell, there is none. If the image is
//! inside the cell and narrow, the map contracts, and there is one. No degree has to be what it is in general.

use crate::array::Array;
use crate::formula::Formula;
use crate::number::{Format, Lanes, Single};
use crate::policy;

struct Cell<F: Formula, T: Copy> {
    coefficients: F::Net<Single<T>>,
    /// Its lower corner in the unit square.
    corner: [Single<T>; 2],
    size: [Single<T>; 2],
}

impl<F: Formula, T: Copy> Clone for Cell<F, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<F: Formula, T: Copy> Copy for Cell<F, T> {}

/// How many zeros a cell holds.
#[derive(Clone, Copy, PartialEq)]
enum Content {
    Empty,
    One,
    Unknown,
}

impl<F: Formula, T: Format> Cell<F, T> {
    /// The coefficients of one equation.
    const COUNT: usize = F::Net::<T>::LEN / 2;

    /// If it holds one zero, `place` becomes a point near that.
    fn examine(&self, error: &[Single<T>; 2], place: &mut [Single<T>; 2]) -> Content {
        let (zero, one, columns) = (Single::of(0.0), Single::of(1.0), F::SECOND_DEGREE + 1);
        let at = |equation: usize, k: usize| *self.coefficients.at(equation * Self::COUNT + k);
        // Twice the mean slopes, from the corners: by equation, and then by axis.
        let mut slopes: [Single<T>; 4] = Array::blank(zero);
        for equation in 0..2 {
            let (mut low, mut high) = (at(equation, 0), at(equation, 0));
            for k in 1..Self::COUNT {
                (low, high) = (low.min(at(equation, k)), high.max(at(equation, k)));
            }
            if low.above(error[equation]) || (-high).above(error[equation]) {
                return Content::Empty;
            }
            let along = at(equation, Self::COUNT - 1) - at(equation, 0);
            let across = at(equation, Self::COUNT - columns) - at(equation, columns - 1);
            (slopes[2 * equation], slopes[2 * equation + 1]) = (along + across, along - across);
        }
        let (scale, mut is_single) = (Single::of(2.0) / (slopes[0] * slopes[3] - slopes[1] * slopes[2]), true);
        for axis in 0..2 {
            let signed = if axis == 0 { scale } else { -scale };
            let (of_f, of_g) = (slopes[3 - axis] * signed, -slopes[1 - axis] * signed);
            let slack = of_f.abs() * error[0] + of_g.abs() * error[1] + Single::of(4.0) * one.epsilon();
            // Below this limit no product overflows.
            if !(one / one.epsilon()).above(slack) {
                return Content::Unknown;
            }
            let (mut low, mut high) = (Single::of(f64::MAX), Single::of(-f64::MAX));
            for k in 0..Self::COUNT {
                let (row, column) = ((k / columns) as f64, (k % columns) as f64);
                let own = if axis == 0 { row / F::FIRST_DEGREE as f64 } else { column / F::SECOND_DEGREE as f64 };
                let image = Single::of(own) - (of_f * at(0, k) + of_g * at(1, k));
                (low, high) = (low.min(image), high.max(image));
            }
            (low, high) = (low - slack, high + slack);
            if low.above(one) || zero.above(high) {
                return Content::Empty;
            }
            // A slope is at most the degree times this width.
            let slope = Single::of((F::FIRST_DEGREE + F::SECOND_DEGREE) as f64) * (high - low);
            is_single &= low.above(zero) & one.above(high) & one.above(slope);
            place[axis] = self.corner[axis] + self.size[axis] * Single::of(0.5) * (low + high);
        }
        if is_single { Content::One } else { Content::Unknown }
    }

    /// De Casteljau's algorithm along one axis: gives the `first` half, and leaves the second.
    #[inline(always)]
    fn halve(&mut self, axis: usize, first: &mut Self) {
        let (half, degree) = (Single::of(0.5), if axis == 0 { F::FIRST_DEGREE } else { F::SECOND_DEGREE });
        let stride = if axis == 0 { F::SECOND_DEGREE + 1 } else { 1 };
        self.size[axis] = half * self.size[axis];
        *first = *self;
        self.corner[axis] = self.corner[axis] + self.size[axis];
        for start in (0..2 * Self::COUNT).step_by(stride * (degree + 1)) {
            for done in 1..degree + 1 {
                for k in start..start + stride * (degree + 1 - done) {
                    *self.coefficients.at_mut(k) =
                        half * (*self.coefficients.at(k) + *self.coefficients.at(k + stride));
                }
                for k in start..start + stride {
                    *first.coefficients.at_mut(k + done * stride) = *self.coefficients.at(k);
                }
            }
        }
    }
}

/// Puts a point of the unit square near each zero in `places`. Returns their count, if every net within the error has as many,
/// all simple.
pub fn zeros_in_box<F: Formula, T: Format>(
    params: &F::Params<Single<T>>,
    places: &mut F::Coefficients<[Single<T>; 2]>,
) -> Option<usize> {
    let (zero, one) = (Single::of(0.0), Single::of(1.0));
    let mut net = F::net(one, params);
    for equation in 0..2 {
        let mut most = zero;
        for k in 0..F::Net::<T>::LEN / 2 {
            most = most.max(net.polynomial.at(equation * (F::Net::<T>::LEN / 2) + k).abs());
        }
        let rounding = Single::of(policy::CELL_ROUNDING) * one.epsilon() * most;
        net.error[equation] = net.error[equation] + rounding + one.tiny() / one.epsilon();
    }
    let mut cell = Cell::<F, T> { coefficients: net.polynomial, corner: [zero; 2], size: [one; 2] };
    let mut pending: [Cell<F, T>; policy::PENDING] = Array::blank(cell);
    let (mut waiting, mut found) = (0, 0);
    for _ in 0..policy::CELL_HALVINGS {
        let content = cell.examine(&net.error, places.at_mut(found));
        found += usize::from(content == Content::One);
        (found <= F::DEGREE).then_some(())?;
        if content != Content::Unknown {
            if waiting == 0 {
                return Some(found);
            }
            waiting -= 1;
            cell = *pending.at(waiting);
        }
        (waiting < policy::PENDING && cell.size[0].at_least(Single::of(policy::LEAST_CELL))).then_some(())?;
        let first = pending.at_mut(waiting);
        if cell.size[1].above(cell.size[0]) {
            cell.halve(1, first);
        } else {
            cell.halve(0, first);
        }
        let content = first.examine(&net.error, places.at_mut(found));
        found += usize::from(content == Content::One);
        waiting += usize::from(content == Content::Unknown);
        (found <= F::DEGREE).then_some(())?;
    }
    None
}
