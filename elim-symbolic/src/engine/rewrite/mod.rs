//! Rewritings that leave a template less to do. Each follows from the system's structure, and records the way back.
//!
//! They need to hold only for general parameters: what they give is a first guess, which is certified on the equations as
//! typed. Where one has a choice it takes numbers of the chart, which differ from one attempt to the next, so that no
//! everyday input is special for it.

mod centre;
mod chart;
mod linear;
pub mod manifold;
pub mod orthogonal;
mod plane;
mod shear;
mod symmetry;
mod triangle;

use crate::algebra::Monomial;
use crate::form::{Form, Forms, variables};
use crate::graph::{Graph, Input, Op, Value};
use crate::simplify;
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
#[derive(Clone)]
pub struct Core {
    pub graph: Graph,
    pub equations: Vec<Form>,
    /// What must not vanish.
    pub excluded: Vec<Form>,
    /// The variables that the template solves for. Each has the index of an unknown.
    pub variables: Vec<usize>,
    /// The first of the nine variables of each rotation that is still one.
    pub rotations: Vec<usize>,
    /// How the equations lose their other variables.
    pub others: Others,
    /// From the core's variables to the unknowns, the last first.
    pub lifts: Vec<Lift>,
    /// Values whose errors count only as far as those of others, each with its other.
    pub proxies: Vec<[Value; 2]>,
    /// The square roots in them.
    pub branches: usize,
    /// The numbers of the chart that have been taken.
    pub charts: usize,
    /// What has been done, for `elim explain`.
    pub notes: Vec<String>,
}

#[derive(Clone)]
pub enum Others {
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
    pub fn empty(graph: Graph) -> Self {
        let (equations, excluded, variables, rotations, lifts, proxies, notes) = Default::default();
        graph.forget_divisors();
        Self {
            graph,
            equations,
            excluded,
            variables,
            rotations,
            others: Others::None,
            lifts,
            proxies,
            branches: 0,
            charts: 0,
            notes,
        }
    }

    /// The system after every rewriting that applies. Minors are taken only with `minors`.
    pub fn new(system: &System, minors: bool, budget: &Budget) -> Result<Self> {
        if system.unknown_count() >= Monomial::VARIABLES {
            let message = format!(
                "the polynomial form has {} unknowns, over the limit of {}",
                system.unknown_count(),
                Monomial::VARIABLES - 1
            );
            return Err(Error::new(message).help("split the system into smaller ones"));
        }
        let (mut core, values) = (Self::empty(system.graph.clone()), system.proper_equations());
        let plain = system.plain_unknowns();
        let mut origin = simplify::origin(system, &values, budget)?;
        (0..origin.len()).filter(|i| !plain.contains(i)).for_each(|i| origin[i] = Value::ZERO);
        let (images, mut apart) = (simplify::shifted(&origin), Vec::new());
        let excluded = system.bounds.iter().filter(|bound| bound.relation == Relation::Apart);
        excluded.for_each(|bound| factors(&core.graph, bound.value, &mut apart));
        core.equations = core.forms(budget).expand(&values, &images)?;
        core.excluded = core.forms(budget).expand(&apart, &images)?;
        core.variables = (0..origin.len()).collect();
        core.push_lift(plain.iter().map(|&i| (i, core.value(&images[i]))).collect());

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
    pub fn seal(&self, values: Assignment) -> Lift {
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

    /// Subtracts from each equation an earlier one with the same terms of the highest degree, as two spheres give a plane.
    fn cancel_leading_terms(&mut self, budget: &Budget) -> Result<()> {
        let forms = Forms { graph: &self.graph, budget };
        for k in 1..self.equations.len() {
            let ([earlier @ .., form], graph) = (&mut self.equations[..=k], forms.graph) else { break };
            let cancels = |other: &Form| Some((other.clone(), simplify::cancelling(graph, other, form)?));
            if let Some((other, [a, b])) = earlier.iter().filter(|other| other.degree() > 1).find_map(cancels) {
                *form = forms.sub(forms.scale(form, b)?, &forms.scale(&other, a)?)?;
            }
        }
        self.equations.retain(|form| !form.is_zero());
        Ok(())
    }

    /// The next number of the chart.
    pub fn arbitrary(&mut self) -> Value {
        self.charts += 1;
        self.graph.input(Input::Chart(self.charts - 1))
    }

    /// The sign of one more square root.
    pub fn branch(&mut self) -> Value {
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
        self.variables.retain(|i| reused.contains(i) || images.iter().all(|image| image.0 != *i));
        self.push_lift(images.iter().map(|(i, image)| (*i, self.value(image))).collect());
        Ok(())
    }
}
