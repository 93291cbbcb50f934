//! The core of a system: what is left to eliminate after the easy unknowns are gone, and the way back.
//!
//! Pivots are chosen at run time, so that axis-aligned input is not special.

use std::collections::BTreeSet;

use crate::algebra::Monomial;
use crate::certify::sizes::Sizes;
use crate::determinant::adjugate;
use crate::form::{Form, Forms, variables};
use crate::graph::{Graph, Input, Value};
use crate::simplify::shifted;
use crate::{Budget, Result};

/// The operations beyond which the coefficients of the equations count as costly.
const COSTLY: usize = 1000;

/// One step from a point in later variables to the point in earlier ones.
#[derive(Clone)]
enum Undo {
    /// Each earlier variable is a polynomial divided by a common one.
    Map(Vec<Form>, Form),
    /// The later variables are ratios to the last earlier one, and 1 plus this quadratic form vanishes.
    Unproject(Form),
}

#[derive(Clone)]
pub struct Core {
    pub graph: Graph,
    pub sizes: Sizes,
    pub equations: Vec<Form>,
    /// For each variable, the unknown that it is, if it is one.
    pub unknowns: Vec<Option<usize>>,
    /// What has been done, for `elim explain`.
    pub notes: Vec<String>,
    /// Whether to use Cramer's rule, which special input can make fail.
    pub quick: bool,
    /// What it divides by without pivots. It is 0 where a matrix may be singular.
    pub divisor: Option<Value>,
    undo: Vec<Undo>,
}

fn one() -> Form {
    Form::constant(Value::ONE)
}

impl Core {
    /// The equations, in variables that measure the unknowns from `origin`.
    pub fn new(graph: &Graph, equations: &[Value], origin: &[Value], budget: &Budget) -> Result<Self> {
        let (graph, images) = (graph.clone(), shifted(origin));
        graph.forget_divisors();
        let expanded = Forms { graph: &graph, budget }.expand(equations, &images)?.into_iter().enumerate();
        let equations = expanded.map(|(i, form)| form.labelled(&graph, || format!("e{i}"))).collect();
        let unknowns = Vec::from_iter(origin.iter().enumerate().map(|(i, &at)| (at == Value::ZERO).then_some(i)));
        let notes = Vec::from_iter(
            unknowns.contains(&None).then(|| "Move the origin to a point that the equations name.".into()),
        );
        let (sizes, undo) = (Sizes::default(), vec![Undo::Map(images, one())]);
        Ok(Self { graph, sizes, equations, unknowns, notes, quick: false, divisor: None, undo })
    }

    pub fn forms<'a>(&'a self, budget: &'a Budget) -> Forms<'a> {
        Forms { graph: &self.graph, budget }
    }

    /// For each equation, the sum of its coefficients' sizes. Where those are costly, it is the size of the equation as
    /// `typed` with all unknowns 1.
    pub fn total_sizes(&mut self, typed: &[Value], budget: &Budget) -> Result<Vec<Value>> {
        let (graph, groups) = (&self.graph, crate::certify::sizes::coefficients(&self.equations));
        let totals = if self.unknowns.contains(&None) || graph.cost(&groups.concat()) <= COSTLY {
            groups.iter().map(|group| Ok(graph.sum(self.sizes.of(graph, group, budget)?))).collect::<Result<_>>()?
        } else {
            let mut sizes = self.sizes.clone();
            (0..self.unknowns.len()).for_each(|i| sizes.assume(graph.unknown(i), Value::ONE));
            sizes.of(graph, typed, budget)?
        };
        let factor = self.sizes.take_factor();
        Ok(totals.into_iter().map(|total| graph.mul(factor, total)).collect())
    }

    pub fn is_mirrored(&self) -> bool {
        self.undo.iter().any(|step| matches!(step, Undo::Unproject(_)))
    }

    /// Keeps the variables in `order`, renumbered. `images` gives each present variable in terms of those.
    fn renumber(&mut self, order: &[usize], images: Vec<Form>) {
        let rename = |form: &Form| form.renamed(|i| order.iter().position(|&j| j == i).unwrap_or(i));
        self.equations = self.equations.iter().map(rename).collect();
        self.unknowns = order.iter().map(|&i| self.unknowns[i]).collect();
        self.undo.push(Undo::Map(images.iter().map(rename).collect(), one()));
    }

