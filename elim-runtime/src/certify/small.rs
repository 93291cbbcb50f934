//! A root at or next to zero, in one unknown: a ray that starts on a surface, or a handle that lies on its end.
//!
//! Newton's method cannot give it a correct digit, since the equation cancels there. But it is the ratio of the two lowest
//! coefficients, and only the constant one has lost its digits. That is exactly zero, or is computed again in pairs.

use crate::find::are_moderate;
use crate::formula::{Eliminated, Formula};
use crate::number::{Format, Lanes, Spread};
use crate::policy;

/// A root next to zero.
pub struct SmallRoot<V> {
    pub x: V,
    pub error: V,
    /// A length below which it counts as small.
    pub scale: V,
}

/// Where `root` is the one next to zero. At any other, the higher terms outweigh the linear one.
#[inline(always)]
pub fn is_smallest<F: Formula, V: Lanes, W: Spread<V>>(one: W, eliminated: &Eliminated<F, V>, root: W) -> W::Mask {
    let mut tail = one.number(0.0);
    for i in (2..F::DEGREE + 1).rev() {
        tail = tail.mul_add(root.abs(), one.repeat(eliminated.polynomial[i].abs()));
    }
    one.repeat(eliminated.polynomial[1].abs()).above(one.number(2.0) * root.abs() * tail)
}

impl<V: Lanes> SmallRoot<V> {
    #[inline(always)]
    pub fn none(one: V) -> Self {
        Self { x: one.number(0.0), error: one.number(0.0), scale: one.number(0.0) }
    }

    /// Takes one system's root, and returns whether there is one that is so near zero and known accurately.
    #[inline(always)]
    pub fn find<F: Formula>(&mut self, one: V, params: &F::Params<V>, eliminated: &Eliminated<F, V>) -> bool {
        let (polynomial, error, underflow) = (&eliminated.polynomial, &eliminated.error, eliminated.underflow);
        let (two, epsilon) = (one.number(2.0), one.number(V::Scalar::FORMAT_EPSILON));
        if !V::any((one.number(policy::CANCELLED) * error[0]).at_least(polynomial[0].abs())) {
            return false;
        }
        if V::any(one.number(0.0).at_least(error[0])) {
            self.error = one.number(V::Scalar::FORMAT_TINY);
            self.scale = self.error / epsilon;
            return are_moderate::<F, V>(one, params);
        }
        self.x = -one.number(F::constant_term(params)) / polynomial[1];
        // The terms from the square on, divided by the square, as if none of them cancelled.
        let (size, mut tail) = (self.x.abs(), one.number(0.0));
        for i in (2..F::DEGREE + 1).rev() {
            tail = tail.mul_add(two * size, polynomial[i].abs() + error[i] + underflow);
        }
        let constant_error = one.number(2.0 * f64::EPSILON * f64::EPSILON) * (error[0] / one.epsilon());
        let slope_error = error[1] + underflow + two * two * size * tail;
        let doubt = constant_error + (underflow + one.tiny() / epsilon) + slope_error * size;
        self.error = two * (doubt / polynomial[1].abs() + epsilon * size) + one.tiny();
        V::any((one.number(V::Scalar::FORMAT_TOLERANCE) * size).above(self.error))
    }
}
