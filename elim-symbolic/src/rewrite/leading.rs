//! An equation loses the terms of highest degree that it shares, up to a number, with an earlier one. So two spheres
//! give a plane. This keeps the solutions for all values of the parameters.

use super::Core;
use crate::algebra::Monomial;
use crate::form::{Form, Forms, variables};
use crate::graph::{Graph, Value};
use crate::{Budget, Result, System};

/// The integers `[a, b]` for which `b·g − a·f` has a lower degree than `g`, by some measure of a monomial's `degree`.
fn cancelling(graph: &Graph, f: &Form, g: &Form, degree: impl Fn(Monomial) -> u32) -> Option<[Value; 2]> {
    let top = |form: &Form| {
        let highest = form.monomials().map(&degree).max();
        Vec::from_iter(form.terms().filter(|term| Some(degree(term.0)) == highest))
    };
    let (f, g) = (top(f), top(g));
    let (&(lead, a), &(other, b)) = (f.last()?, g.last()?);
    let ratio = (lead == other).then(|| graph.ratio(b, a))??;
    let alike = f.len() == g.len()
        && f.iter().zip(&g).all(|(f, g)| f.0 == g.0 && graph.ratio(g.1, f.1).as_ref() == Some(&ratio));
    alike.then(|| [ratio.numer(), ratio.denom()].map(|n| graph.constant(&n.clone().into())))
}

/// Lowers each equation as far as the earlier ones can, which may leave it zero. `record(k, i, [a, b])` learns that
/// equation k has become b times itself less a times equation i.
fn cancel(
    forms: Forms,
    equations: &mut [Form],
    degree: impl Fn(Monomial) -> u32,
    mut record: impl FnMut(usize, usize, [Value; 2]),
) -> Result<()> {
    for k in 0..equations.len() {
        while let Some((i, [a, b])) =
            (0..k).find_map(|i| Some((i, cancelling(forms.graph, &equations[i], &equations[k], &degree)?)))
        {
            equations[k] = forms.sub(forms.scale(&equations[k], b)?, &forms.scale(&equations[i], a)?)?;
            record(k, i, [a, b]);
        }
        forms.budget.spend(50 * k)?;
    }
    Ok(())
}

/// A system's equations after this rewriting, as values that are not multiplied out.
pub fn cancel_leading_terms(system: &System, budget: &Budget) -> Result<Vec<Value>> {
    let (graph, mut values) = (&system.graph, system.equation_values());
    // Expanding in a copy keeps these coefficients from standing in for better ones, derived later about another
    // origin.
    let forms = Forms { graph: &graph.clone(), budget };
    let mut equations = forms.expand(&values, &variables(system.unknown_count()))?;
    cancel(
        forms,
        &mut equations,
        |m| m.degree(),
        |k, i, factors| {
            let [a, b] = factors.map(|factor| graph.constant(&forms.graph.as_constant(factor).unwrap_or_default()));
            values[k] = graph.sub(graph.mul(b, values[k]), graph.mul(a, values[i]));
        },
    )?;
    Ok(values.into_iter().zip(equations).filter(|(_, form)| !form.is_zero()).map(|(value, _)| value).collect())
}

impl Core {
    pub(super) fn cancel_leading_terms(&mut self, budget: &Budget) -> Result<()> {
        self.cancel_leading_terms_in(&Vec::from_iter(0..Monomial::VARIABLES), budget)
    }

    /// The same where only some variables count for the degree. So circles whose centres turn with an angle give lines.
    pub fn cancel_leading_terms_in(&mut self, variables: &[usize], budget: &Budget) -> Result<()> {
        cancel(Forms { graph: &self.graph, budget }, &mut self.equations, |m| m.degree_in(variables), |_, _, _| {})?;
        self.equations.retain(|form| !form.is_zero());
        Ok(())
    }
}
