//! The exact solver, on systems whose answers are known.

mod digits;
mod groebner;
mod ideal;
mod input;
mod modular;
mod plot;
mod solve;

use elim_exact::Instance;
use elim_symbolic::text::Sources;
use elim_symbolic::{Budget, Result, System};

fn instance(text: &str, assignments: &[&str]) -> Result<Instance> {
    let budget = Budget::default();
    let system = System::read(&mut Sources::text("test", text.into(), ".".as_ref()), &budget).unwrap();
    Instance::new(&system, assignments, &budget)
}
