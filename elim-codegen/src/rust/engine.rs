//! The engine's tables, and the public functions that run on them.

use elim_symbolic::engine::Engine;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::{Printer, number, tokens};
use crate::{EngineFunction, contract};

/// Bytes of stack for the engine's own frames, even unoptimised.
const FRAME_BYTES: usize = 64 << 10;

/// The most bytes of stack that a call on the engine takes. Unoptimised code keeps several copies of the answer.
pub fn stack_bytes(engine: &Engine) -> usize {
    let answers = 16 * size_of::<f64>() * engine.capacity() * (engine.tables().results + 1);
    (FRAME_BYTES + answers + engine.work_bytes()).next_multiple_of(1024)
}

impl Printer<'_> {
    /// The tables, and the private function that starts a call on them.
    pub(super) fn engine_internals(&self, engine: &Engine) -> TokenStream {
        let (elim, cells, registers) = (self.elim, number(engine.cells), number(engine.registers));
        let tables = tokens(&format!("{:?}", engine.tables()).replace("inf", "f64::INFINITY"));
        quote! {
            static ELIM_TABLES: #elim::__runtime::engine::Tables<'static> = {
                use #elim::__runtime::engine::{Face, Finder, Layout, Span, Table, Tables};
                #tables
            };

            fn elim_call<T: #elim::Real, R>(
                params: &[T; PARAMS],
                work: impl FnOnce(#elim::__runtime::engine::Call<'_>) -> ::core::result::Result<R, #elim::Error>,
            ) -> ::core::result::Result<R, #elim::Error> {
                #elim::__runtime::engine::call::<#cells, #registers, T, R>(&ELIM_TABLES, params, work)
            }
        }
    }

    pub(super) fn engine_function(&self, function: EngineFunction) -> TokenStream {
        let (elim, packed, answer) = (self.elim, self.packed(), self.answer());
        let [tolerance, start, point, call] =
            ["tolerance", "start", "point", "call"].map(|wish| format_ident!("{}", self.program.spare_name(wish)));
        let fallible = |kind| quote!(::core::result::Result<#kind, #elim::Error>);
        let one_point = fallible(quote!(::core::option::Option<[T; UNKNOWNS]>));
        let length = number(self.program.plan.degree().unwrap_or(0) + 1);
        let nan = quote!(#elim::__runtime::engine::not_a_number());
        let (more, result, work, otherwise) = match function {
            EngineFunction::Within => (quote!(#tolerance: T), answer, quote!(solve_within(#tolerance)), None),
            EngineFunction::Nearest => (
                quote!(#tolerance: T, #start: &[T; UNKNOWNS]),
                one_point,
                quote!(solve_nearest(#tolerance, #start)),
                None,
            ),
            EngineFunction::Derivative => (
                quote!(#point: &[T; UNKNOWNS]),
                fallible(quote!([[T; PARAMS]; UNKNOWNS])),
                quote!(derivative(#point)),
                None,
            ),
            EngineFunction::Cost => (quote!(#point: &[T; UNKNOWNS]), quote!(T), quote!(cost(#point)), Some(nan)),
            EngineFunction::Witness => (quote!(), one_point, quote!(witness()), None),
            EngineFunction::Eliminant => {
                (quote!(), quote!([T; #length]), quote!(eliminant()), Some(quote!([#nan; #length])))
            }
        };
        let (text, errors) = contract::of_engine(self.program, function);
        let (doc, name) = (self.documentation(function.name(), &text, errors), format_ident!("{}", function.name()));
        let (signature, must_use) = (self.signature_with(&more), otherwise.is_some().then(|| quote!(#[must_use])));
        let otherwise = otherwise.map(|value| quote!(.unwrap_or(#value)));
        let (params, all) = (
            format_ident!("{}", self.program.spare_name("params")),
            format_ident!("{}", self.program.spare_name("all")),
        );
        let angles = tokens(&format!("&{:?}", self.program.system.angles));
        let early = match function {
            EngineFunction::Within => Some(quote!(::core::result::Result::Ok(#all))),
            EngineFunction::Nearest => Some(quote!(#elim::__runtime::tower::nearest(&#all, #start, #angles))),
            _ => None,
        };
        let early = early.filter(|_| self.program.tolerant_tower.is_some()).map(|answer| {
            quote!(if let ::core::option::Option::Some(#all) = elim_tolerant_tower(#params, #tolerance) { return #answer; })
        });
        quote! {
            #doc
            #must_use
            pub fn #name<T: #elim::Real>(#signature) -> #result {
                let #params: &[T; PARAMS] = &#packed;
                #early
                elim_call::<T, _>(#params, |#call| #call.#work) #otherwise
            }
        }
    }
}
