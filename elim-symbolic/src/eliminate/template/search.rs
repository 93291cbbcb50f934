//! From a core to its templates.
//!
//! The search is over orders of the variables, over the action, and over two kinds of template: the stages of a Gröbner
//! basis, which always exist, and one matrix about a central basis. It keeps the best, and for later attempts others that
//! fail on other input.

use std::collections::{BTreeSet, HashMap};

use super::generators::{Generators, Product};
use super::{Template, laurent};
use crate::algebra::univariate::distinct_roots;
use crate::algebra::{First, Monomial, too_many};
use crate::form::Form;
use crate::graph::Value;
use crate::rewrite::{Core, Others};
use crate::trace::Outcome;
use crate::{Budget, Result, limits};

/// The most orders of the variables that are tried.
const MOST_ORDERS: usize = 6;
/// Further orders are tried only on a share of the budget, one in so many.
const SEARCH_PARTS: u64 = 5;
/// Up to this many solutions the first action is a combination, since small systems are given symmetric input.
const COMBINED_UP_TO: usize = 9;

/// A template of one matrix is sought on one of so many parts of the budget, if the best other has more stages than this.
const MATRIX_PARTS: u64 = 2;
const FEW_STAGES: usize = 2;

/// It is kept if it costs at most so many times as much. Paths would do as well as a dearer one.
const DEAREST: usize = 6;

/// A template, its core, and the core's variables in its order.
pub struct Choice {
    pub core: Core,
    pub order: Vec<usize>,
    pub template: Template,
}

/// What a core has for general parameters.
pub enum Found {
    None,
    Infinite,
    /// Some solutions are multiple. It holds the characteristic polynomial of a general action.
    Multiple(Vec<First>),
    /// The minors vanish where the equations have no solution.
    Extraneous,
    /// The count of solutions, and templates, the best first; none if the core has no variable.
    Simple(usize, Vec<Choice>),
}

/// The maximal minors of a matrix of polynomials, by rows, in its first `columns` columns.
fn minors(generators: &mut Generators, matrix: &[Vec<usize>], columns: usize, budget: &Budget) -> Result<Vec<usize>> {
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
            let minor = generators.sum((0..rows.len()).map(product).collect(), budget)?;
            known.push((rows, minor));
        }
    }
    Ok(known.into_iter().map(|minor| minor.1).collect())
}

/// A core as polynomials in its variables alone, by their indices in the generators.
struct Polynomials {
    generators: Generators,
    equations: Vec<usize>,
    excluded: Vec<usize>,
    /// The coefficients of the variables that minors have removed.
    matrix: Vec<Vec<usize>>,
}

/// The core with its variables in an order; none if it excludes everything.
fn ideal(core: &Core, order: &[usize], budget: &Budget) -> Result<Option<Polynomials>> {
    let (graph, mut generators) = (&core.graph, Generators::default());
    let others = Vec::from_iter((0..Monomial::VARIABLES).filter(|i| !order.contains(i)));
    let place = |i: usize| order.iter().chain(&others).position(|&j| j == i).unwrap_or(i);
    let renamed = |form: &Form| form.renamed(place);
    let (mut equations, mut matrix) = (Vec::new(), Vec::new());
    for form in &core.equations {
        match &core.others {
            Others::ByMinors(group) if form.degree_in(group) > 0 => {
                matrix.push(Vec::from_iter(
                    form.linear_parts(group).iter().map(|part| generators.form(graph, &renamed(part))),
                ));
            }
            _ => equations.push(generators.form(graph, &renamed(form))),
        }
    }
    match &core.others {
        Others::ByMinors(group) => equations.extend(minors(&mut generators, &matrix, group.len() + 1, budget)?),
        Others::ByCombination => {
            let (own, mixed): (Vec<usize>, Vec<usize>) = equations.iter().partition(|&&i| {
                generators.poly(i).terms().iter().all(|term| term.0.powers().all(|power| power.0 < order.len()))
            });
            equations = [own, generators.eliminate(&mixed, order.len(), budget)?].concat();
        }
        Others::None => {}
    }
    let mut excluded = Vec::new();
    for form in core.excluded.iter().map(renamed) {
        if form.is_zero() {
            return Ok(None);
        }
        if form.degree() > 0 && form.values().last() == Some(Value::ONE) {
            equations = equations
                .into_iter()
                .map(|i| generators.without_factor(graph, i, &form, budget))
                .collect::<Result<_>>()?;
        }
        excluded.extend((form.degree() > 0).then(|| generators.excluded(graph, &form)));
    }
    equations.retain(|&i| !generators.poly(i).is_zero());
    Ok(Some(Polynomials { generators, equations, excluded, matrix }))
}

