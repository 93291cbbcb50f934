//! From the equations as they are written to rational functions of the hidden unknowns and the derived parameters.
//!
//! A root of parameters is rounded, so its square is not its radicand. The rewriting therefore keeps such roots apart,
//! as a sum of products of distinct ones, and replaces each square as it arises.

use std::collections::{BTreeMap, HashMap};

use num_integer::Integer;
use num_traits::{Signed, ToPrimitive};

use super::angles::Arc;
use super::circle::{self, Point};
use super::linear::terms;
use super::{Lowering, over_variables, roots, rotation};
use crate::algebra::Rational;
use crate::graph::{Function, Input, NODE_COST, Op, Uses, Value};
use crate::{Bound, Budget, Equation, Error, Relation, Result, Span, System, Variable, limits};

/// The most products of roots that a value keeps apart.
const MOST_PRODUCTS: usize = 16;
/// The largest multiple of a parameter angle that the addition theorems expand.
const MOST_MULTIPLE: i64 = 12;

/// The factor of each product of distinct roots.
type Surd = BTreeMap<Vec<Value>, Value>;

/// An unknown that stands for a square root.
#[derive(Clone)]
pub struct Root {
    pub unknown: usize,
    pub radicand: Value,
    /// If the radicand is a sum of squares: what is squared, and the weights.
    pub squares: Option<Vec<(Value, Rational)>>,
}

/// What the rewriting has introduced.
#[derive(Clone, Default)]
pub struct Hidden {
    pub roots: Vec<Root>,
    /// Denominators that are sums of squares.
    pub positive: Vec<Value>,
}

struct Rewriting<'a> {
    system: &'a mut System,
    /// The index of each declared unknown among the polynomials' unknowns.
    places: Vec<usize>,
    derived: HashMap<Value, Value>,
    /// The square of each root of parameters.
    radicands: HashMap<Value, Surd>,
    /// For each term of a parameter angle, the part of it that all its uses are multiples of.
    units: HashMap<Value, Rational>,
    hidden: Hidden,
    next: usize,
    budget: &'a Budget,
}

fn plain(value: Value) -> Surd {
    [(Vec::new(), value)].into()
}

