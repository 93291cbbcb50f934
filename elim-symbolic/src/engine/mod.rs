//! The tables that the runtime's engine solves with.
//!
//! `faces` says which polynomial systems stand for the text. Each is rewritten to a core, which gets templates for its
//! multiplication table, and `finder` writes both as steps. `equations` writes the programs that certify what those
//! find.

mod assemble;

mod code;
mod emit;
mod equations;
pub(crate) mod faces;
mod finder;
mod guess;
mod layout;
mod parameters;
mod quaternion;
mod radical;

use elim_runtime::Program;
use elim_runtime::engine::{Call, EXACT_SOLUTIONS, Face, Finder, Machine, Room, Span, Table, Tables};

use crate::graph::{Input, Uses, Value};
use crate::model::frame::{Demands, Frame};
use crate::{Budget, Error, Relation, Result, System, limits, program};
use assemble::Assembler;
use code::{Code, Region, literal};
use faces::Solved;

/// Beyond this many steps no third finder is worth its tables.
const STEPS_FOR_TWO_FINDERS: usize = 10_000;

/// The exact tier's tables for all faces may take one of so many parts of a budget of their own.
const EXACT_PARTS: u64 = 8;
/// The room for the points that a face may have on special input beyond its general count.
const SPECIAL_POINTS: usize = 4;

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
    /// An entry for each face.
    pub accounts: Vec<Account>,
    /// For each face, the exact tier's tables, if it has room for them.
    pub exact: Vec<Option<program::Tables>>,
    /// The system in its frame; for an optimum, the constraints.
    pub framed: System,
    pub(crate) solved: Vec<Solved>,
}

/// The faces that an engine is made of.
struct Parts {
    framed: System,
    /// Those that have solutions for general parameters.
    solved: Vec<Solved>,
    /// Those of an optimum that have solutions only for special parameters, if all are known.
    special: Option<Vec<System>>,
}

impl Parts {
    /// With no face yet.
    fn new(system: &System, budget: &Budget) -> Result<Self> {
        let (framed, special) = match &system.objective {
            Some(objective) => (System::clone(&objective.feasible), objective.special_faces.clone()),
            None => {
                let mut framed = system.clone();
                Frame::enter(&mut framed, &Demands::default(), budget)?;
                (framed, Some(Vec::new()))
            }
        };
        Ok(Self { framed, solved: Vec::new(), special })
    }
}

