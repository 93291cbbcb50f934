//! Polynomials in one variable, as runs of coefficients in descending order.

use super::ball::NOTHING;
use super::store::{FACTOR, ONE, RECIPROCAL, Run, Store, Term};

impl Store<'_> {
    /// The run without its leading zeros.
    pub fn trimmed(&self, mut poly: Run) -> Run {
        while poly.len > 0 && self.is_zero(poly.start) {
            poly = poly.after(1);
        }
        poly
    }

    /// The value at the ball `x`, which must not be the target.
    pub fn evaluate(&mut self, target: Term, poly: Run, x: Term) {
        self.clear(target, NOTHING);
        for coefficient in poly.start..poly.end() {
            self.multiply_balls(target, target, x);
            self.add_balls(target, target, coefficient, 1);
        }
    }

    /// The derivative, on top.
    pub fn derivative(&mut self, poly: Run) -> Option<Run> {
        let slope = self.zeros(poly.len.checked_sub(1)?)?;
        for i in 0..slope.len {
            self.set_integer(FACTOR, (slope.len - i) as u32);
            self.add_product(slope.start + i, FACTOR, poly.start + i, 1);
        }
        Some(slope)
    }

    /// Divides in place by a trimmed polynomial: the quotient comes first, then the remainder, which is returned trimmed.
    pub fn divide(&mut self, poly: Run, divisor: Run) -> Run {
        let steps = (poly.len + 1).saturating_sub(divisor.len).min(poly.len);
        self.invert(RECIPROCAL, divisor.start);
        for lead in poly.start..poly.start + steps {
            self.multiply(lead, lead, RECIPROCAL);
            (1..divisor.len).for_each(|j| self.add_product(lead + j, lead, divisor.start + j, -1));
        }
        self.trimmed(poly.after(steps))
    }

    /// The quotient of an exact division, on top.
    pub fn quotient(&mut self, poly: Run, divisor: Run) -> Option<Run> {
        let copy = self.copy(poly)?;
        self.divide(copy, divisor);
        self.top = copy.start + (poly.len + 1).checked_sub(divisor.len)?;
        Some(self.upwards_of(copy.start))
    }

    /// The greatest common divisor, on top, by Euclid's algorithm. A constant one is exactly 1.
    pub fn common_factor(&mut self, first: Run, second: Run) -> Option<Run> {
        let mark = self.top;
        let (mut a, mut b) = (self.copy(first)?, self.copy(self.trimmed(second))?);
        while b.len > 0 {
            (a, b) = (b, self.divide(a, b));
        }
        if a.len == 1 {
            self.copy_number(a.start, ONE);
        }
        Some(self.keep(mark, a))
    }

    /// The greatest common divisor of a polynomial and its derivative, on top.
    pub fn common_with_derivative(&mut self, poly: Run) -> Option<Run> {
        let slope = self.derivative(poly)?;
        let common = self.common_factor(poly, slope)?;
        Some(self.keep(slope.start, common))
    }
}
