//! From a core to its templates, and from those to the engine's finders.
//!
//! The search is over orders of the variables, and over the action: the last variable, or a combination of all. It keeps
//! the cheapest template, and for later attempts another that fails on other input.

use std::collections::HashMap;

use elim_runtime::engine::{Finder, Span};

use super::assemble::Assembler;
use super::calculus::{substitute, unknown};
use super::code::{Code, Region};
use super::equations::frontier;
use super::rewrite::{Core, Others, SIGNS};
use super::template::Template;
use super::template::emit::Emitter;
use super::template::sheets::{Product, Sheets};
use super::template::trace::Outcome;
use crate::algebra::Monomial;
use crate::analysis::distinct_roots;
use crate::form::Form;
use crate::graph::{Input, Op, Value};
use crate::{Budget, Error, Result, System, limits};

/// In a lift, the unknown with this index is the eigenvector's first entry.
const VECTOR: usize = 128;
/// The most orders of the variables that are tried.
const MOST_ORDERS: usize = 6;
/// Further orders are tried only on a share of the budget, one in so many.
const SEARCH_PARTS: u64 = 5;
/// Up to this many solutions the first action is a combination, since small systems are given symmetric input.
const COMBINED_UP_TO: usize = 9;

/// A template, and the core's variables in its order.
pub struct Choice {
    order: Vec<usize>,
    pub template: Template,
}

/// What a core has for general parameters.
pub enum Found {
    None,
    Infinite,
    /// Some solutions are multiple. It holds the characteristic polynomial of a general action.
    Multiple(Vec<crate::algebra::First>),
    /// The minors vanish where the equations have no solution.
    Extraneous,
    /// Templates, the best first; none if the core has no variable.
    Simple(Vec<Choice>),
}

/// The maximal minors of a matrix of polynomials, by rows, in its first `columns` columns.
fn minors(sheets: &mut Sheets, matrix: &[Vec<usize>], columns: usize, budget: &Budget) -> Result<Vec<usize>> {
    let mut known = Vec::from_iter((0..matrix.len()).map(|i| (vec![i], matrix[i][0])));
    for column in 1..columns {
        let smaller = HashMap::<_, _>::from_iter(known.iter().cloned());
        let larger = |(rows, _): &(Vec<usize>, usize)| {
            Vec::from_iter((rows[rows.len() - 1] + 1..matrix.len()).map(|i| [&rows[..], &[i]].concat()))
        };
        let sets = Vec::from_iter(known.iter().flat_map(larger));
        known.clear();
        for rows in sets {
            let product = |k: usize| Product {
                negated: k % 2 == 1,
                factors: [matrix[rows[k]][column], smaller[&[&rows[..k], &rows[k + 1..]].concat()]],
            };
            let minor = sheets.sum((0..rows.len()).map(product).collect(), budget)?;
            known.push((rows, minor));
        }
    }
    Ok(known.into_iter().map(|minor| minor.1).collect())
}

/// Traces the core with its variables in an order. Also says whether minors have let in false solutions.
fn trace(core: &Core, order: &[usize], budget: &Budget) -> Result<(Sheets, Outcome, bool)> {
    let (graph, mut sheets) = (&core.graph, Sheets::default());
    let others = Vec::from_iter((0..Monomial::VARIABLES).filter(|i| !order.contains(i)));
    let place = |i: usize| order.iter().chain(&others).position(|&j| j == i).unwrap_or(i);
    let renamed = |form: &Form| form.map_monomials(|m| m.renamed(place));
    let (mut equations, mut matrix) = (Vec::new(), Vec::new());
    for form in &core.equations {
        match &core.others {
            Others::ByMinors(group) if form.degree_in(group) > 0 => {
                let mut parts = form.collect(group);
                let monomials = group.iter().map(|&i| Monomial::variable(i)).chain([Monomial::ONE]);
                matrix.push(Vec::from_iter(
                    monomials.map(|m| sheets.form(graph, &renamed(&parts.remove(&m).unwrap_or_default()))),
                ));
            }
            _ => equations.push(sheets.form(graph, &renamed(form))),
        }
    }
    match &core.others {
        Others::ByMinors(group) => equations.extend(minors(&mut sheets, &matrix, group.len() + 1, budget)?),
        Others::ByCombination => {
            let (own, mixed): (Vec<usize>, Vec<usize>) = equations.iter().partition(|&&i| {
                sheets.poly(i).terms().iter().all(|term| term.0.powers().all(|power| power.0 < order.len()))
            });
            equations = [own, sheets.eliminate(&mixed, order.len(), budget)?].concat();
        }
        Others::None => {}
    }
    let mut excluded = Vec::new();
    for form in core.excluded.iter().map(renamed) {
        if form.is_zero() {
            return Ok((sheets, Outcome::Finite(Vec::new()), false));
        }
        if form.degree() > 0 && form.values().last() == Some(Value::ONE) {
            equations =
                equations.into_iter().map(|i| sheets.without_factor(graph, i, &form, budget)).collect::<Result<_>>()?;
        }
        excluded.extend((form.degree() > 0).then(|| sheets.excluded(graph, &form)));
    }
    equations.retain(|&i| !sheets.poly(i).is_zero());
    let outcome = sheets.trace.run(order.len(), &equations, &excluded, budget)?;
    let mut is_extraneous = false;
    if let (Others::ByMinors(group), Outcome::Finite(_)) = (&core.others, &outcome) {
        // A solution of the minors is one of the equations if the coefficients have full rank there.
        let mut copy = sheets.clone();
        let coefficients = minors(&mut copy, &matrix, group.len(), budget)?;
        is_extraneous = !matches!(copy.trace.run(order.len(), &coefficients, &[], budget)?, Outcome::Finite(basis) if basis.is_empty());
    }
    Ok((sheets, outcome, is_extraneous))
}

