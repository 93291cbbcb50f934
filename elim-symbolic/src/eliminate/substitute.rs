//! Linear equations as substitutions into the others, on the way to a resultant. The last variable is never solved for.

use crate::Result;
use crate::algebra::Monomial;
use crate::determinant::Minors;
use crate::form::{Form, Forms, variables};
use crate::graph::Value;

/// An equation, and the variable that it is solved for.
pub type Pivot = (usize, usize);

/// The equations that are left after some have been solved, in the variables that are left.
#[derive(Clone)]
pub struct Substituted {
    pub equations: Vec<Form>,
    /// Each earlier variable times `denominator`, in the variables that are left.
    pub images: Vec<Form>,
    pub denominator: Value,
}

/// The equations that can be solved for one variable, with coefficients that are free of the last variable.
fn candidates(equations: &[Form]) -> impl Iterator<Item = usize> {
    let is_linear = |m: Monomial| m.degree() == 1 || m.without(equations.len() - 1) == Monomial::ONE;
    (0..equations.len()).filter(move |&i| equations[i].monomials().all(is_linear))
}

/// One step of Gauss–Jordan elimination: makes a pivot 1, and clears its variable from the other rows. Returns the pivot.
fn clear(forms: Forms, rows: &mut [Form], (row, variable): Pivot) -> Result<Value> {
    let monomial = Monomial::variable(variable);
    let rest = |form: &Form| form.filtered(|m| m != monomial);
    let pivot = rows[row].coefficient(monomial);
    let scaled = forms.scale(&rest(&rows[row]), forms.graph.div(Value::ONE, pivot))?;
    for other in rows.iter_mut() {
        *other = forms.sub(rest(other), &forms.scale(&scaled, other.coefficient(monomial))?)?;
    }
    rows[row] = scaled.terms().chain([(monomial, Value::ONE)]).collect();
    Ok(pivot)
}

/// Pivots for as many linear equations as leave two equations; with `numbers`, only pivots that are numbers.
pub fn pivots(forms: Forms, equations: &[Form], numbers: bool) -> Result<Vec<Pivot>> {
    let indices = Vec::from_iter(candidates(equations));
    let mut rows = Vec::from_iter(indices.iter().map(|&i| equations[i].clone()));
    let mut pivots = Vec::new();
    for (row, &index) in indices.iter().enumerate() {
        let coefficient = |j: usize| rows[row].coefficient(Monomial::variable(j));
        let mut present = (0..equations.len() - 1).filter(|&j| coefficient(j) != Value::ZERO);
        let number = present.clone().find(|&j| forms.graph.as_constant(coefficient(j)).is_some());
        if let Some(variable) = if numbers { number } else { number.or(present.next()) }
            && pivots.len() + 2 < equations.len()
        {
            clear(forms, &mut rows, (row, variable))?;
            pivots.push((index, variable));
        }
    }
    Ok(pivots)
}

/// Replaces each pivot's variable by its value over `denominator`, and clears that denominator.
fn substitute(
    forms: Forms,
    equations: &[Form],
    pivots: &[Pivot],
    values: &[Form],
    denominator: Value,
) -> Result<Substituted> {
    let solved = Vec::from_iter(pivots.iter().map(|pivot| pivot.1));
    let rename = |form: &Form| form.renamed(|i| i - solved.iter().filter(|&&j| j < i).count());
    let mut images = Vec::from_iter(variables(equations.len()).iter().map(rename));
    solved.iter().zip(values).for_each(|(&variable, value)| images[variable] = rename(value));
    let mut rest = Vec::new();
    for (_, form) in equations.iter().enumerate().filter(|(i, _)| pivots.iter().all(|pivot| pivot.0 != *i)) {
        let degree = form.degree_in(&solved);
        let cleared = form
            .terms()
            .map(|(m, c)| (m, forms.graph.mul(c, forms.graph.pow(denominator, degree - m.degree_in(&solved)))));
        let name = format!("r{}", rest.len());
        rest.push(forms.substitute(&cleared.collect(), &images)?.labelled(forms.graph, || name.clone()));
    }
    for (_, image) in images.iter_mut().enumerate().filter(|(i, _)| !solved.contains(i)) {
        *image = forms.scale(image, denominator)?;
    }
    Ok(Substituted { equations: rest, images, denominator })
}

/// A row without the pivots' variables.
fn remainder(row: &Form, pivots: &[Pivot]) -> Form {
    row.filtered(|m| pivots.iter().all(|pivot| m != Monomial::variable(pivot.1)))
}

/// Solves by Cramer's rule, without division. The resultant of what is left gains a power of the pivots' determinant.
pub fn by_cramer(forms: Forms, equations: &[Form], pivots: &[Pivot]) -> Result<Substituted> {
    let row = |&(i, _): &Pivot| {
        let entry = |pivot: &Pivot| Form::constant(equations[i].coefficient(Monomial::variable(pivot.1)));
        pivots.iter().map(entry).chain([remainder(&equations[i], pivots)]).collect()
    };
    let point = Minors::new(forms, &Vec::from_iter(pivots.iter().map(row))).null_vector(pivots.len() + 1)?;
    substitute(forms, equations, pivots, &point, point[pivots.len()].constant_term())
}

/// Solves by dividing by each pivot in turn. Also returns the pivots' determinant.
pub fn by_division(forms: Forms, equations: &[Form], pivots: &[Pivot]) -> Result<(Substituted, Value)> {
    let mut rows = Vec::from_iter(pivots.iter().map(|pivot| equations[pivot.0].clone()));
    let mut determinant = Value::ONE;
    for (row, &(_, variable)) in pivots.iter().enumerate() {
        determinant = forms.graph.mul(determinant, clear(forms, &mut rows, (row, variable))?);
    }
    let value = |(row, pivot): (&Form, &Pivot)| {
        remainder(row, pivots).negated_if(true).labelled(forms.graph, || format!("x{}", pivot.1))
    };
    let values = Vec::from_iter(rows.iter().zip(pivots).map(value));
    Ok((substitute(forms, equations, pivots, &values, Value::ONE)?, determinant))
}
