//! A plane curve as short segments.
//!
//! The curve's crossings with each line of a grid are the real roots of a polynomial in one variable, found exactly, so
//! a repeated factor, along which the sign never changes, is drawn like any other. Crossings on the border of one cell
//! are joined: two directly, more through their mean.

use std::collections::BTreeMap;

use dashu_ratio::RBig;
use elim_symbolic::algebra::Field;
use elim_symbolic::{Budget, Result};

use super::window::{Range, exact};
use crate::fraction::{Fraction, Polynomial};
use crate::roots::Roots;
use crate::univariate::Dense;

/// Cells along each side of the window.
const CELLS: i32 = 200;
/// The grid's offset along each axis, in cells: not round, so that round curves miss its lines and corners.
const OFFSETS: [f64; 2] = [0.382, 0.707];
/// The bits to which a crossing is located within its cell.
const CELL_BITS: i32 = 16;

/// The curve's segments, in fractions of the window. They may overhang it by a cell.
pub fn segments(curve: &Polynomial, window: [Range; 2], budget: &Budget) -> Result<Vec<[[f64; 2]; 2]>> {
    let mut cells: BTreeMap<[i32; 2], Vec<[f64; 2]>> = BTreeMap::new();
    for (fixed, free) in [(0, 1), (1, 0)] {
        let bits = (CELL_BITS - (window[free].size / f64::from(CELLS)).log2() as i32).max(1) as usize;
        for line in 0..=CELLS + 1 {
            let level = (f64::from(line) - OFFSETS[fixed]) / f64::from(CELLS);
            let section = section(curve, fixed, &exact(window[fixed].low + level * window[fixed].size)?, budget)?;
            if section.degree() == 0 {
                continue;
            }
            for root in Roots::new(section.squarefree(budget)?, false, budget)?.enclose(bits, budget)? {
                let along = window[free].fraction(root.re.ends()[0].to_f64().value());
                let row = (along * f64::from(CELLS) + OFFSETS[free]).floor();
                if (0.0..=f64::from(CELLS)).contains(&row) {
                    for column in [line - 1, line] {
                        let (mut cell, mut point) = ([column, row as i32], [level, along]);
                        cell.rotate_left(fixed);
                        point.rotate_left(fixed);
                        cells.entry(cell).or_default().push(point);
                    }
                }
            }
        }
    }
    let joined = |crossings: Vec<[f64; 2]>| match crossings[..] {
        [a, b] => vec![[a, b]],
        _ => {
            let mean =
                [0, 1].map(|axis| crossings.iter().map(|point| point[axis]).sum::<f64>() / crossings.len() as f64);
            crossings.iter().map(|&point| [point, mean]).collect()
        }
    };
    Ok(cells.into_values().flat_map(joined).collect())
}

/// The polynomial in the other unknown that is left where unknown `fixed` is `level`.
fn section(curve: &Polynomial, fixed: usize, level: &RBig, budget: &Budget) -> Result<Dense> {
    let mut coefficients = vec![Fraction::integer(0); curve.degree() as usize + 1];
    for (monomial, coefficient) in curve.terms() {
        let term = Fraction(level.pow(monomial.exponent(fixed) as isize)).times(coefficient);
        budget.spend(term.cost())?;
        let sum = &mut coefficients[monomial.exponent(1 - fixed) as usize];
        *sum = sum.plus(&term);
    }
    Dense::proportional(&coefficients, budget)
}
