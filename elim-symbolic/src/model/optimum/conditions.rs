//! The conditions of Karush, Kuhn and Tucker, and those of second order, in directions that keep to the circles, the
//! rotations and the roots.

use super::super::polynomial::Root;
use crate::algebra::{Monomial, scramble};
use crate::determinant::{Minors, constants, determinant, subsets};
use crate::form::{Form, Forms};
use crate::graph::{NODE_COST, Value};
use crate::{Result, System};

/// A matrix, by rows.
pub type Matrix = Vec<Vec<Value>>;

/// The directions in which the unknowns are free to move.
pub struct Tangents<'a> {
    forms: Forms<'a>,
    /// For each direction, the speed of each unknown.
    fields: Matrix,
}

/// A number that no problem favours.
pub fn weight(row: usize, column: usize) -> i64 {
    (scramble((row as u64) << 32 | column as u64) % 251) as i64 - 125
}

impl<'a> Tangents<'a> {
    /// The `smooth` roots are not zero, and follow their radicands.
    pub fn new(system: &System, smooth: &[&Root], forms: Forms<'a>) -> Result<Self> {
        let (graph, n) = (forms.graph, system.unknown_count());
        let unknown = |i: usize| graph.unknown(i);
        let field = |speeds: &[(usize, Value)]| {
            Vec::from_iter(
                (0..n).map(|i| speeds.iter().find(|speed| speed.0 == i).map_or(Value::ZERO, |speed| speed.1)),
            )
        };
        let mut fields =
            Vec::from_iter(system.circles.iter().map(|&[c, s]| field(&[(c, -unknown(s)), (s, unknown(c))])));
        for (first, axis) in system.rotations.iter().flat_map(|&first| (0..3).map(move |axis| (first, axis))) {
            let [a, b] = [1, 2].map(|k| first + 3 * ((axis + k) % 3));
            fields
                .push(field(&Vec::from_iter((0..3).flat_map(|j| [(a + j, -unknown(b + j)), (b + j, unknown(a + j))]))));
        }
        let is_tied = |i: &usize| {
            fields.iter().any(|field| field[*i] != Value::ZERO) || smooth.iter().any(|root| root.unknown == *i)
        };
        let free = Vec::from_iter((0..n).filter(|i| !is_tied(i)));
        fields.extend(free.into_iter().map(|i| field(&[(i, Value::ONE)])));
        let mut tangents = Self { forms, fields };
        for root in smooth {
            let (slopes, root) = (tangents.jacobian(&[root.radicand])?.swap_remove(0), root.unknown);
            for (field, slope) in tangents.fields.iter_mut().zip(slopes) {
                field[root] = graph.div(graph.div(slope, graph.integer(2)), unknown(root));
            }
        }
        Ok(tangents)
    }

    pub fn count(&self) -> usize {
        self.fields.len()
    }

    /// The slope in each direction, from the derivative by each unknown.
    pub fn along(&self, gradient: &[Value]) -> Result<Vec<Value>> {
        self.forms.budget.spend(gradient.len() * (self.count() + 4 * NODE_COST))?;
        Ok(self.fields.iter().map(|field| self.forms.graph.dot(field, gradient)).collect())
    }

    /// For each value, its slope in each direction.
    pub fn jacobian(&self, values: &[Value]) -> Result<Matrix> {
        let Forms { graph, budget } = self.forms;
        let columns = graph.jacobian_columns(values, self.fields.first().map_or(0, Vec::len), budget)?;
        (0..values.len()).map(|k| self.along(&Vec::from_iter(columns.iter().map(|column| column[k])))).collect()
    }

    /// The different minors of one size that are not zero.
    pub fn minors(&self, rows: &[Vec<Value>], size: usize) -> Result<Vec<Value>> {
        let mut found = Vec::new();
        subsets(rows.len(), size, &mut |chosen| {
            let rows = constants(&Vec::from_iter(chosen.iter().map(|&i| rows[i].clone())));
            let mut minors = Minors::new(self.forms, &rows);
            subsets(self.count(), size, &mut |columns| {
                minors.minor(columns).map(|minor| found.push(minor.constant_term().positive()))
            })
        })?;
        found.sort();
        found.dedup();
        found.retain(|&minor| minor != Value::ZERO);
        Ok(found)
    }

    /// The multipliers that fit `slope` best by the rows of `jacobian`, and their denominator. That is positive where
    /// the rows are independent, and elsewhere all are zero.
    pub fn multipliers(&self, jacobian: &[Vec<Value>], slope: &[Value]) -> Result<(Vec<Value>, Value)> {
        let (graph, m) = (self.forms.graph, jacobian.len());
        self.forms.budget.spend(2 * m * (m + 1) * self.count() * NODE_COST)?;
        let gram = |row: &Vec<Value>| {
            jacobian.iter().map(|other| graph.dot(row, other)).chain([graph.dot(row, slope)]).collect()
        };
        let rows = constants(&Vec::from_iter(jacobian.iter().map(gram)));
        let mut minors = Minors::new(self.forms, &rows);
        let mut without =
            |j: usize| minors.minor(&Vec::from_iter((0..=m).filter(|&k| k != j))).map(|minor| minor.constant_term());
        let numerators = (0..m).map(|j| Ok(without(j)?.negated_if((m - j) % 2 == 0))).collect::<Result<_>>()?;
        Ok((numerators, without(m)?))
    }

    /// What is nowhere negative exactly if the Lagrangian's Hessian H is positive semidefinite on the kernel of the
    /// Jacobian A: the coefficients in μ of ±det [[H + μI, Aᵀ], [A, 0]]. The multipliers are over `scale`.
    pub fn curvatures(
        &self,
        jacobian: &[Vec<Value>],
        slope: &[Value],
        multipliers: &[Value],
        scale: Value,
    ) -> Result<Vec<Value>> {
        let (graph, n, m) = (self.forms.graph, self.count(), jacobian.len());
        if m == n {
            return Ok(Vec::new());
        }
        let bends = jacobian.iter().map(|row| self.jacobian(row)).collect::<Result<Vec<Matrix>>>()?;
        let scale =
            if bends.iter().flatten().flatten().all(|&entry| entry == Value::ZERO) { Value::ONE } else { scale };
        let mut hessian = self.jacobian(slope)?;
        for (i, row) in hessian.iter_mut().enumerate() {
            self.forms.budget.spend(2 * n * (m + 1) * NODE_COST)?;
            for (j, entry) in row.iter_mut().enumerate() {
                let bend = graph.dot(multipliers, &Vec::from_iter(bends.iter().map(|bend| bend[i][j])));
                *entry = graph.sub(graph.mul(scale, *entry), bend);
            }
            row.extend(jacobian.iter().map(|constraint| constraint[i]));
        }
        hessian.extend(jacobian.iter().map(|row| [&row[..], &vec![Value::ZERO; m]].concat()));
        let mut rows = constants(&hessian);
        for (i, row) in rows[..n].iter_mut().enumerate() {
            row[i] = self.forms.add(Form::variable(0), &row[i])?;
        }
        let polynomial = determinant(self.forms, &rows)?.negated_if(m % 2 == 1);
        Ok((0..(n - m) as u32).map(|e| polynomial.coefficient(Monomial::power(0, e))).collect())
    }
}
