//! A catalogue's problem on the engine alone, to set beside the compiled code that goes before it.

use elim::__runtime::engine::{Call, Complex, Lanes};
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
        let (tables, count, mut found) = (self.0.tables(), self.0.registers, Vec::new());
        let (mut cells, mut registers) = (vec![0.0; self.0.cells], vec![Complex::default(); count]);
        let mut radii = vec![Lanes::default(); count];
        let call = Call::new(&tables, &mut cells, &mut registers, &mut radii, params)?;
        call.visit(Some(tolerance), true, |point, times| found.push((point.collect(), times as u8)))?;
        Ok(found)
    }
}
