//! The system as the fallback reads it: instructions for a register machine, and the memory to set aside.

use std::collections::HashMap;

use elim_runtime::engine::{EXACT_LIMBS, EXACT_SOLUTIONS, EXACT_VARIABLES};
use elim_runtime::exact::{Instruction, Operation, SEARCH_TERMS, SPARE_TERMS, step, term_words};
use elim_runtime::{Program, Table};

use crate::algebra::Monomial;
use crate::form::{Form, Forms, variables};
use crate::graph::{Graph, Input, Op, Value};
use crate::rewrite;
use crate::{Bound, Budget, Error, Relation, Result, System};

/// The most bytes of stack that the fallback's terms may take. It leaves room on a thread of 2 MB.
const MOST_BYTES: usize = 1536 << 10;
/// The same for a face of the engine, whose own memory is in use meanwhile.
const MOST_FACE_BYTES: usize = 512 << 10;
/// The bytes that the fallback tries first. Each later try has half as many again.
const FIRST_BYTES: usize = 40 << 10;

/// The fallback's tables.
#[derive(Default)]
pub struct Tables {
    /// The unknowns, and one more if there is a `!=`.
    pub variables: usize,
    /// The unknowns alone.
    pub unknowns: usize,
    /// The registers that the instructions use.
    pub registers: usize,
    /// The exponents of each monomial, one row after another.
    pub monomials: Vec<u8>,
    /// Those that compute the equations' coefficients, and then those that test a point against the bounds.
    pub instructions: Vec<Instruction>,
    /// How many are for the equations.
    pub equations: usize,
    /// Whether some bound excludes its boundary.
    pub strict: bool,
    /// Terms of memory: as many as the table of general input takes, and as many as special input may.
    terms: [usize; 2],
    /// Members of a Gröbner basis.
    pub members: usize,
    degree: usize,
}

/// What to do with a value once it is in a register.
#[derive(Clone, Copy)]
enum Use {
    Divisor(Value),
    /// A coefficient, and the index of its monomial.
    Term(Value, u16),
    EndEquation,
    AtLeast(Value),
    Above(Value),
}

impl Use {
    fn value(self) -> Option<Value> {
        match self {
            Self::Divisor(value) | Self::Term(value, _) | Self::AtLeast(value) | Self::Above(value) => Some(value),
            Self::EndEquation => None,
        }
    }

    fn instruction(self, register: u16) -> Instruction {
        match self {
            Self::Divisor(_) => step(Operation::Divisor, register, 0, 0),
            Self::Term(_, monomial) => step(Operation::Term, register, monomial, 0),
            Self::EndEquation => step(Operation::Equation, 0, 0, 0),
            Self::AtLeast(_) => step(Operation::AtLeast, register, 0, 0),
            Self::Above(_) => step(Operation::Above, register, 0, 0),
        }
    }
}

/// Emits instructions, and reuses a register as soon as its value has been used for the last time.
struct Machine<'a> {
    graph: &'a Graph,
    code: Vec<Instruction>,
    held: HashMap<usize, u16>,
    uses_left: HashMap<usize, usize>,
    free: Vec<u16>,
    /// It goes on counting beyond what an instruction can name, and the caller then refuses the code.
    registers: usize,
}

impl Machine<'_> {
    /// Adds the instruction for a free register, and returns that.
    fn emit(&mut self, operation: Operation, a: u16, b: u16) -> u16 {
        let target = self.free.pop().unwrap_or_else(|| {
            self.registers += 1;
            (self.registers - 1) as u16
        });
        self.code.push(step(operation, target, a, b));
        target
    }

    /// Loads an input or a constant. These are loaded for each use, which keeps few registers busy.
    fn load(&mut self, value: Value) -> Option<u16> {
        Some(match self.graph.op(value) {
            Op::Input(Input::Param(i)) => self.emit(Operation::Param, i as u16, 0),
            Op::Input(Input::Unknown(i)) => self.emit(Operation::Unknown, i as u16, 0),
            Op::Const(c) => {
                let digits = c.numer().to_radix_be(256).1;
                let sum = self.emit(Operation::Integer, digits[0].into(), 0);
                for &digit in &digits[1..] {
                    for (operand, operation) in [(256, Operation::Mul), (digit.into(), Operation::Add)] {
                        let register = self.emit(Operation::Integer, operand, 0);
                        self.code.push(step(operation, sum, sum, register));
                        self.free.push(register);
                    }
                }
                sum
            }
            _ => return None,
        })
    }

    /// The registers of some values' nodes, for one use each.
    fn take<const N: usize>(&mut self, values: [Value; N]) -> [u16; N] {
        let registers = values.map(|value| self.load(value).unwrap_or_else(|| self.held[&value.node()]));
        for (value, register) in values.into_iter().zip(registers) {
            let left = self.uses_left.entry(value.node()).or_default();
            *left -= 1;
            if *left == 0 || !self.held.contains_key(&value.node()) {
                self.free.push(register);
            }
        }
        registers
    }

    fn compute(&mut self, root: Value) {
        for value in self.graph.needed_until(&[root], |value| self.held.contains_key(&value.node())) {
            let (operation, operands) = match self.graph.op(value) {
                _ if self.held.contains_key(&value.node()) => continue,
                Op::Mul(a, b) => (Operation::Mul, [a, b]),
                Op::Add(a, b) if a.is_negative() => (Operation::Sub, [b, a]),
                Op::Add(a, b) => (if b.is_negative() { Operation::Sub } else { Operation::Add }, [a, b]),
                _ => continue,
            };
            let [a, b] = self.take(operands);
            let target = self.emit(operation, a, b);
            self.held.insert(value.node(), target);
        }
    }
}