    /// Makes a variable the last, which is the one that the eliminant is in.
    pub fn hide(&mut self, variable: usize) {
        let count = self.unknowns.len();
        self.renumber(&Vec::from_iter((0..count).filter(|&i| i != variable).chain([variable])), variables(count));
    }

    /// Adds a variable that is the reciprocal of `excluded`, which removes the solutions at which that vanishes.
    pub fn saturate(&mut self, excluded: &Form) {
        let count = self.unknowns.len();
        let product = excluded.times(Monomial::variable(count));
        self.equations.push(product.terms().chain([(Monomial::ONE, -Value::ONE)]).collect());
        self.unknowns.push(None);
        self.undo.push(Undo::Map(variables(count), one()));
        self.notes.push("Add the reciprocal of what `!=` keeps from vanishing as one more unknown.".into());
    }

    /// Solves each linear equation for its variable of largest coefficient, as long as one variable is left.
    pub fn solve_linear(&mut self, budget: &Budget) -> Result<()> {
        let (forms, graph, count) = (self.forms(budget), &self.graph, self.unknowns.len());
        let (mut linear, mut rest): (Vec<Form>, Vec<Form>) =
            self.equations.iter().cloned().partition(|f| f.degree() == 1);
        let mut alive = Vec::from_iter(0..count);
        let mut solved = Vec::new();
        let exchange = |a: Value, b: Value, x: Value, y: Value| [graph.select(a, b, y, x), graph.select(a, b, x, y)];
        while alive.len() > 1 && linear.first().is_some_and(|form| form.degree() == 1) {
            let present = Vec::from_iter(linear[0].monomials().filter_map(|m| Some(m.powers().next()?.0)));
            let (pivot, mut swaps) = (present[0], Vec::new());
            for &other in &present[1..] {
                let pair = [other, pivot].map(Monomial::variable);
                let [a, b] = pair.map(|m| graph.abs(linear[0].coefficient(m)));
                for form in &mut linear {
                    let swapped = exchange(a, b, form.coefficient(pair[0]), form.coefficient(pair[1]));
                    *form = form
                        .terms()
                        .filter(|term| !pair.contains(&term.0))
                        .chain(pair.into_iter().zip(swapped))
                        .collect();
                }
                swaps.push((other, a, b));
            }
            let (row, lead) = (linear.remove(0), Monomial::variable(pivot));
            let inverse = graph.div(-Value::ONE, row.coefficient(lead));
            let mut images = variables(count);
            images[pivot] =
                row.terms().filter(|term| term.0 != lead).map(|(m, c)| (m, graph.mul(c, inverse))).collect();
            linear = linear.iter().map(|form| forms.substitute(form, &images)).collect::<Result<_>>()?;
            alive.retain(|&i| i != pivot);
            solved.push((pivot, images.swap_remove(pivot), swaps));
        }
        let mut images = variables(count);
        for (pivot, value, swaps) in solved.iter().rev() {
            images[*pivot] = forms.substitute(value, &images)?;
            for &(other, a, b) in swaps.iter().rev() {
                let monomials = BTreeSet::from_iter(images[other].monomials().chain(images[*pivot].monomials()));
                let swapped = |m: Monomial| exchange(a, b, images[other].coefficient(m), images[*pivot].coefficient(m));
                let [x, y] = [0, 1].map(|side| monomials.iter().map(|&m| (m, swapped(m)[side])).collect());
                (images[other], images[*pivot]) = (x, y);
            }
        }
        if solved.is_empty() {
            return Ok(());
        }
        let label = |(i, form): (usize, Form)| form.labelled(graph, || format!("x{i}"));
        let images = Vec::from_iter(images.into_iter().enumerate().map(label));
        for (i, form) in rest.iter_mut().enumerate() {
            *form = forms.substitute(form, &images)?.labelled(graph, || format!("r{i}"));
        }
        for (i, unknown) in self.unknowns.iter_mut().enumerate() {
            *unknown = unknown.filter(|_| images[i] == Form::variable(i));
        }
        self.notes.push(format!(
            "Solve the linear equations ({}), each for its unknown of largest coefficient.",
            solved.len()
        ));
        self.equations = [rest, linear].concat();
        self.renumber(&alive, images);
        Ok(())
    }

