//! What the kernels of routes and towers are written on, in C: the meaning of their generic parameters and of the methods of
//! lanes. The importer reads this file, and Rust never compiles it. The functions without bodies are in the files beside it.

type f64 = Real;
type T = Real;
type V = Real;
type Scalar = Real;
type Single = Real;
type Format = Real;
type Bits = u32;
type Answers = Solutions;

/// The first `count` points are solutions.
struct Solutions<N> {
    count: i32,
    point: [[Real; N]; MAX],
    multiplicity: [u8; MAX],
}

impl Solutions {
    #[expand]
    fn filled(&self) -> usize { self.count as usize }
}

#[expand]
fn open(out: &mut Solutions, system: usize, count: usize) -> Option<&mut [[Real; N]; MAX]> {
    out.count = count as i32;
    Some(&mut out.point)
}

#[expand]
fn Single(x: Real) -> Real { x }

#[expand]
fn select_unpredictable(holds: bool, a: Any, b: Any) -> Any { if holds { a } else { b } }

#[expand]
fn repeated(one: W, values: &Any) -> Any {
    if W::WIDTH == 1 {
        values
    } else {
        let mut spread: [W; values.len()] = Array::blank(one);
        for i in 0..values.len() {
            spread[i] = W::of(values[i]);
        }
        spread
    }
}

/// A single lane, and an array. `Wide` has its own of some of these.
impl Any {
    const WIDTH: usize = 1;
    const SLOTS: usize = Self::WIDTH;

    fn at(self, index: usize) { &self[index] }
    fn at_mut(self, index: usize) { &mut self[index] }
    fn of(value: Real) { value }
    fn number(self, value: Real) { Self::of(value) }
    fn repeat(self, value: Real) { Self::of(value) }
    fn rounded_from(value: Real) { value }
    fn widened(value: Real) { value }
    fn with_integer_bits(self) { self }
    fn epsilon(self) { Self::of(Real::EPSILON) }
    fn tiny(self) { Self::of(Real::FORMAT_TINY) }
    fn mul_add(self, a: Self, b: Self) { self * a + b }
    fn mul_sub(self, a: Self, b: Self) { self * a - b }
    fn add_mul(self, a: Self, b: Self) { self + a * b }
    fn sub_mul(self, a: Self, b: Self) { self - a * b }
    fn above(self, other: Self) { self > other }
    fn at_least(self, other: Self) { self >= other }
    fn never(self) { false }
    fn any(mask: Self::Mask) { mask }
    fn bits(mask: Self::Mask) { mask as Bits }
    fn systems(mask: Self::Mask) { Self::any(mask) as Bits }
    fn first_lane(bits: Bits) { 0 }
    fn later_lanes(bits: Bits) { 0 }
    fn lane(self, index: usize) { self }
    fn set_lane(self, index: usize, value: Real) { self = value; }
    fn lane_of(system: usize, slot: usize) { slot % Self::SLOTS }
    fn groups(slots: usize) { (slots + (Self::SLOTS - 1)) / Self::SLOTS }
    fn slots(self, group: usize) { group as Real }
    fn among(self, group: usize, count: Self) { if Self::WIDTH == 1 { true } else { count > self.slots(group) } }
    fn pack(values: &Any, group: usize) { values[group] }
    fn pick(self, lane: usize) { Self::of(self.lane(lane)) }
}

impl Real {
    type Mask = bool;
    const EPSILON: Real = verbatim!("{{limit}}_EPSILON", Real);
    const MAX: Real = verbatim!("{{limit}}_MAX", Real);
    const INFINITY: Real = Real::infinity();
    const FORMAT_ZERO: Real = 0.0;
    const FORMAT_BITS: u32 = {{bits}};
    const FORMAT_RANGE: i32 = {{range}}i32;
    const FORMAT_EPSILON: Real = Real::EPSILON;
    const FORMAT_TINY: Real = verbatim!("{{limit}}_MIN", Real);
    const FORMAT_TOLERANCE: Real = {% if T == "float" %}TOLERANCE_F32{% else %}TOLERANCE_F64{% endif %};
}

