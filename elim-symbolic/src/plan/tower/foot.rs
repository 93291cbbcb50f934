//! What is left at the foot of a tower, as a polynomial system of its own with a compiled route.
//!
//! Rewritings make its coefficients long formulas, so those become its parameters, each beside its size.

use std::collections::BTreeMap;

use super::prepare::{Precision, accuracy};
use super::{Planned, array, is_given, poles, settled, sizes};
use crate::algebra::Monomial;
use crate::eliminate::curves;
use crate::form::{Form, variables};
use crate::graph::{Graph, Input, Op, Value};
use crate::plan::{Plan, Solver};
use crate::program::{Role, Routine};
use crate::rewrite::{Core, Others};
use crate::sizes::Sizes;
use crate::{Bound, Budget, Equation, Relation, Result, System, analysis};

/// The most solutions that a route is sought for, and the most operations of one that is worth compiling.
pub const MOST_ROOTS: usize = 12;
const MOST_OPERATIONS: usize = 24_000;
/// A coefficient's error bound allows for a few roundings. A tolerance can move all its factors the same way.
const FACTORS: i64 = 8;

/// A route vouches for an error bound, which a point above it may then take to be overstated by this much. A sign still has
/// to be clear of it by more.
const KERNEL_MARGIN: i64 = 32;

/// The bounds that are linear in the core's variables, with numbers as coefficients. A route looks only within them.
fn ranges(system: &System, core: &Core, budget: &Budget) -> Result<Vec<Value>> {
    let (graph, point) = (&core.graph, Vec::from_iter(core.restore(Vec::new(), budget)?.0.into_iter().enumerate()));
    let is_plain = |node: Value| match graph.op(node) {
        Op::Input(_) => core.variables.iter().any(|&i| graph.unknown(i) == node),
        op => matches!(op, Op::Const(_) | Op::Add(..) | Op::Mul(..)),
    };
    let sides = system.bounds.iter().filter(|bound| bound.relation != Relation::Apart).map(|bound| bound.value);
    let mut values = graph.substitute(&Vec::from_iter(sides), &point, budget)?;
    values.retain(|&value| graph.degrees(value) == [1, 1] && graph.needed(&[value]).into_iter().all(is_plain));
    Ok(values)
}

/// Lets a solver vouch for points whose noise is so many times larger. The bounds still reckon with all of it.
fn allow_more(solver: &mut Solver, factor: Input) {
    for Routine { graph, outputs, .. } in [&mut solver.step, &mut solver.margins] {
        for output in outputs {
            let factor = match output.role {
                Role::Noise => graph.div(Value::ONE, graph.input(factor)),
                Role::Slack => graph.input(factor),
                _ => continue,
            };
            output.values.iter_mut().for_each(|value| *value = graph.mul(*value, factor));
        }
    }
}

/// A core, settled in a graph of its own.
struct Foot<'a> {
    system: &'a System,
    graph: Graph,
    variables: usize,
    equations: Vec<Value>,
    ranges: Vec<Value>,
    sizes: Sizes,
    precision: Precision,
    budget: &'a Budget,
}