/// The orders to try: each variable last in turn, forwards and then backwards.
fn orders(variables: &[usize]) -> Vec<Vec<usize>> {
    let mut orders: Vec<Vec<usize>> = Vec::new();
    for turn in 0..variables.len() {
        let mut order = variables.to_vec();
        order.rotate_right(turn);
        for order in [order.clone(), order.into_iter().rev().collect()] {
            if !orders.contains(&order) {
                orders.push(order);
            }
        }
    }
    orders.truncate(MOST_ORDERS);
    orders
}

/// The templates of one trace whose action tells the solutions apart, or else a characteristic polynomial.
fn choices(sheets: Sheets, basis: Vec<Monomial>, order: Vec<usize>, budget: &Budget) -> Result<Found> {
    let (count, mut found) = (order.len(), Vec::new());
    let actions = [(0..count).collect(), vec![count - 1]];
    for action in actions.into_iter().take(if count == 1 || basis.len() == 1 { 1 } else { 2 }) {
        let mut template = Template::new(sheets.clone(), basis.clone(), count, action, budget)?;
        let characteristic = template.characteristic(budget)?;
        if distinct_roots(&characteristic) == basis.len() {
            template.select(budget)?;
            found.push(Choice { order: order.clone(), template });
        } else if found.is_empty() {
            return Ok(Found::Multiple(characteristic));
        }
    }
    Ok(Found::Simple(found))
}

pub fn search(core: &Core, budget: &Budget) -> Result<Found> {
    if core.variables.is_empty() {
        let is_empty = !core.equations.is_empty() || core.excluded.iter().any(Form::is_zero);
        return Ok(if is_empty { Found::None } else { Found::Simple(Vec::new()) });
    }
    let mut orders = orders(&core.variables).into_iter();
    let (first, before) = (orders.next().unwrap_or_default(), budget.spent());
    let mut all = match trace(core, &first, budget)? {
        (_, Outcome::Infinite, _) => return Ok(Found::Infinite),
        (.., true) => return Ok(Found::Extraneous),
        (_, Outcome::Finite(basis), _) if basis.is_empty() => return Ok(Found::None),
        (_, Outcome::Finite(basis), _) if basis.len() << core.branches > limits::SOLUTIONS => {
            let message = format!(
                "the system has {} complex solutions, over the limit of {}",
                basis.len() << core.branches,
                limits::SOLUTIONS
            );
            return Err(Error::new(message).help("lower the degrees, or split the system into smaller ones"));
        }
        (sheets, Outcome::Finite(basis), _) => match choices(sheets, basis, first, budget)? {
            Found::Simple(choices) => choices,
            other => return Ok(other),
        },
    };
    let (share, each) = (budget.share(SEARCH_PARTS), budget.spent() - before);
    for order in orders.take_while(|_| share.left() > each) {
        if let Ok((sheets, Outcome::Finite(basis), _)) = trace(core, &order, &share)
            && let Ok(Found::Simple(choices)) = choices(sheets, basis, order, &share)
        {
            all.extend(choices);
        }
    }
    let is_combined = |choice: &Choice| choice.template.action.len() == choice.order.len();
    let is_small = all[0].template.basis.len() <= COMBINED_UP_TO;
    all.sort_by_key(|choice| (is_small && !is_combined(choice), choice.template.cost()));
    let best = all.remove(0);
    all.sort_by_key(|choice| (!is_combined(choice), choice.order == best.order));
    Ok(Found::Simple([best].into_iter().chain(all.into_iter().next()).collect()))
}

