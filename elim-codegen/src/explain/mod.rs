//! A program's derivation as a document: in words, and in the tables that its code computes.

mod conditions;
mod count;
mod document;
mod engine;
mod latex;
mod math;
mod solver;
mod statement;
mod tables;

use crate::{EngineFunction, Format, Program, unprintable};
use elim_symbolic::plan::Plan;
use elim_symbolic::{Budget, Result};

use document::Document;

/// `file` is the name of the system's file, if it has one.
pub fn explain(program: &Program, file: Option<&str>, format: Format, expand: bool, budget: &Budget) -> Result<String> {
    let mut document = Document::new(format, &program.system);
    statement::write(&program.system, &mut document, budget)?;
    match &program.plan {
        Plan::Solver(solver) => solver::write(program, solver, expand, &mut document, budget)?,
        Plan::Conditions(_) => conditions::write(program, expand, &mut document, budget)?,
        Plan::Engine(engine) | Plan::Redundant(engine) => engine::write(program, engine, &mut document),
    }
    if program.engine_functions().contains(&EngineFunction::Candidates) {
        document.paragraph(
            "`candidates` takes the answer of the compiled code, where there is such code and it has no doubt. Otherwise it \
             takes the template's points that are nearly real, and keeps those at which the equations hold after Newton's \
             method. If a pivot vanishes, it applies the template to arguments that are slightly changed.",
        );
    }
    let formulas = program.formulas();
    if !formulas.is_empty() {
        document.heading("Operation counts");
        document
            .paragraph("Each addition, subtraction, multiplication and division in the generated code counts as one.");
        let counts = formulas.iter().map(|formula| (format!("`{}`", formula.name), formula.operations()));
        document.counts(["Function", "Operations"], &Vec::from_iter(counts));
    }
    document.render(file).map_err(unprintable)
}

/// A count with its noun.
fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// Items as in `a, b and c`.
fn enumerate(items: impl Iterator<Item = String>) -> String {
    match &Vec::from_iter(items)[..] {
        [most @ .., last] if !most.is_empty() => format!("{} and {last}", most.join(", ")),
        all => all.concat(),
    }
}