impl Rewriting<'_> {
    fn derive(&mut self, value: Value) -> Value {
        *self.derived.entry(value).or_insert_with(|| {
            self.system.derived.push(value);
            self.system.graph.param(self.system.all_param_count() - 1)
        })
    }

    fn joined(&self, surd: &Surd) -> Value {
        let graph = &self.system.graph;
        graph.sum(surd.iter().map(|(roots, &factor)| graph.mul(graph.product(roots.iter().copied()), factor)))
    }

    fn add(&self, mut a: Surd, b: Surd) -> Surd {
        for (roots, factor) in b {
            let sum = a.entry(roots).or_insert(Value::ZERO);
            *sum = self.system.graph.add(*sum, factor);
        }
        a.retain(|_, factor| *factor != Value::ZERO);
        if a.len() > MOST_PRODUCTS { plain(self.joined(&a)) } else { a }
    }

    fn mul(&self, a: &Surd, b: &Surd) -> Result<Surd> {
        let mut sum = Surd::new();
        for ((left, &x), (right, &y)) in a.iter().flat_map(|a| b.iter().map(move |b| (a, b))) {
            self.budget.spend((2 + left.len() + right.len()) * NODE_COST)?;
            let once = |root: &&Value| left.contains(root) != right.contains(root);
            let mut roots = Vec::from_iter(left.iter().chain(right).filter(once).copied());
            roots.sort();
            let mut term = Surd::from([(roots, self.system.graph.mul(x, y))]);
            for root in left.iter().filter(|root| right.contains(root)) {
                term = self.mul(&term, &self.radicands[root])?;
            }
            sum = self.add(sum, term);
        }
        Ok(sum)
    }

    fn div(&self, mut a: Surd, b: Surd) -> Result<Surd> {
        let mut divisor = self.joined(&b);
        if let Some((roots, _)) = b.first_key_value().filter(|_| b.len() == 1) {
            let conjugate = Surd::from([(roots.clone(), Value::ONE)]);
            (a, divisor) = (self.mul(&a, &conjugate)?, self.joined(&self.mul(&b, &conjugate)?));
        }
        if divisor == Value::ZERO {
            return Err(zero_divisor());
        }
        Ok(a.into_iter().map(|(roots, factor)| (roots, self.system.graph.div(factor, divisor))).collect())
    }

    fn root(&mut self, value: Value, of: &dyn Fn(Value) -> Surd) -> Result<Surd> {
        let graph = &self.system.graph;
        let (square, squares) = match graph.op(value) {
            Op::Sqrt(a) => (of(a), roots::squares(graph, a, self.budget)?),
            Op::Abs(a) => (self.mul(&of(a), &of(a))?, Some(vec![(a, Rational::from_integer(1.into()))])),
            _ => return Ok(plain(self.derive(value))),
        };
        if !graph.holds_unknown(value) {
            let root = self.derive(value);
            // Squares of nested roots stay as they are, which keeps the products from recursing.
            let square = if square.keys().flatten().any(|inner| self.radicands[inner].keys().any(|k| !k.is_empty())) {
                plain(self.joined(&square))
            } else {
                square
            };
            self.radicands.insert(root, square);
            return Ok([(vec![root], Value::ONE)].into());
        }
        let radicand = self.joined(&square);
        let known = self.hidden.roots.iter().find(|root| root.radicand == radicand).map(|root| root.unknown);
        let unknown = known.unwrap_or(self.next);
        if known.is_none() {
            self.next += 1;
            if self.next > limits::VARIABLES {
                return Err(over_variables(self.next));
            }
            let image = |base: Value| self.joined(&of(base));
            let squares =
                squares.map(|squares| squares.into_iter().map(|(base, weight)| (image(base), weight)).collect());
            self.hidden.roots.push(Root { unknown, radicand, squares });
        }
        Ok(plain(graph.unknown(unknown)))
    }

    fn point(&mut self, angle: Value) -> Result<Point> {
        let (mut sum, pi) = ([Value::ONE, Value::ZERO], self.system.graph.pi());
        for (term, factor) in terms(&self.system.graph, angle, self.budget)? {
            let graph = &self.system.graph;
            let (point, count) = match graph.op(term) {
                Op::Input(Input::Unknown(i)) => ([0, 1].map(|k| graph.unknown(self.places[i] + k)), factor),
                _ if term == Value::ONE || term == pi => {
                    (circle::constant(self.system, &factor, term == pi, self.budget)?, Rational::from_integer(1.into()))
                }
                _ => {
                    let is_near = |unit: &Rational| factor.abs() <= unit * Rational::from_integer(MOST_MULTIPLE.into());
                    let unit = self.units.get(&term).cloned().filter(is_near).unwrap_or_else(|| factor.abs());
                    let half = graph.mul(graph.constant(&(&unit / Rational::from_integer(2.into()))), term);
                    let half = [Function::Cos, Function::Sin].map(|function| graph.apply(function, half, Value::ZERO));
                    let half = half.map(|value| self.derive(value));
                    let (point, size) = circle::doubled(&self.system.graph, half);
                    self.hidden.positive.push(size);
                    (point, factor / unit)
                }
            };
            let (graph, count) = (&self.system.graph, count.to_integer().to_i64().unwrap_or(0));
            self.budget.spend(6 * (2 + count.unsigned_abs() as usize) * NODE_COST)?;
            sum = circle::add(graph, sum, circle::multiple(graph, point, count));
        }
        Ok(sum)
    }

    fn rewrite(&mut self, values: &[Value]) -> Result<Vec<Value>> {
        // The fold reads this copy while the rule adds to the system.
        let written = &self.system.graph.clone();
        let is_moved = self.next != self.places.len();
        let is_kept =
            |value: Value| !(written.uses(value).covers(Uses::REAL) || is_moved && written.holds_unknown(value));
        let stop = |value: Value| is_kept(value) || matches!(written.op(value), Op::Apply(..) | Op::Select(_));
        for value in written.needed_until(values, stop) {
            if let Op::Apply(Function::Sin | Function::Cos, angle, _) = written.op(value) {
                for (term, factor) in terms(written, angle, self.budget)? {
                    let unit = self.units.entry(term).or_default();
                    *unit = Rational::new(unit.numer().gcd(factor.numer()), unit.denom().lcm(factor.denom()));
                }
            }
        }
        let negate = |surd: &Surd| surd.iter().map(|(roots, &factor)| (roots.clone(), -factor)).collect();
        let surds = written.fold(values, stop, negate, |value, op, of| {
            self.budget.spend(NODE_COST)?;
            Ok(match op {
                _ if is_kept(value) => plain(value),
                Op::Input(Input::Unknown(i)) => plain(self.system.graph.unknown(self.places[i])),
                Op::Add(a, b) => self.add(of(a), of(b)),
                Op::Mul(a, b) => self.mul(&of(a), &of(b))?,
                Op::Div(a, b) => self.div(of(a), of(b))?,
                Op::Apply(Function::Cos, angle, _) => plain(self.point(angle)?[0]),
                Op::Apply(Function::Sin, angle, _) => plain(self.point(angle)?[1]),
                // What is squared in a radicand may lie below where the fold has stopped.
                _ => self.root(value, &|inner| if is_kept(inner) { plain(inner) } else { of(inner) })?,
            })
        })?;
        Ok(surds.iter().map(|surd| self.joined(surd)).collect())
    }
}

