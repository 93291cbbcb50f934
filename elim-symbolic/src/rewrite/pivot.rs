//! Linear algebra on the equations, with pivots that are chosen at run time, so that axis-aligned input is not special.
//!
//! These rewritings are for a core that excludes nothing.

use std::collections::BTreeSet;

use super::Core;
use crate::algebra::Monomial;
use crate::determinant::adjugate;
use crate::form::{Form, variables};
use crate::graph::Value;
use crate::{Budget, Result};

impl Core {
    /// Solves each linear equation for its variable of largest coefficient, as long as one variable is left.
    pub fn solve_linear(&mut self, budget: &Budget) -> Result<()> {
        let (forms, graph, count) = (self.forms(budget), &self.graph, self.origin.len());
        let (mut linear, mut rest): (Vec<Form>, Vec<Form>) =
            self.equations.iter().cloned().partition(|f| f.degree() == 1);
        let mut alive = self.variables.clone();
        let mut solved = Vec::new();
        let exchange = |a: Value, b: Value, x: Value, y: Value| [graph.select(a, b, y, x), graph.select(a, b, x, y)];
        while alive.len() > 1 && linear.first().is_some_and(|form| form.degree() == 1) {
            let present = Vec::from_iter(linear[0].monomials().filter_map(|m| Some(m.powers().next()?.0)));
            let (pivot, mut swaps) = (present[0], Vec::new());
            for &other in &present[1..] {
                let pair = [other, pivot].map(Monomial::variable);
                let [a, b] = pair.map(|m| graph.abs(linear[0].coefficient(m)));
                for form in &mut linear {
                    let swapped = exchange(a, b, form.coefficient(pair[0]), form.coefficient(pair[1]));
                    *form =
                        form.filtered(|m| !pair.contains(&m)).terms().chain(pair.into_iter().zip(swapped)).collect();
                }
                swaps.push((other, a, b));
            }
            let (row, lead) = (linear.remove(0), Monomial::variable(pivot));
            let inverse = graph.div(-Value::ONE, row.coefficient(lead));
            let mut images = variables(count);
            images[pivot] = row.filtered(|m| m != lead).map(|c| graph.mul(c, inverse));
            linear = linear.iter().map(|form| forms.substitute(form, &images)).collect::<Result<_>>()?;
            alive.retain(|&i| i != pivot);
            solved.push((pivot, images.swap_remove(pivot), swaps));
        }
        let mut images = variables(count);
        for (pivot, value, swaps) in solved.iter().rev() {
            images[*pivot] = forms.substitute(value, &images)?;
            for &(other, a, b) in swaps.iter().rev() {
                let monomials = BTreeSet::from_iter(images[other].monomials().chain(images[*pivot].monomials()));
                let swapped = |m: Monomial| exchange(a, b, images[other].coefficient(m), images[*pivot].coefficient(m));
                let [x, y] = [0, 1].map(|side| monomials.iter().map(|&m| (m, swapped(m)[side])).collect());
                (images[other], images[*pivot]) = (x, y);
            }
        }
        if solved.is_empty() {
            return Ok(());
        }
        let label = |(i, form): (usize, Form)| form.labelled(graph, || format!("x{i}"));
        let images = Vec::from_iter(images.into_iter().enumerate().map(label));
        for (i, form) in rest.iter_mut().enumerate() {
            *form = forms.substitute(form, &images)?.labelled(graph, || format!("r{i}"));
        }

        self.notes.push(format!(
            "Solve the linear equations ({}), each for its unknown of largest coefficient.",
            solved.len()
        ));
        self.equations = [rest, linear].concat();
        self.record(&Vec::from_iter(self.variables.iter().map(|&i| (i, images[i].clone()))), &alive);
        Ok(())
    }

    /// Gauss–Jordan elimination of some monomials among the equations. Afterwards equation i leads with monomial i.
    fn eliminate_monomials(&mut self, monomials: &[Monomial], budget: &Budget) -> Result<()> {
        let others =
            BTreeSet::from_iter(self.equations.iter().flat_map(Form::monomials).filter(|m| !monomials.contains(m)));
        let columns = Vec::from_iter(monomials.iter().copied().chain(others.into_iter().rev()));
        let rows = Vec::from_iter(self.equations.iter().map(|form| form.coefficients(&columns)));
        let rows = self.sizes.reduce(&self.graph, &rows, monomials.len(), 0, budget)?;
        self.equations = rows.into_iter().map(|row| columns.iter().copied().zip(row).collect()).collect();
        Ok(())
    }

    /// Like `eliminate_monomials`, but a quick core takes its first equations for the pivots if it can.
    pub fn solve_for(&mut self, monomials: &[Monomial], budget: &Budget) -> Result<()> {
        if !self.quick || self.divisor.is_some() {
            return self.eliminate_monomials(monomials, budget);
        }
        let (forms, graph) = (self.forms(budget), &self.graph);
        let (pivots, others) = self.equations.split_at(monomials.len());
        let leading = |form: &Form| form.coefficients(monomials);
        let (adjugate, determinant) = adjugate(forms, &Vec::from_iter(pivots.iter().map(leading)))?;
        if determinant == Value::ZERO {
            return self.eliminate_monomials(monomials, budget);
        }

        let inverse = graph.div(Value::ONE, determinant);
        let mut solved = Vec::new();
        for row in adjugate {
            solved.push(forms.combine(&Vec::from_iter(row.iter().map(|&entry| graph.mul(entry, inverse))), pivots)?);
        }
        for other in others {
            solved.push(forms.sub(other.clone(), &forms.combine(&leading(other), &solved)?)?);
        }
        (self.equations, self.divisor) = (solved, Some(determinant));
        Ok(())
    }

    /// Eliminates the variables that occur only to the first power and alone. Returns whether there were any.
    pub fn solve_lone(&mut self, budget: &Budget) -> Result<bool> {
        let (lone, rest): (Vec<usize>, Vec<usize>) = self.variables.iter().partition(|&&i| self.is_lone(i));
        if lone.is_empty() || rest.is_empty() {
            return Ok(false);
        }
        self.eliminate_monomials(&Vec::from_iter(lone.iter().map(|&i| Monomial::variable(i))), budget)?;
        let image = |(&i, row): (&usize, Form)| (i, row.filtered(|m| m != Monomial::variable(i)).negated_if(true));
        let images = Vec::from_iter(lone.iter().zip(self.equations.drain(..lone.len())).map(image));
        self.notes.push(format!("Eliminate the unknowns that occur only linearly ({}) by pivoting.", lone.len()));
        self.record(&images, &[]);
        Ok(true)
    }
}
