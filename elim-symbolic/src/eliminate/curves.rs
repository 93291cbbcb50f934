//! Two curves in the plane, whose special cases have attempts of their own.

use elim_runtime::exact::{CURVE_DEGREE, CURVE_REGISTERS, Operation};

use super::route::ranges;
use crate::algebra::{Monomial, Rational};
use crate::eliminate::coefficients::{growth, inputs};
use crate::form::{Form, Forms};
use crate::graph::{Graph, Input, Value};
use crate::program::{Net, Range, Role, Routine, Tables};
use crate::sizes::{Sizes, unit};
use crate::{Budget, Result, System};

/// Whether the system is two curves that the runtime can count the points of.
pub fn are_countable(tables: &Tables) -> bool {
    let equations = tables.instructions.iter().filter(|step| step.operation == Operation::Equation).count();
    let is_low = |exponents: &[u8]| exponents.iter().map(|&e| usize::from(e)).sum::<usize>() <= CURVE_DEGREE;
    (tables.variables, equations) == (2, 2)
        && tables.registers <= CURVE_REGISTERS
        && tables.monomials.chunks(2).all(is_low)
}

/// From ascending coefficients to those in the Bernstein basis of the unit interval.
fn bernstein(graph: &Graph, mut coefficients: Vec<Value>) -> Vec<Value> {
    let (degree, mut weight) = (coefficients.len() - 1, Rational::from_integer(1.into()));
    for (i, coefficient) in coefficients.iter_mut().enumerate().skip(1) {
        weight *= Rational::new(i.into(), (degree + 1 - i).into());
        *coefficient = graph.mul(graph.constant(&weight), *coefficient);
    }
    for start in 0..degree {
        for i in (start..degree).rev() {
            coefficients[i + 1] = graph.add(coefficients[i], coefficients[i + 1]);
        }
    }
    coefficients
}

/// The equations on the box that the bounds give, if they give one.
pub fn net(system: &System, equations: &[Value], budget: &Budget) -> Result<Option<Net>> {
    let (graph, all) = (system.graph.clone(), ranges(system, budget)?);
    let (&[first @ Range::Between(_, a, b), second @ Range::Between(_, c, d)], [_, _]) = (&all[..], equations) else {
        return Ok(None);
    };
    let number = |x: f64| graph.number(x);
    let image = |i, low, high| -> Form {
        [(Monomial::ONE, number(low)), (Monomial::variable(i), graph.sub(number(high), number(low)))]
            .into_iter()
            .collect()
    };
    let forms = Forms { graph: &graph, budget }.expand(equations, &[image(0, a, b), image(1, c, d)])?;
    let [m, n] = [0, 1].map(|i| forms.iter().map(|form| form.degree_in(&[i])).fold(1, u32::max));
    let (mut coefficients, mut errors, mut sizes) = (Vec::new(), Vec::new(), Sizes::default().for_system(system));
    for form in &forms {
        let term = |i, j| form.coefficient(Monomial::power(0, i).times(Monomial::power(1, j)));
        let columns = Vec::from_iter((0..=n).map(|j| bernstein(&graph, (0..=m).map(|i| term(i, j)).collect())));
        let row = |i| bernstein(&graph, columns.iter().map(|column| column[i as usize]).collect());
        let own = Vec::from_iter((0..=m).flat_map(row));
        // These formulas are longer than a route's. All terms add up in the last size, so it passes on any NaN.
        let all = sizes.of(&graph, &own, budget)?;
        let size = graph.add(graph.max(all.iter().copied()), all[all.len() - 1]);
        let lost = graph.mul(graph.input(Input::Tiny), growth(&graph, &own, &inputs(&graph, &own))?);
        errors.push(graph.add(graph.product([graph.integer(2), unit(&graph), size]), lost));
        coefficients.extend(own);
    }
    let routine = Routine::new(graph, [(Role::Polynomial, coefficients), (Role::Error, errors)]);
    budget.admit(routine.nodes().len())?;
    Ok(Some(Net { routine, ranges: [first, second], degrees: [m as usize, n as usize] }))
}
