//! The tables that the header's fallback reads.

use elim_symbolic::program::{Instruction, Tables};
use tera::{Context, context};

use super::precision::Precision;
use super::text::rows;

/// The character that stands for each instruction in `exact/program.h`.
const CODES: [(&str, char); 12] = [
    ("Param", 'p'),
    ("Unknown", 'x'),
    ("Integer", '#'),
    ("Neg", '~'),
    ("Add", '+'),
    ("Sub", '-'),
    ("Mul", '*'),
    ("Term", 't'),
    ("Equation", '='),
    ("Divisor", '/'),
    ("AtLeast", 'g'),
    ("Above", '>'),
];

fn instructions(code: &[Instruction]) -> String {
    let spell = |Instruction(name, fields): &Instruction| {
        let (_, code) = CODES.iter().find(|(known, _)| known == name).expect("each instruction has a code");
        let [a, b, c] = [0, 1, 2].map(|i| fields.get(i).unwrap_or(&0));
        format!("{{'{code}', {a}, {b}, {c}}}")
    };
    rows(code.iter().map(spell), 8)
}

/// Bytes of stack for the frames of the runtime's own functions, apart from the long floats in them.
const FRAME_BYTES: usize = 2048;
/// The most long floats in those frames.
const FRAME_TERMS: usize = 24;

/// A term has its limbs, four more words, and a monomial.
fn term_bytes(tables: &Tables, precision: &Precision) -> usize {
    4 * (tables.limbs(precision.bits as usize) + 4 + (tables.variables + 1).div_ceil(4))
}

/// The size of the array of terms.
pub fn bytes(tables: &Tables, precision: &Precision) -> usize {
    tables.terms(precision.bits as usize) * term_bytes(tables, precision)
}

/// The variables of the templates in `exact/`.
pub fn context(tables: &Tables, precision: &Precision) -> Context {
    let monomial = |exponents: &[u32]| {
        let listed = Vec::from_iter(exponents.iter().map(u32::to_string)).join(", ");
        format!("{{{{{listed}}}, {}}}", exponents.iter().sum::<u32>())
    };
    let mut fields = tables.equations.iter().chain(&tables.bounds).flat_map(|instruction| &instruction.1);
    context! {
        variables => &tables.variables,
        registers => &tables.registers,
        strict => &tables.strict,
        stages => &tables.stages(precision.bits as usize),
        array_bytes => &bytes(tables, precision),
        frame_bytes => &(FRAME_BYTES + FRAME_TERMS * term_bytes(tables, precision) + tables.members * (tables.variables + 32)),
        members => &tables.members,
        limbs => &tables.limbs(precision.bits as usize),
        field => if fields.all(|&field| field < 256) { "uint8_t" } else { "uint16_t" },
        monomials => &rows(tables.monomials.chunks(tables.variables).map(monomial), 8),
        equations => &instructions(&tables.equations),
        tests => &instructions(&tables.bounds),
    }
}