/// The instructions for some uses, and the registers that they need.
fn assemble(graph: &Graph, uses: Vec<Use>) -> (Vec<Instruction>, usize) {
    let roots = Vec::from_iter(uses.iter().filter_map(|entry| entry.value()));
    let mut uses_left = HashMap::new();
    let mut count = |value: Value| *uses_left.entry(value.node()).or_default() += 1;
    roots.iter().copied().for_each(&mut count);
    graph.needed(&roots).into_iter().for_each(|value| graph.op(value).operands(&mut count));
    let mut machine =
        Machine { graph, code: Vec::new(), held: HashMap::new(), uses_left, free: Vec::new(), registers: 0 };
    for entry in uses {
        let mut register = 0;
        if let Some(value) = entry.value() {
            machine.compute(value);
            [register] = machine.take([value]);
            if value.is_negative() {
                register = machine.emit(Operation::Neg, register, 0);
                machine.free.push(register);
            }
        }
        machine.code.push(entry.instruction(register));
    }
    (machine.code, machine.registers)
}

/// What a system has for general parameters.
#[derive(Clone, Copy)]
pub(crate) struct General {
    /// Its complex solutions, with their multiplicities.
    pub degree: usize,
    /// The members of its Gröbner basis.
    pub members: usize,
}

/// The terms of memory, and the members of a basis, that special input may need. They are estimates, from the basis for
/// general input; where they fall short the answer is `IllConditioned`.
fn memory(equations: &[Form], variables: usize, registers: usize, general: General) -> ([usize; 2], usize) {
    let macaulay = 1 + equations.iter().rev().take(variables).map(|form| form.degree().saturating_sub(1)).sum::<u32>();
    let input: usize = equations.iter().map(|form| form.terms().len()).sum();
    let members = general.members.max(equations.len());
    // Special input may have more solutions than general input only if there are more equations than unknowns.
    let d = general.degree * if equations.len() > variables { 2 } else { 1 };
    let (basis, work, members) = match macaulay {
        ..=2 => (input, Monomial::count(variables, 2), members + 2),
        _ => (
            3 * (input + members * (d + variables + 4)),
            Monomial::count(variables, macaulay + 1).min(1000),
            3 * members + 8,
        ),
    };
    let (table, numerators, triangle) = ((d + variables) * d, (variables + 1) * d, (d + 1) * (d + 2) / 2);
    let phases = [
        basis + work + registers.max(d + table),
        table + numerators + d + triangle.max(d),
        numerators + (5 * (d + 1) + triangle + SEARCH_TERMS).max(2 * d + 1 + variables * d + registers),
    ];
    let (most, needed) = (phases.into_iter().max().unwrap_or(0), (basis / 3 + table + d).max(phases[1]).max(phases[2]));
    ([needed + SPARE_TERMS, most + SPARE_TERMS], members.min(128))
}

