//! Rewritings that leave less to eliminate. Each follows from the system's structure, changes a [`Core`], and records
//! the way back from its solutions.
//!
//! Everyday input, such as a plane along an axis, must not be special for a rewriting that has a choice. There are two
//! ways to see to that. The engine and towers take the rewritings of [`Core::new`], which choose by the numbers of a
//! chart that differs from one attempt to the next. A route takes those that choose pivots at run time, which keeps its
//! formulas short and the bounds on their errors tight.

mod angle;
mod centre;
pub mod chain;
mod chart;
mod dependent;
mod leading;
mod linear;
pub mod manifold;
mod minors;
pub mod null_space;
mod origin;
mod orthogonal;
mod pivot;
mod projective;
mod quadratic;
mod reciprocal;
mod shear;
mod symmetry;
mod triangle;

pub use leading::cancel_leading_terms;
pub use origin::best_origin;

use std::collections::BTreeSet;

use crate::algebra::Monomial;
use crate::form::{Form, Forms, variables};
use crate::graph::{Graph, Input, Op, Value};
use crate::sizes::Sizes;
use crate::{Budget, Error, Relation, Result, System};

/// In a lift, the unknown with this index is the first square root's sign.
pub const SIGNS: usize = 64;

/// New values for some unknowns, all at once, in terms of the unknowns so far.
pub type Assignment = Vec<(usize, Value)>;

/// One step of the way back, and all that its rewriting has divided by. That holds even what has cancelled since.
#[derive(Clone)]
pub struct Lift {
    pub values: Assignment,
    pub divisors: Vec<Value>,
}

/// A system that is left to solve, and the way back from its solutions.
#[derive(Clone, Default)]
pub struct Core {
    pub graph: Graph,
    pub equations: Vec<Form>,
    /// What must not vanish.
    pub excluded: Vec<Form>,
    /// The variables that are left to solve for. Most have the index of an unknown.
    pub variables: Vec<usize>,
    /// The point from which the unknowns were first measured.
    pub origin: Vec<Value>,
    /// The first of the nine variables of each rotation that is still one.
    pub rotations: Vec<usize>,
    /// How the equations lose their other variables.
    pub others: Others,
    /// From the core's variables to the unknowns, the last first.
    pub lifts: Vec<Lift>,
    /// Values whose errors count only as far as those of others, each with its other.
    pub proxies: Vec<[Value; 2]>,
    /// The square roots on the way back. Each doubles the solutions.
    pub branches: usize,
    /// The numbers of the chart that have been taken.
    pub charts: usize,
    /// The sizes that bound the rounding errors of a route's values.
    pub sizes: Sizes,
    /// Whether to use Cramer's rule in place of pivots. It is quicker, but special input can make it fail.
    pub quick: bool,
    /// What a route divides by without pivots. It is 0 where a matrix may be singular.
    pub divisor: Option<Value>,
    /// What has been done, for `elim explain`.
    pub notes: Vec<String>,
}

#[derive(Clone, Default)]
pub enum Others {
    #[default]
    None,
    /// They are linear in these, so that the maximal minors of their coefficients vanish.
    ByMinors(Vec<usize>),
    /// Linear combinations are free of them.
    ByCombination,
}

/// The factors of a product.
fn factors(graph: &Graph, value: Value, found: &mut Vec<Value>) {
    match graph.op(value) {
        _ if !graph.holds_unknown(value) || found.contains(&value.positive()) => {}
        Op::Mul(a, b) => [a, b].into_iter().for_each(|factor| factors(graph, factor, found)),
        _ => found.push(value.positive()),
    }
}

impl Core {
    fn empty(graph: Graph) -> Self {
        graph.forget_divisors();
        Self { graph, ..Self::default() }
    }

    /// The system after every rewriting that applies and needs no pivot. Minors are taken only with `minors`.
    pub fn new(system: &System, minors: bool, budget: &Budget) -> Result<Self> {
        if system.unknown_count() >= Monomial::VARIABLES {
            let message = format!(
                "the polynomial form has {} unknowns, over the limit of {}",
                system.unknown_count(),
                Monomial::VARIABLES - 1
            );
            return Err(Error::new(message).help("split the system into smaller ones"));
        }
        let (values, plain, mut apart) = (system.proper_equations(), system.plain_unknowns(), Vec::new());
        let mut origin = best_origin(system, &values, budget)?;
        (0..origin.len()).filter(|i| !plain.contains(i)).for_each(|i| origin[i] = Value::ZERO);
        let excluded = system.bounds.iter().filter(|bound| bound.relation == Relation::Apart);
        excluded.for_each(|bound| factors(&system.graph, bound.value, &mut apart));
        let mut core = Self::about(system, &values, &apart, origin, budget)?;

        let mut manifold = manifold::Manifold::new(system, &[], budget)?;
        core.normalise(&manifold, budget)?;
        core.rotations = system.rotations.clone();
        for &start in &system.rotations {
            core.turn_centres(system, start, &manifold, budget)?;
            core.move_triangle(system, start, budget)?;
        }
        if core.rotations != system.rotations {
            let moved =
                Vec::from_iter(system.rotations.iter().copied().filter(|start| !core.rotations.contains(start)));
            manifold = manifold::Manifold::new(system, &moved, budget)?;
        }
        core.drop_dependent(budget)?;
        while core.substitute_linear(system, budget)? {
            core.normalise(&manifold, budget)?;
            core.drop_dependent(budget)?;
        }
        while core.equate_lengths(system, &manifold, budget)? {
            core.drop_dependent(budget)?;
        }
        core.add_circles(system);
        core.rotations.clone().into_iter().try_for_each(|start| core.chart_rotation(start, budget))?;
        core.cancel_leading_terms(budget)?;
        while core.solve_linear_equations(budget)? {
            core.drop_dependent(budget)?;
            core.cancel_leading_terms(budget)?;
        }
        core.solve_quadratic();
        core.divide_by_sign(budget)?;
        if minors {
            core.take_minors(system, budget)?;
        }
        Ok(core)
    }

