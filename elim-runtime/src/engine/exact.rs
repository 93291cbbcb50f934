//! The engine's way into the exact tier. A C header has its own, so this is not printed.

use super::base::Real;
use super::nominal::add_nominal;
use super::status::Status;
use super::work::Work;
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

/// Solves a face exactly for the parameters in the cells, and lists all its nominal solutions. With any status but `Solved`
/// that list stays as it is.
pub fn run_exact_tier(w: &mut Work, face: usize) -> Status {
    let Some(Some(program)) = w.exact.programs.get(face) else { return Status::IllConditioned };
    let params = w.cell.run(w.at.params, w.tables.params);
    let found = match &mut w.exact.terms {
        Terms::OnStack(solve) => solve(program, params),
        Terms::Given(words) => solve_in(program, params, words),
    };
    let solutions = match &found {
        Some(Ok(solutions)) if solutions.len() <= w.tables.room.nominal => solutions,
        Some(Err(Error::NotIsolated)) => return Status::NotIsolated,
        _ => return Status::IllConditioned,
    };
    w.nominal.clear();
    for (point, &multiplicity) in solutions.iter().zip(solutions.multiplicities()) {
        point.iter().take(program.unknowns).enumerate().for_each(|(j, &x)| w.cell[w.at.place + j] = x);
        add_nominal(w, multiplicity.into());
    }
    Status::Solved
}
