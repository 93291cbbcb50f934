//! A cut's equations as polynomials in the joints that are still open, by interpolation: each is of the first degree in a
//! turning joint's cosine and sine, and of the second in a sliding joint.

use std::collections::BTreeMap;

use super::cut::{Cut, Joint};
use crate::Result;
use crate::algebra::Monomial;

/// For each monomial, its coefficient in each equation.
pub type Columns<T> = BTreeMap<Monomial, Vec<T>>;

/// Numbers modulo the prime while searching, and values of the graph for what has been chosen.
pub trait Arithmetic {
    type Number: Copy;
    /// The values with these unknowns replaced by whole numbers.
    fn at(&self, values: &[crate::graph::Value], place: &[(usize, i64)]) -> Result<Vec<Self::Number>>;
    /// (a + `sign`·b) / `divisor`.
    fn combine(&self, a: Self::Number, sign: i64, b: Self::Number, divisor: i64) -> Self::Number;
}

fn interpolate<A: Arithmetic>(
    arithmetic: &A,
    values: &[crate::graph::Value],
    joints: &[Joint],
    place: &[(usize, i64)],
) -> Result<Columns<A::Number>> {
    let [joint, rest @ ..] = joints else { return Ok([(Monomial::ONE, arithmetic.at(values, place)?)].into()) };
    let at =
        |which| interpolate(arithmetic, values, rest, &Vec::from_iter(place.iter().copied().chain(joint.place(which))));
    let (ahead, between, behind) = (at(0)?, at(1)?, at(2)?);
    let mut columns = Columns::new();
    for (((monomial, ahead), between), behind) in ahead.into_iter().zip(between.into_values()).zip(behind.into_values())
    {
        let combine = |a: &[A::Number], sign, b: &[A::Number], divisor| {
            Vec::from_iter(a.iter().zip(b).map(|(&a, &b)| arithmetic.combine(a, sign, b, divisor)))
        };
        let (even, odd) = (combine(&ahead, 1, &behind, 2), combine(&ahead, -1, &behind, 2));
        let terms = match *joint {
            Joint::Turning([c, s]) => [
                (Monomial::variable(s), combine(&between, -1, &even, 1)),
                (Monomial::variable(c), odd),
                (Monomial::ONE, even),
            ],
            Joint::Sliding(x) => [
                (Monomial::power(x, 2), combine(&even, -1, &between, 1)),
                (Monomial::variable(x), odd),
                (Monomial::ONE, between),
            ],
        };
        columns.extend(terms.map(|(factor, column)| (monomial.times(factor), column)));
    }
    Ok(columns)
}

/// Some rows of the difference of a cut's sides.
pub fn expand<A: Arithmetic>(arithmetic: &A, cut: &Cut, rows: &[usize], open: &[Joint]) -> Result<Columns<A::Number>> {
    let side = |k: usize| {
        let values = Vec::from_iter(rows.iter().map(|&i| cut[k].values[i].negated_if(k == 1)));
        interpolate(
            arithmetic,
            &values,
            &Vec::from_iter(cut[k].joints.iter().copied().filter(|joint| open.contains(joint))),
            &[],
        )
    };
    let (mut columns, mut other) = (side(0)?, side(1)?);
    let constants = columns[&Monomial::ONE].iter().zip(&other[&Monomial::ONE]);
    other.insert(Monomial::ONE, constants.map(|(&a, &b)| arithmetic.combine(a, 1, b, 1)).collect());
    columns.extend(other);
    Ok(columns)
}

impl Arithmetic for crate::form::Forms<'_> {
    type Number = crate::graph::Value;

    fn at(&self, values: &[Self::Number], place: &[(usize, i64)]) -> Result<Vec<Self::Number>> {
        let images = Vec::from_iter(place.iter().map(|&(i, number)| (i, self.graph.integer(number))));
        self.graph.substitute(values, &images, self.budget)
    }

    fn combine(&self, a: Self::Number, sign: i64, b: Self::Number, divisor: i64) -> Self::Number {
        self.graph.div(self.graph.add(a, b.negated_if(sign < 0)), self.graph.integer(divisor))
    }
}
