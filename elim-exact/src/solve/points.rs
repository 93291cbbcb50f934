//! The zeros of an ideal, as the values that given polynomials take there.
//!
//! Each polynomial's values are the roots of its own characteristic polynomial, where their digits, their order and
//! their equalities are decided exactly. The projection only has to say which of them belongs to which zero: its roots
//! are narrowed until the image of each meets just one value.

use dashu_int::IBig;
use elim_symbolic::{Budget, Result};

use crate::fraction::Polynomial;
use crate::number::Number;
use crate::roots::{Interval, Rectangle, Root, Roots};
use crate::variety::{Algebra, Projection, Ratio};

/// The precision in bits of the first attempt to tell the values apart.
const FIRST_BITS: usize = 32;

/// One zero.
#[derive(Clone, Debug)]
pub struct Point {
    /// The real and imaginary part of each polynomial's value.
    pub values: Vec<[Number; 2]>,
    pub multiplicity: usize,
    pub real: bool,
}

/// A function on the zeros, and disjoint rectangles around the values that it can take.
struct Choice {
    function: Ratio,
    places: Vec<Rectangle>,
}

/// The real zeros, or all, with the values of `polys` to `digits` digits. The real ones are in lexicographic order.
pub fn points(
    algebra: &Algebra,
    polys: &[Polynomial],
    digits: usize,
    complex: bool,
    budget: &Budget,
) -> Result<Vec<Point>> {
    let projection = Projection::new(algebra, budget)?;
    let mut roots = Roots::new(projection.eliminant.clone(), complex, budget)?;
    if roots.enclose(FIRST_BITS, budget)?.is_empty() {
        return Ok(Vec::new());
    }
    let (mut choices, mut values) = (Vec::new(), Vec::new());
    for poly in polys {
        let eliminant = match *poly == projection.form {
            true => projection.eliminant.clone(),
            false => algebra.moments(poly, budget)?.characteristic(budget)?.squarefree(budget)?,
        };
        let roots = Roots::new(eliminant, complex, budget)?.values(digits, budget)?;
        let (places, parts): (_, Vec<_>) = roots.into_iter().map(|Root { place, parts }| (place, parts)).unzip();
        choices.push(Choice { function: projection.value(poly, budget)?, places });
        values.push(parts);
    }
    let counts = 1..=1 + algebra.dimension() - projection.eliminant.degree();
    let places = counts.map(|count| Rectangle::real(Interval::point(IBig::from(count), 0))).collect();
    choices.push(Choice { function: projection.multiplicity(budget)?, places });

    let mut bits = FIRST_BITS;
    let mut picks = loop {
        let pick_all = |root: &Rectangle| {
            let picks = choices.iter().map(|choice| choice.pick(root, budget)).collect::<Result<Option<Vec<_>>>>()?;
            Ok(picks.map(|picks| (picks, root.is_real())))
        };
        match roots.enclose(bits, budget)?.iter().map(pick_all).collect::<Result<Option<Vec<_>>>>()? {
            Some(picks) => break picks,
            None => bits *= 2,
        }
    };
    picks.sort();
    let point = |(picks, real): (Vec<usize>, bool)| Point {
        values: values.iter().zip(&picks).map(|(parts, &pick)| parts[pick].clone()).collect(),
        multiplicity: picks[polys.len()] + 1,
        real,
    };
    Ok(picks.into_iter().map(point).collect())
}

impl Choice {
    /// The index of the value at the zero that projects into `root`, if the rectangle is small enough to tell.
    fn pick(&self, root: &Rectangle, budget: &Budget) -> Result<Option<usize>> {
        if self.places.len() == 1 {
            return Ok(Some(0));
        }
        let Ratio { numerator, denominator } = &self.function;
        let image = root.image(numerator, budget)?.over(&root.image(denominator, budget)?, budget)?;
        Ok(image.and_then(|image| {
            let mut met = (0..self.places.len()).filter(|&i| self.places[i].meets(&image));
            met.next().filter(|_| met.next().is_none())
        }))
    }
}
