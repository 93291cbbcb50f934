//! The files that are printed as C, by the part of the runtime that they make up. A public name is unique within its part.

/// Files, each with its path.
pub type Files = &'static [(&'static str, &'static str)];

macro_rules! files {
    ($($path:literal),* $(,)?) => {
        &[$(($path, include_str!($path))),*]
    };
}

/// What the next three parts share.
pub const COMMON: Files = files!["number/twofold.rs", "policy.rs", "solutions/list.rs"];

/// The matrix routines that formulas call.
pub const MATRICES: Files =
    files!["find/kernels/by_rows.rs", "find/kernels/characteristic.rs", "find/kernels/pivoting.rs"];

/// The attempts on a route.
pub const ROUTES: Files = files![
    "attempt/boxed.rs",
    "attempt/closed.rs",
    "attempt/mod.rs",
    "attempt/paired.rs",
    "attempt/route.rs",
    "certify/order.rs",
    "certify/refine.rs",
    "certify/small.rs",
    "find/isolate.rs",
    "find/polish.rs",
    "find/quartic.rs",
    "find/roots.rs",
    "find/slots.rs",
    "find/subdivide.rs",
    "formula.rs"
];

/// The way up a tower.
pub const TOWERS: Files = files!["tower/climb.rs", "tower/found.rs"];

/// The engine.
pub const ENGINE: Files = files![
    "engine/base/span.rs",
    "engine/answers.rs",
    "engine/candidates.rs",
    "engine/derivative.rs",
    "engine/eliminant.rs",
    "engine/instance.rs",
    "engine/nearest.rs",
    "engine/nominal.rs",
    "engine/operations.rs",
    "engine/optimum.rs",
    "engine/policy.rs",
    "engine/room.rs",
    "engine/scalar.rs",
    "engine/solve.rs",
    "engine/status.rs",
    "engine/tables.rs",
    "engine/work.rs",
    "engine/certify/bounds.rs",
    "engine/certify/count.rs",
    "engine/certify/krawczyk.rs",
    "engine/certify/newton.rs",
    "engine/certify/refine.rs",
    "engine/certify/residual.rs",
    "engine/certify/steady.rs",
    "engine/find/action.rs",
    "engine/find/homotopy.rs",
    "engine/find/paths.rs",
    "engine/kernel/aberth.rs",
    "engine/kernel/arithmetic.rs",
    "engine/kernel/eigenvalues.rs",
    "engine/kernel/hessenberg.rs",
    "engine/kernel/least_squares.rs",
    "engine/kernel/matrix.rs",
    "engine/kernel/pairs.rs",
    "engine/kernel/points.rs",
    "engine/kernel/registers.rs",
    "engine/settle/clusters.rs",
    "engine/settle/descent.rs",
    "engine/settle/fold.rs",
    "engine/settle/minimise.rs",
    "engine/settle/results.rs",
    "engine/settle/valley.rs"
];

/// The exact tier.
pub const EXACT: Files = files![
    "exact/policy.rs",
    "exact/store.rs",
    "exact/ball.rs",
    "exact/number.rs",
    "exact/monomial.rs",
    "exact/basis.rs",
    "exact/program.rs",
    "exact/univariate.rs",
    "exact/table.rs",
    "exact/sturm.rs",
    "exact/rounds.rs",
    "exact/curves.rs"
];