    /// Gauss–Jordan elimination of some monomials among the equations. Afterwards equation i leads with monomial i.
    fn eliminate_monomials(&mut self, monomials: &[Monomial], budget: &Budget) -> Result<()> {
        let others =
            BTreeSet::from_iter(self.equations.iter().flat_map(Form::monomials).filter(|m| !monomials.contains(m)));
        let columns = Vec::from_iter(monomials.iter().copied().chain(others.into_iter().rev()));
        let rows =
            Vec::from_iter(self.equations.iter().map(|form| columns.iter().map(|&m| form.coefficient(m)).collect()));
        let rows = self.sizes.reduce(&self.graph, &rows, monomials.len(), 0, budget)?;
        self.equations = rows.into_iter().map(|row| columns.iter().copied().zip(row).collect()).collect();
        Ok(())
    }

    /// Like `eliminate_monomials`, but a quick core takes its first equations for the pivots if it can.
    pub fn solve_for(&mut self, monomials: &[Monomial], budget: &Budget) -> Result<()> {
        if !self.quick || self.divisor.is_some() {
            return self.eliminate_monomials(monomials, budget);
        }
        let (forms, graph) = (self.forms(budget), &self.graph);
        let (pivots, others) = self.equations.split_at(monomials.len());
        let leading = |form: &Form| Vec::from_iter(monomials.iter().map(|&m| form.coefficient(m)));
        let (adjugate, determinant) = adjugate(forms, &Vec::from_iter(pivots.iter().map(leading)))?;
        if determinant == Value::ZERO {
            return self.eliminate_monomials(monomials, budget);
        }
        let combine = |weights: &[Value], rows: &[Form]| {
            forms.dot(&Vec::from_iter(weights.iter().map(|&w| Form::constant(w))), rows)
        };
        let inverse = graph.div(Value::ONE, determinant);
        let mut solved = Vec::new();
        for row in adjugate {
            solved.push(combine(&Vec::from_iter(row.iter().map(|&entry| graph.mul(entry, inverse))), pivots)?);
        }
        for other in others {
            solved.push(forms.sub(other.clone(), &combine(&leading(other), &solved)?)?);
        }
        (self.equations, self.divisor) = (solved, Some(determinant));
        Ok(())
    }

    /// Eliminates the variables that occur only to the first power and alone. Returns whether there were any.
    pub fn solve_lone(&mut self, budget: &Budget) -> Result<bool> {
        let count = self.unknowns.len();
        let is_lone =
            |i: &usize| self.equations.iter().flat_map(Form::monomials).all(|m| m.exponent(*i) == 0 || m.degree() == 1);
        let (lone, rest): (Vec<usize>, Vec<usize>) = (0..count).partition(is_lone);
        if lone.is_empty() || rest.is_empty() {
            return Ok(false);
        }
        self.eliminate_monomials(&Vec::from_iter(lone.iter().map(|&i| Monomial::variable(i))), budget)?;
        let mut images = variables(count);
        for (&i, row) in lone.iter().zip(self.equations.drain(..lone.len())) {
            images[i] = row.terms().filter(|term| term.0 != Monomial::variable(i)).map(|(m, c)| (m, -c)).collect();
        }
        self.notes.push(format!("Eliminate the unknowns that occur only linearly ({}) by pivoting.", lone.len()));
        self.renumber(&rest, images);
        Ok(true)
    }

