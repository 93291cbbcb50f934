//! Arguments for a generated text, and the same scene in other units or far from the origin.

use super::text::{Kind, Text};
use crate::random::Random;

/// How the arguments are drawn.
#[derive(Clone, Copy, Debug)]
pub enum Numbers {
    General,
    SmallIntegers,
    /// Small integers, of which half are zero.
    Zeros,
}

/// Arguments with at most twenty bits after the point, so that moving and rescaling them is exact.
pub fn draw(text: &Text, numbers: Numbers, random: &mut Random) -> Vec<f64> {
    let one = |kind: &Kind| {
        let value = match numbers {
            Numbers::General => (2.0 * random.normal() * f64::from(1 << 20)).round() / f64::from(1 << 20),
            Numbers::Zeros if random.integer(0, 1) == 0 => 0.0,
            _ => random.integer(-2, 2).into(),
        };
        if *kind == Kind::Length { value.abs() } else { value }
    };
    text.params.iter().map(one).collect()
}

/// A change of units, and then of the origin.
#[derive(Clone, Copy, Debug)]
pub struct Motion {
    pub unit: f64,
    pub origin: [f64; 2],
}

impl Motion {
    pub const NONE: Self = Self { unit: 1.0, origin: [0.0; 2] };
    pub const OTHER_UNITS: [Self; 2] = [Self { unit: 1000.0, ..Self::NONE }, Self { unit: 1.0 / 4096.0, ..Self::NONE }];
    /// Map coordinates.
    pub const FAR: Self = Self { unit: 1.0, origin: [500_000.0, -4_500_000.0] };

    pub fn apply(self, kinds: &[Kind], values: &[f64]) -> Vec<f64> {
        let one = |(kind, &value): (&Kind, &f64)| match *kind {
            Kind::Position(axis) => value * self.unit + self.origin[axis],
            Kind::Length => value * self.unit,
            Kind::Number | Kind::Angle => value,
        };
        kinds.iter().zip(values).map(one).collect()
    }

    /// Takes a point back to the scene as it was drawn.
    pub fn undo(self, kinds: &[Kind], point: &[f64]) -> Vec<f64> {
        let one = |(kind, &x): (&Kind, &f64)| {
            if let Kind::Position(axis) = *kind { (x - self.origin[axis]) / self.unit } else { x }
        };
        kinds.iter().zip(point).map(one).collect()
    }
}
