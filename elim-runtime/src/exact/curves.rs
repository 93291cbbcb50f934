//! How many points two plane curves share, modulo a prime.
//!
//! The resultant along parallel lines is a polynomial in their offset. It is zero if the curves share a component, and
//! otherwise its degree counts their finite points. Its values take Euclid's algorithm, and its degree their differences.

use super::program::{Instruction, Program};
use crate::array::{Array, put};
use crate::number::Format;
use crate::policy::{CURVE_DEGREE, CURVE_LINE, CURVE_REGISTERS, PRIME, WORD_RESIDUES};

/// Coefficients, ascending.
type Row = [u32; CURVE_DEGREE + 1];

/// `a·b + c·d + e`
#[inline]
fn combined([a, b]: [u32; 2], [c, d]: [u32; 2], e: u32) -> u32 {
    ((u64::from(a) * u64::from(b) + u64::from(c) * u64::from(d) + u64::from(e)) % u64::from(PRIME)) as u32
}

#[inline]
fn times(a: u32, b: u32) -> u32 {
    combined([a, b], [0; 2], 0)
}

#[inline]
fn minus(a: u32, b: u32) -> u32 {
    if a >= b { a - b } else { a + PRIME - b }
}

#[inline]
fn plus(a: u32, b: u32) -> u32 {
    minus(a, PRIME - b)
}

/// `factor` times a power, whose exponent is seldom above 2.
#[inline]
fn power(base: u32, exponent: usize, factor: u32) -> u32 {
    (0..exponent).fold(factor, |product, _| times(product, base))
}

fn residue<T: Format>(x: T) -> u32 {
    let (mantissa, exponent) = T::dyadic_parts(x);
    let shifted = ((mantissa % u64::from(PRIME)) << (exponent & 31)) % u64::from(PRIME);
    let words = if mantissa == 0 { 0 } else { (exponent >> 5).unsigned_abs() as usize };
    let magnitude = power(WORD_RESIDUES[usize::from(exponent < 0)], words, shifted as u32);
    if T::sign_bit(x) == 1 { minus(0, magnitude) } else { magnitude }
}

/// Two equations in two unknowns.
pub struct Curves {
    /// By the power of the second unknown, and then of the first.
    terms: [[Row; CURVE_DEGREE + 1]; 2],
    degrees: [usize; 2],
}

impl Curves {
    /// Fails if a divisor is zero, or an equation. `A` has an entry for each parameter.
    pub fn new<T: Format, A: Array<u32>>(program: &Program, param: impl Fn(usize) -> T) -> Option<Self> {
        let (mut params, mut registers, mut equation) = (A::filled(0), [0; CURVE_REGISTERS], 0);
        params.as_mut().iter_mut().enumerate().for_each(|(i, entry)| *entry = residue(param(i)));
        let (mut terms, mut degrees) = ([[Row::default(); CURVE_DEGREE + 1]; 2], [None; 2]);
        for &instruction in program.equations {
            let get = |register: u16| registers[usize::from(register) % CURVE_REGISTERS];
            let (target, value) = match instruction {
                Instruction::Param(target, index) => (target, *params.as_ref().get(usize::from(index))?),
                Instruction::Integer(target, value) => (target, value.into()),
                Instruction::Neg(target, a) => (target, minus(0, get(a))),
                Instruction::Add(target, a, b) => (target, plus(get(a), get(b))),
                Instruction::Sub(target, a, b) => (target, minus(get(a), get(b))),
                Instruction::Mul(target, a, b) => (target, times(get(a), get(b))),
                Instruction::Term(register, index) if get(register) != 0 => {
                    let [i, j] = program.monomials.as_chunks().0.get(usize::from(index))?.map(usize::from);
                    *terms.get_mut(equation)?.get_mut(j)?.get_mut(i)? = get(register);
                    let degree = degrees.get_mut(equation)?;
                    *degree = Some(i + j).max(*degree);
                    continue;
                }
                Instruction::Divisor(register) if get(register) == 0 => return None,
                _ => {
                    equation += usize::from(matches!(instruction, Instruction::Equation));
                    continue;
                }
            };
            put(&mut registers, target.into(), value);
        }
        Some(Self { terms, degrees: [degrees[0]?, degrees[1]?] })
    }

    /// An equation on the line with this number.
    fn restricted(terms: &[Row], degree: usize, line: usize) -> Row {
        let mut row = Row::default();
        for (j, of_power) in terms.iter().enumerate().take(degree + 1).rev() {
            let mut lower = 0;
            for (entry, &term) in row.iter_mut().zip(of_power).take(degree + 1 - j) {
                (lower, *entry) =
                    (*entry, combined([*entry, CURVE_LINE[1] + line as u32], [lower, CURVE_LINE[0]], term));
            }
        }
        row
    }

    /// The resultant on one line, as a fraction.
    fn resultant(&self, line: usize) -> Option<[u32; 2]> {
        let [mut m, mut n] = self.degrees;
        let (mut a, mut b) = (Self::restricted(&self.terms[0], m, line), Self::restricted(&self.terms[1], n, line));
        let (mut above, mut below, mut turns) = (1, 1, 0);
        loop {
            if m < n {
                (a, b, m, n, turns) = (b, a, n, m, turns + m * n);
            }
            let (of_a, of_b) = (*a.get(m)?, *b.get(n)?);
            if n == 0 {
                let above = power(of_b, m, above);
                return Some([if turns % 2 == 1 { minus(0, above) } else { above }, below]);
            }
            if of_b == 0 {
                (above, n) = (times(above, of_a), n - 1);
                continue;
            }
            for (i, entry) in a.iter_mut().enumerate().take(m) {
                let shifted = b.get((i + n).wrapping_sub(m)).copied().unwrap_or(0);
                *entry = combined([of_b, *entry], [PRIME - of_a, shifted], 0);
            }
            (below, m, turns) = (power(of_b, n - 1, below), m - 1, turns + n);
        }
    }

    /// Whether they surely share only finitely many complex points.
    pub fn share_no_component(&self) -> bool {
        self.resultant(0).is_some_and(|[above, _]| above != 0)
    }

    /// Their finite complex points, counted with multiplicity, if those are finitely many.
    pub fn count(&self) -> Option<usize> {
        let mut values = [[0; 2]; CURVE_DEGREE * CURVE_DEGREE + 1];
        let values = values.get_mut(..=self.degrees[0] * self.degrees[1])?;
        for (line, value) in values.iter_mut().enumerate() {
            *value = self.resultant(line)?;
        }
        for order in 1..values.len() {
            let mut before = *values.get(order - 1)?;
            for value in values.iter_mut().skip(order) {
                let above = combined([value[0], before[1]], [PRIME - before[0], value[1]], 0);
                (before, *value) = (*value, [above, times(value[1], before[1])]);
            }
        }
        values.iter().rposition(|value| value[0] != 0)
    }
}
