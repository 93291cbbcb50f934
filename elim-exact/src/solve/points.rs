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
use crate::variety::{Algebra, Projection, Ratio, Representation};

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
struct Choice<'a> {
    function: &'a Ratio,
    places: Vec<Rectangle>,
}

impl Representation {
    /// Nothing, where no zero is real and the `complex` ones are not wanted.
    pub fn new(algebra: &Algebra, polys: &[Polynomial], complex: bool, budget: &Budget) -> Result<Option<Self>> {
        let projection = Projection::new(algebra, budget)?;
        if !complex && Roots::new(projection.eliminant.clone(), false, budget)?.enclose(FIRST_BITS, budget)?.is_empty()
        {
            return Ok(None);
        }
        let value = |poly: &Polynomial| {
            let eliminant = match *poly == projection.form {
                true => projection.eliminant.clone(),
                false => algebra.moments(poly, budget)?.characteristic(budget)?.squarefree(budget)?,
            };
            Ok((eliminant, projection.value(poly, budget)?))
        };
        let multiplicity = (1 + algebra.dimension() - projection.eliminant.degree(), projection.multiplicity(budget)?);
        let values = polys.iter().map(value).collect::<Result<_>>()?;
        Ok(Some(Self { eliminant: projection.eliminant, values, multiplicity }))
    }
}

/// The real zeros, or all, with the values to `digits` digits. The real ones are in lexicographic order.
pub fn points(zeros: &Representation, digits: usize, complex: bool, budget: &Budget) -> Result<Vec<Point>> {
    let mut roots = Roots::new(zeros.eliminant.clone(), complex, budget)?;
    if roots.enclose(FIRST_BITS, budget)?.is_empty() {
        return Ok(Vec::new());
    }
    let (mut choices, mut values) = (Vec::new(), Vec::new());
    for (eliminant, function) in &zeros.values {
        let roots = Roots::new(eliminant.clone(), complex, budget)?.values(digits, budget)?;
        let (places, parts): (_, Vec<_>) = roots.into_iter().map(|Root { place, parts }| (place, parts)).unzip();
        choices.push(Choice { function, places });
        values.push(parts);
    }
    let places =
        (1..=zeros.multiplicity.0).map(|count| Rectangle::real(Interval::point(IBig::from(count), 0))).collect();
    choices.push(Choice { function: &zeros.multiplicity.1, places });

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
        multiplicity: picks[values.len()] + 1,
        real,
    };
    Ok(picks.into_iter().map(point).collect())
}

impl Choice<'_> {
    /// The index of the value at the zero that projects into `root`, if the rectangle is small enough to tell.
    fn pick(&self, root: &Rectangle, budget: &Budget) -> Result<Option<usize>> {
        if self.places.len() == 1 {
            return Ok(Some(0));
        }
        let Ratio { numerator, denominator } = self.function;
        let image = root.image(numerator, budget)?.over(&root.image(denominator, budget)?, budget)?;
        Ok(image.and_then(|image| {
            let mut met = (0..self.places.len()).filter(|&i| self.places[i].meets(&image));
            met.next().filter(|_| met.next().is_none())
        }))
    }
}
