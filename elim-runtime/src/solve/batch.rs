//! Many systems at once. The first attempt has a system in each lane; those that it leaves in doubt go on alone, or if
//! they are in `f32`, together in `f64`.

use fearless_simd::Simd;

use super::attempts::plainly;
use super::level::{Level, return_on};
use super::tiers::{Fallback, escalate, retry, widens};
use crate::array::Array;
use crate::attempt::attempt;
use crate::attempt::route::conclude;
use crate::error::Error;
use crate::formula::{Eliminated, Formula};
use crate::number::{Doubles, Format, Lanes, Native, Real};
use crate::policy;
use crate::solutions::Answer;

/// Systems whose doubts fit one mask.
const BLOCK: usize = 64;
/// Systems that go on in `f64` together.
const WIDENED: usize = 16;

/// [`solve_batch`](crate::solve_batch) on given instructions.
#[inline(never)]
pub fn solve_batch_at<F: Formula + Fallback<P, N, MAX>, T: Real, const P: usize, const N: usize, const MAX: usize>(
    level: Level,
    params: &[[T; P]],
    out: &mut [Answer<T, N, MAX>],
) {
    let count = params.len().min(out.len());
    let (mut waiting, mut length) = ([0; WIDENED], 0);
    for start in (0..count).step_by(BLOCK) {
        let end = count.min(start + BLOCK);
        let (Some(inputs), Some(outputs)) = (params.get(start..end), out.get_mut(start..end)) else { break };
        let mut doubted = first_attempts::<F, T, P, N, MAX>(level, inputs, outputs);
        while doubted != 0 {
            let index = start + doubted.trailing_zeros() as usize;
            let (Some(input), Some(output)) = (params.get(index), out.get_mut(index)) else { break };
            if const { widens::<F, T>() } {
                (waiting[length % WIDENED], length) = (index, length + 1);
                if length % WIDENED == 0 {
                    widened::<F, T, P, N, MAX>(level, params, out, &waiting);
                }
            } else {
                *output = escalate::<F, T, P, N, MAX>(input);
            }
            doubted &= doubted - 1;
        }
    }
    if const { widens::<F, T>() } {
        widened::<F, T, P, N, MAX>(level, params, out, &waiting[..length % WIDENED]);
    }
}

/// [`solve_fast`](crate::solve_fast) for at most a block of systems.
#[inline(never)]
#[cfg_attr(debug_assertions, expect(dead_code, reason = "a debug build uses no vectors"))]
pub(crate) fn solve_fast_together<F: Formula, const P: usize, const N: usize, const MAX: usize>(
    params: &[[f64; P]],
    out: &mut [Answer<f64, N, MAX>],
) {
    let doubted = first_attempts::<F, f64, P, N, MAX>(Level::best(), params, out);
    for (index, (input, output)) in params.iter().zip(out).take(BLOCK).enumerate() {
        if doubted >> index & 1 == 1 {
            *output = retry::<F, f64, P, N, MAX>(input);
        }
    }
}

/// Solves the systems with these indices in `f64`.
#[inline(never)]
fn widened<F: Formula + Fallback<P, N, MAX>, T: Real, const P: usize, const N: usize, const MAX: usize>(
    level: Level,
    params: &[[T; P]],
    out: &mut [Answer<T, N, MAX>],
    indices: &[usize],
) {
    let (mut inputs, mut answers) = ([[0.0; P]; WIDENED], [Err(Error::IllConditioned); WIDENED]);
    for (wide, input) in inputs.iter_mut().zip(indices.iter().filter_map(|&index| params.get(index))) {
        *wide = input.map(T::widened_exactly);
    }
    solve_batch_at::<F, f64, P, N, MAX>(level, &inputs[..indices.len().min(WIDENED)], &mut answers);
    for (&index, answer) in indices.iter().zip(&answers) {
        let (Some(input), Some(output)) = (params.get(index), out.get_mut(index)) else { break };
        *output = match answer.as_ref().map(|wide| wide.rounded(F::is_strict())) {
            Ok(Some(solutions)) => Ok(solutions),
            Err(&Error::NotIsolated) => Err(Error::NotIsolated),
            _ => escalate::<F, T, P, N, MAX>(input),
        };
    }
}

/// The first attempt on at most a block of systems. Returns a bit for each whose answer must not be trusted.
#[inline(always)]
fn first_attempts<F: Formula, T: Real, const P: usize, const N: usize, const MAX: usize>(
    level: Level,
    params: &[[T; P]],
    out: &mut [Answer<T, N, MAX>],
) -> u64 {
    let all = u64::MAX >> (BLOCK - params.len().clamp(1, BLOCK));
    if const { widens::<F, T>() && F::DEGREE > policy::NARROW_UP_TO } {
        return all;
    } else if const { F::VECTOR } {
        return_on!(level, x86: [as_avx512, as_avx2], simd => all & on_vectors::<F, _, T::FormatVector<_>, P, N, MAX>(simd, params, out));
    }
    let alone = params.iter().zip(out).map(|(params, out)| !plainly::<F, T, false, P, N, MAX>(params, out));
    alone.rfold(0, |doubted, failed| doubted << 1 | u64::from(failed))
}

