//! Finitely many simple zeros, by arithmetic modulo primes.
//!
//! A Gröbner basis over the rationals has far longer numbers than its zeros need. So the zeros' representation is
//! computed modulo one prime after another, and its fractions are recovered from those images. They are accepted
//! once a further prime, with a basis of its own, agrees. The primes depend on the coefficients.

mod image;
mod lift;

use dashu_int::IBig;
use dashu_int::ops::Gcd;
use elim_symbolic::algebra::{Field, Ideal, Monomial, Poly, Varying, primes, scramble, with_prime};
use elim_symbolic::{Budget, Relation, Result};

use crate::fraction::{Cleared, Fraction, Polynomial};
use crate::instance::Problem;
use crate::univariate::Dense;
use crate::variety::{Ratio, Representation};
use image::image;
use lift::Lift;

/// The linear forms that are tried for one that tells the zeros apart.
const FORMS: i64 = 4;
/// How many primes may differ from the first before that one counts as unlucky.
const MISFITS: usize = 8;

/// The least residue that is not negative.
pub fn residue(value: &IBig, prime: u64) -> u64 {
    let (sign, magnitude) = value.clone().into_parts();
    let rest = magnitude % prime;
    if sign == dashu_int::Sign::Negative && rest > 0 { prime - rest } else { rest }
}

/// Polynomials over common denominators, which makes their images cheap.
struct Source(Vec<(Vec<Monomial>, Cleared)>);

impl Source {
    fn new(polys: &[Polynomial], budget: &Budget) -> Result<Self> {
        let cleared = |poly: &Polynomial| {
            let (monomials, coefficients): (_, Vec<Fraction>) = poly.terms().iter().cloned().unzip();
            Ok((monomials, Cleared::new(&coefficients, budget)?))
        };
        polys.iter().map(cleared).collect::<Result<_>>().map(Self)
    }

    fn images(&self, prime: u64, budget: &Budget) -> Result<Vec<Poly<Varying>>> {
        let image = |value: &IBig| Varying::integer(residue(value, prime) as i64);
        let poly = |(monomials, cleared): &(Vec<Monomial>, Cleared)| {
            budget.spend(monomials.len() * (20 + cleared.denominator.as_words().len()))?;
            let scale = image(&cleared.denominator.clone().into()).inverse();
            Ok(monomials.iter().zip(&cleared.numerators).map(|(&m, c)| (m, image(c).times(&scale))).collect())
        };
        self.0.iter().map(poly).collect()
    }
}

/// The zeros, with the values of `polys`; nothing if they are infinitely many, or some are multiple.
pub fn represent(problem: &Problem, polys: &[Polynomial], budget: &Budget) -> Result<Option<Representation>> {
    let (mut equations, mut variables) = (problem.equations.clone(), problem.variables);
    let mut apart = problem.bounds.iter().filter(|bound| bound.1 == Relation::Apart).peekable();
    if apart.peek().is_some() {
        let product =
            apart.try_fold(Polynomial::variable(variables), |product, bound| product.times(&bound.0, budget))?;
        equations.push(product.plus(&Polynomial::constant(Fraction::integer(-1))));
        variables += 1;
    }
    equations.sort_by_key(Poly::lead);
    let (equations, polys) = (Source::new(&equations, budget)?, Source::new(polys, budget)?);
    let numbers = equations.0.iter().flat_map(|poly| &poly.1.numerators);
    let mut primes = primes(numbers.fold(0, |seed, c| scramble(seed ^ residue(c, u64::MAX))));
    let mut next = || primes.next().expect("the budget ends before the primes do");

    let first = next();
    let (ideal, trace) = with_prime(first, || Ideal::traced(&equations.images(first, budget)?, budget))?;
    if !ideal.free_variables(variables).is_empty() {
        return Ok(None);
    }
    let of =
        |ideal, prime, form| image(ideal, [problem.variables, variables], form, &polys.images(prime, budget)?, budget);
    let mut forms =
        (0..FORMS).map(|k| with_prime(first, || Ok(of(ideal.clone(), first, 3 * k)?.map(|image| (3 * k, image)))));
    let Some((form, start)) = forms.find_map(Result::transpose).transpose()? else { return Ok(None) };

    let (mut lift, mut misfits) = (Lift::new(&start, first), 0);
    while misfits < MISFITS {
        let (prime, guess) = (next(), lift.guess(budget)?);
        let image = with_prime(prime, || {
            let equations = equations.images(prime, budget)?;
            let ideal = match guess {
                Some(_) => {
                    Some(Ideal::new(&equations, budget)?).filter(|ideal| ideal.free_variables(variables).is_empty())
                }
                None => Ideal::replayed(&equations, &trace, budget)?,
            };
            ideal.map_or(Ok(None), |ideal| of(ideal, prime, form))
        })?;
        match (image.filter(|image| image.iter().map(Vec::len).eq(start.iter().map(Vec::len))), guess) {
            (Some(image), Some(guess)) if with_prime(prime, || lift::agrees(&guess, &image, prime)) => {
                return Ok(Some(representation(&guess)));
            }
            (Some(image), _) => with_prime(prime, || lift.add(&image, prime, budget))?,
            (None, _) => misfits += 1,
        }
    }
    Ok(None)
}

/// From the lists that [`image`] gives.
fn representation(lists: &[Cleared]) -> Representation {
    let monic =
        |list: &Cleared| list.numerators.iter().cloned().chain([list.denominator.clone().into()]).collect::<Dense>();
    let (eliminant, lead) = (monic(&lists[0]), &lists[0].denominator);
    let value = |pair: &[Cleared]| {
        let common = lead.gcd(&pair[1].denominator);
        let numerator = pair[1].numerators.iter().map(|c| c * (lead / &common)).collect();
        (
            monic(&pair[0]),
            Ratio { numerator, denominator: eliminant.derivative().scaled(&(&pair[1].denominator / common).into()) },
        )
    };
    let one = Ratio { numerator: Dense::term(1, 0), denominator: Dense::term(1, 0) };
    Representation { values: lists[1..].chunks(2).map(value).collect(), eliminant, multiplicity: (1, one) }
}
