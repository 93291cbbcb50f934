//! Values multiplied out in the parameters, for people who ask to see that. Generated code never depends on it.

use std::collections::{BTreeMap, HashMap};
use std::iter::repeat_n;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

use crate::algebra::{Ideal, Monomial, Poly, Rational};
use crate::graph::{Graph, Input, Op, Value};
use crate::{Budget, Error, Result, System};

/// The steps that room for one more term counts as, for each step that making it does. This bounds the memory.
const ROOM_COST: usize = 12;

/// A polynomial in any number of variables. A monomial is the sorted list of its factors, in which the parameters have
/// their flat indices and the unknowns follow them.
pub type Expansion = BTreeMap<Vec<u16>, BigInt>;

/// Multiplies out values that are polynomials with integer constants. `params` is the count of parameters.
pub fn expand(graph: &Graph, values: &[Value], params: usize, budget: &Budget) -> Result<Vec<Expansion>> {
    let signed = |value: Value, c: &BigInt| if value.is_negative() { -c } else { c.clone() };
    let mut known: HashMap<Value, Expansion> = HashMap::new();
    let (nodes, mut last_user) = (graph.needed(values), HashMap::new());
    for &node in &nodes {
        graph.op(node).operands(|operand| _ = last_user.insert(operand.positive(), node));
    }
    values.iter().for_each(|value| _ = last_user.remove(&value.positive()));
    let (mut held, mut room) = (0, 0);
    for node in nodes {
        let terms = |value: Value| known[&value.positive()].iter().map(move |(m, c)| (m, signed(value, c)));
        let mut sum = Expansion::new();
        let mut add = |monomial: Vec<u16>, coefficient: BigInt| {
            let cost = 2 + monomial.len() / 8 + (coefficient.bits() as usize / 64).pow(2);
            *sum.entry(monomial).or_default() += coefficient;
            let growth = (held + sum.len()).saturating_sub(room);
            room += growth;
            budget.spend(cost * (1 + growth * ROOM_COST))
        };
        match graph.op(node) {
            Op::Const(c) if c.is_integer() => add(Vec::new(), c.to_integer())?,
            Op::Input(Input::Param(i)) => add(vec![i as u16], BigInt::one())?,
            Op::Input(Input::Unknown(i)) => add(vec![(params + i) as u16], BigInt::one())?,
            Op::Add(a, b) => terms(a).chain(terms(b)).try_for_each(|(m, c)| add(m.clone(), c))?,
            Op::Mul(a, b) => {
                for (m, c) in terms(a) {
                    for (n, d) in terms(b) {
                        let mut factors = [&m[..], n].concat();
                        factors.sort_unstable();
                        add(factors, &c * d)?;
                    }
                }
            }
            _ => return Err(Error::new("the formula is not a polynomial, so it has no expansion")),
        }
        sum.retain(|_, coefficient| !coefficient.is_zero());
        held += sum.len();
        known.insert(node, sum);
        graph.op(node).operands(|operand| {
            if last_user.get(&operand.positive()) == Some(&node) {
                held -= known.remove(&operand.positive()).map_or(0, |terms| terms.len());
            }
        });
    }
    let copy = |&value: &Value| known[&value.positive()].iter().map(|(m, c)| (m.clone(), signed(value, c))).collect();
    Ok(values.iter().map(copy).collect())
}

/// The generators of the ideal that is left when all unknowns but the kept one are eliminated, with the parameters as
/// variables. It stands in for the expansion of an eliminant whose formula divides.
pub fn elimination_ideal(system: &System, budget: &Budget) -> Result<Vec<Expansion>> {
    let (graph, params) = (&system.graph, system.param_count());
    let excluded = system.excluded_or_divisor();
    // The other unknowns and the reciprocal of what is excluded come first, then the kept unknown, then the parameters.
    let kept = system.unknown_count();
    if kept + 1 + params > Monomial::VARIABLES {
        let most = Monomial::VARIABLES - kept - 1;
        return Err(Error::new(format!("expanding this eliminant in {params} parameters is over the limit of {most}")));
    }
    let variable = |input| match input {
        Input::Unknown(i) => Poly::variable(if i == system.keep { kept } else { i }),
        Input::Param(i) => Poly::variable(kept + 1 + i),
        _ => Poly::default(),
    };
    let mut generators = graph.polynomials::<Rational>(&system.equation_values(), variable, budget)?;
    generators
        .extend(graph.polynomials(excluded.as_slice(), variable, budget)?.iter().map(|g| g.inverted_by(system.keep)));
    let factors = |monomial: Monomial| {
        let index = |i: usize| i.checked_sub(kept + 1).unwrap_or(params + system.keep) as u16;
        let mut factors = Vec::from_iter(monomial.powers().flat_map(|(i, power)| repeat_n(index(i), power as usize)));
        factors.sort_unstable();
        factors
    };
    let cleared = |poly: &Poly<Rational>| {
        let scale = poly.terms().iter().fold(BigInt::one(), |lcm, term| lcm.lcm(term.1.denom()));
        poly.terms().iter().map(|(m, c)| (factors(*m), (c * &scale).to_integer())).collect()
    };
    Ok(Ideal::eliminating(&generators, kept, budget)?.basis().iter().map(cleared).collect())
}