#[inline(always)]
fn on_vectors<F: Formula, S: Simd, V: Native<S>, const P: usize, const N: usize, const MAX: usize>(
    simd: S,
    params: &[[V::Scalar; P]],
    out: &mut [Answer<V::Scalar, N, MAX>],
) -> u64 {
    let (one, mut doubted) = (V::from_fn(simd, |_| num_traits::one()), 0);
    for (chunk, (inputs, outputs)) in params.chunks(V::WIDTH).zip(out.chunks_mut(V::WIDTH)).enumerate() {
        let lanes = transposed::<F, S, V, _, P>(simd, inputs);
        let lanes = if const { widens::<F, V::Scalar>() && F::DEGREE > 4 } {
            let mut eliminated = eliminate_wide::<F, S, V, P>(simd, inputs);
            conclude::<F, V, V, false, N, MAX>(one, one, &lanes, &mut eliminated, *F::ATTEMPTS.at(0), outputs)
        } else {
            attempt::<F, V, V, false, N, MAX>(one, one, &lanes, 0, outputs)
        };
        doubted |= (lanes & u64::MAX >> (BLOCK - V::WIDTH)) << (chunk * V::WIDTH % BLOCK);
    }
    doubted
}

/// The first route's elimination for a vector of `f32`, done in two of `f64`. Beyond degree 4 it is the part that loses the
/// digits.
#[inline(always)]
fn eliminate_wide<F: Formula, S: Simd, V: Native<S>, const P: usize>(
    simd: S,
    inputs: &[[V::Scalar; P]],
) -> Eliminated<F, V> {
    let (one, wide) = (V::from_fn(simd, |_| num_traits::one()), Doubles::from_fn(simd, |_| 1.0));
    let mut halves: [Eliminated<F, _>; 2] = [(); 2].map(|()| {
        let polynomial = Array::filled(wide);
        Eliminated { polynomial, error: polynomial, underflow: wide, table: Array::filled(wide) }
    });
    for (half, inputs) in halves.iter_mut().zip(inputs.chunks(Doubles::<S>::WIDTH)) {
        *half = F::eliminate(wide, &transposed::<F, S, _, _, P>(simd, inputs), &policy::CHARTS[0]);
    }
    let ([low, high], (mut poly, mut table)) = (&halves, (F::Coefficients::filled(one), F::Table::filled(one)));
    let mut error = poly;
    for i in 0..F::Coefficients::<V>::LEN {
        (poly[i], error[i]) =
            (joined(simd, low.polynomial[i], high.polynomial[i]), joined(simd, low.error[i], high.error[i]));
        error[i] = error[i].add_mul(one.epsilon(), poly[i].abs());
    }
    for i in 0..F::Table::<V>::LEN {
        table[i] = joined(simd, low.table[i], high.table[i]);
    }
    let tiny = wide.number(V::Scalar::FORMAT_TINY);
    Eliminated { polynomial: poly, error, underflow: joined(simd, low.underflow + tiny, high.underflow + tiny), table }
}

#[inline(always)]
fn joined<S: Simd, V: Native<S>>(simd: S, low: Doubles<S>, high: Doubles<S>) -> V {
    V::from_fn(
        simd,
        #[inline(always)]
        |i| Format::rounded_from(if i < Doubles::<S>::WIDTH { low.lane(i) } else { high.lane(i) }),
    )
}

/// The parameters of at most a vector of systems, with a lane for each.
#[inline(always)]
fn transposed<F: Formula, S: Simd, V: Native<S>, T: Format, const P: usize>(
    simd: S,
    inputs: &[[T; P]],
) -> F::Params<V> {
    let mut lanes = F::Params::filled(V::from_fn(simd, |_| num_traits::one()));
    let spare;
    let inputs = if inputs.len() == V::WIDTH {
        inputs
    } else {
        spare = padded(inputs);
        &spare[..V::WIDTH]
    };
    for j in 0..P {
        lanes[j] = V::from_fn(
            simd,
            #[inline(always)]
            |i| {
                Format::rounded_from(if const { V::Scalar::FORMAT_BITS > T::FORMAT_BITS } {
                    T::widened_exactly(inputs[i][j])
                } else {
                    T::widened(inputs[i][j])
                })
            },
        );
    }
    lanes
}

/// A short last chunk, repeated to fill the widest vector.
#[cold]
fn padded<T: Format, const P: usize>(inputs: &[[T; P]]) -> [[T; P]; 16] {
    let mut padded = [[T::one(); P]; 16];
    padded.iter_mut().zip(inputs.iter().cycle()).for_each(|(place, input)| *place = *input);
    padded
}
