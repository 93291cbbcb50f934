//! Each example system on its inputs with exact answers, and on extreme numbers, at each vector width of this processor.

use elim::Error;
use elim_testkit::checks::{alone, on_vectors};
use elim_testkit::each_example;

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