impl Wide {
    type Mask = Wide_Mask;
    const WIDTH: usize = {{width}};

    #[expand]
    fn of(value: Real) { Self::splat(value) }
    #[expand]
    fn never(self) { Self::of(0.0) > Self::of(1.0) }
    #[expand]
    fn set_lane(self, index: usize, value: Real) { self = Self::with_lane(self, index, value); }
    #[expand]
    fn pack(values: &[Self; 4], group: usize) { Self::four(values[0], values[1], values[2], values[3]) }
}

unsafe extern "C" {
    fn Real_abs(x: Real) -> Real;
    fn Real_sqrt(x: Real) -> Real;
    fn Real_rough_cbrt(x: Real) -> Real;
    fn Real_copysign(x: Real, sign: Real) -> Real;
    fn Real_max(a: Real, b: Real) -> Real;
    fn Real_min(a: Real, b: Real) -> Real;
    fn Real_select(holds: bool, then: Real, otherwise: Real) -> Real;
    fn Real_is_finite(x: Real) -> bool;
    fn Real_is_truly_zero(x: Real) -> bool;
    fn Real_infinity() -> Real;
    fn Real_sign_bit(x: Real) -> u32;
    fn Real_exponent_of(x: Real) -> i32;
    fn Real_power_of_two(exponent: i32) -> Real;
    fn Real_leading_half(x: Real) -> Real;
    fn Real_last_byte(x: Real) -> u8;
    fn short_way(difference: Real) -> Real;

    fn Wide_splat(x: Real) -> Wide;
    fn Wide_abs(x: Wide) -> Wide;
    fn Wide_sqrt(x: Wide) -> Wide;
    fn Wide_rough_cbrt(x: Wide) -> Wide;
    fn Wide_copysign(x: Wide, sign: Wide) -> Wide;
    fn Wide_max(a: Wide, b: Wide) -> Wide;
    fn Wide_min(a: Wide, b: Wide) -> Wide;
    fn Wide_select(mask: Wide_Mask, then: Wide, otherwise: Wide) -> Wide;
    fn Wide_any(mask: Wide_Mask) -> bool;
    fn Wide_Mask_not(mask: Wide_Mask) -> Wide_Mask;
    fn Wide_lane(x: Wide, index: usize) -> Real;
    fn Wide_with_lane(x: Wide, index: usize, value: Real) -> Wide;
    fn Wide_slots(x: Wide, group: usize) -> Wide;
    fn Wide_four(a: Wide, b: Wide, c: Wide, d: Wide) -> Wide;

    fn Couple_new(first: Real, second: Real) -> Couple;
    fn Couple_first(couple: Couple) -> Real;
    fn Couple_second(couple: Couple) -> Real;
    fn Couple_plus(a: Couple, b: Couple) -> Couple;
    fn Couple_times(a: Couple, b: Couple) -> Couple;
    fn Couple_signs(couple: Couple) -> Counts;
    fn Counts_first(counts: Counts) -> usize;
    fn Counts_second(counts: Counts) -> usize;
}

impl Counts {
    #[expand]
    fn plus(self, other: Self) { self + other }
    #[expand]
    fn differing(self, other: Self) { self ^ other }
}

// What a formula in pairs calls. These are not inlined, so that a long one is quick to compile.

#[inline(never)]
pub fn add2(a: Twofold, b: Twofold) -> Twofold { a.plus(b) }
#[inline(never)]
pub fn mul2(a: Twofold, b: Twofold) -> Twofold { a.times(b) }
#[inline(never)]
pub fn div2(a: Twofold, b: Twofold) -> Twofold { a.over(b) }
pub fn sub2(a: Twofold, b: Twofold) -> Twofold { add2(a, b.negated()) }
pub fn select2(a: Twofold, b: Twofold, then: Twofold, otherwise: Twofold) -> Twofold { if a.exceeds(b) { then } else { otherwise } }
