//! Unknowns that occur linearly go first: those of linear equations, those with constant coefficients such as a
//! translation, and those whose coefficients hold the others.

use std::collections::BTreeSet;

use super::orthogonal::Orthogonal;
use super::{Core, Others};
use crate::algebra::{Field, First, Monomial, matrix};
use crate::determinant::null_vector;
use crate::form::{Form, Forms};
use crate::graph::{Graph, Value};
use crate::{Budget, Result, System};

/// The most minors that are worth taking.
const MOST_MINORS: usize = 40;

/// The most variables of a line whose direction comes from cofactors.
const COFACTORS_UP_TO: usize = 4;

/// The most linear equations through which following each rounding does not overstate the errors.
const RUNNING_SIZES_UP_TO: usize = 2;

/// For each entry of a null space's basis, a value of the size of its error. Only the part that leaves the space counts, which
/// is each row's mean error over what is left of that row. Each direction also takes on that of those before.
fn null_space_errors(
    graph: &Graph,
    rows: &[Vec<Value>],
    gains: &[Value],
    directions: &[Vec<Value>],
) -> Vec<[Value; 2]> {
    let (of_rows, of_directions) = gains.split_at(rows.len());
    let error = graph.dot(&rows.concat(), &Vec::from_iter(of_rows.iter().flat_map(|&gain| vec![gain; rows[0].len()])));
    let error = graph.div(error, graph.integer(rows[0].len() as i64));
    let proxy = |k: usize| graph.mul(error, graph.max(of_directions[..k].iter().copied().chain([Value::ONE])));
    (0..directions.len()).flat_map(|k| directions[k].iter().map(move |&entry| [entry, proxy(k)])).collect()
}

/// A vector without a factor that all its entries share, if the rest is among the `known` values.
fn simplest(graph: &Graph, vector: Vec<Value>, known: &[Value]) -> Vec<Value> {
    let known =
        Vec::from_iter(known.iter().flat_map(|&value| [value, -value]).map(|value| (graph.sample(value), value)));
    let multiple = |&(sample, _): &(First, Value)| {
        let factor = Some(sample.times(&graph.sample(vector[0]).inverse())).filter(|factor| !factor.vanishes())?;
        let find = |&entry: &Value| known.iter().find(|known| known.0 == factor.times(&graph.sample(entry)));
        vector.iter().map(|entry| Some(find(entry)?.1)).collect::<Option<Vec<_>>>()
    };
    known.iter().find_map(multiple).unwrap_or(vector)
}

/// The point nearest the origin and the direction of the line on which some linear equations hold, both by cofactors.
fn line(
    forms: Forms,
    rows: &[Vec<Value>],
    constants: impl Iterator<Item = Value>,
) -> Result<(Vec<Value>, Vec<Vec<Value>>)> {
    let graph = forms.graph;
    let direction = simplest(graph, null_vector(forms, rows)?, &rows.concat());
    let mut whole = Vec::from_iter(rows.iter().zip(constants).map(|(row, constant)| [&row[..], &[constant]].concat()));
    whole.push([&direction[..], &[Value::ZERO]].concat());
    let mut foot = null_vector(forms, &whole)?;
    let inverse = graph.div(Value::ONE, foot.pop().unwrap_or(Value::ONE));
    Ok((foot.into_iter().map(|x| graph.mul(x, inverse)).collect(), vec![direction]))
}

fn names(system: &System, indices: &[usize]) -> String {
    let names = system.unknown_names();
    Vec::from_iter(indices.iter().map(|&i| format!("`{}`", names[i]))).join(", ")
}

fn column(equations: &[Form], monomial: Monomial) -> Vec<Value> {
    equations.iter().map(|form| form.coefficient(monomial)).collect()
}

impl Core {
    /// The coefficients of some monomials modulo the prime, with a column for each equation, reduced. Also the pivots.
    fn echelon(
        &self,
        equations: &[Form],
        monomials: &[Monomial],
        budget: &Budget,
    ) -> Result<(Vec<Vec<First>>, Vec<usize>)> {
        let row = |&m: &Monomial| column(equations, m).into_iter().map(|value| self.graph.sample(value)).collect();
        let mut rows = Vec::from_iter(monomials.iter().map(row));
        let pivots = matrix::reduce(&mut rows, equations.len(), budget)?;
        Ok((rows, pivots))
    }

    /// Drops the equations that are combinations of others. Any two rows of a cross product can fail to give the third,
    /// so an arbitrary multiple of a dropped one is added to those that it depends on.
    pub(super) fn drop_dependent(&mut self, budget: &Budget) -> Result<()> {
        self.equations.sort_by_key(Form::degree);
        let monomials = Vec::from_iter(BTreeSet::from_iter(self.equations.iter().flat_map(Form::monomials)));
        let (rows, pivots) = self.echelon(&self.equations, &monomials, budget)?;
        let equations = std::mem::take(&mut self.equations);
        for (&pivot, row) in pivots.iter().zip(&rows) {
            let mut form = equations[pivot].clone();
            // A dependence with constant weights holds for all parameters.
            let is_mixed =
                |&j: &usize| j != pivot && row[j].fraction().is_none_or(|c| c.numer().bits() + c.denom().bits() > 24);
            for j in (0..row.len()).filter(is_mixed).filter(|&j| equations[j].degree() <= equations[pivot].degree()) {
                let weight = Form::constant(self.arbitrary());
                form = self.forms(budget).add_product(form, &weight, &equations[j])?;
            }
            self.equations.push(form);
        }
        Ok(())
    }

