//! `minimize`, `maximize` and `exists`, as polynomial systems for the local optima.

mod conditions;
mod faces;
mod gather;
mod special;

use num_traits::Signed;

use super::Lowering;
use super::linear::single;
use super::polynomial::{Hidden, hide};
use super::roots::radicand;
use crate::algebra::{First, Rational, scramble};
use crate::graph::{Function, NODE_COST, Op, Uses, Value};
use crate::model::frame::{Demands, Frame};
use crate::{Budget, Equation, Error, Objective, Relation, Result, Span, System};

/// The most divisors of parameters that a cost is brought over. Beyond that, their product would overflow.
const MOST_DIVISORS: usize = 6;

#[derive(Clone)]
pub struct Goal {
    /// The objective as it is written.
    cost: Value,
    /// What is least where that is best.
    pub least: Value,
    maximize: bool,
    exists: bool,
    pub span: Span,
}

impl Goal {
    /// Without a cost, any solution will do.
    pub fn new(cost: Option<Value>, maximize: bool, span: Span) -> Self {
        let (exists, cost) = (cost.is_none(), cost.unwrap_or(Value::ZERO));
        Self { cost, least: cost.negated_if(maximize), maximize, exists, span }
    }
}

impl Lowering<'_> {
    /// Removes what does not change the order: known terms, constant factors and roots.
    pub(super) fn strip_goal(&mut self) -> Result<()> {
        let (graph, Some(goal)) = (&self.system.graph, &mut self.goal) else { return Ok(()) };
        if let Some((_, span)) = self.system.common_roots {
            return Err(Error::new("`common_roots` asks for conditions, and an optimum has none")
                .at(span)
                .help("remove it"));
        }
        if !goal.exists && !graph.holds_unknown(goal.cost) {
            return Err(Error::new("the objective holds no unknown")
                .at(goal.span)
                .help("for any one solution, write `exists;`"));
        }
        while let Some((term, factor, _)) = single(graph, goal.least, self.budget)? {
            let square = radicand(graph, term);
            goal.least = square.unwrap_or(term).negated_if(factor.is_negative());
            if square.is_none() {
                break;
            }
        }
        Ok(())
    }

    /// Under `exists`, asks for the solution nearest to a point that no problem favours. A closed set has one.
    pub(super) fn aim_goal(&mut self) {
        let (graph, Some(goal)) = (&self.system.graph, self.goal.as_mut().filter(|goal| goal.exists)) else { return };
        let coordinates = (0..self.system.unknown_count()).flat_map(|i| {
            let unknown = graph.unknown(i);
            match self.system.angles.contains(&i) {
                true => [Function::Cos, Function::Sin].map(|f| graph.apply(f, unknown, Value::ZERO)).to_vec(),
                false => vec![unknown],
            }
        });
        let centre = |k: usize| Rational::new(((257 + scramble(k as u64) % 767) | 1).into(), 1024.into());
        let offsets = Vec::from_iter(coordinates.enumerate().map(|(k, x)| graph.sub(x, graph.constant(&centre(k)))));
        goal.cost = graph.dot(&offsets, &offsets);
        goal.least = goal.cost;
    }

    /// Where the cost divides by many parameters, as by each measurement's variance, their reciprocals are derived.
    pub(super) fn weigh_goal(&mut self, positive: &[Value]) -> Result<()> {
        let (first, Some(goal)) = (self.system.all_param_count(), &mut self.goal) else { return Ok(()) };
        let graph = &self.system.graph;
        let whole = |value: Value| !graph.uses(value).covers(Uses::DIVISION);
        let divisor = |value| if let Op::Div(_, divisor) = graph.op(value) { Some(divisor) } else { None };
        let mut divisors = Vec::from_iter(graph.needed_until(&[goal.least], whole).into_iter().filter_map(divisor));
        divisors.retain(|&divisor| !graph.holds_unknown(divisor));
        divisors.sort();
        divisors.dedup();
        if divisors.len() > MOST_DIVISORS {
            // Exact circles and rotations are worth keeping while they are few.
            if divisors.iter().filter(|divisor| positive.contains(divisor)).count() <= MOST_DIVISORS {
                divisors.retain(|divisor| !positive.contains(divisor));
            }
            goal.least = graph.fold(
                &[goal.least],
                whole,
                |&value: &Value| -value,
                |value, op, of| {
                    self.budget.spend(NODE_COST)?;
                    Ok(match op {
                        _ if whole(value) => value,
                        Op::Add(a, b) => graph.add(of(a), of(b)),
                        Op::Mul(a, b) => graph.mul(of(a), of(b)),
                        Op::Div(a, b) => match divisors.binary_search(&b) {
                            Ok(k) => graph.mul(of(a), graph.param(first + k)),
                            Err(_) => graph.div(of(a), of(b)),
                        },
                        _ => value,
                    })
                },
            )?[0];
            self.system.derived.extend(divisors.iter().map(|&divisor| graph.div(Value::ONE, divisor)));
        }
        Ok(())
    }
}

