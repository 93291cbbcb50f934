//! The equations modulo those of their circles and rotations. `|R·b|²` then has no unknown, and degrees are least.

use super::Core;
use crate::algebra::{Field, First, Ideal, Monomial, Poly};
use crate::form::{Form, Forms, variables};
use crate::graph::Value;
use crate::{Budget, Result, System};

pub struct Manifold(Ideal<First>);

impl Manifold {
    /// Without the rotations that start at the `replaced` unknowns.
    pub fn new(system: &System, replaced: &[usize], budget: &Budget) -> Result<Self> {
        let defining =
            Vec::from_iter(system.equations.iter().filter(|equation| equation.defining).map(|equation| equation.value));
        let is_replaced =
            |m: Monomial| m.powers().any(|(i, _)| replaced.iter().any(|&start| (start..start + 9).contains(&i)));
        let mut polys: Vec<Poly<First>> = system.instantiate(&defining, &[], budget)?;
        polys.retain(|poly| !is_replaced(poly.lead()));
        Ok(Self(Ideal::new(&polys, budget)?))
    }

    /// The normal forms of monomials have small whole coefficients, which their images modulo the prime give away.
    pub fn normal_form(&self, forms: Forms, form: &Form) -> Result<Form> {
        let (mut sum, mut reduce) = (form.filtered(|m| self.0.is_standard(m)), self.0.reduction(forms.budget));
        for (monomial, value) in form.terms().filter(|term| !self.0.is_standard(term.0)) {
            let normal = reduce(&Poly::term(monomial, First::integer(1)))?;
            let number = |c: First| forms.graph.constant(&c.fraction().unwrap_or_default());
            let normal = normal.terms().iter().map(|&(m, c)| (m, number(c))).collect();
            sum = forms.add_product(sum, &Form::constant(value), &normal)?;
        }
        Ok(sum)
    }
}

/// c² + s² − 1.
pub fn circle([c, s]: [usize; 2]) -> Form {
    Form::from_iter([
        (Monomial::power(c, 2), Value::ONE),
        (Monomial::power(s, 2), Value::ONE),
        (Monomial::ONE, -Value::ONE),
    ])
}

/// The system with the equations that say `c^2 + s^2 = 1` taken as circles.
pub fn with_written_circles(system: &System, budget: &Budget) -> Result<System> {
    let (mut found, graph) = (system.clone(), &system.graph.clone());
    for k in (0..system.equations.len()).filter(|&k| graph.degrees(system.equations[k].value) == [2, 2]) {
        let value = system.equations[k].value;
        let form = Forms { graph, budget }.expand(&[value], &variables(system.unknown_count()))?.swap_remove(0);
        let held = Vec::from_iter(found.plain_unknowns().into_iter().filter(|&i| form.degree_in(&[i]) > 0));
        if let Ok(pair) = <[usize; 2]>::try_from(held)
            && [false, true].into_iter().any(|negate| form == circle(pair).negated_if(negate))
        {
            found.circles.push(pair);
            found.equations[k].defining = true;
        }
    }
    Ok(found)
}

impl Core {
    pub(super) fn normalise(&mut self, manifold: &Manifold, budget: &Budget) -> Result<()> {
        self.map(budget, |forms, form| manifold.normal_form(forms, form))
    }

    /// An angle stays a cosine and a sine, which need no chart.
    pub(super) fn add_circles(&mut self, system: &System) {
        self.equations
            .extend(system.circles.iter().copied().filter(|pair| self.variables.contains(&pair[0])).map(circle));
    }
}
