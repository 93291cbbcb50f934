//! The runtime of a tower: the real solutions at its foot, each with every choice of signs for the square roots above.
//!
//! A verdict is the multiplicity of a solution, negative for none, and 0 in doubt. Both types climb in `f64`.

mod climb;
mod elementary;
mod found;

pub use climb::Face;
pub use elementary::apply;
pub use found::Found;

use crate::error::Error;
use crate::formula::Formula;
use crate::memory::Table;
use crate::number::{Lanes, Real, Single};
use crate::solutions::Solutions;
use crate::solve::solve_fast_batch;

/// The inputs of a batch whose feet are solved together: as many as the widest vector holds.
const TOGETHER: usize = 8;

/// What a tower computes from its `A` arguments alone.
pub trait Preparation<const A: usize, const P: usize> {
    /// Whether that is long enough to gain from a choice of instructions.
    const VECTOR: bool;
    /// How many charts there are.
    const CHARTS: usize;

    /// The parameters of the faces in one chart, and last the verdict on them. `point` holds the tolerance, and the epsilon
    /// of the arguments' type.
    fn prepare<V: Lanes<Scalar = f64>>(one: V, params: &[V; A], point: &[V; 2], number: usize) -> [V; P];
}

#[inline(always)]
fn prepare_on<U: Preparation<A, P>, const FUSED: bool, const A: usize, const P: usize>(
    (arguments, point, chart): (&[f64; A], [f64; 2], usize),
    out: &mut [f64; P],
) {
    let one = Single::<f64, FUSED>(1.0);
    let mut params = [one; A];
    params.iter_mut().zip(arguments).for_each(|(param, &x)| param.0 = x);
    let prepared = U::prepare(one, &params, &[Single(point[0]), Single(point[1])], chart);
    out.iter_mut().zip(&prepared).for_each(|(x, value)| *x = value.0);
}

/// Prepares with fused multiply-adds if the processor has them.
#[inline]
fn prepare<U: Preparation<A, P>, const A: usize, const P: usize>(
    input: (&[f64; A], [f64; 2], usize),
    out: &mut [f64; P],
) {
    #[cfg(all(feature = "std", not(debug_assertions)))]
    if const { U::VECTOR } {
        use fearless_simd::Simd;
        crate::solve::level::return_on!(crate::Level::best(), x86: [as_avx2], simd => prepare_on::<U, true, A, P>(input, out));
    }
    prepare_on::<U, false, A, P>(input, out);
}

fn is_trusted(prepared: &[f64]) -> bool {
    prepared.last().is_some_and(|&verdict| verdict > 0.0)
}

/// What `climb` makes of the prepared numbers, in the first chart that leaves no doubt.
#[inline]
pub fn in_some_chart<U: Preparation<A, P>, T: Real, R, const A: usize, const P: usize>(
    arguments: &[T; A],
    tolerance: Option<T>,
    climb: impl Fn(&[f64; P]) -> Option<R>,
) -> Option<R> {
    let (arguments, mut prepared) = (arguments.map(T::widened_exactly), [0.0; P]);
    let point = [tolerance.map_or(0.0, T::widened_exactly), T::FORMAT_EPSILON];
    (0..U::CHARTS).find_map(|chart| {
        prepare::<U, A, P>((&arguments, point, chart), &mut prepared);
        is_trusted(&prepared).then(|| climb(&prepared))?
    })
}

/// A foot's parameters, from this place among the prepared ones.
#[inline]
pub fn given<const Q: usize>(prepared: &[f64], start: usize) -> Option<[f64; Q]> {
    prepared.get(start..)?.first_chunk().copied()
}

/// Answers a batch in the first chart, with an input in each lane at the foot `F`, whose parameters are prepared from `start`
/// on. `climb` goes on from the solutions there, and an input that is left in doubt goes to `alone`.
#[inline]
pub fn batch<
    U: Preparation<A, P>,
    F: Formula,
    T: Real,
    R,
    const A: usize,
    const P: usize,
    const Q: usize,
    const N: usize,
    const MAX: usize,
>(
    (inputs, outputs): (&[[T; A]], &mut [R]),
    start: usize,
    climb: impl Fn(&[f64; P], &[[f64; N]]) -> Option<R>,
    alone: impl Fn(&[T; A]) -> R,
) {
    let (mut prepared, mut params) = ([[0.0; P]; TOGETHER], [[0.0; Q]; TOGETHER]);
    let mut feet = [Err(Error::IllConditioned); TOGETHER];
    for (inputs, outputs) in inputs.chunks(TOGETHER).zip(outputs.chunks_mut(TOGETHER)) {
        for ((input, prepared), params) in inputs.iter().zip(&mut prepared).zip(&mut params) {
            prepare::<U, A, P>((&input.map(T::widened_exactly), [0.0, T::FORMAT_EPSILON], 0), prepared);
            *params = given(prepared, start).filter(|_| is_trusted(prepared)).unwrap_or([f64::NAN; Q]);
        }
        solve_fast_batch::<F, Q, N, MAX>(&params[..inputs.len().min(TOGETHER)], &mut feet);
        for (((input, output), prepared), feet) in inputs.iter().zip(outputs).zip(&prepared).zip(&feet) {
            let feet = feet.as_ref().ok().filter(|_| is_trusted(prepared));
            *output = feet.and_then(|feet| climb(prepared, feet)).unwrap_or_else(|| alone(input));
        }
    }
}

impl<T: Real, const N: usize, const MAX: usize> Found<'_, T, N, MAX> {
    /// Takes each branch above the solutions at a foot, on the best instructions. It fails if one is in doubt.
    #[inline]
    pub fn climb<
        F: Face<P, I, L, R>,
        const C: usize,
        const P: usize,
        const I: usize,
        const L: usize,
        const R: usize,
    >(
        &mut self,
        params: &[f64; P],
        feet: &[[f64; C]],
    ) -> Option<()> {
        #[cfg(all(feature = "std", not(debug_assertions)))]
        if const { F::VECTOR } {
            use fearless_simd::Simd;

            use crate::number::{Doubles, Native};
            crate::solve::level::return_on!(crate::Level::best(), x86: [as_avx2], simd => {
                self.climb_on::<F, _, C, P, I, L, R>(Doubles::from_fn(simd, |_| 1.0), params, Table::new(feet), feet.len())
            });
        }
        self.climb_on::<F, _, C, P, I, L, R>(Single::<f64>(1.0), params, Table::new(feet), feet.len())
    }
}

/// The solution nearest to `start`. Results that are angles go the short way round.
pub fn nearest<T: Real, const N: usize, const MAX: usize>(
    solutions: &Solutions<T, N, MAX>,
    start: &[T; N],
    is_angle: &[bool; N],
) -> Result<Option<[T; N]>, Error> {
    start.iter().all(|&x| T::widened(x).is_finite()).then_some(()).ok_or(Error::NotFinite)?;
    Ok(solutions.get(found::nearest_place(solutions, start, is_angle)).copied())
}
