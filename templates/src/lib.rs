//! The hand-written C of elim, and the frames of its headers and explanations, as text.
//!
//! `elim-codegen` renders these with Tera. They are a crate so that cargo packages them. It is an internal part of `elim`
//! and promises no stable interface.

#![no_std]

macro_rules! files {
    ($($name:literal),* $(,)?) => {
        &[$(($name, include_str!(concat!("../", $name)))),*]
    };
}

/// The C that the engine is printed on: numbers, lanes and memory. It is not a template.
pub const ENGINE_BASE: &str = include_str!("../c/engine/base.h");
/// The same for the exact tier.
pub const EXACT_BASE: &str = include_str!("../c/exact/base.h");

/// Each template, with its path in this crate. That path is also its name in an `include`.
pub const TEMPLATES: &[(&str, &str)] = files![
    "c/common.h",
    "c/engine/calls.h",
    "c/engine/mod.h",
    "c/exact/calls.h",
    "c/exact/kernels.h",
    "c/header.h",
    "c/number/base.rs",
    "c/number/bits.h",
    "c/number/couple.h",
    "c/number/format.h",
    "c/number/lanes.h",
    "c/number/mod.h",
    "c/number/widen.h",
    "c/series.h",
    "c/solve/climb.h",
    "c/solve/engine.h",
    "c/solve/route.h",
    "c/solve/tiers.h",
    "c/solve/tower.h",
    "c/solve/wider.h",
    "explain/latex.tera",
    "explain/markdown.tera",
    "explain/text.tera",
];
