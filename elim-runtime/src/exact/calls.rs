//! The way into the exact tier from Rust: its memory, and its answers as floats. A C header has its own.

use bytemuck::{Pod, Zeroable};

use super::ball::Dyadic;
use super::base::{Field, Params, exactly, rounded};
use super::basis::Basis;
use super::program::{Instance, Instruction, Operation, Program};
use super::rounds::{Outcome, Points, solve};
use super::store::{Head, Run, Store};
use crate::error::Error;
use crate::memory::{Memory, Table};
use crate::number::Format;
use crate::solutions::{Answer, Solutions};

const HEAD_WORDS: usize = size_of::<Head>() / size_of::<u32>();

/// The words of a term, in a system with so many variables.
pub const fn term_words(limbs: usize, variables: usize) -> usize {
    HEAD_WORDS + limbs + (variables + 1).div_ceil(size_of::<u32>())
}

/// An instruction, in few words.
pub const fn step(operation: Operation, register: Field, a: Field, b: Field) -> Instruction {
    Instruction { operation, register, a, b }
}

/// One entry of a work area, which has room for one term. It is plain words, so the engine can keep its numbers there too.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(transparent)]
pub struct Term<const WORDS: usize>([u32; WORDS]);

impl<const WORDS: usize> Term<WORDS> {
    /// What to fill a work area with.
    pub const EMPTY: Self = Self([0; WORDS]);

    /// A work area as the solvers take it.
    pub fn words(area: &mut [Self]) -> &mut [u32] {
        bytemuck::try_cast_slice_mut(area).unwrap_or_default()
    }
}

fn store_in(words: &mut [u32], most_limbs: usize, variables: usize) -> Option<Store<'_>> {
    let room = words.len().checked_div(term_words(most_limbs, variables))?;
    let (heads, rest) = words.split_at_mut_checked(room * HEAD_WORDS)?;
    let (limbs, exponents) = rest.split_at_mut_checked(room * most_limbs)?;
    let (heads, exponents) = (bytemuck::try_cast_slice_mut(heads).ok()?, bytemuck::try_cast_slice_mut(exponents).ok()?);
    Some(Store::new(Memory::new(heads), Memory::new(limbs), Memory::new(exponents), room, variables))
}

/// [`solve_exactly`] with `WORDS` words on the stack. Callers try a few first, so that input which needs no more
/// touches no more.
#[inline(never)]
pub fn solve_on_stack<T: Format, const N: usize, const MAX: usize, const WORDS: usize, const MEMBERS: usize>(
    program: &Program,
    params: &[T],
    limbs: usize,
) -> Option<Answer<T, N, MAX>> {
    solve_exactly::<T, N, MAX, MEMBERS>(program, params, limbs, &mut [0; WORDS])
}

/// Solves a system for finite parameters, with floats of up to so many 32-bit limbs and a basis of up to `MEMBERS`
/// polynomials. Gives `None` if the `words` are too few. Coordinates beyond the program's unknowns are 0.
#[inline(never)]
pub fn solve_exactly<T: Format, const N: usize, const MAX: usize, const MEMBERS: usize>(
    program: &Program,
    params: &[T],
    limbs: usize,
    words: &mut [u32],
) -> Option<Answer<T, N, MAX>> {
    let (mut members, mut unpaired) = ([Run::new(0, 0); MEMBERS], [[false; MEMBERS]; MEMBERS]);
    let mut basis = Basis::new(Memory::new(&mut members), Memory::new(unpaired.as_flattened_mut()), MEMBERS);
    let param = |index: usize| -> Dyadic { exactly(Table::new(params)[index]) };
    let instance = Instance { program, params: Params(&param), bits: T::FORMAT_BITS as i32, limbs };
    let (mut store, mut points) = (store_in(words, limbs, program.variables)?, Points::none(program.unknowns));
    Some(match solve(&mut store, &mut basis, &instance, &mut points) {
        Outcome::Solved => listed(program, &store, &points).ok_or(Error::IllConditioned),
        Outcome::NotIsolated => Err(Error::NotIsolated),
        Outcome::NotFinite => Err(Error::NotFinite),
        Outcome::IllConditioned => Err(Error::IllConditioned),
        Outcome::Exhausted => return None,
    })
}

/// The points as floats, if those can hold them.
fn listed<T: Format, const N: usize, const MAX: usize>(
    program: &Program,
    store: &Store,
    points: &Points,
) -> Option<Solutions<T, N, MAX>> {
    let mut solutions = Solutions::default();
    for index in 0..points.count {
        let mut point = [T::zero(); N];
        for (unknown, x) in point.iter_mut().enumerate().take(program.unknowns) {
            *x = rounded(points.coordinate(store, index, unknown), program.strict)?;
        }
        solutions.merge(&point, points.multiplicity(store, index)).then_some(())?;
    }
    Some(solutions)
}