    /// The sets of plain variables to try to eliminate together: all that an equation may, each array, and each alone.
    fn groups(&self, system: &System) -> Vec<Vec<usize>> {
        let plain = Vec::from_iter(system.plain_unknowns().into_iter().filter(|i| self.variables.contains(i)));
        let is_lone =
            |i: &usize| self.equations.iter().flat_map(Form::monomials).all(|m| m.exponent(*i) == 0 || m.degree() == 1);
        let within =
            |range: std::ops::Range<usize>| Vec::from_iter(plain.iter().copied().filter(|i| range.contains(i)));
        let arrays = system.unknowns.iter().map(|array| within(array.start..array.start + array.size()));
        let mut groups = Vec::from_iter([plain.iter().copied().filter(is_lone).collect()].into_iter().chain(arrays));
        groups.extend(plain.iter().map(|&i| vec![i]));
        groups.retain(|group| !group.is_empty() && self.equations.iter().all(|form| form.degree_in(group) <= 1));
        groups
    }

    /// Solves for variables that occur linearly, and in enough equations with constant coefficients. Returns whether it has.
    pub(super) fn substitute_linear(&mut self, system: &System, budget: &Budget) -> Result<bool> {
        let degrees = BTreeSet::from_iter(self.equations.iter().map(Form::degree));
        for (group, &degree) in
            self.groups(system).iter().flat_map(|group| degrees.iter().map(move |degree| (group, degree)))
        {
            let monomials = Vec::from_iter(group.iter().map(|&i| Monomial::variable(i)));
            let is_source = |form: &Form| {
                let holding = Vec::from_iter(form.monomials().filter(|m| m.degree_in(group) > 0));
                form.degree() <= degree && !holding.is_empty() && holding.iter().all(|m| m.degree() == 1)
            };
            let (sources, others): (Vec<Form>, Vec<Form>) = self.equations.iter().cloned().partition(is_source);
            // Substituting what is not linear into products would raise the degrees.
            let raises = degree > 1 && others.iter().any(|form| form.degree_in(group) > 0);
            if raises || self.echelon(&sources, &monomials, budget)?.1.len() < group.len() {
                continue;
            }
            let count = sources.len();
            let generic =
                Vec::from_iter((group.len()..count).map(|_| Vec::from_iter((0..count).map(|_| self.arbitrary()))));
            let rests = Vec::from_iter(sources.iter().map(|form| form.filtered(|m| !monomials.contains(&m))));
            let mut columns = Orthogonal::new(self.forms(budget), monomials.iter().map(|&m| column(&sources, m)))?;
            let mut images = Vec::new();
            for (k, &i) in group.iter().enumerate() {
                let unit = Vec::from_iter((0..group.len()).map(|j| if j == k { -Value::ONE } else { Value::ZERO }));
                images.push((i, self.forms(budget).combine(&columns.with_products(&unit, count), &rests)?));
            }
            let left = generic.into_iter().map(|vector| self.forms(budget).combine(&columns.push(vector)?, &rests));
            self.equations = [left.collect::<Result<_>>()?, others].concat();
            self.replace(&images, &[], budget)?;
            self.notes.push(format!(
                "Eliminate {}, which the equations hold linearly with constant coefficients.",
                names(system, group)
            ));
            return Ok(true);
        }
        Ok(false)
    }

    /// The first linear equation and those that share variables with it, and so on; and the other equations.
    fn linear_block(&self) -> (Vec<Form>, Vec<Form>) {
        let (mut block, mut others) = (Vec::<Form>::new(), self.equations.clone());
        let shares = |a: &Form, b: &Form| a.monomials().any(|m| m != Monomial::ONE && b.coefficient(m) != Value::ZERO);
        while let Some(k) = others
            .iter()
            .position(|form| form.degree() == 1 && (block.is_empty() || block.iter().any(|known| shares(form, known))))
        {
            block.push(others.remove(k));
        }
        (block, others)
    }

