//! General polynomials with their coefficients in the order of the language's shapes.

/// The exponents of each monomial, by degree and then in the order of the unknowns.
pub fn monomials<const N: usize>(degree: u32) -> Vec<[u32; N]> {
    let digits = |index: u32| std::array::from_fn(|i| index / (degree + 1).pow((N - 1 - i) as u32) % (degree + 1));
    let mut all: Vec<[u32; N]> = (0..(degree + 1).pow(N as u32)).rev().map(digits).collect();
    all.retain(|exponents| exponents.iter().sum::<u32>() <= degree);
    all.sort_by_key(|exponents| exponents.iter().sum::<u32>());
    all
}

/// A polynomial of some degree, by its coefficients.
#[derive(Clone, Debug)]
pub struct Shape<const N: usize> {
    pub terms: Vec<([u32; N], f64)>,
}

impl<const N: usize> Shape<N> {
    pub fn new(degree: u32, mut coefficient: impl FnMut() -> f64) -> Self {
        Self { terms: monomials(degree).into_iter().map(|monomial| (monomial, coefficient())).collect() }
    }

    pub fn value(&self, point: [f64; N]) -> f64 {
        let power = |exponents: &[u32; N]| (0..N).map(|i| point[i].powi(exponents[i] as i32)).product::<f64>();
        self.terms.iter().map(|(exponents, coefficient)| coefficient * power(exponents)).sum()
    }

    /// The polynomial with its constant changed so that it vanishes at `point`.
    pub fn through(mut self, point: [f64; N]) -> Self {
        self.terms[0].1 -= self.value(point);
        self
    }

    /// The polynomial whose zeros are these moved by `shift`.
    pub fn shifted(&self, shift: [f64; N]) -> Self {
        let binomial = |n: u32, k: u32| (0..k).fold(1.0, |product, i| product * f64::from(n - i) / f64::from(i + 1));
        let share = |from: &[u32; N], to: &[u32; N]| -> f64 {
            let factor =
                |i: usize| from[i].checked_sub(to[i]).map(|k| binomial(from[i], k) * (-shift[i]).powi(k as i32));
            (0..N).map(|i| factor(i).unwrap_or(0.0)).product()
        };
        let coefficient = |to: &[u32; N]| self.terms.iter().map(|(from, c)| c * share(from, to)).sum();
        Self { terms: self.terms.iter().map(|(to, _)| (*to, coefficient(to))).collect() }
    }

    /// `factor` times the polynomial whose zeros are these with each coordinate multiplied by its `unit`.
    pub fn scaled(&self, unit: [f64; N], factor: f64) -> Self {
        let scale = |exponents: &[u32; N]| (0..N).map(|i| unit[i].powi(exponents[i] as i32)).product::<f64>();
        Self { terms: self.terms.iter().map(|(exponents, c)| (*exponents, c * factor / scale(exponents))).collect() }
    }

    /// The polynomial with the unknowns in reverse order.
    pub fn reversed(&self) -> Self {
        let mirror = |to: &[u32; N]| self.terms.iter().find(|(from, _)| from.iter().eq(to.iter().rev())).unwrap().1;
        Self { terms: self.terms.iter().map(|(to, _)| (*to, mirror(to))).collect() }
    }
}

/// The arguments of a system of shapes, flat.
pub fn flat<const N: usize, const P: usize>(shapes: &[Shape<N>]) -> [f64; P] {
    Vec::from_iter(shapes.iter().flat_map(|shape| &shape.terms).map(|term| term.1)).try_into().unwrap()
}
