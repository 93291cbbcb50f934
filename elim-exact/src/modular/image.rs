//! The zeros' representation modulo one prime.

use elim_symbolic::algebra::{Field, Ideal, Monomial, Poly, Quotient, Varying, matrix};
use elim_symbolic::{Budget, Result};

type Vector = Vec<Varying>;

/// Reduces the matrix whose columns are the powers of `factor`, from 0 to the quotient's dimension, and then `more`.
/// Returns the rows that are not zero in those powers.
fn relations(
    quotient: &Quotient<Varying>,
    factor: &Poly<Varying>,
    more: &[Vector],
    budget: &Budget,
) -> Result<Vec<Vector>> {
    let (size, table) = (quotient.monomials.len(), quotient.multiplication(factor, budget)?);
    let mut columns = vec![Vec::from_iter((0..size).map(|i| Varying::integer((i == 0).into())))];
    for k in 0..size {
        budget.spend(size * size / 2)?;
        let mut power = vec![Varying::integer(0); size];
        for (weight, row) in columns[k].iter().zip(&table).filter(|pair| !pair.0.vanishes()) {
            power
                .iter_mut()
                .zip(row)
                .filter(|pair| !pair.1.vanishes())
                .for_each(|(sum, entry)| sum.add_product(weight, entry));
        }
        columns.push(power);
    }
    let mut rows = Vec::from_iter((0..size).map(|i| columns.iter().chain(more).map(|column| column[i]).collect()));
    let rank = matrix::reduce(&mut rows, size, budget)?.len();
    rows.truncate(rank);
    Ok(rows)
}

/// The lower coefficients of the monic polynomial of least degree that annuls the factor of some [`relations`].
fn minimal(rows: &[Vector]) -> Vector {
    rows.iter().map(|row| row[rows.len()].negated()).collect()
}

/// `a · b` modulo the monic polynomial with the lower coefficients `f`. All have the same length.
fn times_modulo(a: &[Varying], b: &[Varying], f: &[Varying]) -> Vector {
    a.iter().rev().fold(vec![Varying::integer(0); f.len()], |mut sum, weight| {
        let top = sum.pop().map_or(Varying::integer(0), |top| top.negated());
        sum.insert(0, Varying::integer(0));
        for ((sum, f), b) in sum.iter_mut().zip(f).zip(b) {
            sum.add_product(&top, f);
            sum.add_product(weight, b);
        }
        sum
    })
}

/// The minimal polynomial f of the linear form t with the weights 1, k, k², …, and then for each of `polys` its own
/// minimal polynomial and the g with which it is g(t)/f′(t). Monic polynomials lack their leading 1. Nothing, if t does
/// not give each zero a simple root of its own.
pub fn image(
    ideal: Ideal<Varying>,
    [unknowns, variables]: [usize; 2],
    k: i64,
    polys: &[Poly<Varying>],
    budget: &Budget,
) -> Result<Option<Vec<Vector>>> {
    if ideal.is_whole() {
        return Ok(Some(vec![Vec::new(); 1 + 2 * polys.len()]));
    }
    let quotient = Quotient::new(ideal, variables)?;
    let size = quotient.monomials.len();
    let weights = std::iter::successors(Some(Varying::integer(1)), |w| Some(w.times(&Varying::integer(k))));
    let form = Poly::from_iter((0..unknowns).rev().map(Monomial::variable).zip(weights));
    let coordinates =
        polys.iter().map(|poly| quotient.coordinates(poly.clone(), budget)).collect::<Result<Vec<_>>>()?;
    let rows = relations(&quotient, &form, &coordinates, budget)?;
    if rows.len() < size {
        return Ok(None);
    }
    let f = minimal(&rows);
    let slope =
        Vec::from_iter((1..=size).map(|i| f.get(i).unwrap_or(&Varying::integer(1)).times(&Varying::integer(i as i64))));
    let as_poly =
        |c: &[Varying]| Poly::from_iter(c.iter().enumerate().map(|(e, &c)| (Monomial::power(0, e as u32), c)));
    if size > Monomial::MAX_DEGREE as usize
        || !Ideal::new(&[as_poly(&[&f[..], &[Varying::integer(1)]].concat()), as_poly(&slope)], budget)?.is_whole()
    {
        return Ok(None);
    }
    let mut lists = vec![f.clone()];
    for (i, poly) in polys.iter().enumerate() {
        lists.push(if *poly == form { f.clone() } else { minimal(&relations(&quotient, poly, &[], budget)?) });
        lists.push(times_modulo(&Vec::from_iter(rows.iter().map(|row| row[size + 1 + i])), &slope, &f));
    }
    Ok(Some(lists))
}
