//! Routes: the ways in which `solve_fast` gets from the parameters to a polynomial, and from its roots to points.
//!
//! Cores are tried from the simplest on, and on each a resultant before a template. A route is kept only if its
//! polynomial is the characteristic polynomial of its core modulo the prime, with one simple root for each solution.

mod errors;
mod method;

use std::collections::BTreeSet;

use num_traits::ToPrimitive;

use super::core::Core;
use super::{Routine, simplify};
use crate::algebra::Monomial;
use crate::form::Forms;
use crate::graph::{Op, Uses, Value};
use crate::{Budget, Count, Relation, Result, System};
use method::Method;

/// A chart has numbers for a projective map in this many variables.
const MOST_TURNED: usize = 4;

/// Where the roots can give solutions within the bounds.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Range {
    /// Anywhere.
    All,
    /// Above zero; the root is the unknown with this index.
    Positive(usize),
    /// Between two numbers, a little wider than the bounds; the root is the unknown with this index.
    Between(usize, f64, f64),
}

/// One way to solve.
pub struct Route {
    /// Gives the polynomial, its error bounds, a bound for underflow, and the table that `lift` is given.
    pub eliminate: Routine,
    /// Gives the point at a root, its twist, and a length below which the point counts as small.
    pub lift: Routine,
    /// Where to look for roots.
    pub range: Range,
    /// Whether each root gives two solutions of opposite sign.
    pub mirrored: bool,
    /// Whether the chart changes the coordinates, so that another chart is worth another attempt.
    pub turned: bool,
    /// The polynomial's degree in the parameters.
    pub param_degree: u32,
    /// Its steps, in words.
    pub notes: Vec<String>,
}

struct Search<'a> {
    system: &'a System,
    count: Count,
    origin: &'a [Value],
    /// The coefficients before any pivoting, one group for each equation.
    typed: Vec<Vec<Value>>,
    ranges: Vec<Range>,
    budget: &'a Budget,
}

/// The range that bounds with constant ends give each unknown.
fn ranges(system: &System, budget: &Budget) -> Result<Vec<Range>> {
    let (graph, n) = (&system.graph.clone(), system.unknown_count());
    let mut ends = vec![[f64::NEG_INFINITY, f64::INFINITY]; n];
    let linear = system.bounds.iter().filter(|b| b.relation != Relation::Apart && graph.degrees(b.value) == [1, 1]);
    for form in (Forms { graph, budget }).expand(&Vec::from_iter(linear.map(|b| b.value)), &simplify::variables(n))? {
        let number = |value: Value| graph.as_constant(value)?.to_f64();
        if let [(monomial, slope)] = Vec::from_iter(form.terms().filter(|term| term.0 != Monomial::ONE))[..]
            && let (Some((i, _)), Some(slope), Some(offset)) =
                (monomial.powers().next(), number(slope), number(form.constant_term()))
        {
            let [low, high] = &mut ends[i];
            if slope > 0.0 { *low = low.max(-offset / slope) } else { *high = high.min(-offset / slope) }
        }
    }
    // The margins are uneven, so that no cut falls on a simple number; the limits keep them within reach of an `f32`.
    let range = |(i, [low, high]): (usize, [f64; 2])| match high - low {
        width if (1e-6..1e6).contains(&width) && low.abs() < 1e3 * width => {
            Range::Between(i, low - width * 0.013_671_875, high + width * 0.021_484_375)
        }
        _ if low >= 0.0 => Range::Positive(i),
        _ => Range::All,
    };
    Ok(ends.into_iter().enumerate().map(range).collect())
}

/// The cores of a square system, simplest first.
fn simplified(whole: &Core, hasty: bool, budget: &Budget) -> Result<Vec<Core>> {
    let mut core = whole.clone();
    core.hasty = hasty;
    let unchanged = core.clone();
    if core.halve(budget)? {
        return Ok(vec![core, unchanged]);
    }
    core.solve_linear(budget)?;
    let linear = core.clone();
    Ok(if core.solve_lone(budget)? { vec![core, linear] } else { vec![linear] })
}

