//! Variables in which all equations are linear, with coefficients that hold the others. The template's search removes
//! them, by maximal minors or by linear combinations.

use std::collections::BTreeSet;

use super::linear::{column, names};
use super::orthogonal::Orthogonal;
use super::{Core, Others};
use crate::algebra::Monomial;
use crate::form::Form;
use crate::{Budget, Result, System};

/// The most minors that are worth taking.
const MOST_MINORS: usize = 40;

impl Core {
    /// Does without pivots what [`Others::ByCombination`] leaves to a template.
    pub fn combine_others_away(&mut self, budget: &Budget) -> Result<()> {
        if !matches!(std::mem::replace(&mut self.others, Others::None), Others::ByCombination) {
            return Ok(());
        }
        let variables = self.variables.clone();
        let is_other = |m: &Monomial| m.powers().any(|power| !variables.contains(&power.0));
        self.map(budget, |_, form| Ok(form.clone()))?;
        let (mixed, own): (Vec<Form>, Vec<Form>) =
            self.equations.drain(..).partition(|form| form.monomials().any(|m| is_other(&m)));
        let generic = Vec::from_iter(mixed.iter().map(|_| Vec::from_iter(mixed.iter().map(|_| self.arbitrary()))));
        let (mut span, mut combinations) = (Orthogonal::new(self.forms(budget), [])?, Vec::new());
        let others = BTreeSet::from_iter(mixed.iter().flat_map(Form::monomials).filter(is_other));
        for (k, vector) in others.iter().map(|&m| column(&mixed, m)).chain(generic).enumerate() {
            if span.project(vector.clone())?.0.iter().any(|&entry| !self.graph.vanishes(entry)) {
                let weights = span.push(vector)?;
                combinations
                    .extend((k >= others.len()).then(|| self.forms(budget).combine(&weights, &mixed)).transpose()?);
            }
        }
        self.equations = [own, combinations].concat();
        self.map(budget, |_, form| Ok(form.clone()))?;
        self.drop_dependent(budget)?;
        self.push_lift(Vec::new());
        Ok(())
    }

    /// Leaves to the template's minors the largest set of variables in which all equations are linear, if it has
    /// several.
    pub(super) fn take_minors(&mut self, system: &System, budget: &Budget) -> Result<()> {
        let is_linear = |group: &[usize]| self.equations.iter().all(|form| form.degree_in(group) <= 1);
        let extended = |start: Vec<usize>| {
            self.variables.iter().fold(start, |group, &i| {
                Some([&group[..], &[i]].concat())
                    .filter(|larger| !group.contains(&i) && is_linear(larger))
                    .unwrap_or(group)
            })
        };
        let Some(group) = self.groups(system).into_iter().map(extended).max_by_key(Vec::len) else { return Ok(()) };
        let holding = Vec::from_iter(self.equations.iter().filter(|form| form.degree_in(&group) > 0));
        let minors = (0..=group.len()).fold(1, |count, k| count * holding.len().saturating_sub(k) / (k + 1));
        if group.len() < 2
            || !(1..=MOST_MINORS).contains(&minors)
            || self.excluded.iter().any(|form| form.degree_in(&group) > 0)
        {
            return Ok(());
        }
        let rows = Vec::from_iter(holding.iter().map(|form| form.linear_parts(&group)));
        let values = |j: usize| Vec::from_iter(rows.iter().map(|row| self.value(&row[j])));
        let solution = Orthogonal::new(self.forms(budget), (0..group.len()).map(values))?.solve(values(group.len()))?;
        self.push_lift(group.iter().zip(solution).map(|(&i, value)| (i, -value)).collect());
        self.variables.retain(|i| !group.contains(i));
        self.notes.push(format!(
            "Eliminate {}, which all equations hold linearly, by maximal minors ({minors}).",
            names(system, &group)
        ));
        self.others = Others::ByMinors(group);
        Ok(())
    }
}
