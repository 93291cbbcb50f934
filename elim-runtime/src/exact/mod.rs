//! The fallback: Gröbner's method on the very numbers given, in fixed memory and in integer arithmetic.
//!
//! A float is an exact fraction, so whether a leading coefficient vanishes, two roots meet or two shapes coincide has an
//! exact answer. Every number is therefore computed twice over: modulo a prime, which decides whether it is zero, and as
//! a long float with an error bound, which says how large it is. The Gröbner basis gives the dimension. The
//! multiplication table gives one polynomial with a root for each solution, of the same multiplicity, and each coordinate
//! as a function of that root. Where the error bounds leave a sign or a digit open, all is done again with longer floats.

mod ball;
mod basis;
mod curves;
mod monomial;
mod number;
mod program;
mod store;
mod sturm;
mod table;
mod univariate;

pub use curves::Curves;
pub use program::{Instruction, Program};
pub use store::{TERM_WORDS, Term};

use crate::error::Error;
use crate::number::Format;
use crate::policy;
use crate::solutions::{Answer, Solutions};
use basis::{Basis, Member};
use number::Arithmetic;
use store::Store;
use table::Parametrisation;

/// [`solve_exactly`] with `WORDS` words on the stack. Callers try a few first, so that input which needs no more
/// touches no more.
#[inline(never)]
pub fn solve_on_stack<
    T: Format,
    const N: usize,
    const MAX: usize,
    const L: usize,
    const WORDS: usize,
    const MEMBERS: usize,
>(
    program: &Program,
    params: &[T],
) -> Option<Answer<T, N, MAX>> {
    solve_exactly::<T, N, MAX, L, MEMBERS>(program, params, &mut [0; WORDS])
}

/// Solves a system for finite parameters, with ever longer floats of up to `L` 32-bit limbs and a basis of up to `MEMBERS`
/// polynomials. Gives `None` if the `words` are too few. Coordinates beyond the program's unknowns are 0.
#[inline(never)]
pub fn solve_exactly<T: Format, const N: usize, const MAX: usize, const L: usize, const MEMBERS: usize>(
    program: &Program,
    params: &[T],
    words: &mut [u32],
) -> Option<Answer<T, N, MAX>> {
    let (mut limbs, members) = (policy::FIRST_LIMBS, &mut [Member::EMPTY; MEMBERS]);
    for prime in policy::PRIMES {
        let mut store = Store::new(words, Arithmetic::<L>::new(prime, limbs.min(L)));
        match attempt(&mut store, Basis::new(members, program.variables), program, params) {
            _ if !store.is_sound() => {}
            Some(answer) => return Some(answer),
            None if store.exhausted => return None,
            None if limbs >= L => break,
            None => limbs *= 2,
        }
    }
    Some(Err(Error::IllConditioned))
}

/// One round. `None` asks for another.
fn attempt<T: Format, const N: usize, const MAX: usize, const L: usize>(
    store: &mut Store<L>,
    mut basis: Basis,
    program: &Program,
    params: &[T],
) -> Option<Result<Solutions<T, N, MAX>, Error>> {
    if !program.load(store, &mut basis, params)? {
        return Some(Err(Error::NotFinite));
    }
    basis.complete(store)?;
    let mut solutions = Solutions::default();
    if basis.is_whole() {
        return Some(Ok(solutions));
    }
    if !basis.is_finite() {
        return Some(Err(Error::NotIsolated));
    }
    let mut table = Parametrisation::new(store, &basis, program.unknowns)?;

    // `rest` has each root once less than the round before; `distinct` has those of at least this multiplicity.
    let mut rest = store.common_with_derivative(table.eliminant)?;
    if rest.len > 1 {
        table.cancel(store)?;
    }
    let mut distinct = store.quotient(table.eliminant, rest)?;
    for multiplicity in 1..=u8::MAX {
        if distinct.len <= 1 {
            break;
        }
        let lower = store.common_with_derivative(rest)?;
        let higher = store.quotient(rest, lower)?;
        let mark = store.top;
        let exact = store.quotient(distinct, higher)?;
        sturm::for_each_root(store, exact, |store, root| {
            let point = table.point::<N, L>(store, root, T::FORMAT_BITS as i32 + policy::GUARD_BITS)?;
            if program.admits(store, params, &point)? {
                let mut rounded = [T::zero(); N];
                for (x, ball) in rounded.iter_mut().zip(&point) {
                    *x = ball.to_float()?;
                    // A coordinate that underflows may land on a bound that excludes it.
                    (!program.strict || ball.sign().is_none() || !T::is_truly_zero(*x)).then_some(())?;
                }
                solutions.merge(rounded, multiplicity).then_some(())?;
            }
            Some(())
        })?;
        store.top = mark;
        (rest, distinct) = (lower, higher);
    }
    Some(Ok(solutions))
}
