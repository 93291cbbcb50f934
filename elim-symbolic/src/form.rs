//! Polynomials in the unknowns whose coefficients are values of a [`Graph`].

use std::collections::BTreeMap;

use crate::algebra::{First, Monomial, Poly};
use crate::graph::{Graph, NODE_COST, Value};
use crate::{Budget, Error, Result};

/// A polynomial with no zero coefficient.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Form(BTreeMap<Monomial, Value>);

/// The monomials must be distinct.
impl FromIterator<(Monomial, Value)> for Form {
    fn from_iter<I: IntoIterator<Item = (Monomial, Value)>>(terms: I) -> Self {
        Self(terms.into_iter().filter(|term| term.1 != Value::ZERO).collect())
    }
}

impl Form {
    pub(crate) fn term(monomial: Monomial, coefficient: Value) -> Self {
        Self::from_iter([(monomial, coefficient)])
    }

    pub(crate) fn constant(value: Value) -> Self {
        Self::term(Monomial::ONE, value)
    }

    pub(crate) fn variable(index: usize) -> Self {
        Self::term(Monomial::variable(index), Value::ONE)
    }

    /// The terms, ascending.
    pub fn terms(&self) -> impl DoubleEndedIterator<Item = (Monomial, Value)> + ExactSizeIterator + '_ {
        self.0.iter().map(|(&monomial, &value)| (monomial, value))
    }

    pub(crate) fn monomials(&self) -> impl DoubleEndedIterator<Item = Monomial> + '_ {
        self.0.keys().copied()
    }

    pub(crate) fn values(&self) -> impl Iterator<Item = Value> + '_ {
        self.0.values().copied()
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// The total degree.
    pub fn degree(&self) -> u32 {
        self.monomials().next_back().map_or(0, Monomial::degree)
    }

    /// The total degree in some of the variables.
    pub(crate) fn degree_in(&self, variables: &[usize]) -> u32 {
        self.monomials().map(|m| m.degree_in(variables)).max().unwrap_or(0)
    }

    pub(crate) fn coefficient(&self, monomial: Monomial) -> Value {
        self.0.get(&monomial).copied().unwrap_or(Value::ZERO)
    }

    pub(crate) fn coefficients(&self, monomials: &[Monomial]) -> Vec<Value> {
        monomials.iter().map(|&m| self.coefficient(m)).collect()
    }

    pub(crate) fn constant_term(&self) -> Value {
        self.coefficient(Monomial::ONE)
    }

    /// The coefficients of a polynomial in one variable, ascending.
    pub(crate) fn dense(&self, variable: usize) -> Vec<Value> {
        (0..=self.degree()).map(|e| self.coefficient(Monomial::power(variable, e))).collect()
    }

    /// The coefficient of each monomial in `variables`, as a polynomial in the others.
    pub(crate) fn collect(&self, variables: &[usize]) -> BTreeMap<Monomial, Form> {
        let mut groups: BTreeMap<Monomial, Form> = BTreeMap::new();
        for (monomial, value) in self.terms() {
            let rest = variables.iter().fold(monomial, |rest, &i| rest.without(i));
            groups.entry(monomial.over(rest)).or_default().0.insert(rest, value);
        }
        groups
    }

    /// For a polynomial that is linear in `variables`: the coefficient of each, and last the terms that hold none.
    pub(crate) fn linear_parts(&self, variables: &[usize]) -> Vec<Form> {
        let mut groups = self.collect(variables);
        let monomials = variables.iter().map(|&i| Monomial::variable(i)).chain([Monomial::ONE]);
        monomials.map(|m| groups.remove(&m).unwrap_or_default()).collect()
    }

    /// The coefficients of the powers of one variable, ascending.
    pub(crate) fn powers(&self, variable: usize) -> Vec<Form> {
        let mut groups = self.collect(&[variable]);
        let degree = self.degree_in(&[variable]);
        (0..=degree).map(|e| groups.remove(&Monomial::power(variable, e)).unwrap_or_default()).collect()
    }

    pub(crate) fn map(&self, image: impl Fn(Value) -> Value) -> Self {
        self.terms().map(|(monomial, value)| (monomial, image(value))).collect()
    }

    /// The images must be distinct.
    pub(crate) fn map_monomials(&self, image: impl Fn(Monomial) -> Monomial) -> Self {
        self.terms().map(|(monomial, value)| (image(monomial), value)).collect()
    }

    /// The terms whose monomials `keep` accepts.
    pub(crate) fn filtered(&self, keep: impl Fn(Monomial) -> bool) -> Self {
        self.terms().filter(|term| keep(term.0)).collect()
    }

    /// The polynomial with variable `i` replaced by variable `to(i)`.
    pub(crate) fn renamed(&self, to: impl Fn(usize) -> usize) -> Self {
        self.map_monomials(|m| m.renamed(&to))
    }

    /// The multiple by a monomial.
    pub(crate) fn times(&self, shift: Monomial) -> Self {
        self.map_monomials(|m| m.times(shift))
    }

    /// Each term times the power of the variable `by` that makes up for what it lacks of `degree` in `variables`.
    pub(crate) fn homogenised(&self, variables: &[usize], degree: u32, by: usize) -> Self {
        self.map_monomials(|m| m.times(Monomial::power(by, degree - m.degree_in(variables))))
    }

    /// The derivative by one variable.
    pub(crate) fn derivative(&self, graph: &Graph, variable: usize) -> Self {
        let lowered = |(m, c): (Monomial, Value)| {
            (m.over(Monomial::variable(variable)), graph.mul(graph.integer(m.exponent(variable).into()), c))
        };
        self.terms().filter(|term| term.0.exponent(variable) > 0).map(lowered).collect()
    }

    pub(crate) fn negated_if(&self, negate: bool) -> Self {
        self.map(|value| value.negated_if(negate))
    }

    /// The polynomial at the graph's sample point.
    pub(crate) fn sample(&self, graph: &Graph) -> Poly<First> {
        self.terms().map(|(monomial, value)| (monomial, graph.sample(value))).collect()
    }

    /// The value at a point, by Horner's rule in one variable after another.
    pub(crate) fn evaluate(&self, graph: &Graph, point: &[Value]) -> Value {
        let Some(variable) = self.monomials().filter_map(|m| m.powers().next()).map(|power| power.0).min() else {
            return self.constant_term();
        };
        let coefficients = Vec::from_iter(self.powers(variable).iter().map(|form| form.evaluate(graph, point)));
        graph.horner(&coefficients, point[variable])
    }

    /// Names the coefficients `stem_0`, `stem_1` and so on, by degree in one variable or else by position.
    pub(crate) fn labelled(self, graph: &Graph, stem: impl Fn() -> String) -> Self {
        let univariate = self.monomials().all(|m| m.powers().count() <= 1)
            && self.monomials().zip(self.monomials().skip(1)).all(|(a, b)| a.degree() < b.degree());
        for (position, (monomial, value)) in self.terms().enumerate() {
            let index = if univariate { monomial.degree() as usize } else { position };
            graph.label(value, || if self.degree() == 0 { stem() } else { format!("{}_{index}", stem()) });
        }
        self
    }
}

