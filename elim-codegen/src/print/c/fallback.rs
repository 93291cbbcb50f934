//! The tables that the header's exact tier reads: those of the fallback, and those of the engine's faces.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::LazyLock;

use elim_runtime::exact::{Instruction, Program, SEARCH_TERMS, SPARE_TERMS, term_words};
use elim_runtime::sources;
use elim_symbolic::engine::Engine;
use elim_symbolic::program::Tables;
use tera::{Context, Error, context};

use super::kernel::Kernels;
use super::precision::Precision;
use super::text::rows;
use crate::import;

static KERNELS: LazyLock<Result<Kernels, import::Error>> =
    LazyLock::new(|| Kernels::read("ELIM_K", sources::EXACT, elim_templates::EXACT_BASE));

/// The kernels that a header calls, as variables of `exact/kernels.h`.
pub fn kernels(header: &str) -> Result<Context, Error> {
    let printed = KERNELS.as_ref().map_err(Error::message)?.called_by([header], &mut BTreeSet::new())?;
    Ok(context! { exact_text => &printed.text, exact_undefinitions => &printed.undefinitions })
}

/// The entries of an array. C has no empty ones.
fn entries(items: Vec<String>, filler: &str) -> String {
    rows(if items.is_empty() { vec![filler.into()] } else { items }, 8)
}

/// The parts of a program's definition.
fn definition(program: &Program) -> BTreeMap<&'static str, String> {
    let &Program { monomials, instructions, equations, bounds, variables, unknowns, registers, strict } = program;
    let step = |&Instruction { operation, register, a, b }| format!("{{{}, {register}, {a}, {b}}}", operation as u8);
    BTreeMap::from([
        ("monomials", entries(monomials.entries().iter().map(u8::to_string).collect(), "0")),
        ("instructions", entries(instructions.entries().iter().map(step).collect(), "{0, 0, 0, 0}")),
        ("fields", format!("{equations}, {bounds}, {variables}, {unknowns}, {registers}, {strict}")),
    ])
}

/// The terms for intermediate values, which every system needs. They count as frames, and a cap leaves them alone.
const UNCAPPED_TERMS: usize = SPARE_TERMS + SEARCH_TERMS;
/// Bytes of stack for the frames of the runtime's own functions, even unoptimised.
const FRAME_BYTES: usize = 3072;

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

    fn term_bytes(&self) -> usize {
        size_of::<u32>() * term_words(self.limbs(), self.most(|tables| tables.variables))
    }

    /// The size of the array of terms.
    pub fn bytes(&self) -> usize {
        let terms = self.own.map(|own| own.terms(self.precision.bits as usize));
        terms.or(self.engine.map(Engine::exact_terms)).unwrap_or(0).saturating_sub(UNCAPPED_TERMS) * self.term_bytes()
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
        let frames = FRAME_BYTES
            + UNCAPPED_TERMS * self.term_bytes()
            + members * (members / 2 + 16)
            + size_of::<f64>() * variables;
        let (tables, terms) =
            (self.engine.map(Engine::tables).unwrap_or_default(), self.engine.map_or(0, Engine::exact_terms));
        let stages = self.own.map_or(vec![terms], |own| own.stages(self.precision.bits as usize));
        let terms = terms.max(stages[0]);
        let is_narrow = (programs.iter().flat_map(|program| program.instructions.entries()))
            .all(|step| step.register.max(step.a).max(step.b) < 256);
        context! {
            variables,
            members,
            stages => &stages,
            programs => &Vec::from_iter(programs.iter().map(definition)),
            strict => &self.own.is_some_and(|own| own.strict),
            spare_terms => &UNCAPPED_TERMS,
            term_bytes => &self.term_bytes(),
            array_bytes => &self.bytes(),
            frame_bytes => &frames,
            limbs => &self.limbs(),
            field => if is_narrow { "uint8_t" } else { "uint16_t" },
            exact_faces => &faces,
            face_terms => &terms,
            face_bytes => &(terms.saturating_sub(UNCAPPED_TERMS) * self.term_bytes()),
            face_frame_bytes => &(frames + size_of::<f64>() * tables.params),
            engine_params => &tables.params,
        }
    }
}
