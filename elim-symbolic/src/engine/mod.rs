//! The tables that the runtime's engine solves with.
//!
//! `faces` says which polynomial systems stand for the text. `rewrite` and `chain` make each as small as its structure
//! allows, `search` finds a `template` for its multiplication table, and `finder` writes both as steps. `equations` writes the programs
//! that certify what those find. `tower` compiles the rewritings of a small system instead.

mod assemble;
mod calculus;
mod chain;
mod code;
mod equations;
mod faces;
mod finder;
mod layout;
mod quaternion;
mod radical;
mod rewrite;
mod search;
mod template;
pub mod tower;

use elim_runtime::engine::{Complex, Face, Finder, Lanes, Span, Table, Tables};

use crate::graph::{Input, Value};
use crate::{Budget, Error, Result, System, limits};
use assemble::Assembler;
use calculus::vary;
use code::{Code, Region, literal};
use faces::Solved;

/// Beyond this many steps no third finder is worth its tables.
const STEPS_FOR_TWO_FINDERS: usize = 10_000;

/// How one face is solved, for `elim explain`.
pub struct Account {
    /// Its different complex solutions.
    pub solutions: usize,
    /// The multiplicity of each.
    pub multiplicity: usize,
    /// Its steps, in words.
    pub notes: Vec<String>,
}

/// A system as the engine reads it.
pub struct Engine {
    steps: Vec<u16>,
    words: Vec<u16>,
    lists: Vec<Span>,
    numbers: Vec<f64>,
    faces: Vec<Face>,
    finders: Vec<Finder>,
    /// All but the tables above.
    outline: Tables<'static>,
    /// The real cells of its work space.
    pub cells: usize,
    /// The complex registers of its work space, each of which has a radius.
    pub registers: usize,
    /// An entry for each face.
    pub accounts: Vec<Account>,
    solved: Vec<Solved>,
}

/// What deriving an engine comes to.
pub enum Derived {
    /// The system has finitely many solutions.
    Engine(Box<Engine>),
    /// It has none in general.
    NoSolution,
    /// It has infinitely many.
    Infinite,
}

fn account(face: &Solved) -> Account {
    let mut notes = face.choices.first().map_or(&face.core, |choice| &choice.core).notes.clone();
    if let Some(template) = face.choices.first().map(|choice| &choice.template) {
        let (sizes, order) = (template.sizes(), template.basis.len());
        notes.extend((!sizes.is_empty()).then(|| format!("Reduce an elimination template of {sizes}, with pivoting.")));
        let action = if template.action.len() == 1 { "one variable" } else { "a combination of the variables" };
        notes.push(format!("Take the eigenvectors of the {order}×{order} action matrix of {action}."));
    }
    Account { solutions: face.count, multiplicity: face.multiplicity, notes }
}

impl Engine {
    /// Derives the tables.
    pub fn derive(system: &System, budget: &Budget) -> Result<Derived> {
        let systems = system.objective.as_ref().map_or(std::slice::from_ref(system), |objective| &objective.faces);
        let mut all = Vec::new();
        for face in systems {
            let Some(solved) = faces::solve(face, budget)? else { return Ok(Derived::Infinite) };
            all.extend(solved);
        }
        Ok(if all.is_empty() {
            Derived::NoSolution
        } else {
            Derived::Engine(Self::assemble(system, all, budget)?.into())
        })
    }

    /// The tables for the solutions that a tolerance can give a system which has none in general, if it has redundant
    /// equations and they are within the budget.
    pub fn for_redundant(system: &System, budget: &Budget) -> Option<Self> {
        let solved = faces::solve(&faces::with_slack(system).ok()?, budget).ok()??;
        (!solved.is_empty()).then(|| Self::assemble(system, solved, budget).ok())?
    }

