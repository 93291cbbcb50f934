//! How many points two plane curves share, modulo a prime.
//!
//! The resultant along parallel lines is a polynomial in their offset. It is zero if the curves share a component, and
//! otherwise its degree counts their finite points. Its values take Euclid's algorithm, and its degree their differences.

use super::ball::Dyadic;
use super::policy::{
    CURVE_DEGREE, CURVE_REGISTERS, INVERSE_WORD_RESIDUE, LINE_OFFSET, LINE_SLOPE, PRIME, WORD_RESIDUE,
};
use super::program::{Operation, Program};
use crate::memory::{Fixed, Table};

/// The coefficients of a polynomial in one unknown.
const ROW: usize = CURVE_DEGREE + 1;
const TERMS: usize = 2 * ROW * ROW;
/// The most lines that a count takes.
const LINES: usize = CURVE_DEGREE * CURVE_DEGREE + 1;

/// `a·b + c·d + e`
#[inline(always)]
fn combined(a: u32, b: u32, c: u32, d: u32, e: u32) -> u32 {
    ((u64::from(a) * u64::from(b) + u64::from(c) * u64::from(d) + u64::from(e)) % u64::from(PRIME)) as u32
}

#[inline(always)]
fn times(a: u32, b: u32) -> u32 {
    combined(a, b, 0, 0, 0)
}

#[inline(always)]
fn minus(a: u32, b: u32) -> u32 {
    if a >= b { a - b } else { a + PRIME - b }
}

/// `factor` times a power, whose exponent is seldom above 2.
#[inline]
fn times_power(mut factor: u32, base: u32, exponent: usize) -> u32 {
    (0..exponent).for_each(|_| factor = times(factor, base));
    factor
}

/// A parameter modulo the prime.
#[inline]
pub fn residue(x: Dyadic) -> u32 {
    let words = if x.mantissa == 0 { 0 } else { x.exponent.div_euclid(32) };
    let shifted = ((x.mantissa % u64::from(PRIME)) << (x.exponent as u32 & 31)) % u64::from(PRIME);
    let word = if words < 0 { INVERSE_WORD_RESIDUE } else { WORD_RESIDUE };
    let magnitude = times_power(shifted as u32, word, words.unsigned_abs() as usize);
    if x.sign < 0 { minus(0, magnitude) } else { magnitude }
}

#[derive(Clone, Copy)]
struct Fraction {
    above: u32,
    below: u32,
}

/// Two equations in two unknowns.
struct Curves {
    /// By the equation, then by the power of the second unknown, and then of the first.
    terms: Fixed<u32, TERMS>,
    /// One more than the degree of each, or 0 if it vanishes.
    lengths: Fixed<usize, 2>,
}

impl Curves {
    /// Runs a program on the residues of its parameters. It fails if a divisor is zero, or an equation.
    #[inline(always)]
    fn load(&mut self, program: &Program, params: Table<u32>) -> Option<()> {
        let mut registers = Fixed([0u32; CURVE_REGISTERS]);
        let mut equation = 0;
        for index in 0..program.equations {
            let step = &program.instructions[index];
            let (own, a, b) = (usize::from(step.register), usize::from(step.a), usize::from(step.b));
            match step.operation {
                Operation::Param => registers[own] = params[a],
                Operation::Mul => registers[own] = times(registers[a], registers[b]),
                Operation::Add => registers[own] = minus(registers[a], PRIME - registers[b]),
                Operation::Sub => registers[own] = minus(registers[a], registers[b]),
                Operation::Integer => registers[own] = a as u32,
                Operation::Neg => registers[own] = minus(0, registers[a]),
                Operation::Term => {
                    let (i, j) = (usize::from(program.monomials[2 * a]), usize::from(program.monomials[2 * a + 1]));
                    self.terms[(equation * ROW + j) * ROW + i] = registers[own];
                    self.lengths[equation] =
                        self.lengths[equation].max(if registers[own] == 0 { 0 } else { i + j + 1 });
                }
                Operation::Equation => equation += 1,
                _ => (registers[own] != 0).then_some(())?,
            }
        }
        (self.lengths[0] > 0 && self.lengths[1] > 0).then_some(())
    }

    /// The resultant on the line with this number.
    fn resultant(&self, line: usize) -> Fraction {
        // Both equations on that line, ascending. Euclid's algorithm keeps the one at `a` of the higher degree.
        let mut rows = Fixed([0u32; 2 * ROW]);
        for equation in 0..2 {
            let (row, length) = (equation * ROW, self.lengths[equation]);
            for j in (0..length).rev() {
                for i in (0..length - j).rev() {
                    let (lower, term) = (if i > 0 { rows[row + i - 1] } else { 0 }, self.terms[(row + j) * ROW + i]);
                    rows[row + i] = combined(rows[row + i], LINE_OFFSET + line as u32, lower, LINE_SLOPE, term);
                }
            }
        }
        let (mut a, mut b, mut m, mut n) = (0, ROW, self.lengths[0] - 1, self.lengths[1] - 1);
        let (mut above, mut below, mut turns) = (1u32, 1u32, 0);
        loop {
            if m < n {
                (a, b, m, n, turns) = (b, a, n, m, turns + m * n);
            }
            let (of_a, of_b) = (rows[a + m], rows[b + n]);
            if n == 0 {
                return Fraction {
                    above: times_power(if turns % 2 == 1 { minus(0, above) } else { above }, of_b, m),
                    below,
                };
            }
            if of_b == 0 {
                (above, n) = (times(above, of_a), n - 1);
                continue;
            }
            for i in 0..m {
                let shifted = if i + n < m { 0 } else { rows[b + i + n - m] };
                rows[a + i] = combined(of_b, rows[a + i], PRIME - of_a, shifted, 0);
            }
            (below, m, turns) = (times_power(below, of_b, n - 1), m - 1, turns + n);
        }
    }
}

/// Whether the curves of a program surely share only finitely many complex points.
#[inline(never)]
pub fn share_no_component(program: &Program, params: Table<u32>) -> bool {
    let mut curves = Curves { terms: Fixed([0; TERMS]), lengths: Fixed([0; 2]) };
    curves.load(program, params).is_some() && curves.resultant(0).above != 0
}

/// Their finite complex points, counted with multiplicity, if those are finitely many.
#[inline(never)]
pub fn count_points(program: &Program, params: Table<u32>) -> Option<usize> {
    let mut curves = Curves { terms: Fixed([0; TERMS]), lengths: Fixed([0; 2]) };
    curves.load(program, params)?;
    let mut values = Fixed([Fraction { above: 0, below: 1 }; LINES]);
    let lines = (curves.lengths[0] - 1) * (curves.lengths[1] - 1) + 1;
    (0..lines).for_each(|line| values[line] = curves.resultant(line));
    for order in 1..lines {
        for i in (order..lines).rev() {
            let (value, before) = (values[i], values[i - 1]);
            values[i].above = combined(value.above, before.below, PRIME - before.above, value.below, 0);
            values[i].below = times(value.below, before.below);
        }
    }
    (0..lines).rev().find(|&order| values[order].above != 0)
}
