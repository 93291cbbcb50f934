//! A complex number in each lane.

use core::ops::{Add, AddAssign, Mul, MulAssign, Sub, SubAssign};

use bytemuck::{Pod, Zeroable};

use super::Lanes;

#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Complex {
    pub re: Lanes,
    pub im: Lanes,
}

#[inline(always)]
pub const fn complex(re: Lanes, im: Lanes) -> Complex {
    Complex { re, im }
}

impl Add for Complex {
    type Output = Self;
    #[inline(always)]
    fn add(self, other: Self) -> Self {
        complex(self.re + other.re, self.im + other.im)
    }
}

impl Sub for Complex {
    type Output = Self;
    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        complex(self.re - other.re, self.im - other.im)
    }
}

impl Mul for Complex {
    type Output = Self;
    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        complex(self.re * other.re - self.im * other.im, self.re * other.im + self.im * other.re)
    }
}

impl Mul<Lanes> for Complex {
    type Output = Self;
    #[inline(always)]
    fn mul(self, factor: Lanes) -> Self {
        complex(self.re * factor, self.im * factor)
    }
}

macro_rules! assignments {
    ($($operator:ident<$operand:ty> $method:ident $sign:tt),*) => {$(
        impl $operator<$operand> for Complex {
            #[inline(always)]
            fn $method(&mut self, other: $operand) {
                *self = *self $sign other;
            }
        }
    )*};
}
assignments!(AddAssign<Self> add_assign +, SubAssign<Self> sub_assign -, MulAssign<Self> mul_assign *);
assignments!(MulAssign<Lanes> mul_assign *);
