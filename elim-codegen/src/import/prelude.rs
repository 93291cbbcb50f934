//! The methods of `core` that kernels may call, in the subset. The importer reads this file, and Rust never compiles it.

impl usize {
    #[inline(always)]
    fn max(self, other: usize) -> usize {
        if self > other { self } else { other }
    }

    #[inline(always)]
    fn min(self, other: usize) -> usize {
        if self < other { self } else { other }
    }

    fn abs_diff(self, other: usize) -> usize {
        if self > other { self - other } else { other - self }
    }

    fn saturating_sub(self, other: usize) -> usize {
        if self > other { self - other } else { 0 }
    }

    fn checked_sub(self, other: usize) -> Option<usize> {
        if self < other { None } else { Some(self - other) }
    }
}

impl i32 {
    fn max(self, other: i32) -> i32 {
        if self > other { self } else { other }
    }

    fn abs(self) -> i32 {
        if self < 0 { -self } else { self }
    }

    fn unsigned_abs(self) -> u32 {
        self.abs() as u32
    }

    /// Kernels never divide the least number by -1.
    fn checked_div(self, divisor: i32) -> Option<i32> {
        if divisor == 0 { None } else { Some(self / divisor) }
    }

    fn div_euclid(self, divisor: i32) -> i32 {
        self / divisor - i32::from(self % divisor < 0)
    }
}

impl u64 {
    #[inline(always)]
    fn checked_div(self, divisor: u64) -> Option<u64> {
        if divisor == 0 { None } else { Some(self / divisor) }
    }

    #[inline(always)]
    fn checked_rem(self, divisor: u64) -> Option<u64> {
        if divisor == 0 { None } else { Some(self % divisor) }
    }
}

impl u32 {
    fn wrapping_mul(self, other: u32) -> u32 {
        self * other
    }

    fn leading_zeros(self) -> u32 {
        let (mut zeros, mut width) = (0u32, 16u32);
        while width > 0 {
            zeros += if (self << zeros) >> (32 - width) == 0 { width } else { 0 };
            width /= 2;
        }
        zeros + u32::from(self == 0)
    }
}
