//! Roots off the real line, by the iteration of Aberth and Ehrlich.
//!
//! The estimates start on the circles that the Newton polygon of the coefficients' sizes suggests (Bini). They prove
//! nothing by themselves: the proof is that a polynomial of degree d has a root within d·|f(z)/f′(z)| of any z.

use dashu_int::IBig;
use dashu_int::ops::BitTest;
use elim_symbolic::algebra::scramble;
use elim_symbolic::{Budget, Result};

use super::{Interval, Rectangle};
use crate::univariate::Dense;

/// Sweeps at one precision, after which the estimates move on to the next whether or not they have settled.
const SWEEPS: usize = 100;
/// The last bits of an estimate, in which a change counts as noise.
const NOISE_BITS: usize = 8;

/// An estimate of each root of a squarefree polynomial.
pub struct Estimates {
    points: Vec<Rectangle>,
    scale: usize,
}

impl Estimates {
    pub fn new(poly: &Dense) -> Self {
        let sizes = poly.coefficients().iter().enumerate().filter(|(_, c)| !c.is_zero());
        let sizes = Vec::from_iter(sizes.map(|(i, c)| (i, c.bit_len() as f64)));
        // The k-th smallest root has about the size that the slope of the upper hull gives between k and k + 1.
        let log_radius = |k: usize| {
            let (below, above) = sizes.split_at(sizes.partition_point(|size| size.0 <= k));
            let steepest =
                |a: &(usize, f64)| above.iter().map(|b| (a.1 - b.1) / (b.0 - a.0) as f64).fold(f64::MAX, f64::min);
            below.iter().map(steepest).reduce(f64::max).unwrap_or(0.0)
        };
        let radii = Vec::from_iter((0..poly.degree()).map(log_radius));
        let scale = 64 + 2 * radii.iter().fold(0.0, |most, r| r.abs().max(most)).ceil() as usize;
        let start = |(k, radius): (usize, &f64)| {
            // Turning by the golden angle spreads any run of consecutive estimates around its circle.
            let (sin, cos) = (0.7 + 2.399_963 * k as f64).sin_cos();
            let shift = (scale as f64 + radius.floor()) as usize - 32;
            let part = |x: f64| IBig::from((x * (32.0 + radius - radius.floor()).exp2()) as i64) << shift;
            Rectangle { re: Interval::point(part(cos), scale), im: Interval::point(part(sin), scale) }
        };
        Self { points: radii.iter().enumerate().map(start).collect(), scale }
    }

    /// Doubles the precision, and returns rectangles above the real line, each of which holds a root.
    pub fn improve(&mut self, poly: &Dense, budget: &Budget) -> Result<Vec<Rectangle>> {
        self.scale *= 2;
        for (k, point) in self.points.iter_mut().enumerate() {
            // A nudge in the new bits parts estimates that have met, and lifts them off any line of symmetry.
            let nudge = |part: u64| IBig::from(scramble(2 * k as u64 + part) >> 48) << (self.scale / 2 - 16);
            *point = point.map(|part| part.rescaled(self.scale));
            point.re.centre += nudge(0);
            point.im.centre += nudge(1);
        }
        let derivative = poly.derivative();
        let mut moving = Vec::from_iter(0..self.points.len());
        for _ in 0..SWEEPS {
            for k in std::mem::take(&mut moving) {
                moving.extend(self.step(k, poly, &derivative, budget)?.then_some(k));
            }
        }
        let mut found = Vec::new();
        for point in &self.points {
            if let Some(step) = point.image(poly, budget)?.over(&point.image(&derivative, budget)?, budget)? {
                let radius = (step.re.reach() + step.im.reach()) * poly.degree();
                if point.im.centre > radius {
                    found.push(point.map(|part| Interval { radius: radius.clone(), ..part.clone() }));
                }
            }
        }
        Ok(found)
    }

    /// Moves estimate `k` by 1 / (f′/f − Σ 1/(z − other)), and tells whether the move was more than noise.
    fn step(&mut self, k: usize, poly: &Dense, derivative: &Dense, budget: &Budget) -> Result<bool> {
        let centre = |z: Rectangle| z.map(|part| Interval::point(part.centre.clone(), part.scale));
        let (point, one) = (&self.points[k], Rectangle::real(Interval::point(IBig::ONE << self.scale, self.scale)));
        let value = point.image(poly, budget)?;
        if value.holds_zero() {
            return Ok(false);
        }
        let Some(mut pull) = point.image(derivative, budget)?.over(&centre(value), budget)? else { return Ok(false) };
        for other in &self.points {
            if let Some(push) = one.over(&point.minus(other), budget)? {
                pull = pull.minus(&push);
            }
        }
        let Some(step) = one.over(&centre(pull), budget)?.map(centre) else { return Ok(false) };
        self.points[k] = point.minus(&step);
        Ok((step.re.reach() + step.im.reach()).bit_len() > NOISE_BITS)
    }
}
