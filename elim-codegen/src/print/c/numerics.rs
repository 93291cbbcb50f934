//! The kernels that are compiled for a system's sizes, in one floating-point type: matrices, routes, towers and lists.

use std::collections::BTreeSet;

use elim_runtime::sources;
use elim_symbolic::graph::{Kernel, Op};
use elim_symbolic::program::Routine;
use tera::{Context, Error, context};

use super::kernel::Kernels;
use super::precision::Precision;
use crate::import::{Files, Instance};
use crate::{Program, templates};

/// What a template has where the kernels go that the text after it calls.
const PLACE: &str = "\u{1}";
/// What the templates may call in any header.
const COMMON: [&str; 10] =
    ["merge", "new", "negated", "magnitude", "larger", "add2", "sub2", "mul2", "div2", "select2"];
/// The routines of a solver, which open the private part of a header.
const FORMULAS: [&str; 8] = ["closed", "eliminate", "lift", "eliminate_again", "lift_again", "net", "step", "margins"];

/// What the names of the matrix routines for a shape start with.
pub fn shape_tag(rows: usize, columns: usize) -> String {
    format!("by{rows}x{columns}")
}

pub struct Numerics {
    pub precision: Precision,
    pub kernels: Kernels,
    /// The base, and what all parts share.
    common: [Files; 2],
    /// The lengths of a point and of a list.
    list: [usize; 2],
    /// Whether some kernel needs `format.h`, `couple.h` and `lanes.h`.
    pub has_format: bool,
    pub has_couples: bool,
    pub has_vectors: bool,
}

/// Constants that are written out, in the importer's Rust.
pub fn sizes(sizes: &[(&str, usize)]) -> String {
    sizes.iter().map(|(name, size)| format!("#[expand] const {name}: usize = {size};\n")).collect()
}

impl Numerics {
    pub fn new(program: &Program, precision: &Precision) -> Result<Self, Error> {
        let base = templates::render("c/number/base.rs", &precision.context())?;
        let mut numerics = Self {
            precision: precision.clone(),
            kernels: Kernels::in_precision(precision),
            common: [Files::parse(&[("base.rs", &base)])?, Files::parse(sources::COMMON)?],
            list: [program.system.result_count(), program.capacity().unwrap_or(0)],
            has_format: false,
            has_couples: false,
            has_vectors: false,
        };
        numerics.add(&Files::parse(&[])?, "", &[], &COMMON)?;
        Ok(numerics)
    }

    /// Reads some items of a part of the runtime. `facts` is Rust that says what its generic parameters are.
    pub fn add(&mut self, part: &Files, facts: &str, tags: &[(&str, &str)], roots: &[&str]) -> Result<(), Error> {
        let facts = format!("type W = Real;\n{}{facts}", sizes(&[("N", self.list[0]), ("MAX", self.list[1])]));
        let ([base, common], facts) = (&self.common, Files::parse(&[("the system", &facts)])?);
        Ok(self.kernels.add(&[base, common, part, &facts], &Instance { tags, roots: Some(roots) })?)
    }

    /// Reads the matrix routines for each shape that some routines have.
    pub fn add_matrices<'a>(&mut self, routines: impl IntoIterator<Item = &'a Routine>) -> Result<(), Error> {
        for (name, rows, columns) in matrices(routines) {
            let (part, facts) = (Files::parse(sources::MATRICES)?, sizes(&[("R", rows), ("C", columns)]));
            self.add(&part, &facts, &[("R", &shape_tag(rows, columns))], &[name])?;
            self.has_format = true;
        }
        Ok(())
    }

    /// The templates' variables for this type.
    pub fn context(&self) -> Context {
        let Self { has_format, has_couples, has_vectors, .. } = self;
        let mut context = context! { has_format, has_couples, has_vectors, has_bits => has_format, kernels => PLACE };
        context.extend(self.precision.context());
        context
    }

    /// A text with each kernel that it calls in the last place before the first call.
    pub fn filled(&self, text: &str) -> Result<String, Error> {
        let (mut done, mut parts) = (BTreeSet::new(), text.split(PLACE));
        let mut filled = parts.next().unwrap_or_default().to_owned();
        let formulas = String::from_iter(FORMULAS.map(|name| format!("{}_{name} ", self.precision.own)));
        for part in parts {
            filled += &self.kernels.called_by([&*formulas, part], &mut done)?.text;
            filled += part;
        }
        Ok(filled)
    }
}

/// The matrix routines that some routines call, each with its rows and columns.
pub fn matrices<'a>(routines: impl IntoIterator<Item = &'a Routine>) -> BTreeSet<(&'static str, usize, usize)> {
    let mut calls = BTreeSet::new();
    for routine in routines {
        for node in routine.nodes().into_iter().filter(|node| routine.given.binary_search(node).is_err()) {
            if let Op::Call(call) = routine.graph.op(node) {
                let name = if call.kernel == Kernel::Characteristic { "characteristic" } else { "eliminate_rows" };
                calls.insert((name, call.entries.len() / call.columns, call.columns));
            }
        }
    }
    calls
}