/// The core's variables from an eigenvector. Also each coefficient of a relation that this takes, as the input that stands
/// for it, its polynomial and its place there.
fn from_eigenvector(
    core: &Core,
    Choice { order, template }: &Choice,
    first_input: usize,
) -> (Vec<(usize, Value)>, Vec<(Value, usize, usize)>) {
    let (graph, mut coefficients) = (&core.graph, Vec::new());
    let entry =
        |monomial: Monomial| unknown(graph, VECTOR + template.basis.iter().position(|&m| m == monomial).unwrap_or(0));
    let inverse = graph.div(Value::ONE, entry(Monomial::ONE));
    let mut value = |variable: Monomial| match template.relations.get(&variable) {
        None => entry(variable),
        Some(&index) => {
            let terms = template.sheets.poly(index).terms();
            -graph.sum(terms[..terms.len() - 1].iter().enumerate().map(|(k, term)| {
                coefficients.push((graph.input(Input::Chart(first_input + coefficients.len())), index, k));
                graph.mul(coefficients[coefficients.len() - 1].0, entry(term.0))
            }))
        }
    };
    let point = order.iter().enumerate().map(|(k, &i)| (i, graph.mul(value(Monomial::variable(k)), inverse))).collect();
    (point, coefficients)
}

/// Writes the finder of one template, or of a core that needs none.
pub fn write(
    system: &System,
    core: &Core,
    choice: Option<&Choice>,
    code: &mut Code,
    budget: &Budget,
) -> Result<Finder> {
    let mut core = core.clone();
    let action = choice.map_or(&[][..], |choice| &choice.template.action);
    let weights = Vec::from_iter(action.iter().map(|_| if action.len() == 1 { Value::ONE } else { core.arbitrary() }));
    code.reserve(Region::Chart, core.charts);
    let graph = &core.graph;
    let (mut point, coefficients) =
        choice.map(|choice| from_eigenvector(&core, choice, core.charts)).unwrap_or_default();
    for lift in core.lifts.iter().rev() {
        let values = substitute(graph, &Vec::from_iter(lift.iter().map(|entry| entry.1)), &point, budget)?;
        point.retain(|entry| lift.iter().all(|new| new.0 != entry.0));
        point.extend(lift.iter().map(|entry| entry.0).zip(values));
    }
    point.sort_unstable();
    let mut point = Vec::from_iter(point.into_iter().map(|entry| entry.1));
    for circle in system.circles.iter().filter(|_| choice.is_some()) {
        let on_circle = circle.map(|i| point[i]);
        // The root of a number near 1 may come with either sign, so this takes Newton's step towards its reciprocal.
        let square = graph.dot(&on_circle, &on_circle);
        let factor =
            graph.div(graph.add(square, graph.integer(3)), graph.add(graph.mul(graph.integer(3), square), Value::ONE));
        circle.iter().for_each(|&i| point[i] = graph.mul(point[i], factor));
    }

    let scalars = |input| match input {
        Input::Param(i) => (Region::Param, i),
        Input::Chart(i) => (Region::Chart, i),
        _ => unreachable!("a template has no other input"),
    };
    let (mut scalar, start) = (Assembler::new(graph, Region::Scratch, &scalars), code.position());
    let mut fixed = frontier(graph, &point);
    fixed.retain(|&value| !matches!(graph.op(value), Op::Const(_)));
    let (taken, computed): (Vec<Value>, Vec<Value>) =
        fixed.iter().partition(|&&value| coefficients.iter().any(|entry| entry.0 == value));
    let needed = choice.map(|choice| choice.template.values()).unwrap_or_default();
    let mut cells = Vec::from_iter(
        computed.iter().copied().zip(scalar.program(code, &[&computed[..], &needed].concat(), &[]).results),
    );
    if let Some(Choice { template, .. }) = choice {
        let mut emitter = Emitter::new(template, code, &mut scalar);
        emitter.write(template, &weights);
        let cell =
            |&(value, index, k): &(Value, usize, usize)| (value, (Region::Scratch, emitter.places[&index].1 + k));
        cells.extend(coefficients.iter().filter(|entry| taken.contains(&entry.0)).map(cell));
    }
    let template: Span = code.since(start);
    let registers = |input| match input {
        Input::Unknown(i) if i >= VECTOR => (Region::Vector, i - VECTOR),
        Input::Unknown(i) => (Region::Signs, i - SIGNS),
        _ => unreachable!("a lift takes all else from cells"),
    };
    let lift = Assembler::new(graph, Region::Register, &registers).with_cells(cells).program(code, &point, &[]);
    let order = choice.map_or(0, |choice| choice.template.basis.len());
    Ok(Finder { template, order, branches: core.branches, lift: lift.span, lifted: code.words(lift.results) })
}
