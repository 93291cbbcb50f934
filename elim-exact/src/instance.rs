//! A system with a number for each parameter: the entry to everything else in the crate.

use elim_symbolic::algebra::Ideal;
use elim_symbolic::{Budget, Error, Relation, Result, System};

use crate::fraction::{Fraction, Polynomial};
use crate::{Options, Solutions, Structure, allowance, arguments, ideal, plot, solve, variety};

/// A system whose parameters have rational values.
#[derive(Clone, Debug)]
pub struct Instance {
    pub(crate) unknowns: Vec<String>,
    pub(crate) equations: Vec<Polynomial>,
    pub(crate) bounds: Vec<(Polynomial, Relation)>,
    pub(crate) keep: usize,
    budget: Budget,
}

impl Instance {
    /// Gives each argument its value from a `NAME=VALUE` string. A value is an integer, a decimal or a fraction, read
    /// exactly; an array is flat and row-major, as in `v=1,2,3`, and may have brackets.
    ///
    /// `budget` is the one that the system was read with. Its total limits each later computation.
    pub fn new(system: &System, assignments: &[impl AsRef<str>], budget: &Budget) -> Result<Self> {
        Self::with(system, &arguments::bind(system, assignments.iter().map(AsRef::as_ref))?, budget)
    }

    /// Like [`new`](Self::new), with the parameters flat and in order, each taken as the rational that it is.
    pub fn from_floats(system: &System, params: &[f64], budget: &Budget) -> Result<Self> {
        Self::with(system, &arguments::exactly(system, params)?, budget)
    }

    fn with(system: &System, params: &[Fraction], budget: &Budget) -> Result<Self> {
        allowance::within(budget, |allowance| {
            let divisors = system.instantiate(&system.divisors, params, allowance)?;
            if let Some(index) = divisors.iter().position(Polynomial::is_zero) {
                let names = arguments::occurring(system, system.divisors[index]);
                return Err(Error::new(format!("division by zero: a divisor vanishes for the given {names}"))
                    .help("give other values, or multiply the divisor out of the equation"));
            }
            let bounds = Vec::from_iter(system.bounds.iter().map(|bound| bound.value));
            let bounds = system.instantiate(&bounds, params, allowance)?;
            Ok(Self {
                unknowns: system.unknown_names(),
                equations: system.instantiate(&system.equation_values(), params, allowance)?,
                bounds: bounds.into_iter().zip(system.bounds.iter().map(|bound| bound.relation)).collect(),
                keep: system.keep,
                budget: budget.clone(),
            })
        })
    }

    /// The isolated solutions, and the dimension of the whole set.
    pub fn solve(&self, options: Options) -> Result<Solutions> {
        allowance::within(&self.budget, |budget| solve::solve(self, options, budget))
    }

    /// The structure of the equations' ideal, saturated by each `!=`. Inequalities have no part in it.
    pub fn ideal(&self) -> Result<Structure> {
        allowance::within(&self.budget, |budget| ideal::describe(self, budget))
    }

    /// An SVG document that shows each equation's curve and the real solutions. There must be two unknowns.
    pub fn plot(&self) -> Result<String> {
        allowance::within(&self.budget, |budget| plot::plot(self, budget))
    }

    /// The equations' ideal, without the components that `!=` removes.
    pub(crate) fn saturated(&self, budget: &Budget) -> Result<Ideal<Fraction>> {
        let mut excluded = self.bounds.iter().filter(|bound| bound.1 == Relation::Apart);
        excluded
            .try_fold(Ideal::new(&self.equations, budget)?, |ideal, bound| variety::saturate(&ideal, &bound.0, budget))
    }
}
