//! Reduced Gröbner bases.
//!
//! Buchberger's algorithm, with pairs taken in order of their sugar degree and pruned by the criteria of Gebauer and
//! Möller.

use super::reducer::Reducer;
use super::{Field, Monomial, Poly, check_degree};
use crate::{Budget, Result};

/// An ideal, held as its reduced Gröbner basis.
#[derive(Clone, Debug)]
pub struct Ideal<F> {
    basis: Vec<Poly<F>>,
}

/// The steps that gave a basis a member: the pair, if it was no generator, and the leading monomial. Modulo another
/// prime only these need be taken again (Traverso, 1988).
pub struct Trace(Vec<(Option<[usize; 2]>, Option<Monomial>)>);

#[derive(Clone, Copy)]
struct Pair {
    sugar: u32,
    lcm: Monomial,
    members: [usize; 2],
}

struct Buchberger<'a, F> {
    members: Vec<Poly<F>>,
    sugars: Vec<u32>,
    /// Each member's leading monomial, unless that of a later member divides it.
    leads: Vec<Option<Monomial>>,
    /// Descending, so that the next pair is the last.
    pairs: Vec<Pair>,
    reducer: Reducer<F>,
    trace: Trace,
    eliminated: usize,
    budget: &'a Budget,
}

impl<'a, F: Field> Buchberger<'a, F> {
    fn new(eliminated: usize, budget: &'a Budget) -> Self {
        let (members, sugars, leads, pairs) = Default::default();
        Self { members, sugars, leads, pairs, reducer: Reducer::new(), trace: Trace(Vec::new()), eliminated, budget }
    }

    /// Adds what is left of a polynomial after reduction. Returns whether anything is.
    fn insert(&mut self, poly: &Poly<F>, sugar: u32) -> Result<bool> {
        let poly = self.reducer.remainder(poly, &self.members, &self.leads, self.budget)?.monic();
        if poly.is_zero() {
            return Ok(false);
        }
        self.budget.spend(20 * self.members.len() + 2 * self.pairs.len() + poly.terms().len())?;
        let (lead, index) = (poly.lead(), self.members.len());
        let lcms = Vec::from_iter(self.members.iter().map(|member| member.lead().lcm(lead, self.eliminated)));
        self.pairs.retain(|pair| !lead.divides(pair.lcm) || pair.members.iter().any(|&i| lcms[i] == pair.lcm));

        let coprime = |i: usize| lcms[i].degree() == lead.degree() + self.members[i].lead().degree();
        let mut partners = Vec::from_iter((0..index).filter(|&i| self.leads[i].is_some()));
        partners.sort_by_cached_key(|&i| (lcms[i], !coprime(i)));
        let mut minimal: Vec<usize> = Vec::new();
        for i in partners {
            if !minimal.iter().any(|&j| lcms[j].divides(lcms[i])) {
                minimal.push(i);
            }
        }
        self.budget.spend(minimal.len() * index / 4)?;
        for i in minimal.into_iter().filter(|&i| !coprime(i)) {
            let degree = lcms[i].degree();
            check_degree(degree)?;
            let sugar = (sugar + degree - lead.degree()).max(self.sugars[i] + degree - self.members[i].lead().degree());
            let place = self.pairs.partition_point(|pair| (pair.sugar, pair.lcm) > (sugar, lcms[i]));
            self.pairs.insert(place, Pair { sugar, lcm: lcms[i], members: [i, index] });
        }
        self.sugars.push(sugar);
        self.push(poly);
        Ok(true)
    }

    fn push(&mut self, member: Poly<F>) {
        let lead = member.lead();
        for other in &mut self.leads {
            *other = other.filter(|&other| !lead.divides(other));
        }
        self.members.push(member);
        self.leads.push(Some(lead));
    }

