//! A template of one matrix, whose basis is any set of monomials that the action keeps (Martyushev, Vráblíková and Pajdla).
//!
//! Only ratios of monomials matter, so the basis can lie in the middle of the equations' supports, where it is far better
//! conditioned than the standard monomials of a sparse system. It may be larger than the count of solutions: the other
//! eigenvectors give points that fail to be certified.
//!
//! Each monomial is taken as its vector of values on the null space of the shifted equations.

use std::collections::{BTreeMap, BTreeSet};

use super::Template;
use super::generators::Generators;
use crate::algebra::univariate::multiplicities;
use crate::algebra::{Field, First, Monomial, Poly, matrix};
use crate::trace::{ByMonomial, Multiple, Round, TAG, outside, sampled, terms};
use crate::{Budget, Result};

/// The most monomials of a support, and the highest degree of one.
const MOST_MONOMIALS: usize = 900;
const MOST_DEGREE: u32 = 40;
/// The sizes of the sets in which a basis is sought, in quarters of the count of solutions.
const QUARTERS: [usize; 6] = [5, 7, 10, 14, 20, 32];

type Support = BTreeSet<Monomial>;

fn product(support: &Support, factors: impl Iterator<Item = Monomial>) -> Support {
    factors.flat_map(|factor| support.iter().map(move |m| m.times(factor))).collect()
}

/// The sets of monomials to shift the equations within, ascending in size: their supports' union grown by one degree after
/// another, and for a square system the supports' Minkowski sum grown likewise.
fn supports(polys: &[&Poly<First>], variables: usize) -> Vec<Support> {
    let monomials = |poly: &Poly<First>| Vec::from_iter(poly.terms().iter().map(|term| term.0));
    let fits = |set: &Support| set.len() <= MOST_MONOMIALS && set.iter().all(|m| m.degree() < MOST_DEGREE);
    let grow =
        |set: &Support| Some(product(set, (0..variables).map(Monomial::variable).chain([Monomial::ONE]))).filter(fits);
    let union = Support::from_iter(polys.iter().flat_map(|poly| monomials(poly)));
    let times = |sum: Support, poly: &&Poly<First>| Some(product(&sum, monomials(poly).into_iter())).filter(fits);
    let sum = polys.iter().try_fold([Monomial::ONE].into(), times).filter(|_| polys.len() == variables);
    let mut all = Vec::from_iter(std::iter::successors(Some(union).filter(fits), grow));
    all.extend(std::iter::successors(sum, grow).take(2));
    all.sort_by_key(Support::len);
    all.dedup();
    all
}

/// The squared distance of some monomials' mean from that of others.
fn gap(a: &[f64], b: &[f64]) -> u64 {
    (1024.0 * a.iter().zip(b).map(|(a, b)| (a - b) * (a - b)).sum::<f64>()) as u64
}

/// How many of a polynomial's roots are 0, and how many ±i, unless that leaves too few for the solutions.
fn known_roots(poly: &[First], solutions: usize) -> [usize; 2] {
    let zeros = poly.iter().take_while(|c| c.vanishes()).count();
    let by_circle = |poly: &Vec<First>| {
        let mut rest = poly.clone();
        (2..rest.len()).rev().for_each(|i| rest[i - 2] = rest[i - 2].minus(&rest[i]));
        (rest.len() > 2 && rest[..2].iter().all(First::vanishes)).then(|| rest.split_off(2))
    };
    let poles = 2 * (std::iter::successors(Some(poly.to_vec()), by_circle).count() - 1);
    if zeros + poles + solutions < poly.len() { [zeros, poles] } else { [0, 0] }
}

/// The null space of the equations' multiples within one support.
struct NullSpace<'a> {
    generators: &'a Generators,
    variables: usize,
    solutions: usize,
    multiples: Vec<Multiple>,
    vectors: ByMonomial<Vec<First>>,
    budget: &'a Budget,
}

/// A span of monomials that the action keeps.
struct Span {
    basis: Vec<Monomial>,
    /// Each other monomial in the span, in terms of the basis.
    others: BTreeMap<Monomial, Vec<First>>,
}

