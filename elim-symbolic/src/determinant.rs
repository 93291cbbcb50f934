//! Determinants without division.
//!
//! Laplace expansion with shared minors is cheapest for small or sparse matrices and reads as tables of minors. Its cost
//! doubles with each row, so larger matrices go to Berkowitz's algorithm, whose cost grows as the fourth power.

use std::collections::HashMap;

use crate::Result;
use crate::form::{Form, Forms};
use crate::graph::Value;

/// The most rows at which a dense matrix is cheaper by minors: n·2ⁿ operations, against about n⁴/2.
const MINORS_UP_TO: usize = 8;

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
        let Some(last) = columns.len().checked_sub(1) else { return Ok(Form::constant(Value::ONE)) };
        if let Some(known) = self.known.get(columns) {
            return Ok(known.clone());
        }
        let mut sum = Form::default();
        if columns.len() > MINORS_UP_TO {
            let pick = |row: &Vec<Form>| columns.iter().map(|&j| row[j].clone()).collect();
            sum = berkowitz(self.forms, &Vec::from_iter(self.rows[..=last].iter().map(pick)))?;
        } else {
            let rows = self.rows;
            for (k, entry) in columns.iter().map(|&j| &rows[last][j]).enumerate().rev().filter(|e| !e.1.is_zero()) {
                let minor = self.minor(&[&columns[..k], &columns[k + 1..]].concat())?;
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

fn berkowitz(forms: Forms, a: &[Vec<Form>]) -> Result<Form> {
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
        let wanted = if k + 1 == a.len() { k + 1 } else { 0 }..k + 2;
        polynomial = wanted.map(|i| forms.dot(&toeplitz[k + 1 - i..], &polynomial)).collect::<Result<_>>()?;
    }
    Ok(polynomial[0].negated_if(a.len() % 2 == 1))
}
