//! Generated texts, on general and on special input, against the exact solver and a plain search.

pub mod scene;
pub mod text;
pub mod truth;

use elim::__runtime::engine::Question;
use elim::Error;
use elim_symbolic::engine::{Derived, Engine};
use elim_symbolic::text::Sources;
use elim_symbolic::{Budget, System};

use crate::random::Random;
use scene::{Motion, Numbers};
use text::{Goal, Text};
use truth::{Call, Points, Truth};

/// The most complex solutions of a text that is tried. The exact solver takes long on more.
const MOST_SOLUTIONS: usize = 40;
/// The scenes of each text.
const SCENES: [Numbers; 5] =
    [Numbers::General, Numbers::SmallIntegers, Numbers::SmallIntegers, Numbers::Zeros, Numbers::Zeros];

/// One call on a moved or rescaled scene.
pub struct Trial {
    scene: usize,
    pub call: Call,
    motion: Motion,
    /// The arguments, then the tolerance, and then the start.
    pub input: Vec<f64>,
}

/// A text that has a solver, and what is asked of that.
pub struct Case {
    pub text: Text,
    system: System,
    engine: Engine,
    scenes: Vec<Vec<f64>>,
}

/// How some calls have fared.
#[derive(Debug, Default)]
pub struct Tally {
    pub calls: usize,
    pub refused: usize,
    /// A description of each wrong answer.
    pub wrong: Vec<String>,
}

impl Case {
    /// The case with this seed, if its text has finitely many solutions in general, and not too many.
    pub fn new(seed: u64) -> Option<Self> {
        let (mut random, budget) = (Random::new(seed), Budget::default());
        budget.set_total(budget.total() / 8);
        let text = Text::new(&mut random);
        let system = System::read(&mut Sources::text("generated", text.to_string(), ".".as_ref()), &budget).ok()?;
        let Derived::Engine(engine) = Engine::derive(&system, &budget).ok()? else { return None };
        let scenes = SCENES.iter().map(|&numbers| scene::draw(&text, numbers, &mut random)).collect();
        (engine.degree() <= MOST_SOLUTIONS).then_some(Self { text, system, engine: *engine, scenes })
    }

    /// The truth of each scene that has one.
    pub fn truths(&self) -> Vec<Option<Truth<'_>>> {
        self.scenes.iter().map(|params| Truth::new(&self.text, &self.system, params)).collect()
    }

    /// Each function that the text has, on each scene as it is, in other units and far from the origin.
    pub fn trials(&self, truths: &[Option<Truth>]) -> Vec<Trial> {
        let mut trials = Vec::new();
        for (scene, truth) in truths.iter().enumerate().filter_map(|(scene, truth)| Some((scene, truth.as_ref()?))) {
            for motion in [Motion::NONE, Motion::OTHER_UNITS[scene % 2], Motion::FAR] {
                let mut calls = match self.text.goal {
                    Goal::Exists => vec![Call::Witness],
                    _ => vec![Call::Solve, Call::Within(if scene % 2 == 0 { 0.0 } else { 1e-11 })],
                };
                if matches!(self.text.goal, Goal::Solve) {
                    calls.extend(truth.solutions.last().map(|solution| Call::Nearest(solution.0.clone())));
                }
                for call in calls {
                    let mut input = motion.apply(&self.text.params, &self.scenes[scene]);
                    input.push(if let Call::Within(tolerance) = call { tolerance * motion.unit.min(1.0) } else { 0.0 });
                    let start = if let Call::Nearest(start) = &call {
                        start.clone()
                    } else {
                        vec![0.0; self.text.unknowns.len()]
                    };
                    input.extend(motion.apply(&self.text.unknowns, &start));
                    trials.push(Trial { scene, call, motion, input });
                }
            }
        }
        trials
    }

    /// Whether `solve` is the engine's alone, with no fallback after it.
    pub fn is_engine_whole(&self) -> bool {
        !self.system.is_polynomial()
    }

    pub fn on_engine(&self, trial: &Trial) -> Result<Points, Error> {
        let ((params, rest), mut found) = (trial.input.split_at(self.text.params.len()), Points::new());
        let question = match trial.call {
            Call::Solve => Question::Solve,
            Call::Witness => Question::Witness,
            Call::Within(_) => Question::Within(rest[0]),
            Call::Nearest(_) => Question::Nearest(rest[0], &rest[1..]),
        };
        self.engine.call(params, |call| call.visit(question, |point, times| found.push((point.collect(), times))))?;
        // The generated functions make one point of those that are the same in their type.
        let mut merged = Points::new();
        for (point, times) in found {
            match merged.iter_mut().find(|known| known.0 == point) {
                Some(known) => known.1 += times,
                None => merged.push((point, times)),
            }
        }
        Ok(merged)
    }

    /// Counts an answer to a trial.
    pub fn judge(&self, truths: &[Option<Truth>], trial: &Trial, answer: &Result<Points, Error>, tally: &mut Tally) {
        let truth = truths[trial.scene].as_ref().expect("a trial has a truth");
        let undo = |(point, times): &(Vec<f64>, usize)| (trial.motion.undo(&self.text.unknowns, point), *times);
        let verdict = match answer {
            Ok(found) => truth.judge(&trial.call, &found.iter().map(undo).collect()),
            Err(Error::NotIsolated) => truth.judge_continuum(),
            Err(_) => {
                tally.refused += 1;
                Ok(())
            }
        };
        tally.calls += 1;
        let (text, Trial { call, input, .. }, exact) = (&self.text, trial, &truth.solutions);
        tally.wrong.extend(
            verdict
                .err()
                .map(|why| format!("{why}\n  {text}\n  {call:?} {input:?}\n  gives {answer:?}\n  exactly {exact:?}")),
        );
    }
}