/// Traces the core with its variables in an order. Also says whether minors have let in false solutions.
fn trace(core: &Core, order: &[usize], budget: &Budget) -> Result<(Generators, Outcome, bool)> {
    let Some(Polynomials { mut generators, equations, excluded, matrix }) = ideal(core, order, budget)? else {
        return Ok((Generators::default(), Outcome::Finite(Vec::new()), false));
    };
    let outcome = generators.trace.run(order.len(), &equations, &excluded, budget)?;
    let mut is_extraneous = false;
    if let (Others::ByMinors(group), Outcome::Finite(_)) = (&core.others, &outcome) {
        // A solution of the minors is one of the equations if the coefficients have full rank there.
        let mut copy = generators.clone();
        let coefficients = minors(&mut copy, &matrix, group.len(), budget)?;
        is_extraneous = !matches!(copy.trace.run(order.len(), &coefficients, &[], budget)?, Outcome::Finite(basis) if basis.is_empty());
    }
    Ok((generators, outcome, is_extraneous))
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

/// The table's relations, from a trace that has found this basis.
fn from_basis(
    mut generators: Generators,
    basis: &[Monomial],
    variables: usize,
    action: Vec<usize>,
    budget: &Budget,
) -> Result<Template> {
    let products = action.iter().flat_map(|&i| basis.iter().map(move |m| m.times(Monomial::variable(i))));
    let leads = BTreeSet::from_iter(products.chain((0..variables).map(Monomial::variable)));
    let leads = Vec::from_iter(leads.into_iter().rev().filter(|lead| !basis.contains(lead)));
    let relations = leads.iter().copied().zip(generators.trace.relations(&leads, budget)?).collect();
    Ok(Template::new(generators, basis.into(), variables, action, relations))
}

/// The templates of one trace whose action tells the solutions apart, or else a characteristic polynomial.
fn choices(
    core: &Core,
    generators: Generators,
    basis: Vec<Monomial>,
    order: Vec<usize>,
    budget: &Budget,
) -> Result<Found> {
    let (count, mut found) = (order.len(), Vec::new());
    let actions = [(0..count).collect(), vec![count - 1]];
    for action in actions.into_iter().take(if count == 1 || basis.len() == 1 { 1 } else { 2 }) {
        let mut template = from_basis(generators.clone(), &basis, count, action, budget)?;
        let characteristic = template.characteristic(budget)?;
        if distinct_roots(&characteristic) == basis.len() {
            template.select(budget)?;
            found.push(Choice { core: core.clone(), order: order.clone(), template });
        } else if found.is_empty() {
            return Ok(Found::Multiple(characteristic));
        }
    }
    Ok(Found::Simple(basis.len() << core.branches, found))
}

/// The templates of one matrix for a core with so many solutions, the cheapest first.
fn matrices(core: &Core, circles: &[[usize; 2]], solutions: usize, budget: &Budget) -> Result<Vec<Choice>> {
    let core = core.with_half_angles(circles, budget)?.unwrap_or_else(|| core.clone());
    let Some(Polynomials { generators, equations, .. }) = ideal(&core, &core.variables, budget)? else {
        return Ok(Vec::new());
    };
    let mut templates = laurent::search(&generators, &equations, core.variables.len(), solutions, budget);
    templates.sort_by_key(Template::cost);
    Ok(templates
        .into_iter()
        .map(|template| Choice { core: core.clone(), order: core.variables.clone(), template })
        .collect())
}

/// A template in general coordinates.
fn sheared(core: &Core, budget: &Budget) -> Result<Option<Choice>> {
    let Some(core) = core.sheared(budget)? else { return Ok(None) };
    let (generators, Outcome::Finite(basis), _) = trace(&core, &core.variables, budget)? else { return Ok(None) };
    let Found::Simple(_, mut choices) = choices(&core, generators, basis, core.variables.clone(), budget)? else {
        return Ok(None);
    };
    Ok(choices.pop())
}

pub fn search(core: &Core, circles: &[[usize; 2]], budget: &Budget) -> Result<Found> {
    if core.variables.is_empty() {
        let is_empty = !core.equations.is_empty() || core.excluded.iter().any(Form::is_zero);
        return Ok(if is_empty { Found::None } else { Found::Simple(1 << core.branches, Vec::new()) });
    }
    let mut orders = orders(&core.variables).into_iter();
    let (first, before) = (orders.next().unwrap_or_default(), budget.spent());
    let mut all = match trace(core, &first, budget)? {
        (_, Outcome::Infinite, _) => return Ok(Found::Infinite),
        (.., true) => return Ok(Found::Extraneous),
        (_, Outcome::Finite(basis), _) if basis.is_empty() => return Ok(Found::None),
        (_, Outcome::Finite(basis), _) if basis.len() << core.branches > limits::SOLUTIONS => {
            return Err(too_many(&(basis.len() << core.branches).to_string()));
        }
        (generators, Outcome::Finite(basis), _) => match choices(core, generators, basis, first, budget)? {
            Found::Simple(_, choices) => choices,
            other => return Ok(other),
        },
    };
    let (share, each) = (budget.share(SEARCH_PARTS), budget.spent() - before);
    for order in orders.take_while(|_| share.left() > each) {
        if let Ok((generators, Outcome::Finite(basis), _)) = trace(core, &order, &share)
            && let Ok(Found::Simple(_, choices)) = choices(core, generators, basis, order, &share)
        {
            all.extend(choices);
        }
    }
    let is_combined = |choice: &Choice| choice.template.action.len() == choice.order.len();
    let solutions = all[0].template.basis.len();
    all.sort_by_key(|choice| (solutions <= COMBINED_UP_TO && !is_combined(choice), choice.template.cost()));
    let best = all.remove(0);
    all.sort_by_key(|choice| (!is_combined(choice), choice.order == best.order));
    let single = match best.template.stages.len() > FEW_STAGES {
        true => matrices(core, circles, solutions, &budget.share(MATRIX_PARTS)).unwrap_or_default(),
        false => Vec::new(),
    };
    let most = DEAREST * best.template.cost();
    let is_affordable = |choice: &Choice| choice.template.cost() <= most;
    // The cheaper kind goes first, and then the kinds take turns.
    let (mut staged, mut single) = ([best].into_iter().chain(all), single.into_iter().filter(is_affordable));
    let mut kept = Vec::from_iter(single.next().into_iter().chain(staged.next()));
    kept.sort_by_key(|choice| choice.template.cost());
    let share = budget.share(SEARCH_PARTS);
    let is_small = solutions <= COMBINED_UP_TO;
    let sheared = (is_small && core.charts == 0 && share.left() > 4 * each)
        .then(|| sheared(core, &share).ok().flatten())
        .flatten();
    match sheared {
        Some(sheared) => kept.insert(0, sheared),
        None => kept.extend(single.next().or_else(|| staged.next())),
    }
    Ok(Found::Simple(solutions << core.branches, kept))
}
