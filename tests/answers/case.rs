//! One call with its right answer.

use elim::{Error, Solutions};
use elim_testkit::driver::{Outcome, call_only};
use elim_testkit::system::Float;

/// Makes two tests of `name { text } function(arguments) => want`, one for each language.
macro_rules! cases {
    ($($name:ident { $($text:tt)* } $function:ident($($argument:expr),*) => $want:expr;)*) => {$(
        #[allow(clippy::approx_constant, reason = "an answer may be a multiple of π")]
        pub mod $name {
            #[allow(unused_imports)]
            use crate::case::{Argument, Listed, Want, in_c};

            elim::elim! { $($text)* }

            #[test]
            fn in_rust_is_right() {
                $want.check(&$function($($argument),*).map(Listed::listed));
            }

            #[test]
            fn in_c_is_right() {
                let input = [$(Argument::flat(&$argument)),*].concat();
                $want.check(&in_c(stringify!($name), stringify!($($text)*), stringify!($function), &input));
            }
        }
    )*};
}

pub trait Argument<T> {
    fn flat(&self) -> Vec<T>;
}

impl Argument<f32> for f32 {
    fn flat(&self) -> Vec<f32> {
        vec![*self]
    }
}

impl Argument<f64> for f64 {
    fn flat(&self) -> Vec<f64> {
        vec![*self]
    }
}

impl<T, A: Argument<T>, const N: usize> Argument<T> for [A; N] {
    fn flat(&self) -> Vec<T> {
        self.iter().flat_map(A::flat).collect()
    }
}

impl<T, A: Argument<T>> Argument<T> for &A {
    fn flat(&self) -> Vec<T> {
        A::flat(self)
    }
}

/// What a generated function returns, as points with their multiplicities.
pub trait Listed {
    fn listed(self) -> Vec<(Vec<f64>, usize)>;
}

impl<T: Float, const N: usize, const MAX: usize> Listed for Solutions<T, N, MAX> {
    fn listed(self) -> Vec<(Vec<f64>, usize)> {
        elim_testkit::judge::points(&Ok(self)).unwrap()
    }
}

impl<const N: usize> Listed for Option<[f64; N]> {
    fn listed(self) -> Vec<(Vec<f64>, usize)> {
        self.into_iter().map(|point| (point.to_vec(), 1)).collect()
    }
}

impl<const N: usize, const P: usize> Listed for [[f64; P]; N] {
    fn listed(self) -> Vec<(Vec<f64>, usize)> {
        vec![(self.concat(), 1)]
    }
}

pub fn in_c<T: Float>(name: &str, text: &str, function: &str, input: &[T]) -> Outcome {
    let statement = match function {
        "solve_within" => "LIST(it_solve_within(ARGUMENTS p[IT_PARAMS], &found))",
        "solve_nearest" => "LIST(it_solve_nearest(ARGUMENTS p[IT_PARAMS], &p[IT_PARAMS + 1], &found))",
        "derivative" => {
            "(void)found; NUMBERS(it_derivative(ARGUMENTS &p[IT_PARAMS], numbers), IT_UNKNOWNS * IT_PARAMS)"
        }
        _ => &format!("LIST(it_{function}(ARGUMENTS &found))"),
    };
    let [outcome] = call_only(&[function], "", &format!("answer-{name}"), text, &[input], [statement]).remove(0);
    outcome
}

enum Kind {
    All,
    First,
    Among,
    Satisfies(fn(&[f64]) -> bool),
    Fails(Error),
}

/// A right answer.
pub struct Want {
    kind: Kind,
    points: Vec<Vec<f64>>,
    /// By how much a coordinate may be off: a distance, and a share of itself.
    error: Option<(f64, f64)>,
    may_refuse: bool,
}

impl Want {
    fn new<const N: usize>(kind: Kind, points: &[[f64; N]]) -> Self {
        Self { kind, points: points.iter().map(Vec::from).collect(), error: None, may_refuse: false }
    }

    /// These points and no others.
    pub fn all<const N: usize>(points: &[[f64; N]]) -> Self {
        Self::new(Kind::All, points)
    }

    pub fn nothing() -> Self {
        Self::all::<0>(&[])
    }

    /// A list that starts with this point.
    pub fn first<const N: usize>(point: [f64; N]) -> Self {
        Self::new(Kind::First, &[point])
    }

    /// These points, and perhaps others.
    pub fn among<const N: usize>(points: &[[f64; N]]) -> Self {
        Self::new(Kind::Among, points)
    }

    /// Any one point that passes a test.
    pub fn any(test: fn(&[f64]) -> bool) -> Self {
        Self::new::<0>(Kind::Satisfies(test), &[])
    }

    pub fn error(error: Error) -> Self {
        Self::new::<0>(Kind::Fails(error), &[])
    }

    pub fn within(self, distance: f64) -> Self {
        Self { error: Some((distance, 0.0)), ..self }
    }

    pub fn within_share(self, share: f64) -> Self {
        Self { error: Some((0.0, share)), ..self }
    }

    /// For input that is beyond today's solver: it may say so, but must not give another answer.
    pub fn or_refused(self) -> Self {
        Self { may_refuse: true, ..self }
    }

    fn is_near(&self, point: &[f64], truth: &[f64]) -> bool {
        let size = truth.iter().fold(0.0, |most, x| x.abs().max(most));
        let (distance, share) = self.error.unwrap_or((1e-6 + 1e-9 * size, 0.0));
        point.iter().zip(truth).all(|(a, b)| (a - b).abs() <= distance + share * b.abs())
    }

    #[track_caller]
    pub fn check(&self, outcome: &Outcome) {
        let are_in = |found: &[(Vec<f64>, usize)]| {
            self.points.iter().all(|truth| found.iter().any(|(point, _)| self.is_near(point, truth)))
        };
        let is_right = match (outcome, &self.kind) {
            (Err(error), Kind::Fails(wanted)) => error == wanted,
            (Err(error), _) => self.may_refuse && *error == Error::IllConditioned,
            (Ok(found), Kind::All) => found.len() == self.points.len() && are_in(found),
            (Ok(found), Kind::First) => found.get(..1).is_some_and(are_in),
            (Ok(found), Kind::Among) => are_in(found),
            (Ok(found), Kind::Satisfies(test)) => found.len() == 1 && test(&found[0].0),
            (Ok(_), Kind::Fails(_)) => false,
        };
        assert!(is_right, "{outcome:?} is not {:?}", self.points);
    }
}
