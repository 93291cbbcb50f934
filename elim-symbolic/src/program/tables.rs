//! The system as the fallback reads it: instructions for a register machine, and the memory to set aside.

use std::collections::HashMap;

use crate::algebra::Monomial;
use crate::analysis::Finite;
use crate::form::{Form, Forms};
use crate::graph::{Graph, Input, Op, Value};
use crate::reduce::simplify::variables;
use crate::{Budget, Error, Relation, Result, System};

/// The most bytes of stack that the fallback's terms may take. It leaves room on a thread of 2 MB.
const MOST_BYTES: usize = 1536 << 10;
/// The bytes that the fallback tries first. Each later try has half as many again.
const FIRST_BYTES: usize = 40 << 10;
/// The most bytes that a term takes besides its limbs.
const TERM_BYTES: usize = 52;

/// An instruction of the runtime's interpreter: its name there, and its fields.
#[derive(Clone, Debug)]
pub struct Instruction(pub &'static str, pub Vec<usize>);

/// The fallback's tables.
#[derive(Default)]
pub struct Tables {
    /// The unknowns, and one more if there is a `!=`.
    pub variables: usize,
    /// The registers that the instructions use.
    pub registers: usize,
    /// The exponents of each monomial, one row after another.
    pub monomials: Vec<u32>,
    /// Computes the equations' coefficients.
    pub equations: Vec<Instruction>,
    /// Tests a point against the bounds.
    pub bounds: Vec<Instruction>,
    /// Whether some bound excludes its boundary.
    pub strict: bool,
    /// Terms of memory: as many as the table of general input takes, and as many as special input may.
    terms: [usize; 2],
    /// Members of a Gröbner basis.
    pub members: usize,
    degree: usize,
}

/// What to do with a value once it is in a register: an instruction's name and its further fields. No value, no register.
type Use = (Option<Value>, &'static str, Vec<usize>);

/// Emits instructions, and reuses a register as soon as its value has been used for the last time.
struct Machine<'a> {
    graph: &'a Graph,
    code: Vec<Instruction>,
    held: HashMap<usize, usize>,
    uses_left: HashMap<usize, usize>,
    free: Vec<usize>,
    registers: usize,
}

impl Machine<'_> {
    fn allocate(&mut self) -> usize {
        self.free.pop().unwrap_or_else(|| {
            self.registers += 1;
            self.registers - 1
        })
    }

    fn emit(&mut self, name: &'static str, fields: &[usize]) -> usize {
        let target = self.allocate();
        self.code.push(Instruction(name, [&[target], fields].concat()));
        target
    }

    /// Loads an input or a constant. These are loaded for each use, which keeps few registers busy.
    fn load(&mut self, value: Value) -> Option<usize> {
        Some(match self.graph.op(value) {
            Op::Input(Input::Param(i)) => self.emit("Param", &[i]),
            Op::Input(Input::Unknown(i)) => self.emit("Unknown", &[i]),
            Op::Const(c) => {
                let digits = c.numer().to_radix_be(256).1;
                let target = self.emit("Integer", &[digits[0].into()]);
                for &digit in &digits[1..] {
                    for (operand, name) in [(256, "Mul"), (digit.into(), "Add")] {
                        let register = self.emit("Integer", &[operand]);
                        self.code.push(Instruction(name, vec![target, target, register]));
                        self.free.push(register);
                    }
                }
                target
            }
            _ => return None,
        })
    }

    /// The registers of some values' nodes, for one use each.
    fn take<const N: usize>(&mut self, values: [Value; N]) -> [usize; N] {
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
            let (name, operands) = match self.graph.op(value) {
                _ if self.held.contains_key(&value.node()) => continue,
                Op::Mul(a, b) => ("Mul", [a, b]),
                Op::Add(a, b) if a.is_negative() => ("Sub", [b, a]),
                Op::Add(a, b) => (if b.is_negative() { "Sub" } else { "Add" }, [a, b]),
                _ => continue,
            };
            let registers = self.take(operands);
            let target = self.emit(name, &registers);
            self.held.insert(value.node(), target);
        }
    }
}