    /// Replaces the variables of a block of linear equations by coordinates in their null space. Returns whether there was one.
    pub(super) fn solve_linear_equations(&mut self, budget: &Budget) -> Result<bool> {
        let (linear, others) = self.linear_block();
        let held = Vec::from_iter(
            self.variables.iter().copied().filter(|&i| linear.iter().any(|form| form.degree_in(&[i]) > 0)),
        );
        let monomials = Vec::from_iter(held.iter().map(|&i| Monomial::variable(i)));
        if linear.is_empty() || self.echelon(&linear, &monomials, budget)?.1.len() < linear.len() {
            return Ok(false);
        }
        let free = &held[linear.len()..];
        let rows = Vec::from_iter(linear.iter().map(|form| form.coefficients(&monomials)));
        let constants = linear.iter().map(Form::constant_term);
        let (foot, directions) = if free.len() == 1 && (3..=COFACTORS_UP_TO).contains(&held.len()) {
            line(self.forms(budget), &rows, constants)?
        } else {
            let generic = Vec::from_iter(free.iter().map(|_| Vec::from_iter(held.iter().map(|_| self.arbitrary()))));
            let mut span = Orthogonal::new(self.forms(budget), rows.clone())?;
            let foot = span.with_products(&Vec::from_iter(constants.map(|constant| -constant)), held.len());
            let directions = generic.into_iter().map(|vector| span.push(vector)).collect::<Result<Vec<_>>>()?;
            let proxies = null_space_errors(&self.graph, &rows, &span.gains(), &directions);
            self.proxies.extend(proxies.into_iter().filter(|_| rows.len() > RUNNING_SIZES_UP_TO));
            (foot, directions)
        };
        let image = |(k, &i): (usize, &usize)| {
            let along = free.iter().zip(&directions).map(|(&j, direction)| (Monomial::variable(j), direction[k]));
            (i, along.chain([(Monomial::ONE, foot[k])]).collect())
        };
        self.equations = others;
        self.replace(&Vec::from_iter(held.iter().enumerate().map(image)), free, budget)?;
        self.notes.push(format!("Solve the linear equations ({}), and go on in their null space.", linear.len()));
        Ok(true)
    }

    /// Does without pivots what [`Others::ByCombination`] leaves to a template.
    pub fn combine_others_away(&mut self, budget: &Budget) -> Result<()> {
        if !matches!(std::mem::replace(&mut self.others, Others::None), Others::ByCombination) {
            return Ok(());
        }
        let variables = self.variables.clone();
        let is_other = |m: &Monomial| m.powers().any(|power| !variables.contains(&power.0));
        self.map(budget, |_, form| Ok(form.clone()))?;
        let (mixed, own): (Vec<Form>, Vec<Form>) =
            self.equations.drain(..).partition(|form| form.monomials().any(|m| is_other(&m)));
        let generic = Vec::from_iter(mixed.iter().map(|_| Vec::from_iter(mixed.iter().map(|_| self.arbitrary()))));
        let (mut span, mut combinations) = (Orthogonal::new(self.forms(budget), [])?, Vec::new());
        let others = BTreeSet::from_iter(mixed.iter().flat_map(Form::monomials).filter(is_other));
        for (k, vector) in others.iter().map(|&m| column(&mixed, m)).chain(generic).enumerate() {
            if span.project(vector.clone())?.0.iter().any(|&entry| !self.graph.vanishes(entry)) {
                let weights = span.push(vector)?;
                combinations
                    .extend((k >= others.len()).then(|| self.forms(budget).combine(&weights, &mixed)).transpose()?);
            }
        }
        self.equations = [own, combinations].concat();
        self.map(budget, |_, form| Ok(form.clone()))?;
        self.drop_dependent(budget)?;
        self.push_lift(Vec::new());
        Ok(())
    }

    /// Leaves to the template's minors the largest set of variables in which all equations are linear, if it has several.
    pub(super) fn take_minors(&mut self, system: &System, budget: &Budget) -> Result<()> {
        let is_linear = |group: &[usize]| self.equations.iter().all(|form| form.degree_in(group) <= 1);
        let extended = |start: Vec<usize>| {
            self.variables.iter().fold(start, |group, &i| {
                Some([&group[..], &[i]].concat())
                    .filter(|larger| !group.contains(&i) && is_linear(larger))
                    .unwrap_or(group)
            })
        };
        let Some(group) = self.groups(system).into_iter().map(extended).max_by_key(Vec::len) else { return Ok(()) };
        let holding = Vec::from_iter(self.equations.iter().filter(|form| form.degree_in(&group) > 0));
        let minors = (0..=group.len()).fold(1, |count, k| count * holding.len().saturating_sub(k) / (k + 1));
        if group.len() < 2
            || !(1..=MOST_MINORS).contains(&minors)
            || self.excluded.iter().any(|form| form.degree_in(&group) > 0)
        {
            return Ok(());
        }
        let rows = Vec::from_iter(holding.iter().map(|form| form.linear_parts(&group)));
        let values = |j: usize| Vec::from_iter(rows.iter().map(|row| self.value(&row[j])));
        let solution = Orthogonal::new(self.forms(budget), (0..group.len()).map(values))?.solve(values(group.len()))?;
        self.push_lift(group.iter().zip(solution).map(|(&i, value)| (i, -value)).collect());
        self.variables.retain(|i| !group.contains(i));
        self.notes.push(format!(
            "Eliminate {}, which all equations hold linearly, by maximal minors ({minors}).",
            names(system, &group)
        ));
        self.others = Others::ByMinors(group);
        Ok(())
    }
}
