//! A rotation on its way into or out of generated code.
//!
//! Generated code holds a matrix by rows, and `glam` and `nalgebra` hold it by columns. The transpose of a rotation is
//! another rotation, so no check could notice a mix-up. This type converts by entries, and leaves none possible.

use core::ops::Deref;

/// A rotation's matrix. It dereferences to its rows.
///
/// A parameter that is declared `r: rotation` takes a reference to whatever converts into this, and an unknown
/// one comes back as this in `Named`.
///
/// | With the feature | It converts from and into |
/// |---|---|
/// | | `[[T; 3]; 3]`, by rows |
/// | `glam` (0.34) | `Mat3`, `Mat3A`, `Quat`, `DMat3`, `DQuat` |
/// | `nalgebra` (0.35) | `Matrix3`, `Rotation3`, `UnitQuaternion` |
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rotation<T>([[T; 3]; 3]);

impl<T: Copy> Rotation<T> {
    /// The rotation that takes the x, y and z axes to these vectors.
    #[must_use]
    pub fn from_columns(columns: [[T; 3]; 3]) -> Self {
        Self(Self(columns).columns())
    }

    /// Where it takes the x, y and z axes.
    #[must_use]
    pub fn columns(&self) -> [[T; 3]; 3] {
        [0, 1, 2].map(|j| self.0.map(|row| row[j]))
    }
}

impl<T> Deref for Rotation<T> {
    type Target = [[T; 3]; 3];

    fn deref(&self) -> &[[T; 3]; 3] {
        &self.0
    }
}

/// Conversions from a type and into it.
macro_rules! convert {
    (<$($generic:ident)?> $scalar:ty, $other:ty: |$given:ident| $from:expr, |$own:ident| $into:expr) => {
        impl<$($generic)?> From<$other> for Rotation<$scalar> {
            fn from($given: $other) -> Self {
                $from
            }
        }

        impl<$($generic)?> From<Rotation<$scalar>> for $other {
            fn from($own: Rotation<$scalar>) -> Self {
                $into
            }
        }
    };
}

convert!(<T> T, [[T; 3]; 3]: |rows| Self(rows), |own| own.0);

#[cfg(feature = "glam")]
mod with_glam {
    use glam::{DMat3, DQuat, Mat3, Mat3A, Quat};

    use super::Rotation;

    macro_rules! matrices {
        ($($scalar:ty: $matrix:ty),*) => {$(
            convert!(<> $scalar, $matrix:
                |m| Self::from_columns(m.to_cols_array_2d()), |own| Self::from_cols_array_2d(&own.columns()));
        )*};
    }
    matrices!(f32: Mat3, f32: Mat3A, f64: DMat3);
    convert!(<> f32, Quat: |q| Mat3::from_quat(q).into(), |own| Self::from_mat3(&own.into()));
    convert!(<> f64, DQuat: |q| DMat3::from_quat(q).into(), |own| Self::from_mat3(&own.into()));
}

#[cfg(feature = "nalgebra")]
mod with_nalgebra {
    use nalgebra::{Matrix3, Rotation3, UnitQuaternion};

    use super::Rotation;

    macro_rules! scalars {
        ($($scalar:ty),*) => {$(
            convert!(<> $scalar, Matrix3<$scalar>: |m| Self::from_columns(m.into()), |own| own.columns().into());
            convert!(<> $scalar, Rotation3<$scalar>:
                |r| r.into_inner().into(), |own| Self::from_matrix_unchecked(own.into()));
            convert!(<> $scalar, UnitQuaternion<$scalar>:
                |q| q.to_rotation_matrix().into(), |own| Self::from_rotation_matrix(&own.into()));
        )*};
    }
    scalars!(f32, f64);
}
