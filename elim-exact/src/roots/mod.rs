//! Certified roots of a squarefree polynomial over the integers.
//!
//! The real roots are counted exactly, which tells how many others there are. That many disjoint rectangles, each known
//! to hold a root, then hold exactly one each.

mod complex;
mod interval;
mod real;
mod value;

use elim_symbolic::{Budget, Result};

use crate::univariate::Dense;
use complex::Estimates;
pub use interval::{Interval, Rectangle};
use real::Bracket;
pub use value::Root;

/// The roots of a polynomial, which can be enclosed ever more tightly.
pub struct Roots {
    poly: Dense,
    brackets: Vec<Bracket>,
    /// Present where roots off the real line exist and are wanted.
    estimates: Option<Estimates>,
    /// The latest rectangles above the real line.
    upper: Vec<Rectangle>,
}

impl Roots {
    /// The real roots of a nonzero squarefree polynomial, or all of its roots.
    pub fn new(poly: Dense, complex: bool, budget: &Budget) -> Result<Self> {
        let brackets = real::isolate(&poly, budget)?;
        let estimates = (complex && brackets.len() < poly.degree()).then(|| Estimates::new(&poly));
        Ok(Self { poly, brackets, estimates, upper: Vec::new() })
    }

    /// Disjoint rectangles with radii of at most 2^−`bits`, one around each root. The real ones come first, ascending.
    pub fn enclose(&mut self, bits: usize, budget: &Budget) -> Result<Vec<Rectangle>> {
        let mut places = self.real(bits, budget)?;
        if let Some(estimates) = &mut self.estimates {
            while places.len() + 2 * self.upper.len() != self.poly.degree()
                || !self.upper.iter().all(|place| place.re.is_within(bits))
                || !disjoint(&self.upper)
            {
                self.upper = estimates.improve(&self.poly, budget)?;
            }
        }
        places.extend(self.upper.iter().flat_map(|place| [place.conjugate(), place.clone()]));
        Ok(places)
    }

    fn real(&mut self, mut bits: usize, budget: &Budget) -> Result<Vec<Rectangle>> {
        loop {
            let narrowed = self.brackets.iter_mut().map(|bracket| bracket.narrow(&self.poly, bits, budget));
            let places = narrowed.map(|interval| interval.map(Rectangle::real)).collect::<Result<Vec<_>>>()?;
            if disjoint(&places) {
                return Ok(places);
            }
            bits *= 2;
        }
    }
}

fn disjoint(places: &[Rectangle]) -> bool {
    places.iter().enumerate().all(|(i, place)| !places[..i].iter().any(|other| other.meets(place)))
}