/// Whether a face that has no solution in general can have one for some parameters.
fn may_appear(face: &System) -> bool {
    let values = face.equation_values();
    let is_false = |&value: &Value| value != Value::ZERO && face.graph.as_constant(value).is_some();
    !values.iter().any(is_false) && values.iter().any(|&value| face.graph.uses(value).covers(Uses::PARAM))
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
        let mut parts = Parts::new(system, budget)?;
        let faces = system.objective.as_ref().map_or(std::slice::from_ref(&parts.framed), |objective| &objective.faces);
        for face in faces {
            let Some(solved) = faces::solve(face, budget)? else { return Ok(Derived::Infinite) };
            if let Some(special) = parts.special.as_mut().filter(|_| solved.is_empty() && may_appear(face)) {
                special.push(face.clone());
            }
            parts.solved.extend(solved);
        }
        Ok(if parts.solved.is_empty() {
            Derived::NoSolution
        } else {
            Derived::Engine(Self::assemble(system, parts, budget)?.into())
        })
    }

    /// The tables for the solutions that a tolerance can give a system which has none in general, if it has redundant
    /// equations and they are within the budget.
    pub fn for_redundant(system: &System, budget: &Budget) -> Option<Self> {
        let parts = Parts::new(system, budget).ok()?;
        let solved = faces::solve(&faces::with_slack(&parts.framed).ok()?, budget).ok()??;
        (!solved.is_empty()).then(|| Self::assemble(system, Parts { solved, ..parts }, budget).ok())?
    }

    /// The exact tier's program for each face.
    pub fn programs(&self) -> Vec<Option<Program<'_>>> {
        self.exact.iter().map(|tables| tables.as_ref().map(program::Tables::program)).collect()
    }

    /// The terms of memory that those need.
    pub fn exact_terms(&self) -> usize {
        self.exact.iter().flatten().map(program::Tables::face_terms).max().unwrap_or(0)
    }

    /// The same in words of 32 bits.
    pub fn exact_words(&self) -> usize {
        self.exact_terms() * program::Tables::FACE_TERM_BYTES / size_of::<u32>()
    }

    /// The words of a work area that holds all of its memory.
    pub fn area_words(&self) -> usize {
        self.room().words() + self.exact_words()
    }

    /// Does some work on a call whose work space is on the heap.
    pub fn call<R>(
        &self,
        arguments: &[f64],
        work: impl FnOnce(Call) -> std::result::Result<R, elim_runtime::Error>,
    ) -> std::result::Result<R, elim_runtime::Error> {
        let machine = Machine { tables: &self.tables(), programs: &self.programs() };
        machine.within(&mut vec![0; self.area_words()], arguments, work)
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

    /// The sizes of its work space.
    pub fn room(&self) -> Room {
        self.outline.room
    }

    /// The most solutions that it can give.
    pub fn capacity(&self) -> usize {
        self.outline.room.answers
    }

    /// The complex solutions of all faces, counted with multiplicity.
    pub fn degree(&self) -> usize {
        self.faces.iter().map(|face| face.solutions * face.multiplicity).sum()
    }

    fn assemble(system: &System, parts: Parts, budget: &Budget) -> Result<Self> {
        let Parts { framed, solved, special } = parts;
        let capacity: usize = solved.iter().map(|face| face.count).sum();
        if capacity > limits::SOLUTIONS {
            let message =
                format!("the faces have {capacity} stationary points in all, over the limit of {}", limits::SOLUTIONS);
            return Err(Error::new(message).help("remove the bounds that cannot be reached"));
        }
        let (mut code, mut faces, mut finders) = (Code::default(), Vec::new(), Vec::new());
        code.columns(Vec::new());
        let (mut exact, own) = (Vec::new(), budget.fork().share(EXACT_PARTS));
        for (i, face) in solved.iter().enumerate() {
            let start = finders.len();
            for choice in face.choices.iter().map(Some).chain(face.choices.is_empty().then_some(None)) {
                finders.push(finder::write(&face.system, &face.core, choice, &mut code, budget)?);
                if finders.len() > start + 1 && code.position() > STEPS_FOR_TWO_FINDERS {
                    break;
                }
            }
            exact.push(program::Tables::of_face(&face.system, face.count, &own));
            faces.push(Face {
                solutions: face.count,
                multiplicity: face.multiplicity,
                finders: Span { start, end: finders.len() },
                exact: exact[i].is_some(),
                ..equations::write(&face.system, false, &mut code, budget)?
            });
        }
        for face in special.iter().flatten() {
            exact.push(program::Tables::of_face(face, 0, &own));
            // Its points are only reported.
            let bare = System { equations: Vec::new(), bounds: Vec::new(), ..face.clone() };
            faces.push(equations::write(&bare, false, &mut code, budget)?);
        }
        if system.objective.is_some() {
            faces.push(equations::write(&framed, true, &mut code, budget)?);
        }
        let parameters::Programs { derive, divisors, steer } =
            parameters::write(system, &framed.frame, &mut code, budget)?;
        let guess = guess::write(&framed, &mut code, budget)?;
        let guessed = code.words(guess.results);

        let (arguments, params) = (system.param_count(), framed.all_param_count());
        let cells = |input| match input {
            Input::Unknown(i) => (Region::Given, i),
            Input::Param(i) => (if i < arguments { Region::Argument } else { Region::Param }, i),
            _ => unreachable!("a system has no other input"),
        };
        let cost = system.objective.as_ref().map_or(Value::ZERO, |objective| objective.cost);
        let objective = Assembler::new(&system.graph, Region::Scratch, &cells).program(&mut code, &[cost], &[]);
        let ends = system.params.iter().flat_map(|param| std::iter::repeat_n(param.start + param.size(), param.size()));
        let groups = code.words(ends.chain(arguments + 1..=params).map(literal));
        let angles = code.words((0..system.result_count()).map(|i| literal(system.angles.contains(&i).into())));

        let most = solved.iter().map(|face| face.count).max().unwrap_or(0);
        let nominal_room = if exact.iter().any(Option::is_some) {
            (most + SPECIAL_POINTS).min(EXACT_SOLUTIONS).max(most)
        } else {
            most
        };
        let memory = layout::lay_out(&framed, &code, &faces, &finders, [capacity, nominal_room]);
        let [steps, words] = code.resolve(|region| memory.starts[&region])?;
        let outline = Tables {
            at: memory.at,
            room: memory.room,
            number_count: code.numbers.len(),
            face_count: solved.len(),
            special_count: special.as_ref().map_or(0, Vec::len),
            has_all_faces: special.is_some(),
            chart_count: code.extent(Region::Chart),
            arguments,
            params,
            offsets: framed.frame.offsets(),
            shared: framed.unknown_count() - 6 * framed.rotations.len(),
            results: system.result_count(),
            groups,
            angles,
            derive,
            divisors,
            steer,
            is_optimum: system.objective.is_some(),
            objective: objective.span,
            cost: memory.starts[&objective.results[0].0] + objective.results[0].1,
            exists: system.objective.as_ref().is_some_and(|objective| objective.exists),
            has_strict_bound: system.bounds.iter().any(|bound| bound.relation != Relation::AtLeast),
            guess: guess.span,
            guessed: Span { start: guessed, end: guessed + framed.unknown_count() },
            rounded: !system.is_polynomial(),
            kept: system.keep,
            ..Tables::default()
        };
        let accounts = solved.iter().map(account).collect();
        Ok(Self {
            steps,
            words,
            lists: code.lists,
            numbers: code.numbers,
            faces,
            finders,
            outline,
            accounts,
            exact,
            framed,
            solved,
        })
    }
}
