//! The engine's way into the exact tier. A C header has its own, so this is not printed.

use super::work::Work;
use crate::engine::answers::MULTIPLICITY;
use crate::engine::base::Real;
use crate::engine::certify::points::{REAL_PART, nth_point};
use crate::engine::status::{ILL_CONDITIONED, NOT_ISOLATED, SOLVED};
use crate::exact::{Program, solve_exactly};
use crate::{Answer, Error};

/// A face that has an exact tier has fewer unknowns than this, and at most so many solutions.
pub const EXACT_VARIABLES: usize = 24;
pub const EXACT_SOLUTIONS: usize = 48;
/// The most 32-bit limbs of its long floats.
pub const EXACT_LIMBS: usize = 48;
/// The most members of its Gröbner bases.
const EXACT_MEMBERS: usize = 128;

type Found = Option<Answer<Real, EXACT_VARIABLES, EXACT_SOLUTIONS>>;

fn solve_in(program: &Program, params: &[Real], words: &mut [u32]) -> Found {
    solve_exactly::<Real, EXACT_VARIABLES, EXACT_SOLUTIONS, EXACT_MEMBERS>(program, params, EXACT_LIMBS, words)
}

/// Takes its stack only while it runs.
#[inline(never)]
fn solve_on_stack<const WORDS: usize>(program: &Program, params: &[Real]) -> Found {
    solve_in(program, params, &mut [0; WORDS])
}

enum Terms<'a> {
    OnStack(fn(&Program, &[Real]) -> Found),
    Given(&'a mut [u32]),
}

/// The program of each face that has one, and the memory to run them in.
pub struct ExactTier<'a> {
    programs: &'a [Option<Program<'a>>],
    terms: Terms<'a>,
}

impl<'a> ExactTier<'a> {
    /// With so many words on the stack.
    pub fn on_stack<const WORDS: usize>(programs: &'a [Option<Program<'a>>]) -> Self {
        let solve = if const { WORDS > 0 } { solve_on_stack::<WORDS> } else { |_: &Program, _: &[Real]| None };
        Self { programs, terms: Terms::OnStack(solve) }
    }

    /// With the caller's words.
    pub fn within(programs: &'a [Option<Program<'a>>], words: &'a mut [u32]) -> Self {
        Self { programs, terms: Terms::Given(words) }
    }
}

/// Solves a face exactly for the parameters in the cells, and returns the status. Each real solution within the bounds gets
/// a place in the nominal list, which holds its multiplicity and, from the real part on, the polynomials' unknowns.
pub fn run_exact_tier(w: &mut Work, face: usize) -> usize {
    let Some(Some(program)) = w.exact.programs.get(face) else { return ILL_CONDITIONED };
    let params = w.cell.run(w.at.params, w.tables.params);
    let found = match &mut w.exact.terms {
        Terms::OnStack(solve) => solve(program, params),
        Terms::Given(words) => solve_in(program, params, words),
    };
    let solutions = match &found {
        Some(Ok(solutions)) if solutions.len() <= w.tables.nominal_room => solutions,
        Some(Err(Error::NotIsolated)) => return NOT_ISOLATED,
        _ => return ILL_CONDITIONED,
    };
    for (i, (coordinates, &multiplicity)) in solutions.iter().zip(solutions.multiplicities()).enumerate() {
        let point = nth_point(w, w.at.nominal, i);
        w.cell[point + MULTIPLICITY] = multiplicity.into();
        coordinates.iter().take(program.unknowns).enumerate().for_each(|(j, &x)| w.cell[point + REAL_PART + j] = x);
    }
    w.nominal = solutions.len();
    SOLVED
}
