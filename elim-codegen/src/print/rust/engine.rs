//! The engine's tables, and the public functions that run on them.

use elim_symbolic::engine::Engine;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::{Printer, fallback, number, tokens};
use crate::{EngineFunction, contract};

/// Bytes of stack for the engine's own frames, even unoptimised.
const FRAME_BYTES: usize = 64 << 10;
/// The same for those of its exact tier, which hold a Gröbner basis's leading monomials and copies of its answer.
const EXACT_FRAME_BYTES: usize = 160 << 10;

/// The most bytes of work space that go on the stack where there is a heap. It leaves room on a thread of 2 MB.
const MOST_BYTES: usize = 1280 << 10;

fn space_bytes(engine: &Engine) -> usize {
    size_of::<u32>() * engine.area_words()
}

/// The most bytes of stack that a call on the engine takes, with a heap or without. Unoptimised code keeps several copies
/// of the answer.
pub fn stack_bytes(engine: &Engine, has_heap: bool) -> usize {
    let answers = 16 * size_of::<f64>() * engine.capacity() * (engine.tables().results + 1);
    let frames = FRAME_BYTES + if engine.exact_words() > 0 { EXACT_FRAME_BYTES } else { 0 };
    let space = if has_heap && space_bytes(engine) > MOST_BYTES { 0 } else { space_bytes(engine) };
    (frames + answers + space).next_multiple_of(1024)
}

impl Printer<'_> {
    /// The tables, and the private function that starts a call on them.
    pub(super) fn engine_internals(&self, engine: &Engine) -> TokenStream {
        let (elim, own) = (self.elim, number(engine.room().words()));
        let tables = tokens(&format!("{:?}", engine.tables()).replace("inf", "f64::INFINITY"));
        let programs = engine.programs().into_iter().map(|program| match program.map(fallback::program) {
            Some(program) => quote!(::core::option::Option::Some(#program)),
            None => quote!(::core::option::Option::None),
        });
        let words = number(engine.exact_words());
        let place = if space_bytes(engine) > MOST_BYTES { quote!(off_stack) } else { quote!(on_stack) };
        quote! {
            static ELIM_MACHINE: #elim::__runtime::engine::Machine<'static> = {
                use #elim::__runtime as rt;
                rt::engine::Machine { tables: &ELIM_TABLES, programs: &[#(#programs),*] }
            };

            static ELIM_TABLES: #elim::__runtime::engine::Tables<'static> = {
                use #elim::__runtime::engine::{Face, Finder, Layout, Room, Span, Table, Tables};
                #tables
            };

            fn elim_call<T: #elim::Real, R>(
                params: &[T; PARAMS],
                work: impl FnOnce(#elim::__runtime::engine::Call<'_>) -> ::core::result::Result<R, #elim::Error>,
            ) -> ::core::result::Result<R, #elim::Error> {
                ELIM_MACHINE.#place::<#own, #words, T, R>(params, work)
            }
        }
    }

    /// The compiled attempts answer general input, and the engine gives what it can of the rest.
    fn candidates(&self) -> TokenStream {
        let (elim, packed, signature) = (self.elim, self.packed(), self.signature());
        let doc =
            self.documentation("candidates", &contract::of_engine(self.program, EngineFunction::Candidates).0, None);
        let compiled = match (self.program.plan.solving_engine(), &self.program.tower) {
            (None, _) => {
                quote!(#elim::__runtime::solve_fast::<ElimFormula, T, PARAMS, UNKNOWNS, MAX_SOLUTIONS>(params).ok())
            }
            (Some(_), Some(_)) => quote!(elim_tower(params)),
            (Some(_), None) => TokenStream::new(),
        };
        let on_engine =
            quote!(elim_call(params, |call| ::core::result::Result::Ok(call.candidates())).unwrap_or_default());
        let body = if compiled.is_empty() { on_engine } else { quote!(#compiled.unwrap_or_else(|| #on_engine)) };
        quote! {
            #doc
            #[must_use]
            pub fn candidates<T: #elim::Real>(#signature) -> #elim::Solutions<T, UNKNOWNS, MAX_SOLUTIONS> {
                let params: &[T; PARAMS] = &#packed;
                #body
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
            EngineFunction::Candidates => return self.candidates(),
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
        let angles = tokens(&format!("&{:?}", self.program.which_are_angles()));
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
