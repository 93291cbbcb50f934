//! The functions that a header is to hold, and the parts of the runtime that they need.

use elim_symbolic::plan::Plan;
use elim_symbolic::{Error, Result};

use crate::{EngineFunction, Formula, Program};

/// The functions that solve exactly, each of which needs the formula.
const SOLVERS: [&str; 3] = ["solve", "solve_fast", "solve_batch"];

/// Some of a program's public functions.
pub struct Selection<'a> {
    pub(super) program: &'a Program,
    names: Vec<&'static str>,
    is_partial: bool,
}

impl<'a> Selection<'a> {
    /// The functions with these names, which are without the prefix; or all, if there are none.
    pub fn new(program: &'a Program, only: &[&str]) -> Result<Self> {
        let mut names = Vec::from_iter(program.plan.degree().into_iter().flat_map(|_| SOLVERS));
        names.extend(program.engine_functions().iter().map(|function| function.name()));
        names.extend(program.formulas().iter().map(|formula| formula.name));
        if let Some(stranger) = only.iter().find(|name| !names.contains(name)) {
            return Err(Error::new(format!("this system has no function `{}`", stranger.escape_debug()))
                .help(format!("choose from: {}", names.join(", "))));
        }
        let is_partial = !only.is_empty() && names.iter().any(|name| !only.contains(name));
        names.retain(|name| !is_partial || only.contains(name));
        Ok(Self { program, names, is_partial })
    }

    /// Their names, in the header's order.
    pub fn names(&self) -> &[&'static str] {
        &self.names
    }

    /// Whether some function is left out.
    pub(super) fn is_partial(&self) -> bool {
        self.is_partial
    }

    pub(super) fn has(&self, name: &str) -> bool {
        self.names.contains(&name)
    }

    pub(super) fn engine_functions(&self) -> Vec<EngineFunction> {
        Vec::from_iter(self.program.engine_functions().into_iter().filter(|function| self.has(function.name())))
    }

    pub(super) fn formulas(&self) -> Vec<Formula<'a>> {
        Vec::from_iter(self.program.formulas().into_iter().filter(|formula| self.has(formula.name)))
    }

    /// Whether one solves exactly.
    fn solves(&self) -> bool {
        SOLVERS.iter().any(|name| self.has(name))
    }

    /// Whether one goes on where `solve_fast` gives up.
    pub(super) fn is_patient(&self) -> bool {
        self.has("solve") || self.has("solve_batch")
    }

    /// Whether one solves exactly on the engine.
    pub(super) fn solves_by_engine(&self) -> bool {
        self.solves() && self.program.plan.solving_engine().is_some()
    }

    /// Whether one needs the compiled formula.
    pub(super) fn needs_solver(&self) -> bool {
        let is_compiled = self.has("candidates") && self.program.plan.solving_engine().is_none();
        matches!(self.program.plan, Plan::Solver(_)) && (self.solves() || is_compiled)
    }

    pub(super) fn needs_engine(&self) -> bool {
        self.solves_by_engine() || !self.engine_functions().is_empty()
    }

    /// Whether one may take a face of the engine to the exact tier.
    pub(super) fn needs_exact_faces(&self) -> bool {
        use EngineFunction::{Candidates, Cost, Eliminant};
        let asks = |function: &EngineFunction| !matches!(function, Candidates | Cost | Eliminant);
        self.engine_functions().iter().any(asks) || self.solves_by_engine() && self.is_patient()
    }

    /// Whether one needs the tower with a tolerance, or the one without.
    pub(super) fn needs_tower(&self, tolerant: bool) -> bool {
        match tolerant {
            true => self.program.tolerant_tower.is_some() && (self.has("solve_within") || self.has("solve_nearest")),
            false => self.program.tower.is_some() && (self.solves() || self.has("candidates")),
        }
    }
}