impl Tables {
    pub(crate) fn new(system: &System, equations: &[Value], general: General, budget: &Budget) -> Result<Self> {
        let excluded = system.excluded();
        let (graph, n) = (&system.graph.clone(), system.unknown_count());
        let forms = Forms { graph, budget };
        let mut equations = forms.expand(equations, &variables(n))?;
        if let Some(excluded) = excluded {
            let product = forms.mul(&forms.expand(&[excluded], &variables(n))?[0], &Form::variable(n))?;
            crate::algebra::check_degree(product.degree())?;
            equations.push(forms.sub(product, &Form::constant(Value::ONE))?);
        }
        equations.sort_by_key(Form::degree);
        let variables = n + usize::from(excluded.is_some());
        let monomials =
            Vec::from_iter(std::collections::BTreeSet::from_iter(equations.iter().flat_map(Form::monomials)));

        let mut uses = Vec::from_iter(system.divisors.iter().copied().map(Use::Divisor));
        for form in &equations {
            uses.extend(form.terms().map(|(m, value)| Use::Term(value, monomials.partition_point(|&n| n < m) as u16)));
            uses.push(Use::EndEquation);
        }
        let (code, registers) = assemble(graph, uses);
        let test = |bound: &Bound| match bound.relation {
            Relation::AtLeast => Some(Use::AtLeast(bound.value)),
            Relation::Above => Some(Use::Above(bound.value)),
            Relation::Apart => None,
        };
        let (bounds, more) = assemble(graph, system.bounds.iter().filter_map(test).collect());
        let registers = registers.max(more);
        budget.admit(code.len() / 4)?;
        if registers.max(monomials.len()) > u16::MAX.into() {
            return Err(Error::new("the equations, multiplied out, are over the limit of 65535 terms"));
        }
        let (terms, members) = memory(&equations, variables, registers, general);
        Ok(Self {
            variables,
            unknowns: n,
            registers,
            monomials: monomials.iter().flat_map(|m| (0..variables).map(|i| m.exponent(i) as u8)).collect(),
            equations: code.len(),
            instructions: [code, bounds].concat(),
            strict: system.bounds.iter().any(|bound| bound.relation != Relation::AtLeast),
            terms,
            members,
            degree: general.degree,
        })
    }

    /// The tables for a face of the engine with so many solutions, if its exact tier has room for them.
    pub(crate) fn of_face(system: &System, degree: usize, budget: &Budget) -> Option<Self> {
        let n = system.unknown_count();
        (n < EXACT_VARIABLES && degree <= EXACT_SOLUTIONS && system.chains.is_empty()).then_some(())?;
        let system = &system.clone();
        let equations = rewrite::cancel_leading_terms(system, budget).ok()?;
        // A face that is empty in general has a few points for special input.
        let degree = degree.max(2);
        let tables = Self::new(system, &equations, General { degree, members: n + degree }, budget).ok()?;
        (tables.terms[0] <= tables.face_terms()).then_some(tables)
    }

    /// The terms of memory for a face of the engine.
    pub fn face_terms(&self) -> usize {
        self.terms[1].min(MOST_FACE_BYTES / Self::FACE_TERM_BYTES)
    }

    /// The limbs of their floats, for input of so many bits.
    pub fn face_limbs(bits: usize) -> usize {
        (EXACT_LIMBS * bits).div_ceil(f64::MANTISSA_DIGITS as usize)
    }

    /// The bytes in one of those terms, for `f64`.
    pub const FACE_TERM_BYTES: usize = 4 * term_words(EXACT_LIMBS, EXACT_VARIABLES);

    /// The tables as the runtime reads them.
    pub fn program(&self) -> Program<'_> {
        let &Self { equations, variables, unknowns, registers, strict, .. } = self;
        let (monomials, instructions) = (Table::new(&self.monomials), Table::new(&self.instructions));
        let bounds = self.instructions.len() - equations;
        Program { monomials, instructions, equations, bounds, variables, unknowns, registers, strict }
    }

    /// The most 32-bit limbs in a long float, for input of so many bits. Input that is special to within rounding sends
    /// solutions far out, and each of those costs several times the input's precision.
    pub fn limbs(&self, bits: usize) -> usize {
        let wanted = (bits * (6 + 4 * self.degree)).div_ceil(32).min(64);
        // The margin in terms for special input gives way first: floats that are too short refuse ordinary input.
        wanted.min((MOST_BYTES / 4 / self.terms[0]).saturating_sub(term_words(0, self.variables))).max(8)
    }

    /// The most bytes in a term.
    pub fn term_bytes(&self, bits: usize) -> usize {
        4 * term_words(self.limbs(bits), self.variables)
    }

    /// The most terms of memory.
    pub fn terms(&self, bits: usize) -> usize {
        self.terms[1].min(MOST_BYTES / self.term_bytes(bits))
    }

    /// The terms of memory in each try, ascending up to the most.
    pub fn stages(&self, bits: usize) -> Vec<usize> {
        let (most, first) = (self.terms(bits), FIRST_BYTES / self.term_bytes(bits));
        let sizes = std::iter::successors(Some(first), |terms| Some(terms * 3 / 2));
        sizes.take_while(|&terms| terms < most).filter(|&terms| 2 * terms > self.terms[0]).chain([most]).collect()
    }
}
