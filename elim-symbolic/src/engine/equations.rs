//! The programs that evaluate a face as it is typed: what Newton's method, Krawczyk's test and the paths work with.
//!
//! A point moves along its circles, so their defining equations take no part, and an angle is one column of the Jacobian.

use elim_runtime::engine::{Face, Span, operations as op};

use super::assemble::Assembler;
use super::code::{Code, Region, literal};
use super::quaternion::{charted, coordinates};
use crate::graph::{Graph, Input, Op, Value};
use crate::{Budget, Relation, Result, System};

/// How the points of a system can move.
struct Manifold<'a> {
    system: &'a System,
    graph: &'a Graph,
    point: Vec<Value>,
    /// The unknowns that are on no circle. Their freedoms come first.
    plain: Vec<usize>,
}

impl<'a> Manifold<'a> {
    fn new(system: &'a System, graph: &'a Graph) -> Self {
        let point = Vec::from_iter((0..system.unknown_count()).map(|i| graph.unknown(i)));
        Self { system, graph, point, plain: system.plain_unknowns() }
    }

    fn freedoms(&self) -> usize {
        self.plain.len() + self.system.circles.len()
    }

    /// Each unknown's velocity for these speeds along the freedoms.
    fn velocity(&self, speeds: &[Value]) -> Vec<Value> {
        let (graph, mut velocity) = (self.graph, self.point.clone());
        let (straight, turning) = speeds.split_at(self.plain.len());
        self.plain.iter().zip(straight).for_each(|(&i, &speed)| velocity[i] = speed);
        for (&[c, s], &speed) in self.system.circles.iter().zip(turning) {
            (velocity[c], velocity[s]) = (-graph.mul(self.point[s], speed), graph.mul(self.point[c], speed));
        }
        velocity
    }

    /// The point after a step. Circles turn by Cayley's transform, which is rational and keeps them exact.
    fn retracted(&self, step: &[Value]) -> Vec<Value> {
        let (graph, mut moved, four) = (self.graph, self.point.clone(), self.graph.integer(4));
        let (straight, turning) = step.split_at(self.plain.len());
        self.plain.iter().zip(straight).for_each(|(&i, &by)| moved[i] = graph.add(self.point[i], by));
        for (&[c, s], &by) in self.system.circles.iter().zip(turning) {
            let sine = graph.div(graph.mul(four, by), graph.add(four, graph.mul(by, by)));
            let (half, [x, y]) = (graph.div(by, graph.integer(2)), [c, s].map(|i| self.point[i]));
            moved[c] = graph.sub(x, graph.mul(sine, graph.add(y, graph.mul(half, x))));
            moved[s] = graph.add(y, graph.mul(sine, graph.sub(x, graph.mul(half, y))));
        }
        moved
    }

    /// One step of Heron's iteration towards the circles, which converges from any real point.
    fn projected(&self) -> Vec<Value> {
        let (graph, mut projected) = (self.graph, self.point.clone());
        let half = graph.div(Value::ONE, graph.integer(2));
        for circle in &self.system.circles {
            let v = circle.map(|i| self.point[i]);
            let factor = graph.add(half, graph.div(half, graph.dot(&v, &v)));
            circle.iter().for_each(|&i| projected[i] = graph.mul(self.point[i], factor));
        }
        projected
    }

    fn along(&self, values: &[Value], speeds: &[Value], budget: &Budget) -> Result<Vec<Value>> {
        let velocity = self.velocity(speeds);
        let direction = |input| if let Input::Unknown(i) = input { velocity[i] } else { Value::ZERO };
        self.graph.vary(values, |value| !self.graph.holds_unknown(value), direction, budget)
    }

    /// The derivatives of some values, freedom by freedom.
    fn jacobian(&self, values: &[Value], budget: &Budget) -> Result<Vec<Value>> {
        let unit =
            |k: usize| Vec::from_iter((0..self.freedoms()).map(|j| if j == k { Value::ONE } else { Value::ZERO }));
        Ok((0..self.freedoms()).map(|k| self.along(values, &unit(k), budget)).collect::<Result<Vec<_>>>()?.concat())
    }
}

/// Writes the program that takes a point from the system's own unknowns to those of its chart, and lists its results.
fn write_entry(system: &System, code: &mut Code) -> (Span, usize) {
    let graph = &Graph::default();
    let point = coordinates(system, graph, &Vec::from_iter((0..system.unknown_count()).map(|i| graph.unknown(i))));
    let cells =
        |input| if let Input::Unknown(i) = input { (Region::Place, i) } else { unreachable!("it reads a point") };
    let program = Assembler::new(graph, Region::Scratch, &cells).program(code, &point, &[]);
    (code.share(program.span), code.words(program.results))
}

