//! The tables that describe a system to the exact tier, and their interpreter.

use super::ball::BIT;
use super::base::{Field, Params};
use super::basis::Basis;
use super::store::{ONE, PRODUCT, Store, Term};
use crate::memory::Table;

/// What an instruction does with its register and its operands `a` and `b`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operation {
    /// Loads the parameter with the index `a`.
    Param,
    /// Loads the unknown with the index `a`.
    Unknown,
    /// Loads the integer `a`.
    Integer,
    /// Loads the negation of the register `a`.
    Neg,
    /// Loads the sum of the registers `a` and `b`.
    Add,
    /// Loads their difference.
    Sub,
    /// Loads their product.
    Mul,
    /// Adds the register, times the monomial with the index `a`, to the current equation.
    Term,
    /// Ends the current equation.
    Equation,
    /// The register is a divisor, which must not be zero.
    Divisor,
    /// The register must not be negative.
    AtLeast,
    /// The register must be positive.
    Above,
}

/// One step of a register machine.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Instruction {
    /// What it does.
    pub operation: Operation,
    /// The register that it loads or tests.
    pub register: Field,
    /// Its first operand.
    pub a: Field,
    /// Its second operand.
    pub b: Field,
}

/// A system, as the exact tier reads it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Program<'a> {
    /// The exponents of each monomial, one row after another.
    pub monomials: Table<'a, u8>,
    /// Those for the equations, and then those for the bounds.
    pub instructions: Table<'a, Instruction>,
    /// How many instructions compute the equations' coefficients.
    pub equations: usize,
    /// How many test a point against the bounds.
    pub bounds: usize,
    /// The unknowns, and one more if the system has a `!=`: the reciprocal of what must not vanish.
    pub variables: usize,
    /// The unknowns alone.
    pub unknowns: usize,
    /// The registers that the instructions use.
    pub registers: usize,
    /// Whether some bound excludes its boundary.
    pub strict: bool,
}

/// A system with its parameters.
pub struct Instance<'a> {
    pub program: &'a Program<'a>,
    pub params: Params<'a>,
    /// The precision of the type that they have, and that solutions are rounded to.
    pub bits: i32,
    /// The most limbs in a number.
    pub limbs: usize,
}

impl Instance<'_> {
    /// Carries out an instruction that loads one of the registers from a parameter, an integer or other registers.
    fn compute(&self, store: &mut Store, registers: Term, step: &Instruction) {
        let (target, index) = (registers + usize::from(step.register), usize::from(step.a));
        let (a, b) = (registers + index, registers + usize::from(step.b));
        match step.operation {
            Operation::Param => store.set_dyadic(target, self.params.exactly(index)),
            Operation::Integer => store.set_integer(target, index as u32),
            Operation::Neg => {
                store.copy_number(target, a);
                store.negate(target);
            }
            Operation::Mul => store.multiply(target, a, b),
            _ => store.add(target, a, b, if step.operation == Operation::Sub { -1 } else { 1 }),
        }
    }

    /// Enters the equations into the basis. Returns whether all divisors are nonzero.
    #[inline(never)]
    pub fn load(&self, store: &mut Store, basis: &mut Basis) -> Option<bool> {
        let (program, registers) = (self.program, store.zeros(self.program.registers)?);
        let mut start = store.top;
        for i in 0..program.equations {
            let step = &program.instructions[i];
            let register = registers.start + usize::from(step.register);
            match step.operation {
                Operation::Term => {
                    let row = usize::from(step.a) * program.variables;
                    store.copy_term(PRODUCT, ONE);
                    store.copy_number(PRODUCT, register);
                    (0..program.variables)
                        .for_each(|j| store.raise(PRODUCT, j, usize::from(program.monomials[row + j])));
                    store.add_term(start, PRODUCT)?;
                }
                Operation::Equation => {
                    basis.insert(store, start)?;
                    start = store.top;
                }
                Operation::Divisor => {
                    if store.is_zero(register) {
                        return Some(false);
                    }
                }
                _ => self.compute(store, registers.start, step),
            }
        }
        basis.free(store, registers);
        Some(true)
    }

    /// Whether the point whose coordinates start at this term is within the bounds. One that is within its rounding of a
    /// bound lies on it.
    #[inline(never)]
    pub fn admits(&self, store: &mut Store, point: Term) -> Option<bool> {
        let (program, mut inside) = (self.program, true);
        let registers = store.zeros(if program.bounds > 0 { program.registers } else { 0 })?.start;
        for i in program.equations..program.equations + program.bounds {
            let step = &program.instructions[i];
            let (register, unknown) = (registers + usize::from(step.register), usize::from(step.a));
            match step.operation {
                Operation::Unknown => {
                    store.copy_number(register, point + unknown);
                    store.widen(register, store.log(register) - self.bits * BIT);
                    // The number is approximate, and is taken to satisfy no exact equation.
                    store.heads[register].residue = store.generic(unknown);
                }
                Operation::AtLeast => inside &= store.sign(register) >= 0,
                Operation::Above => inside &= store.sign(register) > 0,
                _ => self.compute(store, registers, step),
            }
        }
        store.top = registers;
        Some(inside)
    }
}
