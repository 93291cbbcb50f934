//! What a system has for general parameter values, read off Gröbner bases modulo two primes at two random points.

use num_bigint::BigUint;

use crate::algebra::univariate::distinct_roots;
use crate::algebra::{Field, First, Ideal, Monomial, Poly, Quotient, Second};
use crate::form::{Form, Forms, variables};
use crate::{Budget, Error, Result, System, Variable, limits};

/// The complex solutions for general parameter values.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Count {
    /// How many there are, counted with multiplicity.
    pub degree: usize,
    /// How many different ones there are.
    pub distinct: usize,
    /// The dimension of the solutions before `!=` has removed any.
    pub dimension_before: usize,
    /// Where that dimension is zero, how many solutions `!=` removes.
    pub removed: usize,
}

impl Count {
    /// Whether `!=` removes anything in general.
    pub fn is_saturated(&self) -> bool {
        self.dimension_before > 0 || self.removed > 0
    }
}

/// A system with finitely many solutions.
pub(crate) struct Finite {
    pub count: Count,
    /// The quotient at the graph's sample point. If `!=` removes anything it has one more variable than the system has
    /// unknowns: the reciprocal of what must not vanish.
    pub quotient: Quotient<First>,
}

/// Analyses a system. `None` means that it has no solution in general; infinitely many are an error.
pub(crate) fn analyse(system: &System, budget: &Budget) -> Result<Option<Finite>> {
    if let Ok(Some(count)) = by_bezout(system, &budget.share(4)) {
        return Err(crate::algebra::too_many(&count.to_string()));
    }
    let prints = (0..system.all_param_count()).map(|i| system.graph.print(system.graph.param(i)));
    let (first, second): (Vec<First>, Vec<Second>) = prints.unzip();
    let found = at_point(system, &first, budget)?;
    if found.as_ref().map(|found| found.0) != at_point(system, &second, budget)?.map(|found| found.0) {
        return Err(Error::new(
            "the solution count differs between two primes, so a constant is a multiple of one of them",
        )
        .help("make the large constants parameters"));
    }
    Ok(found.map(|(count, quotient)| Finite { count, quotient }))
}

/// Bézout's number, where that is over the limit and is plainly the count: the leading forms have no common zero even
/// with no parameter left but those that multiply the highest power of unknown i in equation i.
fn by_bezout(system: &System, budget: &Budget) -> Result<Option<BigUint>> {
    let (n, graph) = (system.unknown_count(), &system.graph.clone());
    let product = |degrees: Vec<u32>| degrees.into_iter().product::<BigUint>();
    if system.equations.len() != n
        || system.excluded().is_some()
        || product(system.degrees()) <= limits::SOLUTIONS.into()
    {
        return Ok(None);
    }
    let forms = Forms { graph, budget }.expand(&system.equation_values(), &variables(n))?;
    let diagonal = Vec::from_iter(forms.iter().enumerate().map(|(i, f)| f.coefficient(Monomial::power(i, f.degree()))));
    let kept = graph.needed(&diagonal);
    let params = (0..system.all_param_count()).map(|i| graph.param(i));
    let params =
        params.map(|param| if kept.binary_search(&param).is_ok() { graph.print(param).0 } else { First::integer(0) });
    let polys = system.instantiate(&system.equation_values(), &Vec::from_iter(params), budget)?;
    let leading = |(poly, form): (&Poly<First>, &Form)| {
        poly.terms().iter().copied().filter(|t| t.0.degree() == form.degree()).collect()
    };
    let leading = Ideal::new(&Vec::from_iter(polys.iter().zip(&forms).map(leading)), budget)?;
    let count = product(forms.iter().map(Form::degree).collect());
    Ok((count > limits::SOLUTIONS.into() && leading.free_variables(n).is_empty()).then_some(count))
}

fn at_point<F: Field>(system: &System, params: &[F], budget: &Budget) -> Result<Option<(Count, Quotient<F>)>> {
    let n = system.unknown_count();
    let plain = Ideal::new(&system.instantiate(&system.equation_values(), params, budget)?, budget)?;
    let dimension_before = plain.free_variables(n).len();
    let (mut ideal, mut variables) = (plain.clone(), n);
    if let Some(excluded) = system.excluded() {
        let reciprocal = system.instantiate(&[excluded], params, budget)?[0].inverted_by(n);
        (ideal, variables) = (Ideal::new(&[plain.basis(), &[reciprocal]].concat(), budget)?, n + 1);
    }
    if ideal.is_whole() {
        return Ok(None);
    }
    if let free @ [_, ..] = &ideal.free_variables(variables)[..] {
        return Err(infinitely_many(system, free));
    }
    let mut quotient = Quotient::new(ideal, variables)?;
    let (degree, mut removed) = (quotient.monomials.len(), 0);
    if variables > n && dimension_before == 0 {
        let before = Quotient::new(plain, n)?;
        removed = before.monomials.len() - degree;
        if removed == 0 {
            quotient = before;
        }
    }
    let weight = |i: usize| F::integer((crate::algebra::scramble(i as u64) >> 8) as i64);
    let separating = (0..n).map(|i| (Monomial::variable(i), weight(i))).collect();
    let distinct = distinct_roots(&quotient.characteristic(&separating, budget)?);
    Ok(Some((Count { degree, distinct, dimension_before, removed }, quotient)))
}

fn infinitely_many(system: &System, free: &[usize]) -> Error {
    let (names, dimension) = (Vec::from_iter(system.results.iter().flat_map(Variable::entries)), free.len());
    let holds = |result: usize, i: usize| {
        system.graph.needed(&system.outputs[result..=result]).contains(&system.graph.unknown(i))
    };
    let result = free.iter().rev().find_map(|&i| (0..names.len()).find(|&result| holds(result, i)));
    let index = result.unwrap_or(names.len() - 1);
    let name = &names[index];
    let equations = if dimension == 1 { "an equation".into() } else { format!("{dimension} equations") };
    let others = if dimension == 1 { String::new() } else { format!(" and {} more", dimension - 1) };
    let mut help = format!("add {equations}, or move `{name}`{others} to `params`");
    if system.equations.iter().filter(|equation| !equation.defining).count() >= names.len() {
        help += "; if the equations share a curve, discard it with `!=`";
    }
    help += "; or pick one solution with `minimize …;` or `exists;`";
    let error =
        Error::new(format!("the system has infinitely many solutions, a set of dimension {dimension}")).help(help);
    match system.results.iter().rfind(|variable| variable.start <= index) {
        Some(variable) => error.at(variable.span),
        None => error,
    }
}
