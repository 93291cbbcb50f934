//! A picture of a system in two unknowns: a curve for each equation, and a labelled dot for each real solution.

mod curve;
mod svg;
mod window;

use elim_symbolic::{Budget, Error, Relation, Result};

use crate::{Instance, Options, print, solve};
use svg::Canvas;

/// The significant digits of the solutions in the legend.
const DIGITS: usize = 8;

pub fn plot(instance: &Instance, budget: &Budget) -> Result<String> {
    let names = &instance.unknowns;
    if names.len() != 2 {
        return Err(Error::new(format!("a plot needs two unknowns, and the system has {}", names.len())));
    }
    let solutions = solve::solve(instance, Options::default().digits(DIGITS), budget)?;
    let places = Vec::from_iter(solutions.real().iter().map(|(point, _)| [point[0], point[1]]));
    let window = window::window(instance, &places, budget)?;

    let mut canvas = Canvas::new(window, names);
    for (i, equation) in instance.equations.iter().enumerate() {
        let segments = curve::segments(equation, window, budget)?;
        canvas.curve(i, instance.equations.len(), &segments, &format!("{} = 0", print::polynomial(equation, names)));
    }
    for (poly, relation) in &instance.bounds {
        let sign = match relation {
            Relation::AtLeast => ">=",
            Relation::Above => ">",
            Relation::Apart => "!=",
        };
        canvas.caption(&format!("where {} {sign} 0", print::polynomial(poly, names)));
    }
    for (i, (point, place)) in solutions.real.iter().zip(&places).enumerate() {
        let mut caption = format!("({}, {})", point.values[0][0].json(), point.values[1][0].json());
        if point.multiplicity > 1 {
            caption += &format!(", multiplicity {}", point.multiplicity);
        }
        canvas.point([0, 1].map(|axis| window[axis].fraction(place[axis])), &format!("P{}", i + 1), &caption);
    }
    if solutions.dimension() > 0 {
        let dimension = solutions.dimension();
        canvas.caption(&format!("The complex solutions have dimension {dimension}; only isolated ones are marked."));
    } else if places.is_empty() {
        canvas.caption("There is no real solution.");
    }
    Ok(canvas.finish())
}
