//! Solving: saturate by `!=`, set the isolated zeros apart, locate them, and keep the real ones within the bounds.

mod points;
mod report;
mod results;
mod within;

use elim_symbolic::{Budget, Error, Relation, Result, System};

use crate::fraction::Polynomial;
use crate::instance::Problem;
use crate::number::Number;
use crate::variety::{self, Algebra, Representation};
use crate::{Instance, allowance, modular};
pub(crate) use points::Point;

/// The most significant digits that can be asked for.
const MAX_DIGITS: usize = 1_000_000;

/// Fractions get one part in this many of the budget, before arithmetic modulo primes takes over.
const SHARES: u64 = 100;

/// The way out where exact solving is beyond the budget.
const NUMERICALLY: &str = "solve in floating point with `--within 0`, ";

/// What [`Instance::solve`] reports. The default is the real solutions, to 17 significant digits.
#[derive(Clone, Copy, Debug)]
pub struct Options {
    digits: usize,
    complex: bool,
    tolerance: Option<f64>,
}

impl Default for Options {
    fn default() -> Self {
        Self { digits: 17, complex: false, tolerance: None }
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

    /// Asks for what the generated `solve_within` gives, when each parameter is known only to this tolerance. The work is
    /// then in `f64`, and the digits are not certified. A point of a continuum has multiplicity 0.
    #[must_use]
    pub fn within(self, tolerance: f64) -> Self {
        Self { tolerance: Some(tolerance), ..self }
    }
}

/// The isolated solutions of an [`Instance`]. `Display` writes them for people.
#[derive(Clone, Debug)]
pub struct Solutions {
    unknowns: Vec<String>,
    dimension: usize,
    pub(crate) real: Vec<Point>,
    nonreal: Option<Vec<Point>>,
    question: Question,
    /// For optima, the objective at each.
    costs: Vec<Number>,
    /// Whether a number was rounded before the solving began.
    rounded: bool,
    /// The tolerance, unless the solving was exact.
    tolerance: Option<f64>,
}

/// What the solutions are.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Question {
    All,
    Minima,
    Maxima,
    Any,
}

impl Question {
    fn of(system: &System) -> Self {
        match &system.objective {
            None => Self::All,
            Some(objective) if objective.exists => Self::Any,
            Some(objective) if objective.maximize => Self::Maxima,
            Some(_) => Self::Minima,
        }
    }
}

impl Solutions {
    fn none() -> Self {
        let (unknowns, real, costs) = Default::default();
        Self {
            unknowns,
            dimension: 0,
            real,
            nonreal: None,
            question: Question::All,
            costs,
            rounded: false,
            tolerance: None,
        }
    }

    /// Under `minimize` or `maximize`, the objective at each of the [`real`](Self::real) solutions; otherwise nothing.
    pub fn costs(&self) -> Vec<f64> {
        self.costs.iter().map(Number::float).collect()
    }

    /// The dimension of the set of complex solutions, whatever the inequalities: 0 if it is finite or empty.
    /// Under a tolerance it is not worked out, and is 0.
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// Each real solution within the bounds and its multiplicity, in the lexicographic order of the exact values. A
    /// coordinate is the nearest `f64`. Where the dimension is positive, these are the points that lie on no curve of
    /// complex solutions. Optima come best first.
    pub fn real(&self) -> Vec<(Vec<f64>, usize)> {
        let floats = |point: &Point| point.values.iter().map(|[re, _]| re.float()).collect();
        self.real.iter().map(|point| (floats(point), point.multiplicity)).collect()
    }
}

impl Instance {
    /// The isolated solutions, and the dimension of the whole set.
    pub fn solve(&self, options: Options) -> Result<Solutions> {
        solve(self, options, &self.budget)
    }
}

pub(crate) fn solve(instance: &Instance, options: Options, budget: &Budget) -> Result<Solutions> {
    let Options { digits, complex, tolerance } = options;
    if !(1..=MAX_DIGITS).contains(&digits) {
        return Err(Error::new(format!("{digits} digits are outside the limit of 1 to {MAX_DIGITS}")));
    }
    let solutions = match tolerance {
        Some(_) if complex => {
            return Err(Error::new("a tolerance gives only real solutions").help("leave out one of the two"));
        }
        Some(tolerance) => within::solve(instance, tolerance, digits, budget)?,
        None => allowance::within(budget, NUMERICALLY, |budget| exactly(instance, options, budget))?,
    };
    Ok(Solutions { unknowns: instance.names(), ..solutions })
}

fn exactly(instance: &Instance, options: Options, budget: &Budget) -> Result<Solutions> {
    let system = &instance.system;
    let solutions = match instance.is_direct() {
        true => instance.problem(system, budget)?.solve(options, budget)?,
        false if options.complex => {
            return Err(Error::new("angles, roots and optima have no complex solutions to list")
                .help("ask for the real ones; the ideal describes the complex solutions of the polynomial system"));
        }
        false => results::results(instance, options.digits, budget)?,
    };
    Ok(Solutions { rounded: system.rounded || !system.derived.is_empty(), ..solutions })
}

impl Problem {
    /// The dimension, and the isolated zeros with the values of `polys`, if there are any to list.
    fn zeros(&self, polys: &[Polynomial], complex: bool, budget: &Budget) -> Result<(usize, Option<Representation>)> {
        let in_fractions = |budget: &Budget| {
            let ideal = self.saturated(budget)?;
            let dimension = variety::dimension(&ideal, self.variables);
            let isolated = variety::isolated(ideal, self.variables, self.equations.len(), budget)?;
            let algebra = Algebra::new(isolated, self.variables, budget)?;
            Ok((dimension, algebra.map_or(Ok(None), |algebra| Representation::new(&algebra, polys, complex, budget))?))
        };
        in_fractions(&budget.share(SHARES)).or_else(|_: Error| match modular::represent(self, polys, budget)? {
            Some(zeros) => Ok((0, Some(zeros))),
            None => in_fractions(budget),
        })
    }

    /// The solutions in the polynomials' own unknowns.
    pub(crate) fn solve(&self, options: Options, budget: &Budget) -> Result<Solutions> {
        let (Options { digits, complex, .. }, variables) = (options, self.variables);
        let inequalities = Vec::from_iter(self.bounds.iter().filter(|bound| bound.1 != Relation::Apart));
        let polys = (0..variables).map(Polynomial::variable).chain(inequalities.iter().map(|bound| bound.0.clone()));
        let (dimension, zeros) = self.zeros(&Vec::from_iter(polys), complex, budget)?;
        let (mut real, mut nonreal) = (Vec::new(), Vec::new());
        for mut point in zeros.map_or(Ok(Vec::new()), |zeros| points::points(&zeros, digits, complex, budget))? {
            let margins = point.values.split_off(variables);
            if !point.real {
                nonreal.push(point);
            } else if margins.iter().zip(&inequalities).all(|([margin, _], bound)| holds(margin, bound.1)) {
                real.push(point);
            }
        }
        nonreal.sort_by_cached_key(|point| Vec::from_iter(point.values.iter().flatten().map(Number::rounded)));
        Ok(Solutions { dimension, real, nonreal: complex.then_some(nonreal), ..Solutions::none() })
    }
}

fn holds(margin: &Number, relation: Relation) -> bool {
    if margin.is_zero() { relation == Relation::AtLeast } else { !margin.is_negative() }
}
