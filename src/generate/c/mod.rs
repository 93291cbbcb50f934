//! A program as a C header.

use elim_codegen::Program;

use super::Scalar;

pub(crate) fn header(_: &Program, _: &str, _: Scalar, _: &str) -> Result<String, tera::Error> {
    Err(tera::Error::message("there are no templates for C"))
}