/// The instructions for some uses, and the registers that they need.
fn assemble(graph: &Graph, uses: Vec<Use>) -> (Vec<Instruction>, usize) {
    let roots = Vec::from_iter(uses.iter().filter_map(|entry| entry.0));
    let mut uses_left = HashMap::new();
    let mut count = |value: Value| *uses_left.entry(value.node()).or_default() += 1;
    roots.iter().copied().for_each(&mut count);
    graph.needed(&roots).into_iter().for_each(|value| graph.op(value).operands(&mut count));
    let mut machine =
        Machine { graph, code: Vec::new(), held: HashMap::new(), uses_left, free: Vec::new(), registers: 0 };
    for (value, name, mut fields) in uses {
        if let Some(value) = value {
            machine.compute(value);
            let [mut register] = machine.take([value]);
            if value.is_negative() {
                register = machine.emit("Neg", &[register]);
                machine.free.push(register);
            }
            fields.insert(0, register);
        }
        machine.code.push(Instruction(name, fields));
    }
    (machine.code, machine.registers)
}

/// The terms of memory, and the members of a basis, that special input may need. They are estimates, from the basis for
/// general input; where they fall short the answer is `IllConditioned`.
fn memory(equations: &[Form], variables: usize, registers: usize, finite: &Finite) -> ([usize; 2], usize) {
    let macaulay = 1 + equations.iter().rev().take(variables).map(|form| form.degree().saturating_sub(1)).sum::<u32>();
    let input: usize = equations.iter().map(|form| form.terms().len()).sum();
    let members = finite.quotient.ideal.basis().len().max(equations.len());
    // Special input may have more solutions than general input only if there are more equations than unknowns.
    let d = finite.count.degree * if equations.len() > variables { 2 } else { 1 };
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
        numerators + 5 * (d + 1) + triangle + registers,
    ];
    let (most, needed) = (phases.into_iter().max().unwrap_or(0), (basis / 3 + table + d).max(phases[1]).max(phases[2]));
    ([needed, most], members.min(128))
}

impl Tables {
    pub(crate) fn new(system: &System, equations: &[Value], finite: &Finite, budget: &Budget) -> Result<Self> {
        let (graph, n) = (&system.graph.clone(), system.unknown_count());
        let forms = Forms { graph, budget };
        let mut equations = forms.expand(equations, &variables(n))?;
        if let Some(excluded) = system.excluded() {
            let product = forms.mul(&forms.expand(&[excluded], &variables(n))?[0], &Form::variable(n))?;
            crate::algebra::check_degree(product.degree())?;
            equations.push(forms.sub(product, &Form::constant(Value::ONE))?);
        }
        equations.sort_by_key(Form::degree);
        let variables = n + usize::from(system.excluded().is_some());
        let monomials =
            Vec::from_iter(std::collections::BTreeSet::from_iter(equations.iter().flat_map(Form::monomials)));

        let mut uses: Vec<Use> = system.divisors.iter().map(|&value| (Some(value), "Divisor", Vec::new())).collect();
        for form in &equations {
            uses.extend(
                form.terms().map(|(m, value)| (Some(value), "Term", vec![monomials.binary_search(&m).unwrap_or(0)])),
            );
            uses.push((None, "Equation", Vec::new()));
        }
        let (code, registers) = assemble(graph, uses);
        let tests = system.bounds.iter().filter(|bound| bound.relation != Relation::Apart);
        let test = |relation| if relation == Relation::Above { "Above" } else { "AtLeast" };
        let (bounds, more) =
            assemble(graph, tests.map(|bound| (Some(bound.value), test(bound.relation), Vec::new())).collect());
        let registers = registers.max(more);
        budget.admit(code.len() / 4)?;
        if registers.max(monomials.len()) > u16::MAX.into() {
            return Err(Error::new("the equations, multiplied out, are over the limit of 65535 terms"));
        }
        let (terms, members) = memory(&equations, variables, registers, finite);
        Ok(Self {
            variables,
            registers,
            monomials: monomials.iter().flat_map(|m| (0..variables).map(|i| m.exponent(i))).collect(),
            equations: code,
            bounds,
            strict: system.bounds.iter().any(|bound| bound.relation != Relation::AtLeast),
            terms,
            members,
            degree: finite.count.degree,
        })
    }

    /// The most 32-bit limbs in a long float, for input of so many bits. Input that is special to within rounding sends
    /// solutions far out, and each of those costs several times the input's precision.
    pub fn limbs(&self, bits: usize) -> usize {
        let wanted = (bits * (6 + 4 * self.degree)).div_ceil(32).min(64);
        // The margin in terms for special input gives way first: floats that are too short refuse ordinary input.
        wanted.min((MOST_BYTES / self.terms[0]).saturating_sub(TERM_BYTES) / 4).max(8)
    }

    /// The most bytes in a term.
    pub fn term_bytes(&self, bits: usize) -> usize {
        TERM_BYTES + 4 * self.limbs(bits)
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
