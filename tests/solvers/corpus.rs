//! Each example system on its inputs with exact answers, and on extreme numbers, at each vector width of this processor.

use elim::__runtime::Level;
use elim::Error;

use elim_testkit::corpus::{cases, extremes};
use elim_testkit::each_example;
use elim_testkit::judge::{Verdict, judge};
use elim_testkit::system::{Answer, Float, System};

fn is_ordered<T: Float, const N: usize, const MAX: usize>(answer: &Answer<T, N, MAX>) -> bool {
    answer.iter().all(|solutions| solutions.is_sorted_by(|a, b| a < b))
}

fn alone<T: Float, S: System<P, N, MAX>, const P: usize, const N: usize, const MAX: usize>(_: S) {
    for case in cases::<T, P>(S::NAME) {
        let (answer, fast) = (S::solve(&case.params), S::solve_fast(&case.params));
        assert_eq!(judge(&answer, &case.truth, case.unit), Verdict::Right, "line {}: {answer:?}", case.line);
        assert_ne!(judge(&fast, &case.truth, case.unit), Verdict::Wrong, "line {}: {fast:?}", case.line);
        assert!(is_ordered(&answer) && is_ordered(&fast), "line {}", case.line);
    }
    for params in extremes::<T, P>(S::NAME) {
        let finite = params.iter().all(|&x| x.into().is_finite());
        for answer in [S::solve(&params), S::solve_fast(&params)] {
            assert_eq!(answer == Err(Error::NotFinite), !finite, "{params:?}");
            assert!(answer.iter().flatten().flatten().all(|&x| x.into().is_finite()), "{params:?}");
        }
    }
}

fn on_vectors<T: Float, S: System<P, N, MAX>, const P: usize, const N: usize, const MAX: usize>(_: S) {
    let cases = cases::<T, P>(S::NAME);
    let mut inputs = Vec::from_iter(cases.iter().map(|case| case.params));
    inputs.push([T::of(f64::NAN); P]);
    for level in Level::all() {
        let mut answers = vec![Err(Error::IllConditioned); inputs.len() + 1];
        S::solve_batch_at(level, &inputs, &mut answers);
        assert_eq!(answers[cases.len()..], [Err(Error::NotFinite), Err(Error::IllConditioned)], "{level:?}");
        for (case, answer) in cases.iter().zip(&answers) {
            let fast = S::solve_fast_at(level, &case.params).ok_or(Error::IllConditioned);
            assert_eq!(judge(answer, &case.truth, case.unit), Verdict::Right, "{level:?}, line {}", case.line);
            assert_ne!(judge(&fast, &case.truth, case.unit), Verdict::Wrong, "{level:?}, line {}", case.line);
            assert!(is_ordered(answer) && is_ordered(&fast), "{level:?}, line {}", case.line);
        }
    }
}

macro_rules! tests {
    ($name:ident, $($rest:tt)*) => {
        mod $name {
            use crate::systems::$name::Solver;

            #[test]
            fn alone() {
                super::alone::<f64, _, _, _, _>(Solver);
                super::alone::<f32, _, _, _, _>(Solver);
            }

            #[test]
            fn on_vectors() {
                crate::on_large_stack(|| {
                    super::on_vectors::<f64, _, _, _, _>(Solver);
                    super::on_vectors::<f32, _, _, _, _>(Solver);
                });
            }
        }
    };
}
each_example!(tests);

#[test]
fn a_batch_stops_at_the_shorter_slice() {
    let quartics = Vec::from_iter((0..37).map(|i| [-f64::from(i * i + 1), 0.0, 1.0, 0.0, 0.0]));
    for length in [0, 1, 19, 37] {
        let mut answers = vec![Err(Error::NotFinite); length];
        crate::systems::quartic::solve_batch(&quartics, &mut answers);
        for (quartic, answer) in quartics.iter().zip(answers) {
            assert!((answer.unwrap()[1][0] - (-quartic[0]).sqrt()).abs() < 1e-13);
        }
    }
}
