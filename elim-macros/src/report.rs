//! An error as the compiler shows it.

use elim_symbolic::Error;
use elim_symbolic::text::Sources;
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

use crate::transcript::Transcript;

/// The most characters of an included line that an error quotes.
const QUOTED: usize = 100;

/// Underlines the user's tokens. An error in an included file underlines the `include`, and quotes the file's line.
pub fn compile_error(error: &Error, sources: &Sources, transcript: &Transcript) -> TokenStream {
    let (mut message, files) = (error.message.clone(), sources.files());
    if let Some(span) = error.span.filter(|span| span.file > 0) {
        let (before, after) = files[span.file].text.split_at(span.start);
        let (line, lead) = (before.split('\n').count(), before.rsplit('\n').next().unwrap_or_default());
        let quoted =
            String::from_iter(lead.chars().chain(after.lines().next().unwrap_or_default().chars()).take(QUOTED));
        message += &format!("\nin {}:{line}:{}: {}", files[span.file].name, lead.chars().count() + 1, quoted.trim());
    }
    if let Some(help) = &error.help {
        message += &format!("\nhelp: {help}");
    }
    let ends = match std::iter::successors(error.span, |span| files[span.file].included_at).last() {
        Some(span) => [span.start, span.end.saturating_sub(1)].map(|byte| transcript.span_at(byte)),
        None => [Span::call_site(); 2],
    };
    let [first, last] = ends.map(|span| Ident::new("token", span));
    syn::Error::new_spanned(quote!(#first #last), message).into_compile_error()
}

/// An error together with every name that the macro can generate, so that their uses raise no errors of their own.
///
/// No stub could have the right arguments. But the compiler is silent about an import from a module that holds an error,
/// and accepts any use of such a name. The outer import is a glob, which yields to the user's own items.
pub fn with_stubs(error: &TokenStream) -> TokenStream {
    let constants = quote!(CONDITIONS DEGREE MAX_SOLUTIONS PARAMS STACK_BYTES UNKNOWNS WORK).into_iter();
    quote! {
        #[allow(unused_imports)]
        mod elim_stubs {
            mod failed { #error }
            pub use self::failed::{
                Named, Work, candidates, common_factor, conditions, cost, derivative, eliminant, resultant, solve, solve_batch, solve_fast,
                solve_in, solve_nearest, solve_within, witness,
            };
            #(pub const #constants: usize = solve;)*
        }
        #[allow(unused_imports)]
        pub use elim_stubs::*;
    }
}