fn zero_divisor() -> Error {
    Error::new("a divisor is zero, by the identities of roots and angles").help("remove that division")
}

/// Adds a scalar unknown that the text does not declare, under a name that no variable has.
pub fn hide(system: &mut System, stem: &str, span: Span) -> Result<Value> {
    let (mut name, start) = (stem.replace('[', "_").replace(']', ""), system.unknown_count());
    if start >= limits::VARIABLES {
        return Err(over_variables(start + 1).at(span));
    }
    while system.unknowns.iter().chain(&system.results).chain(&system.params).any(|variable| variable.name == name) {
        name.push('_');
    }
    system.unknowns.push(Variable { name, dims: Vec::new(), start, span, monomials: Vec::new(), rotation: false });
    Ok(system.graph.unknown(start))
}

/// Gives each angle two unknowns, and sets the outputs. Returns where each declared unknown has gone.
fn lay_out(system: &mut System, arcs: &BTreeMap<usize, Arc>) -> Result<Vec<usize>> {
    let mut places = Vec::new();
    for variable in std::mem::take(&mut system.unknowns) {
        let (start, declared) = (system.unknown_count(), variable.start..variable.start + variable.size());
        if arcs.range(declared.clone()).next().is_none() {
            places.extend(start..start + variable.size());
            system.outputs.extend((start..start + variable.size()).map(|i| system.graph.unknown(i)));
            system.unknowns.push(Variable { start, ..variable });
            continue;
        }
        for (i, name) in declared.zip(variable.entries()) {
            places.push(system.unknown_count());
            let output = match arcs.get(&i) {
                Some(arc) => {
                    system.circles.push([places[i], places[i] + 1]);
                    let point = [
                        hide(system, &format!("cos_{name}"), variable.span)?,
                        hide(system, &format!("sin_{name}"), variable.span)?,
                    ];
                    arc.angle(&system.graph, point)
                }
                None => hide(system, &name, variable.span)?,
            };
            system.outputs.push(output);
        }
    }
    system.rotations.iter_mut().for_each(|first| *first = places[*first]);
    if system.unknown_count() > limits::VARIABLES { Err(over_variables(system.unknown_count())) } else { Ok(places) }
}