    /// Works off the pairs up to a sugar degree.
    fn complete(&mut self, sugar: u32) -> Result<()> {
        while let Some(pair) = self.pairs.pop_if(|pair| pair.sugar <= sugar) {
            if self.insert(&self.s_polynomial(pair.members, pair.lcm)?, pair.sugar)? {
                self.trace.0.push((Some(pair.members), self.members.last().map(Poly::lead)));
            }
        }
        Ok(())
    }

    fn s_polynomial(&self, members: [usize; 2], lcm: Monomial) -> Result<Poly<F>> {
        let [f, g] = members.map(|i| &self.members[i]);
        self.budget.spend(2 * f.terms().len() + g.terms().len())?;
        Ok(f.scaled(&F::integer(1), lcm.over(f.lead())).plus_multiple(&F::integer(-1), lcm.over(g.lead()), g))
    }

    /// The reduced basis of the members that are free of the eliminated variables.
    fn finish(mut self) -> Result<Ideal<F>> {
        let mut basis = Vec::new();
        for (member, lead) in self.members.iter().zip(&self.leads) {
            let Some(lead) = lead.filter(|lead| lead.weight() == 0) else { continue };
            let tail = Poly::ascending(member.terms()[..member.terms().len() - 1].to_vec());
            let tail = self.reducer.remainder(&tail, &self.members, &self.leads, self.budget)?;
            basis.push(tail.plus(&Poly::term(lead, F::integer(1))));
        }
        basis.sort_by_key(Poly::lead);
        Ok(Ideal { basis })
    }
}

impl<F: Field> Ideal<F> {
    /// The ideal of these generators, in the graded reverse lexicographic order.
    pub fn new(generators: &[Poly<F>], budget: &Budget) -> Result<Self> {
        Self::ordered(generators, 0, budget)
    }

    /// Like [`new`](Self::new), with the steps that it took.
    pub fn traced(generators: &[Poly<F>], budget: &Budget) -> Result<(Self, Trace)> {
        let mut state = Buchberger::new(0, budget);
        for generator in generators {
            let lead =
                state.insert(generator, generator.degree())?.then(|| state.members[state.members.len() - 1].lead());
            state.trace.0.push((None, lead));
        }
        state.complete(u32::MAX)?;
        let trace = Trace(std::mem::take(&mut state.trace.0));
        Ok((state.finish()?, trace))
    }

    /// The ideal of the same generators modulo another prime, if the same steps give the same leading monomials.
    pub fn replayed(generators: &[Poly<F>], trace: &Trace, budget: &Budget) -> Result<Option<Self>> {
        let mut state = Buchberger::<F>::new(0, budget);
        for (step, &(pair, lead)) in trace.0.iter().enumerate() {
            let poly = match pair {
                Some([i, j]) => state.s_polynomial([i, j], state.members[i].lead().lcm(state.members[j].lead(), 0))?,
                None => generators[step].clone(),
            };
            let poly = state.reducer.remainder(&poly, &state.members, &state.leads, budget)?.monic();
            if lead != (!poly.is_zero()).then(|| poly.lead()) {
                return Ok(None);
            }
            lead.into_iter().for_each(|_| state.push(poly.clone()));
        }
        state.finish().map(Some)
    }

