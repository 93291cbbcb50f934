//! A picture of a system in two unknowns: a curve for each equation, and a labelled dot for each real solution.

mod curve;
mod sampled;
mod svg;
mod window;

use elim_symbolic::{Budget, Error, Relation, Result};

use crate::fraction::Polynomial;
use crate::instance::Problem;
use crate::{Instance, Options, allowance, print, solve};
use svg::Canvas;
use window::Range;

/// The significant digits of the solutions in the legend.
const DIGITS: usize = 8;

impl Instance {
    /// An SVG document that shows each equation's curve and the real solutions. There must be two unknowns.
    pub fn plot(&self) -> Result<String> {
        allowance::within(&self.budget, "", |budget| plot(self, budget))
    }
}

fn plot(instance: &Instance, budget: &Budget) -> Result<String> {
    let names = &instance.names();
    if names.len() != 2 {
        return Err(Error::new(format!("a plot needs two unknowns, and the system has {}", names.len())));
    }
    let solutions = solve::solve(instance, Options::default().digits(DIGITS), budget)?;
    let places = Vec::from_iter(solutions.real().iter().map(|(point, _)| [point[0], point[1]]));
    let (mut canvas, window) = match instance.is_direct() {
        true => polynomial(&instance.problem(&instance.system, budget)?, names, &places, budget)?,
        false => sampled::draw(instance, names, &places, &solutions.costs(), budget)?,
    };
    for (i, (point, place)) in solutions.real.iter().zip(&places).enumerate() {
        let mut caption = format!("({}, {})", point.values[0][0].json(), point.values[1][0].json()).replace('-', "−");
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

/// The frame and the curves of a system that is polynomial in its two unknowns.
fn polynomial(
    problem: &Problem,
    names: &[String],
    places: &[[f64; 2]],
    budget: &Budget,
) -> Result<(Canvas, [Range; 2])> {
    let window = window::window(problem, places, budget)?;

    let mut canvas = Canvas::new(window, names);
    for (i, equation) in problem.equations.iter().enumerate() {
        let segments = curve::segments(equation, window, budget)?;
        canvas.curve(i, problem.equations.len(), &segments, &format!("{} = 0", typeset(equation, names)));
    }
    for (poly, relation) in &problem.bounds {
        let sign = match relation {
            Relation::AtLeast => "≥",
            Relation::Above => ">",
            Relation::Apart => "≠",
        };
        canvas.caption(&format!("where {} {sign} 0", typeset(poly, names)));
    }
    Ok((canvas, window))
}

/// A polynomial with raised exponents, and without multiplication signs.
fn typeset(poly: &Polynomial, names: &[String]) -> String {
    let (plain, mut raised) = (print::polynomial(poly, names), false);
    let letters = plain.chars().filter_map(|c| {
        raised = c == '^' || raised && c.is_ascii_digit();
        match c {
            _ if raised => "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(c.to_digit(10)? as usize),
            '*' => Some('\u{2009}'),
            '-' => Some('−'),
            _ => Some(c),
        }
    });
    letters.collect()
}
