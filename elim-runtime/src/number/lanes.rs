//! Arithmetic on one system or on a vector of systems, so that each formula is written once.

use core::ops::{Add, BitAnd, BitOr, Div, Mul, Neg, Not, Sub};

use super::format::Format;

/// A bit for each lane, or for each system of a batch.
pub type Bits = u64;

/// One float for each of [`WIDTH`](Self::WIDTH) systems.
pub trait Lanes:
    Copy + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> + Div<Output = Self> + Neg<Output = Self>
{
    /// The type of one lane.
    type Scalar: Format;
    /// One truth value for each lane.
    type Mask: Copy + BitAnd<Output = Self::Mask> + BitOr<Output = Self::Mask> + Not<Output = Self::Mask>;
    /// How many lanes there are.
    const WIDTH: usize;

    /// A number in every lane. The receiver only shows that the processor has such vectors.
    fn number(self, value: f64) -> Self;
    /// One lane.
    fn lane(&self, index: usize) -> Self::Scalar;
    /// Overwrites one lane.
    fn set_lane(&mut self, index: usize, value: Self::Scalar);
    /// The absolute value.
    fn abs(self) -> Self;
    /// The square root.
    fn sqrt(self) -> Self;
    /// The cube root of a positive number, to within 4%.
    fn rough_cbrt(self) -> Self;
    /// This magnitude with the sign of `sign`.
    fn copysign(self, sign: Self) -> Self;
    /// `self · a + b`, fused where that is as fast.
    fn mul_add(self, a: Self, b: Self) -> Self;
    /// The larger. With a NaN it may be either.
    fn max(self, other: Self) -> Self;
    /// The smaller. With a NaN it may be either.
    fn min(self, other: Self) -> Self;
    /// `self > other`, which is false for NaN.
    fn above(self, other: Self) -> Self::Mask;
    /// `self >= other`, which is false for NaN.
    fn at_least(self, other: Self) -> Self::Mask;
    /// `then` where the mask holds, elsewhere `otherwise`.
    fn select(mask: Self::Mask, then: Self, otherwise: Self) -> Self;
    /// The mask with lane i as bit i.
    fn bits(mask: Self::Mask) -> Bits;

    /// A number that takes two `f64` to write, of which most lanes have room for the first only.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn long_number(self, nearest: f64, _rest: f64) -> Self {
        self.number(nearest)
    }

    /// `self · a − b`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn mul_sub(self, a: Self, b: Self) -> Self {
        self.mul_add(a, -b)
    }

    /// `self + a · b`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn add_mul(self, a: Self, b: Self) -> Self {
        a.mul_add(b, self)
    }

    /// `self − a · b`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn sub_mul(self, a: Self, b: Self) -> Self {
        (-a).mul_add(b, self)
    }

    /// A float whose last bits are this small whole number. That is quicker to read than a cast, which saturates.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn with_integer_bits(self) -> Self {
        self + self.number(1.0 / Self::Scalar::FORMAT_EPSILON)
    }

    /// Whether the mask holds in some lane.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn any(mask: Self::Mask) -> bool {
        Self::bits(mask) != 0
    }

    /// Where it is neither infinite nor NaN.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn is_finite(self) -> Self::Mask {
        self.number(f64::INFINITY).above(self.abs())
    }

    /// The first lane whose bit is set. There must be one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn first_lane(bits: Bits) -> usize {
        bits.trailing_zeros() as usize
    }

    /// The bits without that one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn later_lanes(bits: Bits) -> Bits {
        bits & (bits - 1)
    }

    /// The mask that holds in no lane.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn never(self) -> Self::Mask {
        self.number(0.0).above(self.number(1.0))
    }

    /// The distance from 1 to the next number.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn epsilon(self) -> Self {
        self.number(Self::Scalar::FORMAT_EPSILON)
    }

    /// The least normal number.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn tiny(self) -> Self {
        self.number(Self::Scalar::FORMAT_TINY)
    }
}

/// A single lane. `FUSED` is for code that is compiled for a processor with a fused multiply-add.
#[derive(Clone, Copy, Debug)]
pub struct Single<T, const FUSED: bool = false>(pub T);

macro_rules! operators {
    ($generics:tt $wrapper:ty) => {
        $crate::number::lanes::operators!($generics $wrapper, Add add);
        $crate::number::lanes::operators!($generics $wrapper, Sub sub);
        $crate::number::lanes::operators!($generics $wrapper, Mul mul);
        $crate::number::lanes::operators!($generics $wrapper, Div div);
        $crate::number::lanes::operators!($generics $wrapper, Neg);
    };
    ([$($generics:tt)*] $wrapper:ty, Neg) => {
        impl<$($generics)*> core::ops::Neg for $wrapper {
            type Output = Self;
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn neg(self) -> Self {
                Self(-self.0)
            }
        }
    };
    ([$($generics:tt)*] $wrapper:ty, $operator:ident $method:ident) => {
        impl<$($generics)*> core::ops::$operator for $wrapper {
            type Output = Self;
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn $method(self, other: Self) -> Self {
                Self(core::ops::$operator::$method(self.0, other.0))
            }
        }
    };
}
pub(crate) use operators;

operators!([T: Format, const FUSED: bool] Single<T, FUSED>);

impl<T: Format, const FUSED: bool> Single<T, FUSED> {
    /// A number.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn of(value: f64) -> Self {
        Self(T::rounded_from(value))
    }
}

impl<T: Format, const FUSED: bool> Lanes for Single<T, FUSED> {
    type Scalar = T;
    type Mask = bool;
    const WIDTH: usize = 1;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn number(self, value: f64) -> Self {
        Self::of(value)
    }
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn lane(&self, _: usize) -> T {
        self.0
    }
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn set_lane(&mut self, _: usize, value: T) {
        self.0 = value;
    }
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn abs(self) -> Self {
        Self(T::magnitude_of(self.0))
    }
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn sqrt(self) -> Self {
        Self(T::root_of(self.0))
    }
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn rough_cbrt(self) -> Self {
        Self(T::rough_cube_root(self.abs().0))
    }
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn copysign(self, sign: Self) -> Self {
        Self(T::with_sign_of(self.0, sign.0))
    }
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn mul_add(self, a: Self, b: Self) -> Self {
        #[cfg(feature = "std")]
        if const { FUSED || cfg!(any(target_feature = "fma", target_arch = "aarch64")) } {
            return Self(T::fused(self.0, a.0, b.0));
        }
        self * a + b
    }
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn max(self, other: Self) -> Self {
        if self.0 > other.0 { self } else { other }
    }
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn min(self, other: Self) -> Self {
        if self.0 < other.0 { self } else { other }
    }
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn above(self, other: Self) -> bool {
        self.0 > other.0
    }
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn at_least(self, other: Self) -> bool {
        self.0 >= other.0
    }
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn select(mask: bool, then: Self, otherwise: Self) -> Self {
        core::hint::select_unpredictable(mask, then, otherwise)
    }
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn bits(mask: bool) -> u64 {
        mask.into()
    }
}
