//! Determinants without division.
//!
//! Laplace expansion with shared minors is cheapest for small or sparse matrices and reads as tables of minors. Its cost
//! doubles with each row, so larger matrices go to Berkowitz's algorithm, whose cost grows as the fourth power.

use std::collections::HashMap;

use crate::Result;
use crate::form::{Form, Forms};
use crate::graph::{NODE_COST, Value};

/// The most rows at which a dense matrix of numbers is cheaper by minors: n·2ⁿ operations, against about n⁴/2.
const MINORS_UP_TO: usize = 8;
/// The most rows at which minors may still be cheaper, for a sparse matrix or one of polynomials.
const SPARSE_UP_TO: usize = 12;
/// How many times as much a product of polynomials costs in Berkowitz's algorithm, whose degrees run higher.
const POLYNOMIAL_PENALTY: usize = 3;

/// Whether the minors of these columns take fewer products than Berkowitz's algorithm.
fn suits_minors(rows: &[Vec<Form>], columns: &[usize]) -> bool {
    let n = columns.len();
    if n <= MINORS_UP_TO || n > SPARSE_UP_TO {
        return n <= MINORS_UP_TO;
    }
    let support = |row: &Vec<Form>| (0..n).filter(|&k| !row[columns[k]].is_zero()).map(|k| 1 << k).sum();
    let supports: Vec<usize> = rows[..n].iter().map(support).collect();
    let (mut nonzero, mut products) = (vec![false; 1 << n], 0);
    nonzero[0] = true;
    for set in 0..(1usize << n) - 1 {
        let mut choices = if nonzero[set] { supports[set.count_ones() as usize] & !set } else { 0 };
        while choices != 0 {
            (nonzero[set | 1 << choices.trailing_zeros()], products) = (true, products + 1);
            choices &= choices - 1;
        }
    }
    let polynomial = rows[..n].iter().flatten().any(|entry| entry.degree() > 0);
    products < n.pow(4) / 5 * if polynomial { POLYNOMIAL_PENALTY } else { 1 }
}

/// The minors of a matrix's first rows, each computed once.
pub struct Minors<'a> {
    forms: Forms<'a>,
    rows: &'a [Vec<Form>],
    known: HashMap<Vec<usize>, Form>,
}

impl<'a> Minors<'a> {
    pub fn new(forms: Forms<'a>, rows: &'a [Vec<Form>]) -> Self {
        Self { forms, rows, known: HashMap::new() }
    }

    /// The determinant of these columns in as many of the first rows.
    pub fn minor(&mut self, columns: &[usize]) -> Result<Form> {
        self.expand(columns, suits_minors(self.rows, columns))
    }

    fn expand(&mut self, columns: &[usize], by_minors: bool) -> Result<Form> {
        let Some(last) = columns.len().checked_sub(1) else { return Ok(Form::constant(Value::ONE)) };
        if let Some(known) = self.known.get(columns) {
            return Ok(known.clone());
        }
        self.forms.budget.spend(NODE_COST * columns.len())?;
        let mut sum = Form::default();
        if !by_minors {
            let pick = |row: &Vec<Form>| columns.iter().map(|&j| row[j].clone()).collect();
            let square = Vec::from_iter(self.rows[..=last].iter().map(pick));
            sum = characteristic(self.forms, &square, false)?[0].negated_if(last % 2 == 0);
        } else {
            let rows = self.rows;
            for (k, entry) in columns.iter().map(|&j| &rows[last][j]).enumerate().rev().filter(|e| !e.1.is_zero()) {
                let minor = self.expand(&[&columns[..k], &columns[k + 1..]].concat(), true)?;
                sum = self.forms.add(sum, &self.forms.mul(&minor, entry)?.negated_if((last - k) % 2 == 1))?;
            }
        }
        if last > 0 && columns.len() < self.rows[0].len() {
            sum = sum.labelled(self.forms.graph, || format!("m{}", subscript(columns)));
        }
        self.known.insert(columns.to_vec(), sum.clone());
        Ok(sum)
    }

    /// The vector that the first rows, one fewer than the columns, all annul.
    pub fn null_vector(&mut self, columns: usize) -> Result<Vec<Form>> {
        if columns > MINORS_UP_TO + 1 {
            return by_cayley_hamilton(self.forms, &self.rows[..columns - 1]);
        }
        let cofactor = |j| Ok(self.minor(&Vec::from_iter((0..columns).filter(|&k| k != j)))?.negated_if(j % 2 == 1));
        (0..columns).map(cofactor).collect()
    }
}

/// Indices as part of a name: `012`, or `9_10_11` once they pass one digit.
pub fn subscript(indices: &[usize]) -> String {
    Vec::from_iter(indices.iter().map(usize::to_string)).join(if indices.iter().all(|&i| i < 10) { "" } else { "_" })
}

/// The determinant of a square matrix.
pub fn determinant(forms: Forms, rows: &[Vec<Form>]) -> Result<Form> {
    Minors::new(forms, rows).minor(&Vec::from_iter(0..rows.len()))
}

/// The signed maximal minors of [A | b], which are ±(adj(A)·b, −det A), with the adjugate as a polynomial in A.
fn by_cayley_hamilton(forms: Forms, rows: &[Vec<Form>]) -> Result<Vec<Form>> {
    let n = rows.len();
    let polynomial = characteristic(forms, rows, true)?;
    let mut vector = Vec::from_iter(rows.iter().map(|row| row[n].clone()));
    for coefficient in &polynomial[1..n] {
        let next = |row: &Vec<Form>| forms.add(forms.dot(row, &vector)?, &forms.mul(coefficient, &row[n])?);
        vector = rows.iter().map(next).collect::<Result<_>>()?;
    }
    vector.push(polynomial[n].clone());
    Ok(vector)
}

/// Berkowitz's algorithm for det(x·I − A), descending: the `whole` of it, or the constant term alone.
fn characteristic(forms: Forms, a: &[Vec<Form>], whole: bool) -> Result<Vec<Form>> {
    // The characteristic polynomial of the leading k×k block, descending.
    let mut polynomial = vec![Form::constant(Value::ONE)];
    for (k, row) in a.iter().enumerate() {
        let mut toeplitz = vec![Form::constant(Value::ONE), row[k].negated_if(true)];
        let mut column = Vec::from_iter(a[..k].iter().map(|above| above[k].clone()));
        for step in 0..k {
            if step > 0 {
                column = a[..k].iter().map(|above| forms.dot(above, &column)).collect::<Result<_>>()?;
            }
            toeplitz.push(forms.dot(row, &column)?.negated_if(true));
        }
        toeplitz.reverse();
        let wanted = if k + 1 == a.len() && !whole { k + 1 } else { 0 }..k + 2;
        polynomial = wanted.map(|i| forms.dot(&toeplitz[k + 1 - i..], &polynomial)).collect::<Result<_>>()?;
    }
    Ok(polynomial)
}
