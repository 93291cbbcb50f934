//! The type `Named`: a solution whose unknowns have their names and shapes.

use elim_symbolic::Variable;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::{Printer, array_of, doc, outer_dims, tokens};
use crate::names::Names;

/// Nested arrays of these dimensions, whose entries are the next ones of `leaves`.
fn nested(dims: &[usize], leaves: &mut impl Iterator<Item = TokenStream>) -> TokenStream {
    let Some((&length, inner)) = dims.split_first() else { return leaves.next().unwrap_or_default() };
    let entries = Vec::from_iter((0..length).map(|_| nested(inner, leaves)));
    quote!([#(#entries),*])
}

impl Printer<'_> {
    pub(super) fn named(&self) -> TokenStream {
        let (elim, mut names) = (self.elim, Names::for_fields());
        let (mut fields, mut values, mut entries) = (Vec::new(), Vec::new(), Vec::new());
        for unknown in &self.program.system.results {
            let name = names.claim(&unknown.name);
            let (field, dims, start) = (format_ident!("{name}"), outer_dims(unknown), entries.len());
            let mut scalars = (start..).map(|i| tokens(&format!("point[{i}]")));
            let (leaf, value) = if unknown.rotation {
                let matrices = std::iter::repeat_with(|| nested(&[3, 3], &mut scalars));
                let value = nested(dims, &mut matrices.map(|rows| quote!(#elim::Rotation::from(#rows))));
                (quote!(#elim::Rotation<T>), value)
            } else {
                (quote!(T), nested(dims, &mut scalars))
            };
            let (doc, kind) = (doc([format!("The unknown `{}`.", unknown.name)]), array_of(leaf, dims));
            fields.push(quote!(#doc pub #field: #kind));
            values.push(quote!(#field: #value));
            entries.extend(Variable { name: format!("named.{name}"), ..unknown.clone() }.entries());
        }
        let entries = tokens(&entries.join(", "));
        quote! {
            #[doc = " A solution with its unknowns by name. It converts from and into the flat one."]
            #[derive(Clone, Copy, Debug, PartialEq)]
            pub struct Named<T> { #(#fields),* }

            impl<T: ::core::marker::Copy> ::core::convert::From<[T; UNKNOWNS]> for Named<T> {
                fn from(point: [T; UNKNOWNS]) -> Self { Self { #(#values),* } }
            }

            impl<T: ::core::marker::Copy> ::core::convert::From<Named<T>> for [T; UNKNOWNS] {
                fn from(named: Named<T>) -> Self { [#entries] }
            }
        }
    }
}