impl<'a> NullSpace<'a> {
    fn new(
        generators: &'a Generators,
        equations: &[usize],
        sizes: [usize; 2],
        support: &Support,
        budget: &'a Budget,
    ) -> Result<Self> {
        let (polys, [variables, solutions], mut multiples) = (&generators.trace.polys, sizes, Vec::new());
        for &i in equations {
            let shifts = support.iter().filter(|&&m| polys[i].lead().divides(m)).map(|m| (m.over(polys[i].lead()), i));
            multiples.extend(shifts.filter(|&multiple| terms(polys, multiple).all(|term| support.contains(&term.0))));
            budget.spend(4 * support.len())?;
        }
        let columns = outside(polys, &multiples, &[]);
        budget.spend(multiples.len() * columns.len() / 4)?;
        let mut rows = sampled(polys, &multiples, &columns);
        let pivots = matrix::reduce(&mut rows, columns.len(), budget)?;
        let free = Vec::from_iter((0..columns.len()).filter(|j| pivots.binary_search(j).is_err()));
        let vector = |j: usize| match pivots.binary_search(&j) {
            Ok(i) => Vec::from_iter(free.iter().map(|&k| rows[i][k].negated())),
            Err(_) => Vec::from_iter(free.iter().map(|&k| First::integer((k == j).into()))),
        };
        let vectors = (0..columns.len()).map(|j| (columns[j], vector(j))).collect();
        Ok(Self { generators, variables, solutions, multiples, vectors, budget })
    }

    fn centre(&self, monomials: impl Iterator<Item = Monomial>) -> Vec<f64> {
        let all = Vec::from_iter(monomials);
        let mean = |i| all.iter().map(|m| f64::from(m.exponent(i))).sum::<f64>() / all.len() as f64;
        (0..self.variables).map(mean).collect()
    }

    /// The span of some monomials, with a basis from the first ones. It says which of `wanted` are in it.
    fn span(&self, set: &[Monomial], wanted: impl Iterator<Item = Monomial>) -> Result<Span> {
        let wanted = Support::from_iter(wanted.filter(|m| self.vectors.contains_key(m) && !set.contains(m)));
        let columns = Vec::from_iter(set.iter().chain(&wanted).map(|m| (*m, &self.vectors[m])));
        let height = columns.first().map_or(0, |column| column.1.len());
        self.budget.spend(height * columns.len() / 4)?;
        let mut rows = Vec::from_iter((0..height).map(|i| Vec::from_iter(columns.iter().map(|column| column.1[i]))));
        let pivots = matrix::reduce(&mut rows, set.len(), self.budget)?;
        let (within, beyond) = rows.split_at(pivots.len());
        let is_other = |j: &usize| pivots.binary_search(j).is_err() && beyond.iter().all(|row| row[*j].vanishes());
        let other = |j: usize| (columns[j].0, within.iter().map(|row| row[j]).collect());
        let others = (0..columns.len()).filter(is_other).map(other).collect();
        Ok(Span { basis: pivots.into_iter().map(|j| set[j]).collect(), others })
    }

    /// The largest part of a set whose span the action keeps, unless that is too small for all solutions.
    fn kept(&self, mut set: Vec<Monomial>, action: Monomial) -> Result<Option<Vec<Monomial>>> {
        set.retain(|m| self.vectors.contains_key(&m.times(action)));
        while set.len() >= self.solutions {
            let (span, before) = (self.span(&set, set.iter().map(|m| m.times(action)))?, set.len());
            set.retain(|m| span.basis.contains(&m.times(action)) || span.others.contains_key(&m.times(action)));
            if set.len() == before {
                return Ok(Some(set));
            }
        }
        Ok(None)
    }

    /// The template on the span of a set that the action keeps, if it tells all solutions apart and gives each variable.
    fn template(&self, set: &[Monomial], action: usize) -> Result<Option<Template>> {
        let variables = || (0..self.variables).map(Monomial::variable);
        let Span { basis, others } = self.span(set, variables().flat_map(|x| set.iter().map(move |m| m.times(x))))?;
        let reader = |x: Monomial| {
            let is_related = |m: &&Monomial| others.contains_key(&m.times(x));
            let below = basis.iter().find(|m| basis.contains(&m.times(x))).or_else(|| basis.iter().find(is_related));
            below.map(|&m| [m.times(x), m])
        };
        let readers = variables().map(reader).collect::<Option<Vec<_>>>();
        let Some(readers) = readers.filter(|_| 2 * basis.len() <= 3 * self.solutions + 4) else { return Ok(None) };
        let products = basis.iter().map(|m| m.times(Monomial::variable(action)));
        let leads = Support::from_iter(products.chain(readers.iter().map(|reader| reader[0])));
        let (mut generators, mut relations) = (self.generators.clone(), BTreeMap::new());
        for lead in leads.into_iter().filter(|lead| !basis.contains(lead)) {
            let tail = basis.iter().copied().zip(others[&lead].iter().map(First::negated));
            relations.insert(lead, generators.trace.polys.len());
            // The tag puts the reducible monomial last, where a relation has it.
            let tagged = lead.times(Monomial::power(TAG, MOST_DEGREE));
            generators.trace.polys.push(tail.chain([(tagged, First::integer(1))]).collect());
        }
        let (mut multiples, centre) = (self.multiples.clone(), self.centre(basis.iter().copied()));
        self.budget.spend(16 * multiples.len() * self.variables)?;
        multiples.sort_by_cached_key(|&row| {
            gap(&self.centre(terms(&generators.trace.polys, row).map(|term| term.0)), &centre)
        });
        generators.trace.rounds.push(Round::of(multiples, relations.values().copied().collect()));
        let mut template =
            Template { readers, ..Template::new(generators, basis, self.variables, vec![action], relations) };
        let characteristic = template.characteristic(self.budget)?;
        template.known = known_roots(&characteristic, self.solutions);
        let simple = multiplicities(&characteristic);
        if simple.first().is_none_or(|&(times, count)| times > 1 || count < self.solutions) {
            return Ok(None);
        }
        template.select(self.budget).map(|()| Some(template))
    }

