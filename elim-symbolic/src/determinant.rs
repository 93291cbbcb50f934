//! Determinants without division.
//!
//! Laplace expansion with shared minors is cheapest for small or sparse matrices and reads as tables of minors. Its cost
//! doubles with each dense row, so larger matrices, unless they are banded, go to Berkowitz's algorithm, whose cost grows as the fourth power.

use std::collections::{BTreeSet, HashMap};

use crate::form::{Form, Forms};
use crate::graph::{NODE_COST, Value};
use crate::{Budget, Result};

/// The most rows at which a dense matrix of numbers is cheaper by minors: n·2ⁿ operations, against about n⁴/2.
const MINORS_UP_TO: usize = 8;
/// How many times as much a product of polynomials costs in Berkowitz's algorithm, whose degrees run higher.
const POLYNOMIAL_PENALTY: usize = 3;
/// The most products that are counted before minors are given up.
const MOST_PRODUCTS: usize = 50_000;
/// The most rows of a minor that is named after its columns.
const NAMED_UP_TO: usize = 12;

/// The products that expansion by minors takes, if they are fewer than `most`. The matrix has at most 64 rows.
fn products(square: &[Vec<Form>], most: usize, budget: &Budget) -> Result<Option<usize>> {
    let support = |row: &Vec<Form>| row.iter().rfold(0, |set, entry| set << 1 | u64::from(!entry.is_zero()));
    let (supports, all) = (Vec::from_iter(square.iter().map(support)), u64::MAX >> (64 - square.len()));
    let (mut sets, mut count) = (BTreeSet::from([0]), 0);
    for (i, support) in supports.iter().enumerate() {
        let later = supports[i + 1..].iter().fold(0, |later, support| later | support);
        for set in std::mem::take(&mut sets) {
            let (mut choices, before) = (support & !set, count);
            while choices != 0 {
                let larger = set | 1 << choices.trailing_zeros();
                if larger | later == all {
                    sets.insert(larger);
                    count += 1;
                }
                choices &= choices - 1;
            }
            budget.spend(4 + 8 * (count - before))?;
            if count >= most {
                return Ok(None);
            }
        }
    }
    Ok(Some(count))
}

/// The minors of a matrix's first rows, each computed once.
pub struct Minors<'a> {
    forms: Forms<'a>,
    rows: &'a [Vec<Form>],
    /// For each column, the first row in which it is not zero.
    starts: Vec<usize>,
    known: HashMap<Vec<usize>, Form>,
}

impl<'a> Minors<'a> {
    pub fn new(forms: Forms<'a>, rows: &'a [Vec<Form>]) -> Self {
        let start = |j: usize| rows.iter().take_while(|row| row[j].is_zero()).count();
        Self { forms, rows, starts: (0..rows.first().map_or(0, Vec::len)).map(start).collect(), known: HashMap::new() }
    }

    /// The determinant of these columns in as many of the first rows.
    pub fn minor(&mut self, columns: &[usize]) -> Result<Form> {
        let (forms, n) = (self.forms, columns.len());
        if n <= MINORS_UP_TO {
            return self.expand(columns);
        }
        let pick = |row: &Vec<Form>| Vec::from_iter(columns.iter().map(|&j| row[j].clone()));
        let square = Vec::from_iter(self.rows[..n].iter().map(pick));
        let transposed = Vec::from_iter(columns.iter().map(|&j| self.rows[..n].iter().map(|r| r[j].clone()).collect()));
        let entries = square.iter().flatten().filter(|entry| !entry.is_zero());
        let penalty = if entries.clone().any(|entry| entry.degree() > 0) { POLYNOMIAL_PENALTY } else { 1 };
        let most = MOST_PRODUCTS.min(penalty * n * n * entries.count() / 5);
        let by_rows = if n <= 64 { products(&square, most, forms.budget)? } else { None };
        if n <= 64 && products(&transposed, by_rows.unwrap_or(most), forms.budget)?.is_some() {
            Minors::new(forms, &transposed).expand(&Vec::from_iter(0..n))
        } else if by_rows.is_some() {
            self.expand(columns)
        } else {
            Ok(characteristic(forms, &square, false)?[0].negated_if(n % 2 == 1))
        }
    }

    /// Laplace's expansion along the last of the rows.
    fn expand(&mut self, columns: &[usize]) -> Result<Form> {
        let Some(last) = columns.len().checked_sub(1) else { return Ok(Form::constant(Value::ONE)) };
        self.forms.budget.spend(NODE_COST + 2 * columns.len())?;
        if let Some(known) = self.known.get(columns) {
            return Ok(known.clone());
        }
        let (rows, mut sum) = (self.rows, Form::default());
        if columns.iter().any(|&j| self.starts[j] > last) {
            return Ok(sum);
        }
        for (k, entry) in columns.iter().map(|&j| &rows[last][j]).enumerate().rev().filter(|e| !e.1.is_zero()) {
            let minor = self.expand(&[&columns[..k], &columns[k + 1..]].concat())?;
            sum = self.forms.add_product(sum, &minor, &entry.negated_if((last - k) % 2 == 1))?;
        }
        if last > 0 && columns.len() < rows[0].len() && columns.len() <= NAMED_UP_TO {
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

/// The cofactors of a matrix of values that has one column more than rows.
pub fn null_vector(forms: Forms, rows: &[Vec<Value>]) -> Result<Vec<Value>> {
    Ok(Minors::new(forms, &constants(rows)).null_vector(rows.len() + 1)?.iter().map(Form::constant_term).collect())
}

/// The determinant of a square matrix of values.
pub fn of_values(forms: Forms, rows: &[Vec<Value>]) -> Result<Value> {
    Ok(determinant(forms, &constants(rows))?.constant_term())
}

/// The adjugate of a small matrix of values, and its determinant.
pub fn adjugate(forms: Forms, rows: &[Vec<Value>]) -> Result<(Vec<Vec<Value>>, Value)> {
    let mut cofactors = Vec::new();
    for i in 0..rows.len() {
        let vector = null_vector(forms, &[&rows[..i], &rows[i + 1..]].concat())?;
        cofactors.push(Vec::from_iter(vector.iter().map(|value| value.negated_if(i % 2 == 1))));
    }
    let transposed = (0..rows.len()).map(|j| cofactors.iter().map(|row| row[j]).collect()).collect();
    Ok((transposed, forms.graph.dot(&rows[0], &cofactors[0])))
}

/// A matrix of values as one of polynomials.
pub fn constants(rows: &[Vec<Value>]) -> Vec<Vec<Form>> {
    rows.iter().map(|row| row.iter().map(|&entry| Form::constant(entry)).collect()).collect()
}

/// Calls `visit` with each set of `size` numbers below `count`, in lexicographic order.
pub fn subsets(count: usize, size: usize, visit: &mut dyn FnMut(&[usize]) -> Result<()>) -> Result<()> {
    let mut set = Vec::from_iter(0..size);
    while set.last().is_none_or(|&last| last < count) {
        visit(&set)?;
        let Some(place) = (0..size).rfind(|&i| set[i] < count - size + i) else { break };
        set[place] += 1;
        (place + 1..size).for_each(|i| set[i] = set[i - 1] + 1);
    }
    Ok(())
}
