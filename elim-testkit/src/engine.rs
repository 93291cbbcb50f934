//! A catalogue's problem on the engine alone, to set beside the compiled code that goes before it.

use elim::__runtime::engine::Question;
use elim_symbolic::engine::{Derived, Engine};
use elim_symbolic::text::Sources;
use elim_symbolic::{Budget, System};

use crate::catalogue::Found;

pub struct Reference(Box<Engine>);

impl Reference {
    pub fn new(name: &str) -> Self {
        let system = System::read(&mut Sources::file(&crate::files::named(name)).unwrap(), &Budget::default()).unwrap();
        let Ok(Derived::Engine(engine)) = Engine::derive(&system, &Budget::default()) else { panic!("{name}") };
        Self(engine)
    }

    pub fn solve_within(&self, params: &[f64], tolerance: f64) -> Found {
        let mut found = Vec::new();
        self.0.call(params, |call| {
            call.visit(Question::Within(tolerance), |point, times| found.push((point.collect(), times as u8)))
        })?;
        Ok(found)
    }
}