/// Writes a face's programs, and if it is `with_cost` the one for its rank and that one's derivatives. Its count of solutions
/// and its finders are left to the caller.
pub fn write(system: &System, with_cost: bool, code: &mut Code, budget: &Budget) -> Result<Face> {
    let (coordinates, (enter, entered)) = (system.unknown_count(), write_entry(system, code));
    let (system, cayley) = &charted(system, budget)?;
    let graph = &system.graph;
    let (manifold, n) = (Manifold::new(system, graph), system.unknown_count());
    let freedoms = manifold.freedoms();
    let step = Vec::from_iter((0..freedoms).map(|k| graph.unknown(n + k)));
    let values = system.proper_equations();
    let divisors = system.divisors.iter().map(|&value| (value, Relation::Apart));
    let (margins, relations): (Vec<Value>, Vec<Relation>) =
        system.bounds.iter().map(|bound| (bound.value, bound.relation)).chain(divisors).unzip();
    let (slopes, gradients) = (manifold.jacobian(&values, budget)?, manifold.jacobian(&margins, budget)?);
    let (moved, projected) = (manifold.retracted(&step), manifold.projected());
    let mut costs = Vec::from_iter(system.rank.filter(|_| with_cost));
    costs.extend(manifold.jacobian(&costs, budget)?);
    let heading = |input| if let Input::Param(i) = input { graph.unknown(n + freedoms + i) } else { Value::ZERO };
    let rates = graph.vary(&values, |_| false, heading, budget)?;

    let registers = |input| match input {
        Input::Unknown(i) if i < n => (Region::Point, i),
        Input::Unknown(i) if i < n + freedoms => (Region::Step, i - n),
        Input::Unknown(i) => (Region::Direction, i - n - freedoms),
        Input::Param(i) => (Region::LaneParam, i),
        _ => unreachable!("a system has no other input"),
    };
    let mut prepared = Assembler::new(graph, Region::Register, &registers);
    let all = [&values[..], &slopes, &margins, &gradients, &moved, &projected, &costs].concat();
    let mut fixed = graph.frontier(&all, |value| !graph.holds_unknown(value));
    fixed.retain(|&value| !matches!(graph.op(value), Op::Input(_)));
    let prepare = prepared.program(code, &fixed, &[]).span;
    let chain = |code: &mut Code, mut assembler: Assembler, parts: &[&[Value]]| -> Vec<(Span, usize)> {
        let program = |i: usize| {
            let program = assembler.program(code, parts[i], &parts[i + 1..].concat());
            (program.span, code.words(program.results))
        };
        (0..parts.len()).map(program).collect()
    };
    let newton = chain(code, prepared.clone(), &[&values, &slopes, &rates]);
    let bounds = chain(code, prepared.clone(), &[&margins, &gradients]);
    let [retract, project, cost] =
        [&moved, &projected, &costs].map(|values| chain(code, prepared.clone(), &[values])[0]);

    let cells = |input| match input {
        Input::Unknown(i) if i < n => (Region::Place, i),
        Input::Unknown(i) if i < n + freedoms => (Region::Tangent, i - n),
        Input::Unknown(i) => (Region::Heading, i - n - freedoms),
        Input::Param(i) => (Region::Param, i),
        _ => unreachable!("a system has no other input"),
    };
    let velocity = manifold.velocity(&step);
    let direction = |input| if let Input::Unknown(i) = input { velocity[i] } else { heading(input) };
    let variations = graph.vary(&system.outputs, |_| false, direction, budget)?;
    let reported = [&system.outputs[..], &[system.rank.unwrap_or(Value::ZERO)]].concat();
    let report = chain(code, Assembler::new(graph, Region::Scratch, &cells), &[&reported, &variations]);

    let relation = |relation: &Relation| match relation {
        Relation::AtLeast => op::AT_LEAST,
        Relation::Above => op::ABOVE,
        Relation::Apart => op::APART,
    };
    let kind = |i: usize| match manifold.plain.contains(&i) {
        true if cayley.contains(&i) => op::CAYLEY,
        true => op::PLAIN,
        false => op::ON_CIRCLE,
    };
    Ok(Face {
        unknowns: n,
        freedoms,
        equations: values.len(),
        bounds: margins.len(),
        solutions: 0,
        multiplicity: 1,
        finders: Span::default(),
        exact: false,
        kinds: code.words((0..n).map(kind).map(literal)),
        moves: code.words((0..freedoms).map(|k| literal(manifold.plain.get(k).copied().unwrap_or(n)))),
        relations: code.words(relations.iter().map(relation).map(literal)),
        prepare,
        residual: newton[0].0,
        values: newton[0].1,
        jacobian: newton[1].0,
        slopes: newton[1].1,
        rate: newton[2].0,
        rates: newton[2].1,
        margin: bounds[0].0,
        margins: bounds[0].1,
        gradient: bounds[1].0,
        gradients: bounds[1].1,
        retract: retract.0,
        moved: retract.1,
        project: project.0,
        projected: project.1,
        cost: cost.0,
        costs: cost.1,
        coordinates,
        enter,
        entered,
        report: report[0].0,
        results: report[0].1,
        vary: report[1].0,
        variations: report[1].1,
    })
}
