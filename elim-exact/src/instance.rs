//! A system with a number for each parameter. `solve`, `ideal` and `plot` each give it a method.

use std::fmt;

use elim_symbolic::algebra::Ideal;
use elim_symbolic::{Bound, Budget, Error, Relation, Result, System, Variable};

use crate::fraction::{Fraction, Polynomial};
use crate::{allowance, arguments, variety};

/// A system whose parameters have rational values.
#[derive(Clone)]
pub struct Instance {
    pub(crate) system: System,
    /// The arguments, and then the derived parameters.
    pub(crate) params: Vec<Fraction>,
    pub(crate) budget: Budget,
}

/// Polynomials with rational coefficients.
pub struct Problem {
    pub variables: usize,
    pub equations: Vec<Polynomial>,
    pub bounds: Vec<(Polynomial, Relation)>,
}

impl Instance {
    /// Gives each argument its value from a `NAME=VALUE` string. A value is an integer, a decimal or a fraction, read
    /// exactly; an array is flat and row-major, as in `v=1,2,3`, and may have brackets.
    ///
    /// `budget` is the one that the system was read with. Its total limits each later computation.
    pub fn new(system: &System, assignments: &[impl AsRef<str>], budget: &Budget) -> Result<Self> {
        Self::with(system, arguments::bind(system, assignments.iter().map(AsRef::as_ref))?, budget)
    }

    /// Like [`new`](Self::new), with the parameters flat and in order, each taken as the rational that it is.
    pub fn from_floats(system: &System, params: &[f64], budget: &Budget) -> Result<Self> {
        Self::with(system, arguments::exactly(system, params)?, budget)
    }

    fn with(system: &System, arguments: Vec<Fraction>, budget: &Budget) -> Result<Self> {
        let params = arguments::with_derived(system, arguments)?;
        allowance::within(budget, "", |allowance| {
            let divisors = system.instantiate(&system.divisors, &params, allowance)?;
            if let Some(index) = divisors.iter().position(Polynomial::is_zero) {
                let names = arguments::occurring(system, system.divisors[index]);
                return Err(Error::new(format!("division by zero: a divisor vanishes for the given {names}"))
                    .help("give other values, or multiply the divisor out of the equation"));
            }
            Ok(())
        })?;
        Ok(Self { system: system.clone(), params, budget: budget.clone() })
    }

    /// The names of a solution's coordinates.
    pub(crate) fn names(&self) -> Vec<String> {
        self.system.results.iter().flat_map(Variable::entries).collect()
    }

    /// Whether the solutions are those of the polynomials as they stand.
    pub(crate) fn is_direct(&self) -> bool {
        self.system.objective.is_none() && self.system.unknown_count() == self.system.result_count()
    }

    /// The polynomials of the system, or of one of its faces, without the inequalities.
    pub(crate) fn variety(&self, system: &System, budget: &Budget) -> Result<Problem> {
        self.with_bounds(system, system.bounds.iter().filter(|bound| bound.relation == Relation::Apart), budget)
    }

    /// The same with them.
    pub(crate) fn problem(&self, system: &System, budget: &Budget) -> Result<Problem> {
        self.with_bounds(system, system.bounds.iter(), budget)
    }

    fn with_bounds<'a>(
        &self,
        system: &System,
        bounds: impl Iterator<Item = &'a Bound>,
        budget: &Budget,
    ) -> Result<Problem> {
        let (values, relations): (Vec<_>, Vec<_>) = bounds.map(|bound| (bound.value, bound.relation)).unzip();
        Ok(Problem {
            variables: system.unknown_count(),
            equations: system.instantiate(&system.equation_values(), &self.params, budget)?,
            bounds: system.instantiate(&values, &self.params, budget)?.into_iter().zip(relations).collect(),
        })
    }
}

impl fmt::Debug for Instance {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Instance").field("statements", &self.system.statements).field("params", &self.params).finish()
    }
}

impl Problem {
    /// The equations' ideal, without the components that `!=` removes.
    pub(crate) fn saturated(&self, budget: &Budget) -> Result<Ideal<Fraction>> {
        let mut excluded = self.bounds.iter().filter(|bound| bound.1 == Relation::Apart);
        excluded
            .try_fold(Ideal::new(&self.equations, budget)?, |ideal, bound| variety::saturate(&ideal, &bound.0, budget))
    }
}
