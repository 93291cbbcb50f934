//! A solver on its inputs with exact answers, and on extreme numbers.

use elim::__runtime::Level;
use elim::Error;

use crate::corpus::{cases, extremes};
use crate::judge::{Verdict, judge};
use crate::system::{Answer, Float, System};

fn is_ordered<T: Float, const N: usize, const MAX: usize>(answer: &Answer<T, N, MAX>) -> bool {
    answer.iter().all(|solutions| solutions.is_sorted_by(|a, b| a < b))
}

pub fn alone<T: Float, S: System<P, N, MAX>, const P: usize, const N: usize, const MAX: usize>(_: S) {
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

/// At each vector width of this processor.
pub fn on_vectors<T: Float, S: System<P, N, MAX>, const P: usize, const N: usize, const MAX: usize>(_: S) {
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