    /// The template for one action on the fewest monomials about the middle of all that it can keep.
    fn by_action(&self, action: usize) -> Result<Option<Template>> {
        let x = Monomial::variable(action);
        let Some(mut all) = self.kept(Vec::from_iter(Support::from_iter(self.vectors.keys().copied())), x)? else {
            return Ok(None);
        };
        let centre = self.centre(all.iter().copied());
        all.sort_by_cached_key(|&m| gap(&self.centre([m].into_iter()), &centre));
        let mut sizes = Vec::from(QUARTERS.map(|quarters| (quarters * self.solutions / 4).min(all.len())));
        sizes.dedup();
        for size in sizes {
            if let Some(set) = self.kept(all[..size].into(), x)?
                && let Some(template) = self.template(&set, action)?
            {
                return Ok(Some(template));
            }
        }
        Ok(None)
    }
}

/// The directions in which a support's outermost layer is peeled off: along each variable, each pair, and all.
fn directions(variables: usize) -> Vec<Vec<i64>> {
    let unit = |i: usize| Vec::from_iter((0..variables).map(|k| i64::from(k == i)));
    let pairs = (0..variables).flat_map(|i| (0..i).flat_map(move |j| [(i, j, 1), (i, j, -1)]));
    let pairs = pairs.map(|(i, j, sign)| unit(i).iter().zip(unit(j)).map(|(a, b)| a + sign * b).collect());
    let all = (0..variables).map(unit).chain([vec![1; variables]]).chain(pairs);
    all.flat_map(|direction: Vec<i64>| [direction.iter().map(|entry| -entry).collect(), direction]).collect()
}

/// Peels layers off a template's support for as long as the action keeps a span in it, and the budget lasts.
fn peeled(space: &NullSpace, equations: &[usize], mut best: Template) -> Template {
    let (action, sizes) = (best.action[0], [space.variables, space.solutions]);
    let used = |template: &Template| {
        let rows = &template.stages[template.stages.len() - 1].multiples;
        Support::from_iter(outside(&template.generators.trace.polys, rows, &[]))
    };
    let mut pending = std::collections::VecDeque::from(directions(space.variables));
    while let Some(direction) = pending.pop_front() {
        let height = |m: &Monomial| m.powers().map(|(i, exponent)| direction[i] * i64::from(exponent)).sum::<i64>();
        let mut support = used(&best);
        let top = support.iter().map(height).max();
        support.retain(|m| Some(height(m)) != top);
        match NullSpace::new(space.generators, equations, sizes, &support, space.budget)
            .and_then(|less| less.by_action(action))
        {
            Ok(Some(template)) if template.cost() < best.cost() => {
                best = template;
                pending.push_back(direction);
            }
            Ok(_) => {}
            Err(_) => break,
        }
    }
    best
}

/// The templates of the smallest support that has any, as far as the budget goes: at most two, with different actions.
pub fn search(
    generators: &Generators,
    equations: &[usize],
    variables: usize,
    solutions: usize,
    budget: &Budget,
) -> Vec<Template> {
    let finding = budget.share(2);
    for support in supports(&Vec::from_iter(equations.iter().map(|&i| generators.poly(i))), variables) {
        let Ok(space) = NullSpace::new(generators, equations, [variables, solutions], &support, &finding) else {
            break;
        };
        let mut found = Vec::from_iter((0..variables).rev().map_while(|action| space.by_action(action).ok()).flatten());
        found.sort_by_key(Template::cost);
        if !found.is_empty() {
            let space = NullSpace { budget, ..space };
            return found.into_iter().take(2).map(|template| peeled(&space, equations, template)).collect();
        }
    }
    Vec::new()
}