/// The routes for a system, best first. Where none is within budget, `solve` rests on the fallback alone.
pub fn derive(
    system: &System,
    equations: &[Value],
    origin: &[Value],
    count: Count,
    budget: &Budget,
) -> Result<Vec<Route>> {
    if count.distinct < count.degree {
        return Ok(Vec::new());
    }
    let n = system.unknown_count();
    let mut whole = Core::new(&system.graph, equations, origin, budget)?;
    let typed = super::sizes::coefficients(&whole.equations);
    let mut cores = Vec::new();
    if let Some(excluded) = system.excluded().filter(|_| count.is_saturated()) {
        let excluded = whole.forms(budget).expand(&[excluded], &simplify::shifted(origin))?;
        whole.saturate(&excluded[0]);
    } else if equations.len() == n {
        cores.extend(simplified(&whole, true, budget)?.into_iter().zip(simplified(&whole, false, budget)?));
    }
    let search = Search { system, count, origin, typed, ranges: ranges(system, budget)?, budget };
    for (hasty, careful) in &cores {
        let routes = search.routes(hasty, careful, Method::Resultant);
        if !routes.is_empty() {
            return Ok(routes);
        }
    }
    let mut rough = whole.clone();
    rough.hasty = true;
    rough.roughen(equations, budget)?;
    let routes = search.routes(&rough, &whole, Method::Template);
    if routes.is_empty() && whole.mix(budget).is_ok() {
        let last = whole.unknowns.len() - 1;
        return Ok(Vec::from_iter(search.route(whole, last, Method::Template, false)));
    }
    Ok(routes)
}

impl Search<'_> {
    fn range(&self, core: &Core, variable: usize) -> Range {
        core.unknowns[variable].map_or(Range::All, |i| self.ranges[i])
    }

    fn roots(&self, core: &Core) -> usize {
        self.count.degree / if core.is_mirrored() { 2 } else { 1 }
    }

    /// Up to two routes on two versions of one core: the second after a change of coordinates, or else in another variable.
    fn routes(&self, hasty: &Core, core: &Core, method: Method) -> Vec<Route> {
        let count = core.unknowns.len();
        let mut variables = Vec::from_iter((0..count.min(self.system.unknown_count())).rev());
        variables.sort_by_key(|&i| self.range(core, i) == Range::All);
        let mut variables = variables.into_iter();
        let (first, route) = variables.find_map(|i| Some((i, self.route(hasty.clone(), i, method, false)?))).unzip();
        let mut routes = Vec::from_iter(route);
        let bezout = core.equations.iter().fold(1usize, |product, form| product.saturating_mul(form.degree() as usize));
        // The map makes every equation dense, which costs no extra solutions only at Bézout's number.
        let mut turned = core.clone();
        if (2..=MOST_TURNED).contains(&count)
            && core.equations.len() == count
            && bezout == self.roots(core)
            && method == Method::Resultant
            && turned.turn(self.budget).is_ok()
        {
            routes.extend(self.route(turned, count - 1, method, true));
        }
        if routes.len() == 1 && !routes[0].turned {
            // A careful route in the same variable is worth having only behind a hasty one.
            let first = first.filter(|_| hasty.divisor.is_some());
            routes.extend(variables.chain(first).find_map(|i| self.route(core.clone(), i, method, false)));
            if method == Method::Template && hasty.rough_sizes.is_empty() {
                routes.sort_by_key(|route| route.eliminate.cost());
            }
        }
        routes
    }

    /// The route whose polynomial is in one variable of a core, if it is sound and within its share of the budget.
    fn route(&self, mut core: Core, variable: usize, method: Method, turned: bool) -> Option<Route> {
        let (range, budget) =
            (self.range(&core, variable), &self.budget.share(if method == Method::Template { 1 } else { 2 }));
        let roots = self.roots(&core);
        core.hide(variable);
        let derived = method.derive(&mut core, roots, budget).ok()??;
        let (error, floor) = errors::bounds(&mut core, &derived, &self.typed, self.system, budget).ok()?;
        let graph = &core.graph;
        let (point, twist) = core.restore(derived.point);
        let reach = simplify::reach(graph, self.origin);
        let mut lift = Routine::new(graph.clone(), vec![point, vec![twist], vec![reach]]);

        // What back-substitution needs that does not depend on the root is computed once, by `eliminate`.
        let fixed = |value: Value| !graph.uses(value).covers(Uses::ROOT);
        let is_free = |value: Value| {
            matches!(graph.op(value), Op::Const(_))
                || graph.uses(value) == Uses::PARAM && matches!(graph.op(value), Op::Input(_))
        };
        let table = graph.needed_until(&lift.outputs.concat(), fixed).into_iter().filter(|&v| fixed(v) && !is_free(v));
        lift.given = BTreeSet::from_iter(table).into_iter().collect();
        let param_degree = derived.poly.iter().map(|&value| graph.degrees(value)[1]).max().unwrap_or(0);
        let eliminate = Routine::new(graph.clone(), vec![derived.poly, error, vec![floor], lift.given.clone()]);
        let statements = eliminate.nodes().len() + lift.nodes().len();
        budget.admit(statements).ok()?;
        let (mirrored, notes) = (core.is_mirrored(), core.notes);
        Some(Route { eliminate, lift, range, mirrored, turned, param_degree, notes })
    }
}
