//! Linear equations are solved without pivots, by going on in coordinates of their null space.

use super::Core;
use super::orthogonal::Orthogonal;
use crate::algebra::{Field, First, Monomial};
use crate::determinant::null_vector;
use crate::form::{Form, Forms};
use crate::graph::{Graph, Value};
use crate::{Budget, Result};

/// The most variables of a line whose direction comes from cofactors.
const COFACTORS_UP_TO: usize = 4;

/// The most linear equations through which following each rounding does not overstate the errors.
const RUNNING_SIZES_UP_TO: usize = 2;

/// For each entry of a null space's basis, a value of the size of its error. Only the part that leaves the space
/// counts, which is each row's mean error over what is left of that row. Each direction also takes on that of those
/// before.
fn null_space_errors(
    graph: &Graph,
    rows: &[Vec<Value>],
    gains: &[Value],
    directions: &[Vec<Value>],
) -> Vec<[Value; 2]> {
    let (of_rows, of_directions) = gains.split_at(rows.len());
    let error = graph.dot(&rows.concat(), &Vec::from_iter(of_rows.iter().flat_map(|&gain| vec![gain; rows[0].len()])));
    let error = graph.div(error, graph.integer(rows[0].len() as i64));
    let proxy = |k: usize| graph.mul(error, graph.max(of_directions[..k].iter().copied().chain([Value::ONE])));
    (0..directions.len()).flat_map(|k| directions[k].iter().map(move |&entry| [entry, proxy(k)])).collect()
}

/// A vector without a factor that all its entries share, if the rest is among the `known` values.
fn simplest(graph: &Graph, vector: Vec<Value>, known: &[Value]) -> Vec<Value> {
    let known =
        Vec::from_iter(known.iter().flat_map(|&value| [value, -value]).map(|value| (graph.sample(value), value)));
    let multiple = |&(sample, _): &(First, Value)| {
        let factor = Some(sample.times(&graph.sample(vector[0]).inverse())).filter(|factor| !factor.vanishes())?;
        let find = |&entry: &Value| known.iter().find(|known| known.0 == factor.times(&graph.sample(entry)));
        vector.iter().map(|entry| Some(find(entry)?.1)).collect::<Option<Vec<_>>>()
    };
    known.iter().find_map(multiple).unwrap_or(vector)
}

/// The point nearest the origin on a line, by cofactors. Each row is an equation of the line, with its constant last.
pub fn nearest_point(forms: Forms, rows: &[Vec<Value>], direction: &[Value]) -> Result<Vec<Value>> {
    let across = [direction, &[Value::ZERO]].concat();
    let mut point = null_vector(forms, &[rows, &[across]].concat())?;
    let inverse = forms.graph.div(Value::ONE, point.pop().unwrap_or(Value::ONE));
    Ok(point.into_iter().map(|x| forms.graph.mul(x, inverse)).collect())
}

impl Core {
    /// The first linear equation and those that share variables with it, and so on; and the other equations.
    fn linear_block(&self) -> (Vec<Form>, Vec<Form>) {
        let (mut block, mut others) = (Vec::<Form>::new(), self.equations.clone());
        let shares = |a: &Form, b: &Form| a.monomials().any(|m| m != Monomial::ONE && b.coefficient(m) != Value::ZERO);
        while let Some(k) = others
            .iter()
            .position(|form| form.degree() == 1 && (block.is_empty() || block.iter().any(|known| shares(form, known))))
        {
            block.push(others.remove(k));
        }
        (block, others)
    }

    /// Replaces the variables of a block of linear equations by coordinates in their null space. Returns whether there
    /// was one.
    pub(super) fn solve_linear_equations(&mut self, budget: &Budget) -> Result<bool> {
        let (linear, others) = self.linear_block();
        let held = Vec::from_iter(
            self.variables.iter().copied().filter(|&i| linear.iter().any(|form| form.degree_in(&[i]) > 0)),
        );
        let monomials = Vec::from_iter(held.iter().map(|&i| Monomial::variable(i)));
        if linear.is_empty() || self.echelon(&linear, &monomials, budget)?.1.len() < linear.len() {
            return Ok(false);
        }
        let free = &held[linear.len()..];
        let rows = Vec::from_iter(linear.iter().map(|form| form.coefficients(&monomials)));
        let constants = linear.iter().map(Form::constant_term);
        let (nearest, directions) = if free.len() == 1 && (3..=COFACTORS_UP_TO).contains(&held.len()) {
            let direction = simplest(&self.graph, null_vector(self.forms(budget), &rows)?, &rows.concat());
            let whole =
                Vec::from_iter(rows.iter().zip(constants).map(|(row, constant)| [&row[..], &[constant]].concat()));
            (nearest_point(self.forms(budget), &whole, &direction)?, vec![direction])
        } else {
            let generic = Vec::from_iter(free.iter().map(|_| Vec::from_iter(held.iter().map(|_| self.arbitrary()))));
            let mut span = Orthogonal::new(self.forms(budget), rows.clone())?;
            let nearest = span.with_products(&Vec::from_iter(constants.map(|constant| -constant)), held.len());
            let directions = generic.into_iter().map(|vector| span.push(vector)).collect::<Result<Vec<_>>>()?;
            let proxies = null_space_errors(&self.graph, &rows, &span.gains(), &directions);
            self.proxies.extend(proxies.into_iter().filter(|_| rows.len() > RUNNING_SIZES_UP_TO));
            (nearest, directions)
        };
        let image = |(k, &i): (usize, &usize)| {
            let along = free.iter().zip(&directions).map(|(&j, direction)| (Monomial::variable(j), direction[k]));
            (i, along.chain([(Monomial::ONE, nearest[k])]).collect())
        };
        self.equations = others;
        self.replace(&Vec::from_iter(held.iter().enumerate().map(image)), free, budget)?;
        self.notes.push(format!("Solve the linear equations ({}), and go on in their null space.", linear.len()));
        Ok(true)
    }
}