    /// The tables, to run or to print.
    pub fn tables(&self) -> Tables<'_> {
        Tables {
            steps: Table::new(&self.steps),
            words: Table::new(&self.words),
            lists: Table::new(&self.lists),
            numbers: Table::new(&self.numbers),
            faces: Table::new(&self.faces),
            finders: Table::new(&self.finders),
            ..self.outline
        }
    }

    /// Whether some step has this operation.
    pub fn uses(&self, operation: usize) -> bool {
        self.steps.chunks(5).any(|step| usize::from(step[0]) == operation)
    }

    /// Whether an `f64` can hold each of its constants.
    pub fn is_finite(&self) -> bool {
        self.numbers.iter().all(|number| number.is_finite())
    }

    /// The bytes of its work space in Rust.
    pub fn work_bytes(&self) -> usize {
        self.cells * size_of::<f64>() + self.registers * (size_of::<Complex>() + size_of::<Lanes>())
    }

    /// The most solutions that it can give.
    pub fn capacity(&self) -> usize {
        self.outline.capacity
    }

    /// The complex solutions of all faces, counted with multiplicity.
    pub fn degree(&self) -> usize {
        self.faces.iter().map(|face| face.solutions * face.multiplicity).sum()
    }

    fn assemble(system: &System, solved: Vec<Solved>, budget: &Budget) -> Result<Self> {
        let capacity: usize = solved.iter().map(|face| face.count).sum();
        if capacity > limits::SOLUTIONS {
            let message =
                format!("the faces have {capacity} stationary points in all, over the limit of {}", limits::SOLUTIONS);
            return Err(Error::new(message).help("remove the bounds that cannot be reached"));
        }
        let (mut code, mut faces, mut finders) = (Code::default(), Vec::new(), Vec::new());
        code.columns(Vec::new());
        for face in &solved {
            let start = finders.len();
            for choice in face.choices.iter().map(Some).chain(face.choices.is_empty().then_some(None)) {
                finders.push(finder::write(&face.system, &face.core, choice, &mut code, budget)?);
                if finders.len() > start + 1 && code.position() > STEPS_FOR_TWO_FINDERS {
                    break;
                }
            }
            let (solutions, multiplicity, finders) =
                (face.count, face.multiplicity, Span { start, end: finders.len() });
            faces.push(Face { solutions, multiplicity, finders, ..equations::write(&face.system, &mut code, budget)? });
        }
        let (derive, divisors, steer) = parameters(system, &mut code, budget)?;

        let cells = |input| match input {
            Input::Unknown(i) => (Region::Given, i),
            Input::Param(i) => (Region::Param, i),
            _ => unreachable!("a system has no other input"),
        };
        let cost = system.objective.as_ref().map_or(Value::ZERO, |objective| objective.cost);
        let objective = Assembler::new(&system.graph, Region::Scratch, &cells).program(&mut code, &[cost], &[]);
        let (arguments, params) = (system.param_count(), system.all_param_count());
        let ends = system.params.iter().flat_map(|param| std::iter::repeat_n(param.start + param.size(), param.size()));
        let groups = code.words(ends.chain(arguments + 1..=params).map(literal));
        let angles = code.words((0..system.result_count()).map(|i| literal(system.angles.contains(&i).into())));

        let memory = layout::lay_out(system, &code, &faces, &finders, capacity);
        let [steps, words] = code.resolve(|region| memory.starts[&region])?;
        let is_optimum = system.objective.as_ref().is_some_and(|objective| !objective.exists);
        let outline = Tables {
            at: memory.at,
            number_count: code.numbers.len(),
            face_count: faces.len(),
            chart_count: code.extent(Region::Chart),
            arguments,
            params,
            results: system.result_count(),
            capacity,
            groups,
            angles,
            derive,
            divisors,
            steer,
            sense: system.objective.as_ref().map_or(0.0, |objective| if objective.maximize { -1.0 } else { 1.0 }),
            objective: objective.span,
            cost: memory.starts[&objective.results[0].0] + objective.results[0].1,
            unconstrained: is_optimum && equations::proper_equations(system).is_empty(),
            rounded: !system.is_polynomial(),
            kept: system.keep,
            ..Tables::default()
        };
        let (cells, registers, accounts) = (memory.cells, memory.registers, solved.iter().map(account).collect());
        Ok(Self {
            steps,
            words,
            lists: code.lists,
            numbers: code.numbers,
            faces,
            finders,
            outline,
            cells,
            registers,
            accounts,
            solved,
        })
    }
}

/// The program for the derived parameters, the list of divisors, and the program for the former's derivatives.
fn parameters(system: &System, code: &mut Code, budget: &Budget) -> Result<(Span, Span, Span)> {
    let (graph, arguments) = (&system.graph.clone(), system.param_count());
    let cells = |input| match input {
        Input::Param(i) => (Region::Param, i),
        Input::Unknown(i) => (Region::Heading, i),
        _ => unreachable!("a parameter has no other input"),
    };
    let heading = |input| if let Input::Param(i) = input { graph.input(Input::Unknown(i)) } else { Value::ZERO };
    let slopes = vary(graph, &system.derived, |_| false, heading, budget)?;
    let mut assembler = Assembler::new(graph, Region::Derived, &cells);
    let mut write = |code: &mut Code, values: &[Value], later: &[Value], region: Region| {
        let start = code.position();
        for (k, &value) in values.iter().enumerate() {
            let source = assembler.program(code, &[value], &[&values[k + 1..], later].concat()).results[0];
            assembler.copy(code, source, (region, arguments + k));
        }
        let divisors =
            assembler.program(code, if region == Region::Param { &system.divisors } else { &[] }, &[]).results;
        (code.since(start), divisors)
    };
    let (derive, divisors) = write(code, &system.derived, &slopes, Region::Param);
    let steer = write(code, &slopes, &[], Region::Heading).0;
    let start = code.words(divisors);
    Ok((derive, Span { start, end: start + system.divisors.len() }, steer))
}
