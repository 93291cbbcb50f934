//! A square matrix of polynomials in the last variable, which annuls a vector of monomials at each solution.
//!
//! Its determinant is the eliminant. At a root, its null vector gives the other variables as ratios.

use crate::Result;
use crate::algebra::Monomial;
use crate::determinant::{Minors, determinant, null_vector};
use crate::form::{Form, Forms};
use crate::graph::{Input, Kernel, Value};

/// The most rows at which cofactors are cheaper than elimination with pivots.
const COFACTORS_UP_TO: usize = 4;

#[derive(Clone)]
pub struct Pencil {
    pub rows: Vec<Vec<Form>>,
    /// The monomial that each column multiplies, if it is one.
    columns: Vec<Option<Monomial>>,
    /// Each column that has been solved for, latest last: its place, its monomial, and its value in the columns then left.
    solved: Vec<(usize, Option<Monomial>, Vec<Form>)>,
    /// Whether the null vector needs pivots, because everyday input makes rows vanish at a root.
    pivots: bool,
}

fn row_degree(row: &[Form]) -> u32 {
    row.iter().map(Form::degree).sum()
}

impl Pencil {
    pub fn new(rows: Vec<Vec<Form>>, columns: Vec<Option<Monomial>>) -> Self {
        Self { rows, columns, solved: Vec::new(), pivots: false }
    }

    /// The pencil of two equations in variables 0 and 1.
    pub fn of_two(forms: Forms, f: &Form, g: &Form) -> Result<Self> {
        let (f, g) = (f.powers(0), g.powers(0));
        let rows = match (f.len(), g.len()) {
            (2, 2) => vec![f, g],
            (1, 2) => vec![vec![f[0].clone(), Form::default()], g],
            (2, 1) => vec![f, vec![g[0].clone(), Form::default()]],
            _ => super::bezout::matrix(forms, &f, &g)?,
        };
        let columns = (0..rows.len()).map(|j| Some(Monomial::power(0, j as u32))).collect();
        Ok(Self::new(rows, columns))
    }

    /// The pencil of equations that are linear in all variables but the last.
    pub fn of_linear(equations: &[Form]) -> Self {
        let eliminated = Vec::from_iter(0..equations.len() - 1);
        let columns = eliminated.iter().map(|&i| Monomial::variable(i)).chain([Monomial::ONE]).map(Some).collect();
        Self {
            pivots: true,
            ..Self::new(equations.iter().map(|form| form.linear_parts(&eliminated)).collect(), columns)
        }
    }

    /// Uses each entry ±1 as a pivot, which shrinks the matrix without a division.
    pub fn condense(&mut self, forms: Forms) -> Result<()> {
        while self.rows.len() > 1 {
            let is_unit = |&(i, j): &(usize, usize)| {
                let entry = &self.rows[i][j];
                entry.degree() == 0
                    && entry.constant_term().positive() == Value::ONE
                    && self.columns[j] != Some(Monomial::ONE)
            };
            let size = self.rows.len();
            let places = (0..size).flat_map(|i| (0..size).map(move |j| (i, j)));
            let Some((i, j)) = places.filter(is_unit).max_by_key(|&(i, j)| (self.columns[j], size - i)) else { break };
            let mut pivot = self.rows.remove(i);
            let positive = !pivot.remove(j).constant_term().is_negative();
            let value = Vec::from_iter(pivot.iter().map(|form| form.negated_if(positive)));
            for row in &mut self.rows {
                let factor = row.remove(j);
                for (entry, part) in row.iter_mut().zip(&value) {
                    *entry = forms.add_product(std::mem::take(entry), &factor, part)?;
                }
            }
            self.solved.push((j, self.columns.remove(j), value));
        }
        self.rows.sort_by_key(|row| row_degree(row));
        for (i, row) in self.rows.iter_mut().enumerate() {
            for (j, entry) in row.iter_mut().enumerate() {
                *entry = std::mem::take(entry).labelled(forms.graph, || format!("a{i}{j}"));
            }
        }
        Ok(())
    }

    pub fn determinant(&self, forms: Forms) -> Result<Form> {
        determinant(forms, &self.rows)
    }

    /// Each of the first `count` variables as `[numerator, denominator]`, from a null vector of the columns that are left.
    fn ratios(
        &self,
        forms: Forms,
        mut vector: Vec<Form>,
        count: usize,
        at: impl Fn(&Form) -> Form,
    ) -> Result<Option<Vec<[Form; 2]>>> {
        let mut columns = self.columns.clone();
        for (place, monomial, value) in self.solved.iter().rev() {
            vector.insert(*place, forms.dot(&Vec::from_iter(value.iter().map(&at)), &vector)?);
            columns.insert(*place, *monomial);
        }
        let entry = |m: Monomial| Some(vector[columns.iter().position(|&column| column == Some(m))?].clone());
        let ratio = |i: usize| Some([entry(Monomial::variable(i))?, entry(Monomial::ONE)?]);
        Ok((0..count).map(ratio).collect())
    }

    /// The triangular system: each of the first `count` variables as a ratio of polynomials in the last.
    pub fn triangular(&self, forms: Forms, count: usize) -> Result<Option<Vec<[Form; 2]>>> {
        let vector = Minors::new(forms, &self.rows).null_vector(self.rows.len())?;
        self.ratios(forms, vector, count, Form::clone)
    }

    /// The point at the root: the first `count` variables, then the root itself.
    pub fn point(&self, forms: Forms, count: usize) -> Result<Option<Vec<Value>>> {
        let (graph, size) = (forms.graph, self.rows.len());
        let root = graph.input(Input::Root);
        let at = |form: &Form| graph.horner(&form.dense(count), root);
        let rows = Vec::from_iter(self.rows.iter().map(|row| Vec::from_iter(row.iter().map(at))));
        let unit = self.columns.iter().position(|&column| column == Some(Monomial::ONE)).unwrap_or(0);
        let vector = if size == 2 && row_degree(&self.rows[0]) == row_degree(&self.rows[1]) {
            // Either row may vanish at the root, so take the least-squares solution of both.
            let [known, sought] = [unit, 1 - unit].map(|j| [rows[0][j], rows[1][j]]);
            let mut vector = vec![-graph.dot(&known, &sought); 2];
            vector[unit] = graph.dot(&sought, &sought);
            vector
        } else if size <= COFACTORS_UP_TO && (size == 1 || !self.pivots) {
            null_vector(forms, &rows[..size - 1])?
        } else {
            let rows = Vec::from_iter(rows.iter().map(|row| [&row[..unit], &row[unit + 1..], &[row[unit]]].concat()));
            let reduced = graph.call(Kernel::Reduce { pivots: size - 1, first: 0 }, &rows, &[], forms.budget)?;
            let mut vector = Vec::from_iter(reduced[..size - 1].iter().map(|row| -row[size - 1]));
            vector.insert(unit, Value::ONE);
            vector
        };
        let ratios =
            self.ratios(forms, vector.into_iter().map(Form::constant).collect(), count, |f| Form::constant(at(f)))?;
        let divide = |[a, b]: [Form; 2]| match count {
            1 => graph.div(a.constant_term(), b.constant_term()),
            _ => graph.mul(a.constant_term(), graph.div(Value::ONE, b.constant_term())),
        };
        let ratios = ratios.filter(|ratios| ratios.iter().all(|ratio| !ratio[1].is_zero()));
        Ok(ratios.map(|ratios| ratios.into_iter().map(divide).chain([root]).collect()))
    }
}
