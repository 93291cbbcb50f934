//! A system, its plan, and the names of its arguments: all that a printer needs.

use elim_symbolic::engine::Engine;
use elim_symbolic::plan::Plan;
use elim_symbolic::plan::tower::Tower;
use elim_symbolic::program::Routine;
use elim_symbolic::{Budget, Result, System};

use crate::listing::Writer;
use crate::names::Names;
use crate::{Inputs, Listing};

/// What is generated for a system.
pub struct Program {
    /// The system.
    pub system: System,
    /// Its formulas.
    pub plan: Plan,
    /// What `solve` tries before the engine, if anything.
    pub tower: Option<Tower<Program>>,
    /// The same for `solve_within` and `solve_nearest`.
    pub tolerant_tower: Option<Tower<Program>>,
    /// An identifier for each of the system's `params`.
    pub arguments: Vec<String>,
    prefix: Option<String>,
}

/// A public function that runs on the engine's tables.
#[derive(Clone, Copy, PartialEq, Eq)]
#[expect(missing_docs, reason = "`contract::of_engine` says what each does")]
pub enum EngineFunction {
    Candidates,
    Within,
    Nearest,
    Derivative,
    Cost,
    Witness,
    Eliminant,
}

impl EngineFunction {
    /// Its name in generated code.
    pub fn name(self) -> &'static str {
        ["candidates", "solve_within", "solve_nearest", "derivative", "cost", "witness", "eliminant"][self as usize]
    }
}

/// The hash FNV-1a of some texts, as a positive `int`.
pub(crate) fn digest<'a>(texts: impl IntoIterator<Item = &'a str>) -> u32 {
    let bytes = texts.into_iter().flat_map(str::bytes);
    bytes.fold(0x811c_9dc5_u32, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193)) >> 1
}

impl Program {
    /// Derives the formulas. `prefix` is that of a C header, whose own names the arguments must avoid.
    pub fn derive(system: System, prefix: Option<&str>, budget: &Budget) -> Result<Self> {
        // A tower only saves time, so it counts its steps apart.
        let own = budget.fork();
        let plan = Plan::derive(&system, budget)?;
        let climb = |engine: &Engine, tolerant| {
            Some(engine.tower(tolerant, &own.fork())?.map(|(system, plan)| Self::new(system, plan, prefix)))
        };
        let tower = plan.solving_engine().and_then(|engine| climb(engine, false));
        let is_compiled = plan.degree().is_some() && (tower.is_some() || plan.solving_engine().is_none());
        let tolerant_tower = plan.engine().filter(|_| is_compiled).and_then(|engine| climb(engine, true));
        Ok(Self { tower, tolerant_tower, ..Self::new(system, plan, prefix) })
    }

    fn new(system: System, plan: Plan, prefix: Option<&str>) -> Self {
        let mut names = Names::new(prefix);
        let arguments = system.params.iter().map(|param| names.claim(&param.name)).collect();
        Self { system, plan, tower: None, tolerant_tower: None, arguments, prefix: prefix.map(String::from) }
    }

    /// The towers that it has.
    pub fn towers(&self) -> impl Iterator<Item = &Tower<Self>> {
        self.tower.iter().chain(&self.tolerant_tower)
    }

    /// One of a tower's routines as statements.
    pub fn tower_listing(&self, tower: &Tower<Self>, routine: &Routine) -> Listing {
        Writer::list(&tower.names, routine, &[], Inputs::Packed, Names::new(self.prefix.as_deref()))
    }

    /// Tells two outputs apart: a hash of the system and of `more`.
    pub(crate) fn fingerprint(&self, more: &str) -> u32 {
        digest(self.system.statements.iter().map(String::as_str).chain([more]))
    }

    /// One of the plan's routines as statements.
    pub fn listing(&self, routine: &Routine, inputs: Inputs) -> Listing {
        let mut names = Names::new(self.prefix.as_deref());
        if inputs == Inputs::Arguments {
            self.system.params.iter().for_each(|param| drop(names.claim(&param.name)));
        }
        Writer::list(&self.system, routine, &self.arguments, inputs, names)
    }

    /// A name for a further argument, which differs from the system's own.
    pub(crate) fn spare_name(&self, wish: &str) -> String {
        let mut names = std::iter::once(wish.to_owned()).chain((2..).map(|number| format!("{wish}_{number}")));
        names.find(|name| !self.arguments.contains(name)).unwrap_or_default()
    }

    /// For each result, whether it is an angle.
    pub(crate) fn which_are_angles(&self) -> Vec<bool> {
        (0..self.system.result_count()).map(|result| self.system.angles.contains(&result)).collect()
    }

    /// The most solutions in a list, if any function gives one.
    pub fn capacity(&self) -> Option<usize> {
        match &self.plan {
            Plan::Solver(solver) => Some(solver.count.distinct),
            plan => plan.engine().map(Engine::capacity),
        }
    }

    /// The public functions that only the engine has.
    pub fn engine_functions(&self) -> Vec<EngineFunction> {
        use EngineFunction::{Candidates, Cost, Derivative, Eliminant, Nearest, Within, Witness};
        let (has_solve, objective) = (self.plan.degree().is_some(), self.system.objective.as_ref());
        let is_written = matches!(&self.plan, Plan::Solver(solver) if solver.eliminant.is_some());
        let functions = [
            (Candidates, has_solve && objective.is_none()),
            (Within, true),
            (Nearest, true),
            (Derivative, has_solve),
            (Cost, objective.is_some_and(|objective| !objective.exists)),
            (Witness, objective.is_some_and(|objective| objective.exists)),
            (Eliminant, has_solve && self.system.is_polynomial() && !is_written),
        ];
        functions
            .into_iter()
            .filter(|function| function.1 && self.plan.engine().is_some())
            .map(|function| function.0)
            .collect()
    }
}
