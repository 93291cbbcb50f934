//! Polynomials in one variable, as runs of coefficients in descending order.

use super::ball::Ball;
use super::store::{Run, Store};

impl<const L: usize> Store<'_, L> {
    /// The run without its leading zeros.
    pub fn trimmed(&self, poly: Run) -> Run {
        let zeros = poly.indices().take_while(|&i| self.is_zero(i)).count();
        Run { start: poly.start + zeros, len: poly.len - zeros }
    }

    pub fn evaluate(&self, poly: Run, x: &Ball<L>) -> Ball<L> {
        let limbs = self.math.limbs;
        poly.indices().fold(Ball::ZERO, |value, i| value.times(x, limbs).plus(&self.get(i).ball, limbs))
    }

    /// The derivative, on top.
    pub fn derivative(&mut self, poly: Run) -> Option<Run> {
        let slope = self.zeros(poly.len.checked_sub(1)?)?;
        (0..slope.len).for_each(|i| {
            self.add_product(slope.start + i, &self.math.integer((slope.len - i) as u32), poly.start + i)
        });
        Some(slope)
    }

    /// Divides in place by a trimmed polynomial: the quotient comes first, then the remainder, which is returned trimmed.
    pub fn divide(&mut self, poly: Run, divisor: Run) -> Run {
        let steps = (poly.len + 1).saturating_sub(divisor.len).min(poly.len);
        let inverse = self.math.inverse(&self.get(divisor.start));
        for i in poly.start..poly.start + steps {
            self.set(i, self.math.times(&self.get(i), &inverse));
            let factor = self.math.negated(&self.get(i));
            (1..divisor.len).for_each(|j| self.add_product(i + j, &factor, divisor.start + j));
        }
        self.trimmed(Run { start: poly.start + steps, len: poly.len - steps })
    }

    /// The quotient of an exact division, on top.
    pub fn quotient(&mut self, poly: Run, divisor: Run) -> Option<Run> {
        let copy = self.copy(poly)?;
        self.divide(copy, divisor);
        Some(self.keep(copy.start, Run { len: (poly.len + 1).checked_sub(divisor.len)?, ..copy }))
    }

    /// The greatest common divisor, on top, by Euclid's algorithm. A constant one is exactly 1.
    pub fn common_factor(&mut self, a: Run, b: Run) -> Option<Run> {
        let mark = self.top;
        let (mut a, mut b) = (self.copy(a)?, self.copy(self.trimmed(b))?);
        while b.len > 0 {
            (a, b) = (b, self.divide(a, b));
        }
        if a.len == 1 {
            self.set(a.start, self.math.integer(1));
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
