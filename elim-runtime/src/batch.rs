//! Many systems at once. The first attempt has a system in each lane; those that it leaves in doubt go on alone, or if
//! they are in `f32`, together in `f64`.

use fearless_simd::Simd;

use crate::array::Array;
use crate::dispatch::return_on;
use crate::fast::{Answer, attempt};
use crate::solve::{persist, plainly, widens};
use crate::vector::Native;
use crate::{Error, Fallback, Formula, Lanes, Level, Real};

/// Systems whose doubts fit one mask.
const BLOCK: usize = 64;
/// Systems that go on in `f64` together.
const WIDENED: usize = 16;
/// The highest degree at which an attempt in `f32` succeeds often enough to pay.
const NARROW_UP_TO: usize = 9;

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
                *output = persist::<F, T, P, N, MAX>(input);
            }
            doubted &= doubted - 1;
        }
    }
    if const { widens::<F, T>() } {
        widened::<F, T, P, N, MAX>(level, params, out, &waiting[..length % WIDENED]);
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
        *wide = input.map(T::widened);
    }
    solve_batch_at::<F, f64, P, N, MAX>(level, &inputs[..indices.len().min(WIDENED)], &mut answers);
    for (&index, answer) in indices.iter().zip(&answers) {
        let (Some(input), Some(output)) = (params.get(index), out.get_mut(index)) else { break };
        *output = match answer.as_ref().map(|wide| wide.rounded()) {
            Ok(Some(solutions)) => Ok(solutions),
            Err(&Error::NotIsolated) => Err(Error::NotIsolated),
            _ => persist::<F, T, P, N, MAX>(input),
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
    if const { widens::<F, T>() && F::Coefficients::<T>::LEN > NARROW_UP_TO + 1 } {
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
        let mut lanes = F::Params::filled(one);
        if inputs.len() == V::WIDTH {
            for j in 0..P {
                lanes[j] = V::from_fn(
                    simd,
                    #[inline(always)]
                    |i| inputs[i][j],
                );
            }
        } else {
            // Padding through a copy leaves `lanes` free to live in registers.
            let copy = padded::<F, V, P>(one, inputs);
            for j in 0..P {
                lanes[j] = copy[j];
            }
        }
        let lanes = attempt::<F, V, V, false, N, MAX>((one, one), &lanes, 0, outputs);
        doubted |= (lanes & u64::MAX >> (BLOCK - V::WIDTH)) << (chunk * V::WIDTH % BLOCK);
    }
    doubted
}

/// The lanes of a short last chunk, which repeats its inputs.
#[inline(never)]
fn padded<F: Formula, V: Lanes, const P: usize>(one: V, inputs: &[[V::Scalar; P]]) -> F::Params<V> {
    let mut lanes = F::Params::filled(one);
    for (lane, input) in (0..V::WIDTH).zip(inputs.iter().cycle()) {
        lanes.as_mut().iter_mut().zip(input).for_each(|(vector, &value)| vector.set_lane(lane, value));
    }
    lanes
}
