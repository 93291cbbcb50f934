//! The formulas for a polynomial system with finitely many solutions, and the order in which they are tried.

use elim_runtime::policy::{self, PENDING};
use elim_runtime::{Attempt, Method};

use crate::analysis::Finite;
use crate::certify::newton;
use crate::eliminate::eliminant::{self, Eliminant};
use crate::eliminate::{closed, curves, route};
use crate::engine::Engine;
use crate::graph::{Op, Value};
use crate::program::{General, Net, Role, Route, Routine, Tables};
use crate::{Budget, Count, Result, System, rewrite};

/// The charts that a route with a projective map is tried in.
const CHARTS: u8 = 3;

/// Beyond this degree an eliminant that takes a template is multiplied out from the engine's solutions.
const WRITTEN_ELIMINANT_UP_TO: usize = 12;

/// The formulas for a system with finitely many solutions.
pub struct Solver {
    /// How many it has.
    pub count: Count,
    /// The polynomial in the kept unknown, unless that is left to the engine.
    pub eliminant: Option<Eliminant>,
    /// The engine's tables, if they are within the budget.
    pub engine: Option<Engine>,
    /// Whether it is two curves whose finite points can be counted modulo a prime.
    pub has_curves: bool,
    /// Where a line meets a quadric, the quadratic formula, which goes before any route.
    pub closed: Option<Routine>,
    /// The ways to solve by formula, best first: at most two, and none where solutions are multiple in general.
    pub routes: Vec<Route>,
    /// For two curves whose unknowns are both bounded, what the search of the box needs.
    pub net: Option<Net>,
    /// Newton's correction and its noise.
    pub step: Routine,
    /// The bounds' values and their slack.
    pub margins: Routine,
    /// The system as the fallback reads it.
    pub tables: Tables,
}

/// Up to this many solutions the exact fallback takes about as long as the engine's paths.
const QUICK_FALLBACK: usize = 9;

impl Solver {
    /// Whether the exact fallback goes before the engine's paths, and straight after a route.
    pub fn has_quick_fallback(&self) -> bool {
        self.count.degree <= QUICK_FALLBACK
    }

    /// What `solve_fast` tries, in order: a quick attempt, the box, and a thorough one on the last route for each of its charts.
    pub fn attempts(&self) -> Vec<Attempt> {
        let Some(last) = self.routes.last() else { return Vec::new() };
        let attempt = |method, variant| Attempt { method, variant };
        let mut attempts = vec![attempt(if self.closed.is_some() { Method::Closed } else { Method::Quick }, 0)];
        attempts.extend(self.net.as_ref().map(|_| attempt(Method::Boxed, 0)));
        attempts.extend((1..=if last.turned { CHARTS } else { 1 }).map(|chart| attempt(Method::Thorough, chart)));
        attempts.extend((self.has_curves && last.turned).then(|| attempt(Method::Affine, policy::AFFINE_CHART)));
        attempts
    }

    /// Whether some attempt counts the points of two curves.
    pub fn counts_points(&self) -> bool {
        self.has_curves && self.attempts().iter().any(|it| matches!(it.method, Method::Boxed | Method::Affine))
    }

    /// The most numbers that an attempt can hold at once: all that its routines compute, and those of the search for roots.
    pub fn numbers_held(&self) -> usize {
        let held = |routine: &Routine| {
            let each = |node| if let Op::Call(call) = routine.graph.op(node) { 6 * call.entries.len() } else { 1 };
            routine.nodes().into_iter().map(each).sum::<usize>()
        };
        let routes = self.routes.iter().flat_map(|route| [&route.eliminate, &route.lift]);
        let formulas: usize = routes.chain([&self.step, &self.margins]).chain(&self.closed).map(held).sum();
        let cells = |net: &Net| held(&net.routine) + (PENDING + 4) * (net.routine.output(Role::Polynomial).len() + 4);
        formulas + self.net.as_ref().map_or(0, cells) + (self.count.degree + 3) * (32 + 2 * self.tables.variables)
    }

    /// All but the engine.
    pub(super) fn complete(system: &System, finite: &Finite, has_engine: bool, budget: &Budget) -> Result<Self> {
        let equations = rewrite::cancel_leading_terms(system, budget)?;
        let by_engine = has_engine && finite.count.degree > WRITTEN_ELIMINANT_UP_TO;
        let eliminant = eliminant::derive(system, &equations, finite, by_engine, budget)?;
        let general = General { degree: finite.count.degree, members: finite.quotient.ideal.basis().len() };
        let tables = Tables::new(system, &equations, general, budget)?;
        let solver = Self::by_routes(system, &equations, finite.count, true, budget)?;
        let is_plain = solver.routes.first().is_some_and(|route| !route.mirrored);
        let curves = system.unknown_count() == 2 && is_plain && curves::are_countable(&tables);
        let net =
            (curves && solver.closed.is_none()).then(|| curves::net(system, &equations, &budget.share(2)).ok()?);
        Ok(Self { eliminant, tables, has_curves: curves, net: net.flatten(), ..solver })
    }

    /// The compiled routes, if there are any, and no engine or fallback yet. One that `is_alone`, with no engine behind
    /// it, also has the closed form and the second route.
    pub(super) fn by_routes(
        system: &System,
        equations: &[Value],
        count: Count,
        is_alone: bool,
        budget: &Budget,
    ) -> Result<Self> {
        let core = route::core(system, equations, count, budget)?;
        let mut routes = route::derive(system, equations, &core, count, budget)?;
        routes.truncate(if is_alone { 2 } else { 1 });
        let closed = if is_alone && !routes.is_empty() { closed::derive(system, &core, count, budget)? } else { None };
        let mirrored = routes.first().is_some_and(|route| route.mirrored);
        let (step, margins) = (newton::step(system, mirrored, budget)?, newton::margins(system, budget)?);
        let (has_curves, tables) = (false, Tables::default());
        Ok(Self { count, eliminant: None, engine: None, has_curves, closed, routes, net: None, step, margins, tables })
    }
}
