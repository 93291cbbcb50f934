//! The tables that describe a system to the fallback, and their interpreter.

use super::ball::{BIT, Ball};
use super::basis::Basis;
use super::monomial::Monomial;
use super::number::Number;
use super::store::Store;
use crate::number::Format;

/// One step. The first field is a register; further fields are registers too, unless said otherwise.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Instruction {
    /// Loads the parameter with this index.
    Param(u16, u16),
    /// Loads the unknown with this index.
    Unknown(u16, u16),
    /// Loads this integer.
    Integer(u16, u16),
    /// Loads a negation.
    Neg(u16, u16),
    /// Loads a sum.
    Add(u16, u16, u16),
    /// Loads a difference.
    Sub(u16, u16, u16),
    /// Loads a product.
    Mul(u16, u16, u16),
    /// Adds the register, times the monomial with this index, to the current equation.
    Term(u16, u16),
    /// Ends the current equation.
    Equation,
    /// The register is a divisor, which must not be zero.
    Divisor(u16),
    /// The register must not be negative.
    AtLeast(u16),
    /// The register must be positive.
    Above(u16),
}

/// A system, as the fallback reads it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Program<'a> {
    /// The unknowns, and one more if the system has a `!=`: the reciprocal of what must not vanish.
    pub variables: usize,
    /// The unknowns alone.
    pub unknowns: usize,
    /// Whether some bound excludes its boundary.
    pub strict: bool,
    /// The registers that the instructions use.
    pub registers: usize,
    /// The exponents of each monomial, one row after another.
    pub monomials: &'a [u8],
    /// Computes the equations' coefficients.
    pub equations: &'a [Instruction],
    /// Tests a point against the bounds.
    pub bounds: &'a [Instruction],
}

impl Program<'_> {
    /// Enters the equations into `basis`. Returns whether all divisors are nonzero.
    pub(super) fn load<T: Format, const L: usize>(
        &self,
        store: &mut Store<L>,
        basis: &mut Basis,
        params: &[T],
    ) -> Option<bool> {
        let registers = store.zeros(self.registers)?;
        let mut start = store.top;
        for &instruction in self.equations {
            match instruction {
                Instruction::Term(register, index) => {
                    let exponents = self.monomials.get(usize::from(index) * self.variables..)?.get(..self.variables)?;
                    store.add_term(start, Monomial::new(exponents), store.get(register.into()))?;
                }
                Instruction::Equation => {
                    basis.insert(store, start)?;
                    start = store.top;
                }
                Instruction::Divisor(register) if store.is_zero(register.into()) => return Some(false),
                _ => compute(store, registers.start, instruction, params, &[])?,
            }
        }
        basis.free(store, registers);
        Some(true)
    }

    /// Whether a point is within the bounds. One that is within its rounding to `T` of a bound lies on it.
    pub(super) fn admits<T: Format, const L: usize>(
        &self,
        store: &mut Store<L>,
        params: &[T],
        point: &[Ball<L>],
    ) -> Option<bool> {
        let base = store.zeros(if self.bounds.is_empty() { 0 } else { self.registers })?.start;
        let mut inside = true;
        for &instruction in self.bounds {
            let negative = |register: u16| store.get(base + usize::from(register)).ball.sign();
            match instruction {
                Instruction::AtLeast(register) => inside &= negative(register) != Some(true),
                Instruction::Above(register) => inside &= negative(register) == Some(false),
                _ => compute(store, base, instruction, params, point)?,
            }
        }
        store.top = base;
        Some(inside)
    }
}

/// Carries out an instruction that loads a register, and ignores any other.
fn compute<T: Format, const L: usize>(
    store: &mut Store<L>,
    base: usize,
    instruction: Instruction,
    params: &[T],
    point: &[Ball<L>],
) -> Option<()> {
    let (math, get) = (&store.math, |register: u16| store.get(base + usize::from(register)));
    let (target, value): (u16, Number<L>) = match instruction {
        Instruction::Param(target, index) => (target, math.float(*params.get(usize::from(index))?)),
        Instruction::Unknown(target, index) => {
            let x = point.get(usize::from(index))?;
            (target, math.inexact(x.widened(x.log() - T::FORMAT_BITS as i32 * BIT), index.into()))
        }
        Instruction::Integer(target, value) => (target, math.integer(value.into())),
        Instruction::Neg(target, a) => (target, math.negated(&get(a))),
        Instruction::Add(target, a, b) => (target, math.plus(&get(a), &get(b))),
        Instruction::Sub(target, a, b) => (target, math.plus(&get(a), &math.negated(&get(b)))),
        Instruction::Mul(target, a, b) => (target, math.times(&get(a), &get(b))),
        _ => return Some(()),
    };
    store.set(base + usize::from(target), value);
    Some(())
}
