//! Reduced Gröbner bases.
//!
//! Buchberger's algorithm, with pairs taken in order of their sugar degree and pruned by the criteria of Gebauer and
//! Möller.

use super::{Field, Monomial, Poly, check_degree};
use crate::{Budget, Result};

/// An ideal, held as its reduced Gröbner basis.
#[derive(Clone, Debug)]
pub struct Ideal<F> {
    basis: Vec<Poly<F>>,
}

#[derive(Clone, Copy)]
struct Pair {
    sugar: u32,
    lcm: Monomial,
    members: [usize; 2],
}

struct Member<F> {
    poly: Poly<F>,
    sugar: u32,
    redundant: bool,
}

struct Buchberger<'a, F> {
    members: Vec<Member<F>>,
    pairs: Vec<Pair>,
    eliminated: usize,
    budget: &'a Budget,
}

impl<F: Field> Buchberger<'_, F> {
    fn active(&self) -> Vec<&Poly<F>> {
        self.members.iter().filter(|member| !member.redundant).map(|member| &member.poly).collect()
    }

    fn insert(&mut self, poly: Poly<F>, sugar: u32) -> Result<()> {
        let poly = poly.remainder(&self.active(), self.budget)?.monic();
        if poly.is_zero() {
            return Ok(());
        }
        self.budget.spend(8 * self.members.len() + self.pairs.len())?;
        let (lead, index) = (poly.lead(), self.members.len());
        let lcms = Vec::from_iter(self.members.iter().map(|member| member.poly.lead().lcm(lead, self.eliminated)));
        self.pairs.retain(|pair| !lead.divides(pair.lcm) || pair.members.iter().any(|&i| lcms[i] == pair.lcm));

        let coprime = |i: usize| lcms[i].degree() == lead.degree() + self.members[i].poly.lead().degree();
        let mut partners = Vec::from_iter((0..index).filter(|&i| !self.members[i].redundant));
        partners.sort_by_key(|&i| (lcms[i], !coprime(i)));
        let mut minimal: Vec<usize> = Vec::new();
        for i in partners {
            if !minimal.iter().any(|&j| lcms[j].divides(lcms[i])) {
                minimal.push(i);
            }
        }
        for i in minimal.into_iter().filter(|&i| !coprime(i)) {
            let (other, degree) = (&self.members[i], lcms[i].degree());
            check_degree(degree)?;
            let sugar = (sugar + degree - lead.degree()).max(other.sugar + degree - other.poly.lead().degree());
            self.pairs.push(Pair { sugar, lcm: lcms[i], members: [i, index] });
        }
        for member in &mut self.members {
            member.redundant |= lead.divides(member.poly.lead());
        }
        self.members.push(Member { poly, sugar, redundant: false });
        Ok(())
    }

    fn next_pair(&mut self) -> Option<Pair> {
        let first = (0..self.pairs.len()).min_by_key(|&i| (self.pairs[i].sugar, self.pairs[i].lcm))?;
        Some(self.pairs.swap_remove(first))
    }
}

impl<F: Field> Ideal<F> {
    /// The ideal of these generators, in the graded reverse lexicographic order.
    pub fn new(generators: &[Poly<F>], budget: &Budget) -> Result<Self> {
        Self::ordered(generators, 0, budget)
    }

    /// The polynomials of the generators' ideal that are free of the first `eliminated` variables.
    pub fn eliminating(generators: &[Poly<F>], eliminated: usize, budget: &Budget) -> Result<Self> {
        let mut ideal = Self::ordered(generators, eliminated, budget)?;
        ideal.basis.retain(|poly| poly.lead().weight() == 0);
        Ok(ideal)
    }

    fn ordered(generators: &[Poly<F>], eliminated: usize, budget: &Budget) -> Result<Self> {
        let mut state = Buchberger { members: Vec::new(), pairs: Vec::new(), eliminated, budget };
        let mut generators = Vec::from_iter(generators.iter().map(|g| g.map_monomials(|m| m.weighted(eliminated))));
        generators.sort_by_key(Poly::lead);
        for generator in generators {
            let sugar = generator.degree();
            state.insert(generator, sugar)?;
        }
        while let Some(pair) = state.next_pair() {
            budget.spend(state.pairs.len())?;
            let [f, g] = pair.members.map(|i| &state.members[i].poly);
            let multiple = f.scaled(&F::integer(1), pair.lcm.over(f.lead()));
            state.insert(multiple.plus_multiple(&F::integer(-1), pair.lcm.over(g.lead()), g), pair.sugar)?;
        }
        let mut active = state.active();
        active.sort_by_key(|poly| poly.lead());
        let mut basis: Vec<Poly<F>> = Vec::new();
        for poly in active {
            basis.push(poly.clone().remainder(&Vec::from_iter(&basis), budget)?);
        }
        Ok(Self { basis })
    }

    /// The reduced basis: monic, ascending by leading monomial.
    pub fn basis(&self) -> &[Poly<F>] {
        &self.basis
    }

    /// The normal form of a polynomial.
    pub fn reduce(&self, poly: Poly<F>, budget: &Budget) -> Result<Poly<F>> {
        poly.remainder(&Vec::from_iter(&self.basis), budget)
    }

    /// Whether the ideal holds 1, so that it has no zero.
    pub fn is_whole(&self) -> bool {
        self.basis.first().is_some_and(|poly| poly.lead() == Monomial::ONE)
    }

    /// Whether no leading monomial divides `monomial`.
    pub fn is_standard(&self, monomial: Monomial) -> bool {
        !self.basis.iter().any(|poly| poly.lead().divides(monomial))
    }

    /// A largest set of the first `variables` variables that the ideal leaves free. Its size is the dimension.
    pub fn free_variables(&self, variables: usize) -> Vec<usize> {
        let support = |poly: &Poly<F>| poly.lead().powers().fold(0u64, |set, (i, _)| set | 1 << i);
        let supports = Vec::from_iter(self.basis.iter().map(support));
        let mut free_sets = vec![0u64];
        for i in 0..variables {
            let larger = free_sets.iter().map(|set| set | 1 << i);
            let larger = Vec::from_iter(larger.filter(|set| supports.iter().all(|support| support & !set != 0)));
            free_sets.extend(larger);
        }
        let best = free_sets.into_iter().max_by_key(|set| set.count_ones()).unwrap_or(0);
        (0..variables).filter(|i| best >> i & 1 == 1).collect()
    }
}