/// Each unknown as a variable of its own.
pub fn variables(count: usize) -> Vec<Form> {
    (0..count).map(Form::variable).collect()
}

/// Arithmetic on forms, charged to a budget.
#[derive(Clone, Copy)]
pub(crate) struct Forms<'a> {
    pub graph: &'a Graph,
    pub budget: &'a Budget,
}

impl Forms<'_> {
    fn accumulate(self, sum: &mut Form, monomial: Monomial, value: Value) -> Result<()> {
        match self.graph.add(sum.coefficient(monomial), value) {
            Value::ZERO => sum.0.remove(&monomial),
            total => sum.0.insert(monomial, total),
        };
        self.graph.settle(self.budget)
    }

    pub fn add(self, mut a: Form, b: &Form) -> Result<Form> {
        self.budget.spend(b.0.len() * NODE_COST)?;
        b.terms().try_for_each(|(monomial, value)| self.accumulate(&mut a, monomial, value))?;
        Ok(a)
    }

    pub fn sub(self, a: Form, b: &Form) -> Result<Form> {
        self.add(a, &b.negated_if(true))
    }

    pub fn mul(self, a: &Form, b: &Form) -> Result<Form> {
        self.add_product(Form::default(), a, b)
    }

    /// `sum + a·b`, with each product of two coefficients added straight to the sum.
    pub fn add_product(self, sum: Form, a: &Form, b: &Form) -> Result<Form> {
        if a.degree() + b.degree() > u8::MAX.into() {
            return Err(Error::new("the derivation passes its limit of degree 255"));
        }
        self.budget.spend(2 * a.0.len() * b.0.len() * NODE_COST)?;
        let square = a == b;
        let (mut product, sum) = if square { (Form::default(), sum) } else { (sum, Form::default()) };
        for (m, x) in a.terms() {
            for (n, y) in b.terms().filter(|term| !square || term.0 > m) {
                self.accumulate(&mut product, m.times(n), self.graph.mul(x, y))?;
            }
        }
        if square {
            product = product.map(|value| self.graph.add(value, value));
            a.terms().try_for_each(|(m, x)| self.accumulate(&mut product, m.times(m), self.graph.mul(x, x)))?;
        }
        if sum.is_zero() { Ok(product) } else { self.add(sum, &product) }
    }

    pub fn scale(self, a: &Form, factor: Value) -> Result<Form> {
        self.mul(&Form::constant(factor), a)
    }

    /// The sum of the products of matching entries.
    pub fn dot(self, a: &[Form], b: &[Form]) -> Result<Form> {
        a.iter().zip(b).try_fold(Form::default(), |sum, (a, b)| self.add_product(sum, a, b))
    }

    /// The sum of some forms, each times its weight.
    pub fn combine(self, weights: &[Value], forms: &[Form]) -> Result<Form> {
        self.dot(&Vec::from_iter(weights.iter().map(|&weight| Form::constant(weight))), forms)
    }

    /// `form` with variable i replaced by `images[i]`.
    pub fn substitute(self, form: &Form, images: &[Form]) -> Result<Form> {
        let Some(variable) = form.monomials().filter_map(|m| m.powers().next()).map(|power| power.0).min() else {
            return Ok(form.clone());
        };
        form.powers(variable).iter().rev().try_fold(Form::default(), |value, coefficient| {
            self.add(self.mul(&value, &images[variable])?, &self.substitute(coefficient, images)?)
        })
    }
}
