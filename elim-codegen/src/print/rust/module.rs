//! The private module that holds the items, and their way out of it.

use proc_macro2::{TokenStream, TokenTree};
use quote::{format_ident, quote};

/// The names that are re-exported one by one, so that they hide those of a user's glob import. All others go through a
/// glob, which yields to the user's own items, so a release can add more.
const BY_NAME: &str = "CONDITIONS DEGREE MAX_SOLUTIONS PARAMS UNKNOWNS common_factor conditions eliminant resultant solve \
    solve_batch solve_fast";

/// For a function that has an `impl` argument, a type that settles it. `rest` is what follows the function's name.
fn pointer_type(rest: &[TokenTree], concrete: &[TokenStream]) -> Option<TokenStream> {
    let list = rest.iter().find(|word| matches!(word, TokenTree::Group(_)))?.to_string();
    let more = list.split(',').skip(concrete.len()).map(|_| quote!(, _));
    list.contains("impl ").then(|| quote!(: fn(#(#concrete),* #(#more)*) -> _))
}

/// The items in a module, with their re-exports. Each public function must have one type parameter, which `f64` suits.
/// One that has an `impl` argument must start with the system's arguments, which `concrete` gives types for.
pub fn wrap(items: &TokenStream, concrete: &[TokenStream], fingerprint: u32) -> TokenStream {
    // A module that a macro makes must not share its name with one that a glob import brings in.
    let module = format_ident!("elim_{fingerprint:08x}");
    let (mut named, mut glob, mut uses) = (Vec::new(), None, TokenStream::new());
    let words = Vec::from_iter(items.clone());
    for words in (0..words.len()).map(|start| &words[start..]) {
        let [TokenTree::Ident(visibility), TokenTree::Ident(kind), TokenTree::Ident(name), rest @ ..] = words else {
            continue;
        };
        if visibility != "pub" {
            continue;
        }
        if BY_NAME.split(' ').any(|known| name == known) {
            named.push(name.clone());
        } else {
            glob = Some(quote!(
                #[allow(unused_imports)]
                pub use #module::*;
            ));
        }
        let path = if named.last() == Some(name) { quote!(#name) } else { quote!(#module::#name) };
        if kind == "fn" {
            let kind = pointer_type(rest, concrete);
            uses.extend(quote!(let _ #kind = #path::<f64>;));
        } else if kind == "struct" {
            uses.extend(quote!(let _: fn(#path<f64>) -> [f64; #module::UNKNOWNS] = ::core::convert::From::from;));
        } else if kind == "const" {
            uses.extend(quote!(let _ = #path;));
        }
    }
    // A mention keeps an item from being reported as dead. An `allow` would clash with a user's `forbid`.
    quote! {
        #[allow(
            clippy::approx_constant, clippy::inline_always, clippy::large_stack_arrays, clippy::let_and_return,
            clippy::many_single_char_names, clippy::needless_pass_by_value,
            clippy::redundant_closure_for_method_calls, clippy::similar_names, clippy::struct_field_names,
            clippy::too_many_arguments, clippy::too_many_lines, clippy::unreadable_literal
        )]
        mod #module { #items }

        pub use #module::{#(#named),*};
        #glob
        #[allow(clippy::type_complexity)]
        const _: () = { #uses };
    }
}
