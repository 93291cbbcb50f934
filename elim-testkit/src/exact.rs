//! True answers from the exact solver, which shares only the parser with generated code.

use elim_exact::{Instance, Options};
use elim_symbolic::graph::{Input, Op, Value};
use elim_symbolic::text::Sources;
use elim_symbolic::{Budget, System};

use super::judge::Truth;

pub struct Exact(System);

impl Exact {
    pub fn new(text: &str) -> Self {
        Self(System::read(&mut Sources::text("system", text.into(), ".".as_ref()), &Budget::default()).unwrap())
    }

    /// Whether a point is on a bound to within this relative error, so that either side would be right.
    pub fn is_on_a_bound(&self, params: &[f64], point: &[f64], error: f64) -> bool {
        let reach = error * point.iter().fold(1.0, |size, x| x.abs().max(size));
        self.0.bounds.iter().any(|bound| {
            let here = self.evaluate(bound.value, params, point);
            let change = |i: usize| {
                let mut moved = point.to_vec();
                moved[i] += reach;
                (self.evaluate(bound.value, params, &moved) - here).abs()
            };
            here.abs() <= (0..point.len()).map(change).sum()
        })
    }

    fn evaluate(&self, value: Value, params: &[f64], point: &[f64]) -> f64 {
        let of = |operand| self.evaluate(operand, params, point);
        let magnitude = match self.0.graph.op(value.positive()) {
            Op::Const(number) => num_traits::ToPrimitive::to_f64(&number).unwrap(),
            Op::Input(Input::Param(i)) => params[i],
            Op::Input(Input::Unknown(i)) => point[i],
            Op::Add(a, b) => of(a) + of(b),
            Op::Mul(a, b) => of(a) * of(b),
            _ => panic!("a bound is a polynomial"),
        };
        if value.is_negative() { -magnitude } else { magnitude }
    }

    pub fn solve<T: Copy + Into<f64>>(&self, params: &[T]) -> Truth {
        let params = Vec::from_iter(params.iter().map(|&param| param.into()));
        let found =
            Instance::from_floats(&self.0, &params, &Budget::default()).unwrap().solve(Options::default()).unwrap();
        (found.dimension() == 0).then(|| found.real())
    }
}