    /// The polynomials of the generators' ideal that are free of the first `eliminated` variables.
    ///
    /// An order that eliminates lets degrees run away unless the generators are homogeneous, in all variables or in
    /// those that stay. Otherwise a basis in the graded order is made homogeneous by one more variable, which is set to 1 afterwards.
    pub fn eliminating(generators: &[Poly<F>], eliminated: usize, budget: &Budget) -> Result<Self> {
        let powers = generators.iter().flat_map(Poly::terms).flat_map(|term| term.0.powers());
        let helper = powers.map(|power| power.0 + 1).fold(eliminated, usize::max);
        let is_graded = |poly: &Poly<F>| {
            let grade = |m: Monomial| m.degree() - m.weighted(eliminated).weight();
            poly.terms().iter().all(|term| grade(term.0) == grade(poly.lead()))
        };
        if helper == Monomial::VARIABLES
            || generators.iter().all(Poly::is_homogeneous)
            || generators.iter().all(is_graded)
        {
            return Self::ordered(generators, eliminated, budget);
        }
        let lifted = |poly: &Poly<F>| {
            poly.map_monomials(|m| m.times(Monomial::power(helper, poly.lead().degree() - m.degree())))
        };
        let homogeneous = Vec::from_iter(Self::new(generators, budget)?.basis.iter().map(lifted));
        let mut basis = Self::ordered(&homogeneous, eliminated, budget)?.basis;
        basis.sort_by_key(|poly| poly.lead().without(helper));
        let mut state = Buchberger::new(0, budget);
        for poly in basis {
            if !state.leads.iter().flatten().any(|lead| lead.divides(poly.lead())) {
                state.insert(&poly.map_monomials(|m| m.without(helper)), 0)?;
            }
        }
        state.finish()
    }

    fn ordered(generators: &[Poly<F>], eliminated: usize, budget: &Budget) -> Result<Self> {
        budget.spend(generators.iter().map(|generator| 4 * generator.terms().len()).sum())?;
        let mut state = Buchberger::new(eliminated, budget);
        let mut generators = Vec::from_iter(generators.iter().map(|g| g.map_monomials(|m| m.weighted(eliminated))));
        generators.sort_by_key(Poly::lead);
        for generator in &generators {
            state.insert(generator, generator.degree())?;
        }
        state.complete(u32::MAX)?;
        state.finish()
    }

    /// Members of the basis that generate the ideal. If they are homogeneous, none follows from the others; otherwise
    /// those that do are dropped as far as a share of the budget goes.
    pub fn generators(&self, budget: &Budget) -> Result<Vec<Poly<F>>> {
        let (mut state, mut kept) = (Buchberger::new(0, budget), Vec::new());
        for candidate in &self.basis {
            state.complete(candidate.degree())?;
            if state.insert(candidate, candidate.degree())? {
                kept.push(candidate.clone());
            }
        }
        if !kept.iter().all(Poly::is_homogeneous) {
            let share = &budget.share(16);
            for i in (0..kept.len()).rev() {
                let others = Self::new(&[&kept[..i], &kept[i + 1..]].concat(), share);
                if others.is_ok_and(|others| others.basis == self.basis) {
                    kept.remove(i);
                }
            }
        }
        Ok(kept)
    }

    /// The reduced basis: monic, ascending by leading monomial.
    pub fn basis(&self) -> &[Poly<F>] {
        &self.basis
    }

    /// The normal form of a polynomial.
    pub fn reduce(&self, poly: Poly<F>, budget: &Budget) -> Result<Poly<F>> {
        self.reduction(budget)(&poly)
    }

    /// [`reduce`](Self::reduce) for many polynomials, which share their work. It must not be called after an error.
    pub fn reduction(&self, budget: &Budget) -> impl FnMut(&Poly<F>) -> Result<Poly<F>> {
        let (mut reducer, leads) = (Reducer::new(), Vec::from_iter(self.basis.iter().map(|poly| Some(poly.lead()))));
        move |poly| reducer.remainder(poly, &self.basis, &leads, budget)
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
        // Depth first, and with later variables before earlier ones.
        let (mut best, mut pending) = (0u64, vec![(0u64, variables)]);
        while let Some((set, end)) = pending.pop() {
            let is_free = |i: &usize| supports.iter().all(|support| support & !(set | 1 << i) != 0);
            let open = Vec::from_iter((0..end).filter(is_free));
            if set.count_ones() as usize + open.len() > best.count_ones() as usize {
                match open.last() {
                    Some(&i) => pending.extend([(set, i), (set | 1 << i, i)]),
                    None => best = set,
                }
            }
        }
        (0..variables).filter(|i| best >> i & 1 == 1).collect()
    }
}
