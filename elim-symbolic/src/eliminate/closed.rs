//! The closed form for a line and a quadric: two circles, three ranges, a conic and a line.
//!
//! The linear equations give the line's direction and its point nearest the origin, both by cofactors. The quadratic
//! formula gives the two solutions, and their sizes bound their errors. That is short enough for the bounds to be tight,
//! so a point that they vouch for needs no Newton step.

use crate::algebra::Monomial;
use crate::determinant::null_vector;
use crate::form::Form;
use crate::graph::{Graph, Input, Op, Value};
use crate::program::{Role, Routine};
use crate::rewrite::Core;
use crate::rewrite::null_space::nearest_point;
use crate::sizes::{self, Products, Sizes};
use crate::{Budget, Count, Result, System};

/// The most unknowns. With more, the squared direction is a product of too many numbers for an `f32`.
const MOST_UNKNOWNS: usize = 3;
/// The discriminant must be this many times its error bound. Input that is nearer to tangency is left to a route.
const COMFORT: i64 = 64;

/// A linear equation's coefficients with the constant last, without a number that the first has as a factor.
fn row(graph: &Graph, form: &Form, n: usize) -> Vec<Value> {
    let row = form.coefficients(&Vec::from_iter((0..n).map(Monomial::variable).chain([Monomial::ONE])));
    match graph.op(row[0]) {
        Op::Mul(factor, _) if graph.as_constant(factor).is_some() => {
            row.iter().map(|&v| graph.div(v, factor)).collect()
        }
        _ => row,
    }
}

/// 1 if going in this direction leads to later points in the order of solutions, and otherwise −1.
fn forward(graph: &Graph, direction: &[Value]) -> Value {
    let leading = direction.iter().copied().rev().reduce(|later, d| graph.select(graph.abs(d), Value::ZERO, d, later));
    graph.select(leading.unwrap_or(Value::ONE), Value::ZERO, Value::ONE, -Value::ONE)
}

/// The lesser root of `a·t² + b·t + c` if `side` is −1 and the greater if 1; and a positive multiple of the discriminant.
fn quadratic(
    graph: &Graph,
    [c, b, a]: [Value; 3],
    side: Value,
    sizes: &mut Sizes,
    budget: &Budget,
) -> Result<(Value, Value)> {
    let half = graph.div(b, graph.integer(2));
    let discriminant = match b {
        Value::ZERO => -graph.mul(c, graph.div(Value::ONE, a)),
        _ => graph.sub(graph.mul(half, half), graph.mul(a, c)),
    };
    let width = graph.sqrt(graph.abs(graph.label(discriminant, || "discriminant".into())));
    let (root, size) = if b == Value::ZERO {
        // Dividing by the discriminant, not by its square root, lets the two run side by side.
        let uncertainty = graph.div(sizes.of(graph, &[discriminant], budget)?[0], graph.abs(discriminant));
        (graph.mul(side, width), graph.mul(uncertainty, width))
    } else {
        let q = -graph.add(half, graph.select(half, Value::ZERO, width, -width));
        let root = graph.mul(side, graph.max([graph.div(q, a), graph.div(c, q)].map(|root| graph.mul(side, root))));
        let uncertainty = graph.horner(&sizes.of(graph, &[c, b, a], budget)?, graph.abs(root));
        (root, graph.add(graph.abs(root), graph.div(uncertainty, width)))
    };
    sizes.assume(root, size);
    Ok((graph.label(root, || "along".into()), discriminant))
}

/// Gives a solution, its errors, the discriminant, its error, and a length below which the point counts as small.
pub fn derive(system: &System, core: &Core, count: Count, budget: &Budget) -> Result<Option<Routine>> {
    let n = system.unknown_count();
    if count.degree != 2 || count.is_saturated() || core.equations.len() != n || n > MOST_UNKNOWNS {
        return Ok(None);
    }
    let core = core.clone();
    let (graph, forms, mut sizes) = (&core.graph, core.forms(budget), Sizes::new(Products::SecondOrder));
    let (linear, curved): (Vec<&Form>, Vec<&Form>) = core.equations.iter().partition(|form| form.degree() == 1);
    let [quadric] = curved[..] else { return Ok(None) };

    let rows = Vec::from_iter(linear.iter().map(|form| row(graph, form, n)));
    let direction = null_vector(forms, &Vec::from_iter(rows.iter().map(|row| row[..n].to_vec())))?;
    let norm = graph.label(graph.dot(&direction, &direction), || "norm".into());
    let inverse = graph.div(Value::ONE, norm);
    if graph.as_constant(norm).is_none() {
        let size = sizes.of(graph, &[norm], budget)?[0];
        sizes.assume(
            inverse,
            if size == norm { graph.abs(inverse) } else { graph.mul(graph.mul(size, inverse), inverse) },
        );
    }
    let nearest = nearest_point(forms, &rows, &direction)?;
    let line = Vec::from_iter((0..n).map(|i| {
        let start = graph.label(nearest[i], || format!("foot{i}"));
        Form::from_iter([(Monomial::ONE, start), (Monomial::variable(0), direction[i])])
    }));
    let Ok(coefficients) = forms.substitute(quadric, &line)?.dense(0).try_into() else { return Ok(None) };
    let side = graph.mul(graph.input(Input::Root), forward(graph, &direction));
    let (root, discriminant) = quadratic(graph, coefficients, side, &mut sizes, budget)?;

    let point =
        Vec::from_iter(line.iter().zip(&core.origin).map(|(form, &at)| graph.add(form.evaluate(graph, &[root]), at)));
    let errors = sizes.of(graph, &point, budget)?.into_iter().map(|size| graph.mul(sizes::unit(graph), size)).collect();
    let unit = graph.mul(graph.integer(COMFORT), sizes::unit(graph));
    let doubt = graph.add(graph.mul(unit, sizes.of(graph, &[discriminant], budget)?[0]), sizes::least(graph));
    let doubt = sizes::if_moderate(graph, system.param_count(), norm, doubt);
    let cancelled = core.cancelled_divisors(&[discriminant]).into_iter();
    // With no linear term the leading coefficient is a divisor, and it may have cancelled.
    let cancelled =
        cancelled.filter(|&divisor| coefficients[1] == Value::ZERO && divisor == coefficients[2].positive());
    let divisors = Vec::from_iter(system.divisors.iter().copied().chain(cancelled));
    let doubt = sizes::if_divisible(graph, &divisors, doubt, budget)?;
    let outputs = [
        (Role::Point, point),
        (Role::Error, errors),
        (Role::Discriminant, vec![discriminant]),
        (Role::DiscriminantError, vec![doubt]),
        (Role::Scale, vec![core.scale()]),
    ];
    let routine = Routine::new(graph.clone(), outputs);
    budget.admit(routine.nodes().len()).map(|()| Some(routine))
}
