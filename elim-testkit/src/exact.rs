//! True answers from the exact solver, which shares only the parser with generated code.

use elim_exact::{Instance, Options};
use elim_symbolic::text::Sources;
use elim_symbolic::{Budget, System};

use super::judge::Truth;

pub struct Exact(System);

impl Exact {
    pub fn new(text: &str) -> Self {
        Self(System::read(&mut Sources::text("system", text.into(), ".".as_ref()), &Budget::default()).unwrap())
    }

    pub fn solve<T: Copy + Into<f64>>(&self, params: &[T]) -> Truth {
        let params = Vec::from_iter(params.iter().map(|&param| param.into()));
        let found =
            Instance::from_floats(&self.0, &params, &Budget::default()).unwrap().solve(Options::default()).unwrap();
        (found.dimension() == 0).then(|| found.real())
    }
}
