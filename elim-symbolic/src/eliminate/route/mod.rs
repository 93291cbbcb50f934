//! Routes: the ways in which `solve_fast` gets from the parameters to a polynomial, and from its roots to points.
//!
//! Resultants are tried from the simplest core on, and then a small template. A route is kept only if its
//! polynomial is the characteristic polynomial of its core modulo the prime, with one simple root for each solution.

mod method;

use num_traits::ToPrimitive;

use crate::algebra::Monomial;
use crate::eliminate::coefficients;
use crate::form::{Forms, variables};
use crate::graph::{Op, Uses, Value};
use crate::program::{Range, Role, Route, Routine};
use crate::rewrite::{Core, best_origin};
use crate::{Budget, Count, Relation, Result, System};
pub(crate) use method::Derived;
use method::Method;

/// A chart has numbers for a projective map in this many variables.
const MOST_TURNED: usize = 4;

/// What all routes of one system have in common.
struct Router<'a> {
    system: &'a System,
    count: Count,

    /// The coefficients before any pivoting, one group for each equation.
    typed: Vec<Vec<Value>>,
    ranges: Vec<Range>,
    budget: &'a Budget,
}

/// The range that bounds with constant ends give each unknown.
pub fn ranges(system: &System, budget: &Budget) -> Result<Vec<Range>> {
    let (graph, n) = (&system.graph.clone(), system.unknown_count());
    let mut ends = vec![[f64::NEG_INFINITY, f64::INFINITY]; n];
    let linear = system.bounds.iter().filter(|b| b.relation != Relation::Apart && graph.degrees(b.value) == [1, 1]);
    for form in (Forms { graph, budget }).expand(&Vec::from_iter(linear.map(|b| b.value)), &variables(n))? {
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

/// The core that the routes and the closed form start from. It excludes something only if that removes solutions in
/// general.
pub fn core(system: &System, equations: &[Value], count: Count, budget: &Budget) -> Result<Core> {
    let (origin, excluded) =
        (best_origin(system, equations, budget)?, system.excluded().filter(|_| count.is_saturated()));
    let mut core = Core::about(system, equations, excluded.as_slice(), origin, budget)?;
    // The way back must be spelled with the coefficients, which are computed once, and not as the equations are typed.
    core.graph.stop_sharing_unknowns();
    core.notes.extend(core.has_moved_origin().then(|| "Move the origin to a point that the equations name.".into()));
    Ok(core)
}

/// The cores of a square system, simplest first.
fn simplified(whole: &Core, quick: bool, budget: &Budget) -> Result<Vec<Core>> {
    let mut core = whole.clone();
    core.quick = quick;
    let unchanged = core.clone();
    if core.halve(budget)? {
        return Ok(vec![core, unchanged]);
    }
    core.solve_linear(budget)?;
    let linear = core.clone();
    Ok(if core.solve_lone(budget)? { vec![core, linear] } else { vec![linear] })
}

/// The routes for a system, best first. There are none unless a small determinant eliminates.
pub fn derive(system: &System, equations: &[Value], core: &Core, count: Count, budget: &Budget) -> Result<Vec<Route>> {
    if count.distinct < count.degree {
        return Ok(Vec::new());
    }
    let n = system.unknown_count();
    let mut whole = core.clone();
    let typed = crate::sizes::coefficients(&whole.equations);
    let mut for_template = whole.clone();
    if !system.inexact.is_empty() {
        for_template.sizes = for_template.sizes.for_system(system);
        for_template.sizes.settle(
            &for_template.graph,
            &[system.inexact.iter().map(|pair| pair[0]).collect()],
            budget,
        )?;
        whole.sizes = whole.sizes.for_system(system);
        whole.sizes.settle(&whole.graph, &typed, budget)?;
    }
    let mut cores = Vec::new();
    for_template.saturate();
    if core.excluded.is_empty() && equations.len() == n {
        cores.extend(simplified(&whole, true, budget)?.into_iter().zip(simplified(&whole, false, budget)?));
    }
    let router = Router { system, count, typed, ranges: ranges(system, budget)?, budget };
    for (quick, careful) in &cores {
        let routes = router.routes(quick, careful);
        if !routes.is_empty() {
            return Ok(routes);
        }
    }
    let by_template = |i| router.route(for_template.clone(), i, Method::Template(equations), false);
    Ok(Vec::from_iter(router.variables(&for_template).into_iter().find_map(by_template)))
}

/// The unknowns at a point of a core, and the radicand: −1 if the solution is `i` times them, otherwise 1.
fn restore(core: &Core, mut point: Vec<Value>, budget: &Budget) -> Result<(Vec<Value>, Value)> {
    let n = core.origin.len();
    // Equal values share a node, so the way back may be spelled with an unknown that cancels. That reads as 0.
    point.resize(n.max(point.len()), Value::ZERO);
    let (values, _) = core.restore(point.into_iter().enumerate().collect(), budget)?;
    Ok((values[..n].into(), if core.branches > 0 { values[values.len() - 1] } else { Value::ONE }))
}

impl Router<'_> {
    fn range(&self, core: &Core, variable: usize) -> Range {
        if core.is_unknown(variable) { self.ranges[variable] } else { Range::All }
    }

    fn roots(&self, core: &Core) -> usize {
        self.count.degree >> core.branches
    }

    /// The variables to try for the polynomial, those with a range first.
    fn variables(&self, core: &Core) -> Vec<usize> {
        let mut variables = Vec::from_iter(core.variables.iter().rev().copied().filter(|&i| i < core.origin.len()));
        variables.sort_by_key(|&i| self.range(core, i) == Range::All);
        variables
    }

    /// Up to two resultants on two versions of one core: the second after a change of coordinates, or else in another variable.
    fn routes(&self, quick: &Core, core: &Core) -> Vec<Route> {
        let (count, method, mut variables) =
            (core.variables.len(), Method::Resultant, self.variables(core).into_iter());
        let (first, route) = variables.find_map(|i| Some((i, self.route(quick.clone(), i, method, false)?))).unzip();
        let mut routes = Vec::from_iter(route);
        let bezout = core.equations.iter().fold(1usize, |product, form| product.saturating_mul(form.degree() as usize));
        // The map makes every equation dense, which costs no extra solutions only at Bézout's number.
        let mut turned = core.clone();
        if (2..=MOST_TURNED).contains(&count)
            && core.equations.len() == count
            && bezout == self.roots(core)
            && turned.turn(self.budget).is_ok()
        {
            routes.extend(self.route(turned, count - 1, method, true));
        }
        if routes.len() == 1 && !routes[0].turned {
            // A careful route in the same variable is worth having only behind a quick one.
            let first = first.filter(|_| quick.divisor.is_some());
            routes.extend(variables.chain(first).find_map(|i| self.route(core.clone(), i, method, false)));
        }
        routes
    }

    /// The route whose polynomial is in one variable of a core, if it is sound and within its share of the budget.
    fn route(&self, mut core: Core, variable: usize, method: Method, turned: bool) -> Option<Route> {
        let (range, budget) = (self.range(&core, variable), &self.budget.share(2));
        let roots = self.roots(&core);
        core.hide(variable);
        let derived = method.derive(&mut core, roots, budget).ok()??;
        let (error, floor) = coefficients::bounds(&mut core, &derived, &self.typed, self.system, budget).ok()?;
        let graph = &core.graph;
        let (point, radicand) = restore(&core, derived.point, budget).ok()?;
        let results = [(Role::Point, point), (Role::Radicand, vec![radicand]), (Role::Scale, vec![core.scale()])];
        let mut lift = Routine::new(graph.clone(), results);

        // What back-substitution needs that does not depend on the root is computed once, by `eliminate`.
        let fixed = |value: Value| !graph.uses(value).covers(Uses::ROOT);
        let is_free = |value: Value| {
            matches!(graph.op(value), Op::Const(_))
                || graph.uses(value) == Uses::PARAM && matches!(graph.op(value), Op::Input(_))
        };
        lift.given = graph.frontier(&lift.roots(), fixed).into_iter().filter(|&value| !is_free(value)).collect();
        let param_degree = derived.poly.iter().map(|&value| graph.degrees(value)[1]).max().unwrap_or(0);
        let results = [
            (Role::Polynomial, derived.poly),
            (Role::Error, error),
            (Role::Underflow, vec![floor]),
            (Role::Table, lift.given.clone()),
        ];
        let eliminate = Routine::new(graph.clone(), results);
        let statements = eliminate.nodes().len() + lift.nodes().len();
        budget.admit(statements).ok()?;
        let (mirrored, notes) = (core.branches > 0, core.notes);
        Some(Route { eliminate, lift, range, mirrored, turned, param_degree, notes })
    }
}