    pub fn forms<'a>(&'a self, budget: &'a Budget) -> Forms<'a> {
        Forms { graph: &self.graph, budget }
    }

    /// Ends a rewriting.
    fn seal(&self, values: Assignment) -> Lift {
        Lift { values, divisors: self.graph.take_divisors() }
    }

    fn push_lift(&mut self, values: Assignment) {
        self.lifts.push(self.seal(values));
    }

    /// The system's unknowns in terms of the core's variables, or of these images of them; and all divisors on the way.
    pub fn restore(&self, mut point: Assignment, budget: &Budget) -> Result<(Vec<Value>, Vec<Value>)> {
        let (graph, mut divisors) = (&self.graph, Vec::new());
        for lift in self.lifts.iter().rev() {
            divisors.extend(graph.substitute(&lift.divisors, &point, budget)?);
            let values = graph.substitute(&Vec::from_iter(lift.values.iter().map(|entry| entry.1)), &point, budget)?;
            point.retain(|entry| lift.values.iter().all(|new| new.0 != entry.0));
            point.extend(lift.values.iter().map(|entry| entry.0).zip(values));
        }
        let kept = self.variables.iter().filter(|&&i| point.iter().all(|entry| entry.0 != i));
        point.extend(Vec::from_iter(kept.map(|&i| (i, graph.unknown(i)))));
        // What has been divided by here belongs to no later rewriting.
        graph.forget_divisors();
        point.sort_unstable();
        Ok((point.into_iter().map(|entry| entry.1).collect(), divisors))
    }

    /// Whether a variable still is the unknown with its index.
    pub fn is_unknown(&self, variable: usize) -> bool {
        let keeps = |&(i, value): &(usize, Value)| i != variable || value == self.graph.unknown(i);
        variable < self.origin.len() && self.lifts.iter().flat_map(|lift| &lift.values).all(keeps)
    }

    /// What has been divided by on the way to some values, and has cancelled in them, as in `m·e/m`. Where such a
    /// divisor vanishes the values are finite all the same, and wrong. It uses up the record, so ask only once.
    pub fn cancelled_divisors(&self, values: &[Value]) -> Vec<Value> {
        let earlier = self.lifts.iter().flat_map(|lift| lift.divisors.iter().copied());
        let mut divisors = BTreeSet::from_iter(earlier.chain(self.graph.take_divisors()));
        for value in self.graph.needed(values) {
            if let Op::Div(_, divisor) = self.graph.op(value) {
                divisors.remove(&divisor);
            }
        }
        divisors.into_iter().filter(|&divisor| !self.graph.holds_unknown(divisor)).collect()
    }

    /// Numbers the variables from 0 on, with this one last, as a resultant in it takes them. Returns their old numbers.
    pub fn hide(&mut self, variable: usize) -> Vec<usize> {
        let order = Vec::from_iter(self.variables.iter().copied().filter(|&i| i != variable).chain([variable]));
        let place = |i: usize| order.iter().position(|&j| j == i).unwrap_or(i);
        self.equations.iter_mut().chain(&mut self.excluded).for_each(|form| *form = form.renamed(place));
        self.variables = (0..order.len()).collect();
        self.push_lift(order.iter().map(|&i| (i, self.graph.unknown(place(i)))).collect());
        order
    }

    /// The next number of the chart.
    pub fn arbitrary(&mut self) -> Value {
        self.charts += 1;
        self.graph.input(Input::Chart(self.charts - 1))
    }

    /// The sign of one more square root.
    fn branch(&mut self) -> Value {
        self.branches += 1;
        self.graph.unknown(SIGNS + self.branches - 1)
    }

    /// A form as a value, with its variables as unknowns.
    pub fn value(&self, form: &Form) -> Value {
        form.evaluate(&self.graph, &Vec::from_iter((0..Monomial::VARIABLES).map(|i| self.graph.unknown(i))))
    }

    /// Replaces the equations and exclusions by their images, without terms that vanish for all parameters.
    fn map(&mut self, budget: &Budget, image: impl Fn(Forms, &Form) -> Result<Form>) -> Result<()> {
        let graph = &self.graph;
        for form in self.equations.iter_mut().chain(&mut self.excluded) {
            *form = image(Forms { graph, budget }, form)?.map(|value| graph.or_zero(value));
        }
        self.equations.retain(|form| !form.is_zero());
        Ok(())
    }

    /// Replaces some variables by polynomials, and keeps as variables only those of them that are `reused` there.
    fn replace(&mut self, images: &[(usize, Form)], reused: &[usize], budget: &Budget) -> Result<()> {
        let mut all = variables(Monomial::VARIABLES);
        images.iter().for_each(|(i, image)| all[*i] = image.clone());
        self.map(budget, |forms, form| forms.substitute(form, &all))?;
        self.record(images, reused);
        Ok(())
    }

    /// The same where the caller has rewritten the equations itself.
    fn record(&mut self, images: &[(usize, Form)], reused: &[usize]) {
        self.variables.retain(|i| reused.contains(i) || images.iter().all(|image| image.0 != *i));
        self.push_lift(images.iter().map(|(i, image)| (*i, self.value(image))).collect());
    }

    /// Whether the equations hold a variable only to the first power, and never beside another.
    fn is_lone(&self, variable: usize) -> bool {
        self.equations.iter().flat_map(Form::monomials).all(|m| m.exponent(variable) == 0 || m.degree() == 1)
    }
}
