//! The procedural macro behind `elim::elim!`. This crate is an internal part of `elim` and promises no stable interface.

mod report;
mod transcript;

use std::path::PathBuf;

use elim_codegen::Program;
use elim_symbolic::text::Sources;
use elim_symbolic::{Budget, System};
use proc_macro2::TokenStream;
use quote::quote;

use transcript::Transcript;

/// Expands a system, which follows the path of the crate `elim` as one token.
#[proc_macro]
pub fn expand(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    let mut tokens = TokenStream::from(input).into_iter();
    items(&tokens.next().into_iter().collect(), &Transcript::new(tokens.collect())).into()
}

fn items(elim: &TokenStream, transcript: &Transcript) -> TokenStream {
    let root = PathBuf::from(std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default());
    let (mut sources, budget) = (Sources::text("elim!", transcript.text.clone(), &root), Budget::default());
    let program = System::read(&mut sources, &budget).and_then(|system| Program::derive(system, None, &budget));
    let items = match program {
        Ok(program) => program.rust(elim),
        Err(error) => report::with_stubs(&report::compile_error(&error, &sources, transcript)),
    };
    // The compiler rebuilds a crate when a file that it includes changes.
    let included = sources.files().iter().filter_map(|source| source.path.as_ref()?.to_str());
    quote!(#items #(const _: &[u8] = ::core::include_bytes!(#included);)*)
}
