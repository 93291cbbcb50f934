//! The part of the plane that a plot shows.
//!
//! It holds every solution, and those landmarks of the curves that are not far from them: the points where a curve is
//! level or upright, and the feet of its normals through the solutions' middle. Both axes have one scale, unless that
//! would flatten the picture.

use dashu_ratio::RBig;
use elim_symbolic::algebra::{Field, Monomial};
use elim_symbolic::{Budget, Error, Result};

use crate::Options;
use crate::fraction::{Fraction, Polynomial};
use crate::instance::Problem;

/// How many times the solutions' own extent a landmark may be away from their middle.
const REACH: f64 = 12.0;
/// The ratio of the extents along the two axes beyond which each gets its own scale.
const FLAT: f64 = 10.0;
/// The window's size over the extent of what it must hold.
const MARGIN: f64 = 1.3;
/// The search for one kind of landmark may use one part in this many of the budget.
const SHARES: u64 = 64;

/// The range of one unknown.
#[derive(Clone, Copy)]
pub struct Range {
    pub low: f64,
    pub size: f64,
}

impl Range {
    /// How far along the range a value is, from 0 to 1.
    pub fn fraction(self, value: f64) -> f64 {
        (value - self.low) / self.size
    }

    /// Round values in the range, with their labels.
    pub fn ticks(self) -> Vec<(f64, String)> {
        let largest = self.low.abs().max((self.low + self.size).abs());
        // Long labels need more room.
        let least = self.size / if largest > 1e4 * self.size { 4.0 } else { 10.0 };
        let exponent = least.log10().floor();
        let unit = 10f64.powf(exponent);
        let step = unit * [1.0, 2.0, 5.0].into_iter().find(|k| k * unit >= least).unwrap_or(10.0);
        let last_place = (1.01 * step).log10().floor();
        let label = |value: f64| match value {
            0.0 => "0".into(),
            _ if (1e-4..1e7).contains(&largest) => format!("{value:.*}", (-last_place) as usize),
            _ => format!("{value:.*e}", ((1.01 * value.abs()).log10().floor() - last_place) as usize),
        };
        let multiples = (self.low / step).ceil() as i64..=((self.low + self.size) / step).floor() as i64;
        multiples.map(|k| k as f64 * step).map(|value| (value, label(value))).collect()
    }
}

/// The ranges of the two unknowns.
pub fn window(problem: &Problem, solutions: &[[f64; 2]], budget: &Budget) -> Result<[Range; 2]> {
    let (middle, extent) = bounds(solutions);
    let mut marks = Vec::new();
    for curve in &problem.equations {
        marks.extend(landmarks(curve, middle, budget)?);
    }
    if !solutions.is_empty() {
        let distance = |mark: &[f64; 2]| (mark[0] - middle[0]).hypot(mark[1] - middle[1]);
        let nearest = marks.iter().map(distance).filter(|&d| d > 0.0).fold(f64::INFINITY, f64::min);
        let reach = REACH * if solutions.len() > 1 { extent[0].max(extent[1]) } else { nearest };
        marks.retain(|mark| distance(mark) <= reach);
    }
    let (middle, extent) = bounds(&[solutions, &marks].concat());
    let (narrow, wide) = (extent[0].min(extent[1]), extent[0].max(extent[1]));
    let ranges = [0, 1].map(|axis| {
        let size = match wide {
            0.0 => 4.0,
            _ if marks.len() + solutions.len() > 2 && narrow > 1e-9 * wide && FLAT * narrow < wide => extent[axis],
            _ => wide,
        };
        // A range must span many floats.
        let size = (MARGIN * size).max(1e-11 * middle[axis].abs()).max(1e-300);
        Range { low: middle[axis] - size / 2.0, size }
    });
    if ranges.iter().all(|range| (range.low + range.size).is_finite()) { Ok(ranges) } else { Err(too_far()) }
}

/// The rational that a coordinate is.
pub fn exact(value: f64) -> Result<RBig> {
    RBig::try_from(value).map_err(|_| too_far())
}

pub fn too_far() -> Error {
    Error::new("the plot would reach beyond the limit of floating point").help("scale the unknowns")
}

/// The middle and the extent of some points along each axis; zeros if there are none.
pub fn bounds(points: &[[f64; 2]]) -> ([f64; 2], [f64; 2]) {
    let end = |axis: usize, pick: fn(f64, f64) -> f64| points.iter().map(|p| p[axis]).reduce(pick).unwrap_or(0.0);
    let ends = [0, 1].map(|axis| (end(axis, f64::min), end(axis, f64::max)));
    (ends.map(|(low, high)| low / 2.0 + high / 2.0), ends.map(|(low, high)| high - low))
}

fn landmarks(curve: &Polynomial, middle: [f64; 2], budget: &Budget) -> Result<Vec<[f64; 2]>> {
    let slopes = [0, 1].map(|axis| {
        let terms = curve.terms().iter().filter(|term| term.0.exponent(axis) > 0);
        Polynomial::from_iter(
            terms
                .map(|(m, c)| (m.over(Monomial::variable(axis)), c.times(&Fraction::integer(m.exponent(axis).into())))),
        )
    });
    let moment = |axis: usize| {
        let offset = Polynomial::variable(axis).plus(&Polynomial::constant(Fraction(-exact(middle[axis])?)));
        offset.times(&slopes[1 - axis], budget)
    };
    let normal = moment(0)?.plus_multiple(&Fraction::integer(-1), Monomial::ONE, &moment(1)?);
    let mut marks = Vec::new();
    for condition in slopes.into_iter().chain([normal]) {
        let search = Problem { variables: 2, equations: vec![curve.clone(), condition], bounds: Vec::new() };
        // Landmarks only improve the framing, so a search that is too dear is given up.
        let found = search.solve(Options::default(), &budget.share(SHARES)).map(|found| found.real());
        marks.extend(found.unwrap_or_default().into_iter().map(|(point, _)| [point[0], point[1]]));
    }
    marks.retain(|mark| mark.iter().all(|value| value.is_finite()));
    Ok(marks)
}