impl Lowering<'_> {
    pub(super) fn make_polynomial(&mut self, arcs: &BTreeMap<usize, Arc>) -> Result<Hidden> {
        let mut values = self.stated();
        let (system, budget) = (&mut self.system, self.budget);
        let places = lay_out(system, arcs)?;
        let keep = self.keep.map(|i| places[i]);
        values.extend(system.chains.iter().flat_map(|chain| chain.left.iter().chain(&chain.right).flatten()));
        values.extend(&self.partial);
        let mut hidden = Hidden::default();
        for first in (system.param_count()..system.all_param_count()).step_by(4) {
            let quaternion = [0, 1, 2, 3].map(|i| system.graph.param(first + i));
            hidden.positive.push(system.graph.dot(&quaternion, &quaternion));
        }
        if values.iter().any(|&value| system.graph.uses(value).covers(Uses::REAL)) {
            let (next, derived, radicands, units) =
                (system.unknown_count(), HashMap::new(), HashMap::new(), HashMap::new());
            let mut rewriting = Rewriting { system, places, derived, radicands, units, hidden, next, budget };
            values = rewriting.rewrite(&values)?;
            hidden = rewriting.hidden;
        }
        let (system, bounds) = (&mut self.system, self.bounds.iter().map(|bound| bound.0));
        system.bounds.extend(bounds);
        let slots = (system.equations.iter_mut().map(|equation| &mut equation.value))
            .chain(system.bounds.iter_mut().map(|bound| &mut bound.value))
            .chain(&mut self.divisors)
            .chain(self.goal.iter_mut().map(|goal| &mut goal.least))
            .chain(system.chains.iter_mut().flat_map(|chain| chain.left.iter_mut().chain(&mut chain.right).flatten()));
        slots.zip(values).for_each(|(slot, value)| *slot = value);
        if self.divisors.contains(&Value::ZERO) {
            return Err(zero_divisor());
        }
        system.keep = keep.unwrap_or(system.unknown_count().saturating_sub(1));
        define(system, &hidden.roots)?;
        self.weigh_goal(&hidden.positive)?;
        if self.system.derived.len() > limits::PARAMS {
            let error = Error::new(format!("the functions of parameters are over the limit of {}", limits::PARAMS));
            return Err(error.help("compute them beforehand, and pass their values"));
        }
        Ok(hidden)
    }
}

/// Adds the equations that say what the hidden unknowns are.
fn define(system: &mut System, roots: &[Root]) -> Result<()> {
    for (k, root) in roots.iter().enumerate() {
        let span = system.equations.first().map_or(system.results[0].span, |equation| equation.span);
        let value = hide(system, &format!("root_{k}"), span)?;
        system.bounds.push(Bound { value, relation: Relation::AtLeast });
        system.radicands.push(root.radicand);
        let value = system.graph.sub(system.graph.mul(value, value), root.radicand);
        system.equations.push(Equation { value, span, defining: false });
    }
    let (graph, unknown) = (&system.graph, |i: usize| system.graph.unknown(i));
    let circles = system.circles.iter().map(|pair| (pair[0], pair.map(unknown)));
    let circles = circles.map(|(first, point)| (first, vec![graph.sub(graph.dot(&point, &point), Value::ONE)]));
    let matrix = |first: usize| Vec::from_iter((first..first + 9).map(unknown));
    for (first, values) in
        circles.chain(system.rotations.iter().map(|&first| (first, rotation::defining(graph, &matrix(first)))))
    {
        let span =
            system.unknowns.iter().rfind(|variable| variable.start <= first).map_or_else(Span::default, |v| v.span);
        system.equations.extend(values.into_iter().map(|value| Equation { value, span, defining: true }));
    }
    Ok(())
}
