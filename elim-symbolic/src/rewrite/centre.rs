//! A centre that the equations see only after a rotation has turned it, as in `r*(point - c)`. The turned vector becomes the
//! unknown, and is then a translation.

use super::Core;
use super::manifold::Manifold;
use crate::algebra::Monomial;
use crate::form::Form;
use crate::graph::Value;
use crate::{Budget, Result, System};

/// The variables of a rotation or of its transpose, by rows.
pub type Entries = [[usize; 3]; 3];

/// Both, for the rotation from `start` on.
pub fn both_ways(start: usize) -> [Entries; 2] {
    [(3, 1), (1, 3)].map(|(row, column)| [0, 1, 2].map(|i| [0, 1, 2].map(|j| start + row * i + column * j)))
}

/// The form in terms of the turned centre, if it holds the centre in no other way.
fn turned(form: &Form, entries: Entries, centre: [usize; 3]) -> Option<Form> {
    let product = |i: usize, j: usize| Monomial::variable(entries[i][j]).times(Monomial::variable(centre[j]));
    let is_product = |m: Monomial| (0..9).any(|k| m == product(k / 3, k % 3));
    let holds = |m: Monomial| m.degree_in(&centre) > 0;
    let weights = [0, 1, 2].map(|i| form.coefficient(product(i, 0)));
    let fits = (0..9).all(|k| form.coefficient(product(k / 3, k % 3)) == weights[k / 3]);
    let others = form.terms().filter(|term| !holds(term.0));
    let images = centre.map(Monomial::variable).into_iter().zip(weights).filter(|term| term.1 != Value::ZERO);
    (fits && form.monomials().all(|m| is_product(m) || !holds(m))).then(|| others.chain(images).collect())
}

impl Core {
    /// The unknown vectors in space that are still variables.
    pub(super) fn vectors(&self, system: &System) -> Vec<[usize; 3]> {
        let is_free = |i: &usize| system.plain_unknowns().contains(i) && self.variables.contains(i);
        let arrays = system.unknowns.iter().filter(|array| array.size() == 3);
        arrays.map(|array| [0, 1, 2].map(|i| array.start + i)).filter(|vector| vector.iter().all(is_free)).collect()
    }

    /// The equations in terms of the turned centre. Three in a row that hold it otherwise may be a vector to turn as well.
    fn all_turned(
        &self,
        entries: Entries,
        centre: [usize; 3],
        manifold: &Manifold,
        budget: &Budget,
    ) -> Result<Option<Vec<Form>>> {
        let (forms, mut equations) = (self.forms(budget), Vec::new());
        while let Some(form) = self.equations.get(equations.len()) {
            if let Some(form) = turned(form, entries, centre) {
                equations.push(form);
                continue;
            }
            let vector = self.equations[equations.len()..].first_chunk::<3>();
            let Some(vector) = vector.filter(|vector| vector.iter().all(|form| form.degree() <= 2)) else {
                return Ok(None);
            };
            for row in entries {
                let form = manifold.normal_form(forms, &forms.dot(&row.map(Form::variable), vector)?)?;
                let Some(form) = turned(&form, entries, centre) else { return Ok(None) };
                equations.push(form);
            }
        }
        Ok(Some(equations))
    }

    /// Replaces a centre that only the rotation from `start` on turns.
    pub(super) fn turn_centres(
        &mut self,
        system: &System,
        start: usize,
        manifold: &Manifold,
        budget: &Budget,
    ) -> Result<()> {
        // Beside a rotation that multiplies no unknown, a translation is best as it is.
        let rotation = Vec::from_iter(start..start + 9);
        let is_product = |m: Monomial| m.degree() > 1 && m.degree_in(&rotation) > 0;
        let has_products = self.equations.iter().flat_map(Form::monomials).any(is_product);
        for centre in self.vectors(system).into_iter().filter(|_| has_products) {
            for entries in both_ways(start) {
                let excluded =
                    self.excluded.iter().map(|form| turned(form, entries, centre)).collect::<Option<Vec<_>>>();
                let Some((equations, excluded)) = self.all_turned(entries, centre, manifold, budget)?.zip(excluded)
                else {
                    continue;
                };
                if equations.iter().flat_map(Form::monomials).any(is_product) {
                    continue;
                }
                let unknowns = |indices: [usize; 3]| indices.map(|i| self.graph.unknown(i));
                let back = |j: usize| self.graph.dot(&unknowns(entries.map(|row| row[j])), &unknowns(centre));
                self.push_lift((0..3).map(|j| (centre[j], back(j))).collect());
                (self.equations, self.excluded) = (equations, excluded);
                self.notes.push("A centre is seen only after a rotation: solve for the turned vector.".into());
                return Ok(());
            }
        }
        Ok(())
    }
}
