//! The tables that the header's exact tier reads: those of the fallback, and those of the engine's faces.

use std::collections::BTreeMap;

use elim_runtime::{Instruction, Program};
use elim_symbolic::engine::Engine;
use elim_symbolic::program::Tables;
use tera::{Context, context};

use super::precision::Precision;
use super::text::rows;

/// The character that stands for an instruction in `exact/program.h`, and its fields.
fn encoded(instruction: &Instruction) -> (char, [u16; 3]) {
    match *instruction {
        Instruction::Param(target, index) => ('p', [target, index, 0]),
        Instruction::Unknown(target, index) => ('x', [target, index, 0]),
        Instruction::Integer(target, value) => ('#', [target, value, 0]),
        Instruction::Neg(target, a) => ('~', [target, a, 0]),
        Instruction::Add(target, a, b) => ('+', [target, a, b]),
        Instruction::Sub(target, a, b) => ('-', [target, a, b]),
        Instruction::Mul(target, a, b) => ('*', [target, a, b]),
        Instruction::Term(register, monomial) => ('t', [register, monomial, 0]),
        Instruction::Equation => ('=', [0; 3]),
        Instruction::Divisor(register) => ('/', [register, 0, 0]),
        Instruction::AtLeast(register) => ('g', [register, 0, 0]),
        Instruction::Above(register) => ('>', [register, 0, 0]),
    }
}

fn code<'a>(program: &Program<'a>) -> impl Iterator<Item = (char, [u16; 3])> + use<'a> {
    program.equations.iter().chain(program.bounds).map(encoded)
}

fn instructions(code: impl Iterator<Item = (char, [u16; 3])>) -> String {
    rows(code.map(|(code, [a, b, c])| format!("{{'{code}', {a}, {b}, {c}}}")), 8)
}

fn monomials(program: &Program) -> String {
    let monomial = |exponents: &[u8]| {
        let listed = Vec::from_iter(exponents.iter().map(u8::to_string)).join(", ");
        format!("{{{{{listed}}}, {}}}", exponents.iter().map(|&e| u32::from(e)).sum::<u32>())
    };
    // C has no empty arrays.
    let all = if program.monomials.is_empty() { &[0] } else { program.monomials };
    rows(all.chunks(program.variables).map(monomial), 8)
}

/// The parts of a program's definition.
fn definition(program: &Program) -> BTreeMap<&'static str, String> {
    let &Program { variables, unknowns, registers, strict, .. } = program;
    let (equations, bounds) = (program.equations.len(), program.bounds.len());
    let fields = format!(
        "monomials, code, code + {equations}, {equations}, {bounds}, {variables}, {unknowns}, {registers}, {strict}"
    );
    let all = code(program).chain((equations + bounds == 0).then(|| encoded(&Instruction::Equation)));
    [("monomials", monomials(program)), ("code", instructions(all)), ("fields", fields)].into()
}

/// Bytes of stack for the frames of the runtime's own functions, apart from the long floats in them.
const FRAME_BYTES: usize = 2048;
/// The most long floats in those frames.
const FRAME_TERMS: usize = 24;

/// All systems that a header solves exactly. They share one kind of term.
pub struct Exact<'a> {
    /// The text's own fallback, if it has one.
    pub own: Option<&'a Tables>,
    pub engine: Option<&'a Engine>,
    pub precision: &'a Precision,
}

impl Exact<'_> {
    fn faces(&self) -> impl Iterator<Item = &Option<Tables>> {
        self.engine.iter().flat_map(|engine| &engine.exact)
    }

    fn most(&self, size: impl Fn(&Tables) -> usize) -> usize {
        self.own.into_iter().chain(self.faces().flatten()).map(size).max().unwrap_or(0)
    }

    fn limbs(&self) -> usize {
        let bits = self.precision.bits as usize;
        self.own.map_or(Tables::face_limbs(bits), |own| own.limbs(bits))
    }

    /// A term has its limbs, four more words, and a monomial.
    fn term_bytes(&self) -> usize {
        4 * (self.limbs() + 4 + (self.most(|tables| tables.variables) + 1).div_ceil(4))
    }

    /// The size of the array of terms.
    pub fn bytes(&self) -> usize {
        let terms = self.own.map(|own| own.terms(self.precision.bits as usize));
        terms.or(self.engine.map(Engine::exact_terms)).unwrap_or(0) * self.term_bytes()
    }

    /// The variables of the templates in `exact/`.
    pub fn context(&self) -> Context {
        let (mut programs, mut faces) = (Vec::from_iter(self.own.map(Tables::program)), Vec::new());
        for (face, tables) in self.faces().enumerate() {
            let Some(program) = tables.as_ref().map(Tables::program) else { continue };
            let number = programs.iter().position(|known| *known == program).unwrap_or(programs.len());
            programs.extend((number == programs.len()).then_some(program));
            faces.push([face, number]);
        }
        let (variables, members) = (self.most(|tables| tables.variables), self.most(|tables| tables.members));
        let frames = FRAME_BYTES + FRAME_TERMS * self.term_bytes() + members * (members + variables + 16);
        let (tables, terms) =
            (self.engine.map(Engine::tables).unwrap_or_default(), self.engine.map_or(0, Engine::exact_terms));
        let stages = self.own.map_or(vec![terms], |own| own.stages(self.precision.bits as usize));
        let terms = terms.max(stages[0]);
        let is_narrow = programs.iter().flat_map(code).all(|(_, fields)| fields.iter().all(|&field| field < 256));
        let mut context = context! {
            variables,
            members,
            stages => &stages,
            programs => &Vec::from_iter(programs.iter().map(definition)),
            has_bounds => &programs.iter().any(|program| !program.bounds.is_empty()),
            has_strict => &programs.iter().any(|program| program.strict),
            array_bytes => &self.bytes(),
            frame_bytes => &frames,
            limbs => &self.limbs(),
            field => if is_narrow { "uint8_t" } else { "uint16_t" },
            exact_faces => &faces,
            face_terms => &terms,
            face_bytes => &(terms * self.term_bytes()),
            face_frame_bytes => &(frames + size_of::<f64>() * (tables.params + tables.nominal_room * (variables + 1))),
            nominal_room => &tables.nominal_room,
            engine_params => &tables.params,
        };
        if let Some(own) = self.own {
            let program = own.program();
            context.extend(context! {
                registers => &own.registers,
                strict => &own.strict,
                monomials => &monomials(&program),
                equations => &instructions(program.equations.iter().map(encoded)),
            });
        }
        context
    }
}