    /// If all terms have degree 2 or 0, the solutions come in pairs ±x: passes to the ratios of the unknowns.
    pub fn halve(&mut self, budget: &Budget) -> Result<bool> {
        let last = self.unknowns.len() - 1;
        let degrees = BTreeSet::from_iter(self.equations.iter().flat_map(Form::monomials).map(Monomial::degree));
        if last == 0 || self.unknowns.contains(&None) || degrees != BTreeSet::from([0, 2]) {
            return Ok(false);
        }
        self.solve_for(&[Monomial::ONE], budget)?;
        let quadratic = self.equations.remove(0).terms().skip(1).collect();
        self.equations = self.equations.iter().map(|form| form.map_monomials(|m| m.without(last))).collect();
        self.unknowns = vec![None; last];
        self.undo.push(Undo::Unproject(quadratic));
        self.notes.push("All terms have degree 2 or 0, so the solutions come in pairs of opposite sign. Use one equation to cancel the \
             constants of the others, and solve those for the ratios of the unknowns to the last. That equation then gives \
             the last by a square root.".into());
        Ok(true)
    }

    /// The reciprocal of a length that is typical of the equations' shapes.
    fn curvature(&mut self) -> Value {
        let graph = &self.graph;
        let curvature = graph.sum(self.equations.iter().map(|form| {
            let [top, next, third] = [0, 1, 2].map(|below| {
                graph.sum(
                    form.terms().filter(|term| term.0.degree() + below == form.degree()).map(|term| graph.abs(term.1)),
                )
            });
            let length = graph.add(next, graph.sqrt(graph.mul(top, third)));
            graph.select(graph.input(Input::Tiny), length, Value::ZERO, graph.div(top, length))
        }));
        self.sizes.assume(curvature, curvature);
        graph.label(curvature, || "curvature".into())
    }

    /// A projective change of coordinates, set at run time by the chart. Solutions that shared a coordinate no longer
    /// do, and those at infinity, such as the two that all circles share, become ordinary ones.
    pub fn turn(&mut self, budget: &Budget) -> Result<()> {
        let (count, curvature) = (self.unknowns.len(), self.curvature());
        let chart = |i: usize| self.graph.input(Input::Chart(i));
        let plane = |unit: Monomial, first: usize| -> Form {
            let others = (0..count).map(Monomial::variable).chain([Monomial::ONE]).filter(|&m| m != unit);
            others.zip((first..).map(chart)).chain([(unit, Value::ONE)]).collect()
        };
        let mut images = variables(count - 1);
        images.extend([plane(Monomial::variable(count - 1), 0), plane(Monomial::ONE, count)]);
        let forms = self.forms(budget);
        let mut turned = Vec::new();
        for (i, form) in self.equations.iter().enumerate() {
            let homogeneous = form.terms().map(|(m, c)| {
                let missing = form.degree() - m.degree();
                (m.times(Monomial::power(count, missing)), self.graph.mul(c, self.graph.pow(curvature, missing)))
            });
            turned.push(forms.substitute(&homogeneous.collect(), &images)?.labelled(&self.graph, || format!("p{i}")));
        }
        let divisor = forms.scale(&images.remove(count), curvature)?;
        (self.equations, self.unknowns) = (turned, vec![None; count]);
        self.undo.push(Undo::Map(images, divisor));
        self.notes.push("Change coordinates by a fixed projective map.".into());
        Ok(())
    }

    /// The unknowns at a point of the core, and the radicand: −1 if the solution is `i` times them, otherwise 1.
    pub fn restore(&self, mut point: Vec<Value>) -> (Vec<Value>, Value) {
        let (graph, mut radicand) = (&self.graph, Value::ONE);
        for step in self.undo.iter().rev() {
            let (numerators, factor) = match step {
                Undo::Map(images, divisor) => {
                    let factor = graph.div(Value::ONE, divisor.evaluate(graph, &point));
                    (Vec::from_iter(images.iter().map(|form| form.evaluate(graph, &point))), factor)
                }
                Undo::Unproject(quadratic) => {
                    point.push(Value::ONE);
                    let value = quadratic.evaluate(graph, &point);
                    radicand = graph.select(value, Value::ZERO, -Value::ONE, Value::ONE);
                    (point, graph.div(Value::ONE, graph.sqrt(graph.abs(value))))
                }
            };
            point = numerators.into_iter().map(|x| graph.mul(x, factor)).collect();
        }
        (point, radicand)
    }
}
