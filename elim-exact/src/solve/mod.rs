//! Solving: saturate by `!=`, set the isolated zeros apart, locate them, and keep the real ones within the bounds.

mod points;
mod report;

use elim_symbolic::{Budget, Error, Relation, Result};

use crate::Instance;
use crate::fraction::Polynomial;
use crate::number::Number;
use crate::variety::{self, Algebra};
pub(crate) use points::Point;

/// The most significant digits that can be asked for.
const MAX_DIGITS: usize = 1_000_000;

/// What [`Instance::solve`] reports. The default is the real solutions, to 17 significant digits.
#[derive(Clone, Copy, Debug)]
pub struct Options {
    digits: usize,
    complex: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self { digits: 17, complex: false }
    }
}

impl Options {
    /// Sets the significant digits that each number is correctly rounded to.
    #[must_use]
    pub fn digits(self, digits: usize) -> Self {
        Self { digits, ..self }
    }

    /// Sets whether the solutions that are not real are listed too. Inequalities do not apply to them; `!=` does.
    #[must_use]
    pub fn complex(self, complex: bool) -> Self {
        Self { complex, ..self }
    }
}

/// The isolated solutions of an [`Instance`]. `Display` writes them for people.
#[derive(Clone, Debug)]
pub struct Solutions {
    unknowns: Vec<String>,
    dimension: usize,
    pub(crate) real: Vec<Point>,
    nonreal: Option<Vec<Point>>,
}

impl Solutions {
    /// The dimension of the set of complex solutions, whatever the inequalities: 0 if it is finite or empty.
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// Each real solution within the bounds and its multiplicity, in the lexicographic order of the exact values. A
    /// coordinate is the nearest `f64`. Where the dimension is positive, these are the points that lie on no curve of
    /// complex solutions.
    pub fn real(&self) -> Vec<(Vec<f64>, usize)> {
        let floats = |point: &Point| point.values.iter().map(|[re, _]| re.float()).collect();
        self.real.iter().map(|point| (floats(point), point.multiplicity)).collect()
    }
}

pub(crate) fn solve(instance: &Instance, options: Options, budget: &Budget) -> Result<Solutions> {
    let Options { digits, complex } = options;
    if !(1..=MAX_DIGITS).contains(&digits) {
        return Err(Error::new(format!("{digits} digits are outside the limit of 1 to {MAX_DIGITS}")));
    }
    let (ideal, variables) = (instance.saturated(budget)?, instance.unknowns.len());
    let dimension = variety::dimension(&ideal, variables);
    let isolated = variety::isolated(ideal, variables, instance.equations.len(), budget)?;

    let inequalities = Vec::from_iter(instance.bounds.iter().filter(|bound| bound.1 != Relation::Apart));
    let polys = (0..variables).map(Polynomial::variable).chain(inequalities.iter().map(|bound| bound.0.clone()));
    let found = match Algebra::new(isolated, variables, budget)? {
        Some(algebra) => points::points(&algebra, &Vec::from_iter(polys), digits, complex, budget)?,
        None => Vec::new(),
    };
    let (mut real, mut nonreal) = (Vec::new(), Vec::new());
    for mut point in found {
        let margins = point.values.split_off(variables);
        let holds = |([margin, _], bound): (&[Number; 2], &&(Polynomial, Relation))| {
            if margin.is_zero() { bound.1 == Relation::AtLeast } else { !margin.is_negative() }
        };
        if !point.real {
            nonreal.push(point);
        } else if margins.iter().zip(&inequalities).all(holds) {
            real.push(point);
        }
    }
    nonreal.sort_by_cached_key(|point| Vec::from_iter(point.values.iter().flatten().map(Number::rounded)));
    Ok(Solutions { unknowns: instance.unknowns.clone(), dimension, real, nonreal: complex.then_some(nonreal) })
}