impl Foot<'_> {
    /// The system in which these values are parameters, unless a quotient is left in it; and the routine for those.
    fn cut(&self, leaves: &[Value]) -> Result<Option<(System, Routine)>> {
        let (source, mut foot, tolerant) = (&self.graph, System::default(), self.precision.tolerant);
        let is_param = |value: Value| is_given(source, value);
        let is_leaf = |value: Value| is_param(value) || source.as_constant(value).is_none() && leaves.contains(&value);
        let nodes = source.needed_until(&self.equations, is_leaf);
        if nodes.iter().any(|&node| !is_leaf(node) && matches!(source.op(node), Op::Div(..))) {
            return Ok(None);
        }
        let (mut values, exact): (Vec<Value>, Vec<Value>) =
            nodes.into_iter().filter(|&node| is_leaf(node)).partition(|&node| tolerant || !is_param(node));
        let (inexact, mut sizes) = (values.len(), self.sizes.clone().of(source, &values, self.budget)?);
        if tolerant {
            sizes.iter_mut().for_each(|size| *size = source.mul(source.integer(FACTORS), *size));
            sizes.push(source.mul(source.integer(FACTORS), self.precision.growth(source)));
        }
        values.extend(exact);
        let (graph, count) = (&foot.graph, values.len());
        let params = BTreeMap::from_iter((0..count).map(|i| (values[i], graph.param(i))));
        let rebuild = |values| graph.rebuild(source, values, |node| params.get(&node).copied(), self.budget);
        let span = self.system.unknowns[0].span;
        foot.equations =
            rebuild(&self.equations)?.into_iter().map(|value| Equation { value, span, defining: false }).collect();
        // The tower decides what is on a bound.
        foot.bounds =
            rebuild(&self.ranges)?.into_iter().map(|value| Bound { value, relation: Relation::AtLeast }).collect();
        foot.inexact = (0..inexact).map(|i| [i, count + i].map(|i| graph.param(i))).collect();
        foot.outputs = (0..self.variables).map(|i| graph.unknown(i)).collect();
        foot.unknowns = vec![array(self.system, "x", 0, self.variables)];
        foot.results = foot.unknowns.clone();
        foot.params = vec![array(self.system, "value", 0, count), array(self.system, "size", count, sizes.len())];
        Ok(Some((foot, Routine::of(source.clone(), [values, sizes].concat()))))
    }

    /// The system with these values as parameters, if it still has so many solutions, and a route.
    fn solve(&self, leaves: &[Value], roots: usize) -> Result<Option<(Planned, Routine)>> {
        let Some((foot, params)) = self.cut(leaves)?.filter(|_| self.equations.len() >= self.variables) else {
            return Ok(None);
        };
        let found = analysis::analyse(&foot, &self.budget.share(2)).ok().flatten();
        let Some(count) = found.map(|finite| finite.count).filter(|count| count.degree == roots) else {
            return Ok(None);
        };
        let mut solver = Solver::by_routes(&foot, &foot.equation_values(), count, false, self.budget)?;
        if self.precision.tolerant {
            allow_more(&mut solver, Input::Param(foot.param_count() - 1));
            // Only real points count under a tolerance, so the search of a box needs no test for a shared curve.
            if solver.routes.first().is_some_and(|route| !route.mirrored) {
                solver.net = curves::net(&foot, &foot.equation_values(), self.budget)?;
            }
        }
        let is_short =
            solver.routes.first().is_some_and(|route| route.eliminate.cost() + params.cost() <= MOST_OPERATIONS);
        Ok(is_short.then(|| ((foot, Plan::Solver(solver.into())), params)))
    }
}

/// A form in another graph, as the sum of its terms; and its coefficients there.
fn by_coefficients(target: &Graph, core: &Core, form: &Form, budget: &Budget) -> Result<(Value, Vec<Value>)> {
    let powers = Vec::from_iter(form.monomials().map(|m| core.value(&Form::term(m, Value::ONE))));
    let coefficients = settled(target, core, &Vec::from_iter(form.values()), budget)?;
    Ok((target.dot(&coefficients, &settled(target, core, &powers, budget)?), coefficients))
}

/// The equations as they are typed, in another graph, at a point that is linear in the core's variables; and that point's
/// coefficients. Where the variables are ratios, the equation that fixes their scale is left out.
fn as_typed(target: &Graph, system: &System, core: &Core, budget: &Budget) -> Result<Option<[Vec<Value>; 2]>> {
    let mut ratios = core.clone();
    let is_root = |node: Value| matches!(core.graph.op(node), Op::Sqrt(_)) && core.graph.holds_unknown(node);
    ratios.lifts.retain(|lift| !lift.values.iter().any(|entry| core.graph.needed(&[entry.1]).into_iter().any(is_root)));
    let (graph, point) = (&ratios.graph, ratios.restore(Vec::new(), budget)?.0);
    let divides = |node: Value| matches!(graph.op(node), Op::Div(_, divisor) if graph.holds_unknown(divisor));
    if point.iter().any(|&x| graph.degrees(x)[0] > 1) || graph.needed(&point).into_iter().any(divides) {
        return Ok(None);
    }
    let (forms, mut typed) = (ratios.forms(budget), system.equation_values());
    if core.branches > 0 {
        let mut constants = forms.expand(&typed, &vec![Form::default(); point.len()])?.into_iter();
        typed.retain(|_| constants.next().is_some_and(|form| form.is_zero()));
    }
    let (mut images, mut leaves) = (Vec::new(), Vec::new());
    for form in forms.expand(&point, &variables(Monomial::VARIABLES))? {
        let (image, coefficients) = by_coefficients(target, &ratios, &form, budget)?;
        images.push(image);
        leaves.extend(coefficients);
    }
    let image = |input| if let Input::Unknown(i) = input { images.get(i).copied() } else { None };
    let mut equations = target.import(&system.graph, &typed, image, budget)?;
    equations.retain(|&value| !target.vanishes(value));
    Ok(Some([equations, leaves]))
}

