//! Unknowns that occur linearly with constant coefficients, such as a translation, go first.

use std::collections::BTreeSet;

use super::Core;
use super::orthogonal::Orthogonal;
use crate::algebra::Monomial;
use crate::form::Form;
use crate::graph::Value;
use crate::{Budget, Result, System};

pub(super) fn names(system: &System, indices: &[usize]) -> String {
    let names = system.unknown_names();
    Vec::from_iter(indices.iter().map(|&i| format!("`{}`", names[i]))).join(", ")
}

pub(super) fn column(equations: &[Form], monomial: Monomial) -> Vec<Value> {
    equations.iter().map(|form| form.coefficient(monomial)).collect()
}

impl Core {
    /// The sets of plain variables to try to eliminate together: all that an equation may, each array, and each alone.
    pub(super) fn groups(&self, system: &System) -> Vec<Vec<usize>> {
        let plain = Vec::from_iter(system.plain_unknowns().into_iter().filter(|i| self.variables.contains(i)));

        let within =
            |range: std::ops::Range<usize>| Vec::from_iter(plain.iter().copied().filter(|i| range.contains(i)));
        let arrays = system.unknowns.iter().map(|array| within(array.start..array.start + array.size()));
        let mut groups =
            Vec::from_iter([plain.iter().copied().filter(|&i| self.is_lone(i)).collect()].into_iter().chain(arrays));
        groups.extend(plain.iter().map(|&i| vec![i]));
        groups.retain(|group| !group.is_empty() && self.equations.iter().all(|form| form.degree_in(group) <= 1));
        groups
    }

    /// Solves for variables that occur linearly, and in enough equations with constant coefficients. Returns whether it
    /// has.
    pub(super) fn substitute_linear(&mut self, system: &System, budget: &Budget) -> Result<bool> {
        let degrees = BTreeSet::from_iter(self.equations.iter().map(Form::degree));
        for (group, &degree) in
            self.groups(system).iter().flat_map(|group| degrees.iter().map(move |degree| (group, degree)))
        {
            let monomials = Vec::from_iter(group.iter().map(|&i| Monomial::variable(i)));
            let is_source = |form: &Form| {
                let holding = Vec::from_iter(form.monomials().filter(|m| m.degree_in(group) > 0));
                form.degree() <= degree && !holding.is_empty() && holding.iter().all(|m| m.degree() == 1)
            };
            let (sources, others): (Vec<Form>, Vec<Form>) = self.equations.iter().cloned().partition(is_source);
            // Substituting what is not linear into products would raise the degrees.
            let raises = degree > 1 && others.iter().any(|form| form.degree_in(group) > 0);
            if raises || self.echelon(&sources, &monomials, budget)?.1.len() < group.len() {
                continue;
            }
            let count = sources.len();
            let generic =
                Vec::from_iter((group.len()..count).map(|_| Vec::from_iter((0..count).map(|_| self.arbitrary()))));
            let rests = Vec::from_iter(sources.iter().map(|form| form.filtered(|m| !monomials.contains(&m))));
            let mut columns = Orthogonal::new(self.forms(budget), monomials.iter().map(|&m| column(&sources, m)))?;
            let mut images = Vec::new();
            for (k, &i) in group.iter().enumerate() {
                let unit = Vec::from_iter((0..group.len()).map(|j| if j == k { -Value::ONE } else { Value::ZERO }));
                images.push((i, self.forms(budget).combine(&columns.with_products(&unit, count), &rests)?));
            }
            let left = generic.into_iter().map(|vector| self.forms(budget).combine(&columns.push(vector)?, &rests));
            self.equations = [left.collect::<Result<_>>()?, others].concat();
            self.replace(&images, &[], budget)?;
            self.notes.push(format!(
                "Eliminate {}, which the equations hold linearly with constant coefficients.",
                names(system, group)
            ));
            return Ok(true);
        }
        Ok(false)
    }
}
