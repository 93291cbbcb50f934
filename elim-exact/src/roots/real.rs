//! Real roots of a squarefree polynomial: isolated by Descartes' rule of signs, narrowed by Abbott's method.
//!
//! An interval is halved until the rule counts no root in it, or one. To narrow it, the secant picks one of its 2ⁿ
//! cells, and exact signs confirm the pick; n doubles after a success and halves after a failure.

use dashu_int::ops::{Abs, BitTest};
use dashu_int::{IBig, Sign};
use elim_symbolic::{Budget, Result};

use super::Interval;
use crate::univariate::Dense;

/// The only root strictly between `low` and `high`, or the root at both. They are in units of 2^−`scale`.
pub struct Bracket {
    low: IBig,
    high: IBig,
    scale: usize,
    /// The polynomial's sign between `low` and the root.
    left: Sign,
    /// The n of the next secant step.
    stride: usize,
}

/// A bracket for each real root, ascending.
pub fn isolate(poly: &Dense, budget: &Budget) -> Result<Vec<Bracket>> {
    // Every root is smaller than 2^reach, by Fujiwara's bound.
    let (degree, lead) = (poly.degree(), poly.lead().bit_len());
    let lower = poly.coefficients().iter().enumerate().take(degree);
    let reach = 1 + lower.map(|(i, c)| (c.bit_len() + 2).saturating_sub(lead).div_ceil(degree - i)).max().unwrap_or(0);

    // A pending polynomial has on (0, 1) the roots of one cell, of the 2^depth into which ±2^reach is cut.
    let mirrored =
        |poly: Vec<IBig>| Vec::from_iter(poly.into_iter().enumerate().map(|(i, c)| if i % 2 == 1 { -c } else { c }));
    let stretched = poly.coefficients().iter().enumerate().map(|(i, c)| c << (i * reach)).collect();
    let whole = mirrored(shifted(mirrored(stretched), budget)?).into_iter().enumerate().map(|(i, c)| c << i);
    let (mut pending, mut brackets) = (vec![(Vec::from_iter(whole), IBig::ZERO, 0)], Vec::new());
    while let Some((mut local, cell, depth)) = pending.pop() {
        let end = |cell: &IBig| ((cell << 1) - (IBig::ONE << depth)) << reach;
        let bracket = |high, left| Bracket { low: end(&cell), high, scale: depth, left, stride: 2 };
        if local[0].is_zero() {
            brackets.push(bracket(end(&cell), local.remove(0).sign()));
        }
        let mut signs = shifted(local.iter().rev().cloned().collect(), budget)?;
        signs.retain(|c| !c.is_zero());
        match signs.windows(2).filter(|pair| pair[0].sign() != pair[1].sign()).count() {
            0 => {}
            1 => brackets.push(bracket(end(&(&cell + 1)), local[0].sign())),
            _ => {
                let left = Vec::from_iter(local.iter().enumerate().map(|(i, c)| c << (local.len() - 1 - i)));
                pending.push((shifted(left.clone(), budget)?, (&cell << 1) + 1, depth + 1));
                pending.push((left, cell << 1, depth + 1));
            }
        }
    }
    Ok(brackets)
}

/// The coefficients of p(x + 1).
fn shifted(mut poly: Vec<IBig>, budget: &Budget) -> Result<Vec<IBig>> {
    budget.spend(poly.len() * poly.iter().map(|c| 2 + c.bit_len() / 512).sum::<usize>())?;
    for start in 0..poly.len() {
        for i in (start + 1..poly.len()).rev() {
            let (lower, upper) = poly.split_at_mut(i);
            lower[i - 1] += &upper[0];
        }
    }
    Ok(poly)
}

impl Bracket {
    /// An interval around the root with a radius of at most 2^−`bits`.
    pub fn narrow(&mut self, poly: &Dense, bits: usize, budget: &Budget) -> Result<Interval> {
        loop {
            let width = &self.high - &self.low;
            let missing = (width.bit_len() + bits).saturating_sub(self.scale);
            if width.is_zero() || missing == 0 {
                let interval = Interval { centre: &self.low + &self.high, radius: width, scale: self.scale + 1 };
                return Ok(interval.rescaled(interval.scale.max(bits)));
            }
            let stride = self.stride.min(missing);
            let [low, high] = [self.value(poly, &self.low, budget)?.abs(), self.value(poly, &self.high, budget)?.abs()];
            let cell = (&low << stride) / (low + high + 1);
            self.low <<= stride;
            self.high <<= stride;
            self.scale += stride;
            let start = &self.low + cell * &width;
            self.cut(poly, &start + &width, budget)?;
            self.cut(poly, start, budget)?;
            self.stride = if &self.high - &self.low <= width { 2 * stride } else { stride.div_ceil(2) };
        }
    }

    /// Keeps the side of `point` that holds the root.
    fn cut(&mut self, poly: &Dense, point: IBig, budget: &Budget) -> Result<()> {
        if self.low < point && point < self.high {
            match self.value(poly, &point, budget)? {
                value if value.is_zero() => (self.low, self.high) = (point.clone(), point),
                value if value.sign() == self.left => self.low = point,
                _ => self.high = point,
            }
        }
        Ok(())
    }

    fn value(&self, poly: &Dense, point: &IBig, budget: &Budget) -> Result<IBig> {
        poly.at(point, &(IBig::ONE << self.scale), budget)
    }
}