/// Tries the parameters as they are; then the coefficients, which will do unless the count rests on a relation among them; and
/// then the basis of a null space.
fn compiled(
    system: &System,
    core: &Core,
    roots: usize,
    precision: Precision,
    budget: &Budget,
) -> Result<Option<(Planned, Routine)>> {
    let (ranges, variables) = (ranges(system, core, budget)?, core.variables.len());
    let solve = |graph: &Graph, equations: &[Value], leaves: &[Value]| {
        let (ranges, sizes) = (settled(graph, core, &ranges, budget)?, sizes(graph, core, precision, budget)?);
        let foot = Foot {
            system,
            graph: graph.clone(),
            variables,
            equations: equations.into(),
            ranges,
            sizes,
            precision,
            budget,
        };
        foot.solve(&Vec::from_iter(leaves.iter().map(|leaf| leaf.positive())), roots)
    };
    // Each try has its own graph, since one that has the equations in one form keeps that for all others.
    let [plain, expanded, other] = [(); 3].map(|()| Graph::default());
    let equations = Vec::from_iter(core.equations.iter().map(|form| core.value(form)));
    // Sizes would multiply in products of parameters that have a tolerance.
    if !precision.tolerant
        && let Some(solved) = solve(&plain, &settled(&plain, core, &equations, budget)?, &[])?
    {
        return Ok(Some(solved));
    }
    let (mut equations, mut coefficients) = (Vec::new(), Vec::new());
    for form in &core.equations {
        let (equation, own) = by_coefficients(&expanded, core, form, budget)?;
        equations.push(equation);
        coefficients.extend(own);
    }
    if let Some(solved) = solve(&expanded, &equations, &coefficients)? {
        return Ok(Some(solved));
    }
    let Some([equations, leaves]) = as_typed(&other, system, core, budget)? else { return Ok(None) };
    solve(&other, &equations, &leaves)
}

/// How far each coordinate of a solution at a foot may be off, in another graph where those are the first unknowns. It is the
/// noise of Newton's step there, which the route has brought the point down to. `given` computes the foot's parameters.
///
/// Where the step takes a kernel, which a tower cannot call, it is the most that the route vouches for.
pub fn errors(
    graph: &Graph,
    (foot, plan): &Planned,
    given: &Routine,
    precision: Precision,
    budget: &Budget,
) -> Result<Vec<Value>> {
    let Plan::Solver(solver) = plan else { return Ok(Vec::new()) };
    let (step, params) = (&solver.step, graph.import(&given.graph, given.values(), |_| None, budget)?);
    // This undoes `allow_more`, but for the margin that the signs above have of their own.
    let allowed = precision.growth(graph);
    let noise = if step.nodes().into_iter().any(|node| matches!(step.graph.op(node), Op::Call(_))) {
        let size = graph.max((0..foot.unknown_count()).map(|i| graph.abs(graph.unknown(i))));
        vec![graph.mul(graph.div(accuracy(graph), graph.integer(KERNEL_MARGIN)), size); foot.unknown_count()]
    } else {
        let image = |input| match input {
            Input::Param(i) => Some(params[i]),
            Input::Radicand => Some(Value::ONE),
            _ => None,
        };
        graph.import(&step.graph, step.output(Role::Noise), image, budget)?
    };
    Ok(noise.into_iter().map(|noise| graph.mul(noise, allowed)).collect())
}

/// The foot for a face with so many solutions, and the routine for its parameters. It may rewrite the core further.
pub fn solve(
    system: &System,
    core: &mut Core,
    solutions: usize,
    precision: Precision,
    budget: &Budget,
) -> Result<Option<(Planned, Routine)>> {
    let roots = solutions >> core.branches;
    if roots > MOST_ROOTS || matches!(core.others, Others::ByMinors(_)) {
        return Ok(None);
    }
    core.combine_others_away(budget)?;
    if let Some(foot) = compiled(system, core, roots, precision, budget)? {
        return Ok(Some(foot));
    }
    // Clearing an angle's denominator would hide the leading terms that the equations share.
    let mut lowered = core.clone();
    lowered.cancel_leading_terms_in(&system.plain_unknowns(), budget)?;
    if let Some(halved) = lowered.with_half_angles(&system.circles, budget)? {
        *core = halved;
        if let Some(foot) = compiled(system, core, roots, precision, budget)? {
            return Ok(Some(foot));
        }
    }
    // A `!=` can exclude real points, which would leave every input in doubt.
    if precision.tolerant || system.bounds.iter().any(|bound| bound.relation == Relation::Apart) {
        return Ok(None);
    }
    let found = poles::solve(system, core, roots, |core, all| compiled(system, core, all, precision, budget), budget)?;
    core.notes
        .extend(found.iter().map(|_| "Clearing the chart's denominator adds false roots, none of them real.".into()));
    Ok(found)
}