/// Turns `g > 0` into `g·z² = 1` and `g != 0` into `g·z = 1`, so that the solutions are a closed set. Returns Σz².
fn close(system: &mut System, span: Span) -> Result<Value> {
    let mut distance = Value::ZERO;
    for bound in std::mem::take(&mut system.bounds) {
        if bound.relation == Relation::AtLeast || !system.graph.holds_unknown(bound.value) {
            system.bounds.push(bound);
            continue;
        }
        let (z, graph) = (hide(system, "slack", span)?, &system.graph);
        let power = graph.pow(z, if bound.relation == Relation::Above { 2 } else { 1 });
        let value = graph.sub(graph.mul(bound.value, power), Value::ONE);
        system.equations.push(Equation { value, span, defining: false });
        distance = graph.add(distance, graph.mul(z, z));
    }
    Ok(distance)
}

/// All that the faces are derived from.
#[derive(Clone)]
pub struct Problem {
    /// The constraints, in their frame, with the value to minimise as their rank.
    system: System,
    gradient: Vec<Value>,
    goal: Goal,
    hidden: Hidden,
}

pub fn objective(system: &System, goal: &Goal, hidden: &Hidden, budget: &Budget) -> Result<Objective> {
    let (mut system, mut least) = (system.clone(), goal.least);
    let squares = hidden.roots.iter().flat_map(|root| root.squares.iter().flatten());
    let demands = Demands { fixed: squares.map(|square| square.0).collect(), cost: (!goal.exists).then_some(least) };
    Frame::enter(&mut system, &demands, budget)?;
    // Under `exists` any centre will do, and so the one in the new frame stays.
    if !goal.exists {
        least = system.frame.rewrite(&system, &[least], budget)?[0];
    }
    system.rank = Some(least);
    let feasible = Box::new(system.clone());
    if goal.exists {
        let distance = close(&mut system, goal.span)?;
        least = system.graph.add(least, distance);
    }
    let gradient = gather::gradient(&system, least, budget)?;
    let problem = Box::new(Problem { system, gradient, goal: goal.clone(), hidden: hidden.clone() });
    let no_solution =
        || Error::new("the constraints have no solution in general").help("remove one, or make it part of the cost");
    let faces = faces::in_general(&problem, budget)?.ok_or_else(no_solution)?;
    Ok(Objective {
        cost: goal.cost,
        maximize: goal.maximize,
        exists: goal.exists,
        faces: faces.general,
        special_faces: faces.special,
        feasible,
        problem,
    })
}

impl Objective {
    /// The faces for one instance, given its parameters modulo the prime. Its constraints may have another rank than in
    /// general, and may meet where they otherwise do not.
    pub fn faces_at(&self, params: &[First], budget: &Budget) -> Result<Vec<System>> {
        faces::at(&self.problem, params, budget)
    }
}
