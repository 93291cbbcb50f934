//! `solve` and `solve_batch` beside their peers, with accuracy beside speed. Arguments pick systems by name.

mod peers;

use std::ops::Range;

use elim::Error;
use elim_testkit::corpus::cases;
use elim_testkit::judge::{error, tolerance};
use elim_testkit::random::Random;
use elim_testkit::scenes::scene;
use elim_testkit::special;
use elim_testkit::system::{Float, System};
use elim_testkit::timer::{INPUTS, Work, each, race};

mod systems {
    use elim_testkit::{each_example, system};

    each_example!(system);
}

/// How often the points are right on the corpus, multiplicities aside, and the worst error on its random inputs.
fn accuracy<const P: usize, const N: usize>(name: &str, solve: impl Fn(&[f64; P]) -> Option<Vec<[f64; N]>>) -> String {
    let (cases, mut right, mut worst) = (cases::<f64, P>(name), 0, 0.0);
    for case in &cases {
        let (found, truth) = match (solve(&case.params), &case.truth) {
            (Some(found), Some(truth)) => (found, truth),
            (found, truth) => {
                right += usize::from(found.is_none() && truth.is_none());
                continue;
            }
        };
        let near = |(point, times): &(Vec<f64>, usize), other: &[f64; N]| {
            error(point, other, case.unit) <= tolerance::<f64>(*times)
        };
        let is_true = |other: &[f64; N]| {
            other.iter().any(|x| x.abs() > 1e6 * case.unit) || truth.iter().any(|known| near(known, other))
        };
        let is_finite = found.as_flattened().iter().all(|x| x.is_finite());
        right += usize::from(
            is_finite
                && found.iter().all(is_true)
                && truth.iter().all(|known| found.iter().any(|other| near(known, other))),
        );
        for (point, _) in truth.iter().filter(|_| case.kind == "random") {
            worst = found.iter().map(|other| error(point, other, case.unit)).fold(1.0, f64::min).max(worst);
        }
    }
    format!("{:.0}% | {worst:.0e}", 100.0 * right as f64 / cases.len() as f64)
}

fn batch<T: Float, S: System<P, N, MAX>, const P: usize, const N: usize, const MAX: usize>(
    inputs: &[[f64; P]],
) -> impl FnMut(Range<usize>) + use<T, S, P, N, MAX> {
    let inputs = Vec::from_iter(inputs.iter().map(|params| params.map(T::of)));
    let mut out = vec![Err(Error::IllConditioned); inputs.len()];
    move |range| S::solve_batch(&inputs[range.clone()], &mut out[range])
}

/// A name, the work to time, and the accuracy.
type Peer<'a> = (&'a str, Box<dyn FnMut(Range<usize>) + 'a>, String);

fn peer<'a, const P: usize, const N: usize, I: IntoIterator<Item = [f64; N]>>(
    (system, inputs): (&str, &'a [[f64; P]]),
    name: &'a str,
    solve: impl Fn(&[f64; P]) -> I + Copy + 'a,
) -> Peer<'a> {
    (name, Box::new(each(inputs, solve)), accuracy(system, |params| Some(Vec::from_iter(solve(params)))))
}

fn is_wanted(name: &str) -> bool {
    let names = Vec::from_iter(std::env::args().skip(1).filter(|word| !word.starts_with('-')));
    names.is_empty() || names.iter().any(|wanted| wanted == name)
}

fn inputs<const P: usize>(make: impl Fn(&mut Random) -> [f64; P]) -> Vec<[f64; P]> {
    let mut random = Random::new(7);
    (0..INPUTS).map(|_| make(&mut random)).collect()
}

fn rows<S: System<P, N, MAX>, const P: usize, const N: usize, const MAX: usize>(
    _: S,
    inputs: &[[f64; P]],
    mut peers: Vec<Peer>,
) {
    let (mut alone, mut double) = (each(inputs, S::solve), batch::<f64, S, P, N, MAX>(inputs));
    let mut single = batch::<f32, S, P, N, MAX>(inputs);
    let mut contenders: Vec<Work> = vec![&mut alone, &mut double, &mut single];
    contenders.extend(peers.iter_mut().map(|peer| &mut *peer.1 as Work));
    let (unit, times) = race(&mut contenders);
    let ours = accuracy(S::NAME, |params| S::solve(params).ok().map(|found| found.to_vec()));
    println!("| {} | elim | {:.3} | | {:.3} | {:.3} | {ours} | {unit:.0} |", S::NAME, times[0], times[1], times[2]);
    for ((name, _, accuracy), time) in peers.iter().zip(&times[3..]) {
        println!("| | {name} | {time:.3} | {:.2} | | | {accuracy} | |", times[0] / time);
    }
}

macro_rules! table {
    ($($system:ident [$($name:literal $peer:ident),*];)*) => {$(
        if is_wanted(stringify!($system)) {
            let inputs = inputs(|random| scene(stringify!($system), random));
            let peers = vec![$(peer((stringify!($system), &inputs), $name, peers::$peer)),*];
            rows(systems::$system::Solver, &inputs, peers);
        }
    )*};
}

/// The time on special input, as a ratio to that on random input.
fn special<S: System<P, N, MAX>, const P: usize, const N: usize, const MAX: usize>(
    _: S,
    name: &str,
    make: fn(&mut Random) -> [f64; P],
) {
    let (random, special) = (inputs(|random| scene(S::NAME, random)), inputs(make));
    let (_, times) = race(&mut [&mut each(&random, S::solve), &mut each(&special, S::solve)]);
    println!("| {} | {name} | {:.2} |", S::NAME, times[1] / times[0]);
}

fn main() {
    println!(
        "| System | Solver | Alone, Y | elim ÷ peer | Batch, Y | `f32` batch, Y | Corpus right | Worst error | Y, ns |"
    );
    println!("|---|---|--:|--:|--:|--:|--:|--:|--:|");
    table! {
        quartic ["kurbo" kurbo, "roots" roots, "polycool" polycool];
        conic_conic ["Eberly's table with kurbo" eberly];
        three_quadrics [];
        p3p [];
        bezier_bezier ["lyon_geom" lyon];
        five_point [];
        circle_circle ["textbook" circles];
        trilateration ["textbook" spheres];
    }
    if is_wanted("special") {
        println!("\n| System | Special input | Time ÷ random input's |\n|---|---|--:|");
        special(systems::conic_conic::Solver, "circles", special::circles);
        special(systems::conic_conic::Solver, "axis-aligned ellipses", special::ellipses);
        special(systems::conic_conic::Solver, "the same, concentric", special::concentric_ellipses);
        special(systems::conic_line::Solver, "an axis-parallel line", special::conic_and_axis_line);
        special(systems::circle_circle::Solver, "centres on an axis-parallel line", special::circles_on_an_axis);
    }
}
