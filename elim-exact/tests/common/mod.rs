//! What every test file needs: from a system's text to an instance.

use elim_exact::Instance;
use elim_symbolic::text::Sources;
use elim_symbolic::{Budget, Result, System};

pub fn instance(text: &str, assignments: &[&str]) -> Result<Instance> {
    let budget = Budget::default();
    let system = System::read(&mut Sources::text("test", text.into(), ".".as_ref()), &budget).unwrap();
    Instance::new(&system, assignments, &budget)
}
