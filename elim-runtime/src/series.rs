//! An interpreter of steps on truncated power series, by which exact divisions are carried out in any ring. With series
//! of one coefficient it runs formulas that are too long to write out.

use core::any::type_name;
use core::array::from_fn;

use crate::number::{Pair, Ring};

const LOAD: u16 = 0;
const VARIABLE: u16 = 1;
const ADD: u16 = 2;
const SUB: u16 = 3;
const MUL: u16 = 4;
const DIV: u16 = 5;

/// Runs steps `[code, target, a, b]` on registers of `LENGTH` coefficients, and returns the last coefficient of each of
/// `outputs`. A step's target is neither of its operands, and a divisor starts with ±1. Any other code negates.
pub fn series<T: Ring, const REGISTERS: usize, const LENGTH: usize, const N: usize>(
    table: &[T],
    steps: &[[u16; 4]],
    outputs: [u16; N],
) -> [T; N] {
    // The series cancel heavily, so floats run in twice their precision. That is right in any ring, so nothing but
    // accuracy rests on the name, by which alone a type without a `'static` bound can be told.
    let load = |i: usize| table.get(i).cloned().unwrap_or_else(T::zero);
    if LENGTH > 1 && type_name::<T>() == type_name::<f64>() {
        run::<Pair<T, 27>, REGISTERS, LENGTH, N>(|i| Pair::new(load(i)), steps, outputs).map(Pair::rounded)
    } else if LENGTH > 1 && type_name::<T>() == type_name::<f32>() {
        run::<Pair<T, 12>, REGISTERS, LENGTH, N>(|i| Pair::new(load(i)), steps, outputs).map(Pair::rounded)
    } else {
        run::<T, REGISTERS, LENGTH, N>(load, steps, outputs)
    }
}

fn run<T: Ring, const REGISTERS: usize, const LENGTH: usize, const N: usize>(
    load: impl Fn(usize) -> T,
    steps: &[[u16; 4]],
    outputs: [u16; N],
) -> [T; N] {
    let mut registers: [[T; LENGTH]; REGISTERS] = from_fn(|_| from_fn(|_| T::zero()));
    // Coefficients beyond a register's length count as zero, whatever is stored there.
    let mut lengths = [0usize; REGISTERS];
    for &step in steps {
        let (code, [_, target, a, b]) = (step[0], step.map(usize::from));
        let [of_a, of_b] = [a, b].map(|register| lengths.get(register).copied().unwrap_or(0));
        let length = match code {
            LOAD => 1,
            VARIABLE => 2,
            MUL => (of_a + of_b).saturating_sub(1),
            DIV => LENGTH,
            _ => of_a.max(of_b),
        };
        for i in 0..length.min(LENGTH) {
            let at = |register: usize, i: usize| entry(&registers, register, i);
            let term = |register, length| if i < length { at(register, i) } else { T::zero() };
            let convolution =
                |x, end| ((i + 1).saturating_sub(of_b)..end).fold(T::zero(), |sum, j| sum + at(x, j) * at(b, i - j));
            let value = match code {
                LOAD => load(a),
                VARIABLE if i == 0 => T::zero(),
                VARIABLE => T::one(),
                ADD => term(a, of_a) + term(b, of_b),
                SUB => term(a, of_a) - term(b, of_b),
                MUL if LENGTH == 1 => at(a, 0) * at(b, 0),
                MUL => convolution(a, of_a.min(i + 1)),
                DIV => (term(a, of_a) - convolution(target, i)) * at(b, 0),
                _ => -term(a, of_a),
            };
            if let Some(slot) = registers.get_mut(target).and_then(|register| register.get_mut(i)) {
                *slot = value;
            }
        }
        if let Some(slot) = lengths.get_mut(target) {
            *slot = length.min(LENGTH);
        }
    }
    outputs.map(usize::from).map(|register| match lengths.get(register) {
        Some(&length) if length == LENGTH => entry(&registers, register, LENGTH.saturating_sub(1)),
        _ => T::zero(),
    })
}

fn entry<T: Ring, const LENGTH: usize>(registers: &[[T; LENGTH]], register: usize, i: usize) -> T {
    registers.get(register).and_then(|register| register.get(i)).cloned().unwrap_or_else(T::zero)
}
