//! Multiplying out in the unknowns.
//!
//! A sum keeps its products apart for as long as it has one user. Products with a common factor then merge, as in
//! `a·c − b·c`, and the rest are added term by term, which suits fused multiply-adds.

use crate::Result;
use crate::form::{Form, Forms};
use crate::graph::{Input, Op, Value};

/// The most products that wait in a sum. It keeps the search for common factors linear in the length of the text.
const MOST_WAITING: usize = 16;

/// A form plus some products of two forms.
#[derive(Clone, Default)]
struct Sum(Form, Vec<[Form; 2]>);

impl Forms<'_> {
    fn multiplied_out(self, Sum(form, products): Sum) -> Result<Form> {
        products.iter().try_fold(form, |sum, [a, b]| self.add_product(sum, a, b))
    }

    fn merged(self, Sum(form, mut products): Sum, other: Sum) -> Result<Sum> {
        let form = self.add(form, &other.0)?;
        for new in other.1 {
            let shared = |old: &[Form; 2]| {
                let mut pairings = [(0, 0), (0, 1), (1, 0), (1, 1)].into_iter().filter(|&(i, _)| old[i].degree() > 0);
                pairings.find(|&(i, j)| old[i] == new[j] || old[i] == new[j].negated_if(true))
            };
            match products.iter_mut().find_map(|old| shared(old).zip(Some(old))) {
                Some(((i, j), old)) => {
                    old[1 - i] = self.add(std::mem::take(&mut old[1 - i]), &new[1 - j].negated_if(old[i] != new[j]))?;
                }
                None => products.push(new),
            }
        }
        Ok(Sum(form, products))
    }

    /// Multiplies out values in the unknowns alone, with unknown i standing for `unknowns[i]`.
    pub fn expand(self, values: &[Value], unknowns: &[Form]) -> Result<Vec<Form>> {
        let known = |value: Value| !self.graph.holds_unknown(value);
        let users = self.graph.users(values, known);
        let negate = |Sum(form, products): &Sum| {
            Sum(form.negated_if(true), products.iter().map(|[a, b]| [a.negated_if(true), b.clone()]).collect())
        };
        let sums = self.graph.fold(values, known, negate, |value, op, sum| {
            let image = match op {
                Op::Input(Input::Unknown(i)) => Sum(unknowns[i].clone(), Vec::new()),
                Op::Add(a, b) if !known(value) => self.merged(sum(a), sum(b))?,
                Op::Mul(a, b) if !known(value) => {
                    Sum(Form::default(), vec![[self.multiplied_out(sum(a))?, self.multiplied_out(sum(b))?]])
                }
                _ => Sum(Form::constant(value), Vec::new()),
            };
            let held: usize = image.1.iter().flatten().chain([&image.0]).map(|form| form.terms().len()).sum();
            self.budget.spend(4 * held)?;
            let may_wait = users[&value] == 1 && image.1.len() <= MOST_WAITING;
            Ok(if may_wait { image } else { Sum(self.multiplied_out(image)?, Vec::new()) })
        })?;
        sums.into_iter().map(|sum| self.multiplied_out(sum)).collect()
    }
}
