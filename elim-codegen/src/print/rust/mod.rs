//! The Rust items of a program: its public functions and constants, with their documentation.

mod body;
mod engine;
mod fallback;
mod formula;
mod module;
mod named;
mod solvers;
mod tower;

use elim_symbolic::Variable;
use elim_symbolic::plan::Plan;
use elim_symbolic::program::Series;
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

use crate::{Formula, Inputs, Program, contract};
pub(super) use body::float;
use body::{Body, Scalar};

/// The most statements of the system that the documentation shows.
const STATEMENTS_SHOWN: usize = 64;
/// The most operations of a ring's formula that are written out; beyond, it is a table for an interpreter. Checking
/// generic code takes the compiler a few seconds for each ten thousand.
const WRITTEN_UP_TO: usize = 12_000;
/// The same for an eliminant, which users of `solve` compile without calling it.
const ELIMINANT_WRITTEN_UP_TO: usize = 4000;
/// Characters in a line of documentation.
const WIDTH: usize = 110;

/// Lexes text that this module has printed.
fn tokens(text: &str) -> TokenStream {
    text.parse().expect("printed Rust is balanced")
}

fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}

fn doc(lines: impl IntoIterator<Item = String>) -> TokenStream {
    let lines = lines.into_iter().map(|line| if line.is_empty() { line } else { format!(" {line}") });
    quote!(#(#[doc = #lines])*)
}

fn constant(name: &str, value: usize, meaning: &str) -> TokenStream {
    let (name, value, doc) = (format_ident!("{name}"), number(value), doc([meaning.into()]));
    quote!(#doc pub const #name: usize = #value;)
}

/// The dimensions of an array of scalars or of rotations.
fn outer_dims(variable: &Variable) -> &[usize] {
    &variable.dims[..variable.dims.len() - if variable.rotation { 2 } else { 0 }]
}

/// The type of nested arrays with these dimensions.
fn array_of(entry: TokenStream, dims: &[usize]) -> TokenStream {
    dims.iter().rev().map(|&length| number(length)).fold(entry, |inner, length| quote!([#inner; #length]))
}

/// The call that runs a series' steps. `#` stands for its table.
fn interpreted(Series { steps, registers, length, outputs, .. }: &Series, is_scalar: bool) -> String {
    let call = format!("rt::series::<T, {registers}, {length}, {}>(&[#], &{steps:?}, {outputs:?})", outputs.len());
    if is_scalar { format!("let [value] = {call}; value") } else { call }
}

struct Printer<'a> {
    program: &'a Program,
    /// The path of the crate `elim`.
    elim: &'a TokenStream,
}

impl Program {
    /// The items, given the path of the crate `elim`, and any text that tells this place of use from others.
    pub fn rust(&self, elim: &TokenStream, place: &str) -> TokenStream {
        let printer = Printer { program: self, elim };
        let mut items = constant("UNKNOWNS", self.system.result_count(), "How many scalar unknowns there are.");
        items.extend(constant("PARAMS", self.system.param_count(), "How many scalars the arguments hold."));
        items.extend(self.capacity().map(|most| constant("MAX_SOLUTIONS", most, "The most solutions in a list.")));
        if let Plan::Conditions(plan) = &self.plan {
            items.extend(constant("CONDITIONS", plan.conditions.values().len(), "How many conditions there are."));
        }
        // What has been derived comes first, then the functions that solve with it, and last the tables.
        let (formulas, on_engine) = (self.formulas(), self.engine_functions());
        let solver = if let Plan::Solver(solver) = &self.plan { Some(solver) } else { None };
        items.extend(formulas.iter().map(|formula| printer.formula(formula)));
        items.extend(solver.map(|solver| printer.internals(solver)));
        items.extend(self.towers().map(|tower| printer.tower(tower)));
        items.extend(self.capacity().map(|_| printer.named()));
        items.extend(self.plan.degree().map(|degree| printer.solvers(degree)));
        items.extend(on_engine.iter().map(|&function| printer.engine_function(function)));
        let packs = self.capacity().is_some() || formulas.iter().any(|formula| !formula.division_free);
        items.extend(packs.then(|| printer.packing()));
        items.extend(solver.map(|solver| fallback::implementation(&solver.tables, elim)));
        items.extend(self.plan.engine().map(|engine| printer.engine_internals(engine)));
        module::wrap(
            &items,
            &printer.argument_types(&quote!(f64), &quote!(#elim::Rotation<f64>)),
            self.fingerprint(place),
        )
    }
}

impl Printer<'_> {
    /// A function's contract, and `errors` if there can be any. The first function also shows the system and the arguments.
    fn documentation(&self, name: &str, contract: &str, errors: Option<&str>) -> TokenStream {
        let (summary, rest) = contract.split_at(contract.find(". ").map_or(contract.len(), |end| end + 1));
        let mut lines = contract::wrap(summary, WIDTH);
        let mut section = |heading: &str, body: Vec<String>| {
            if body.iter().any(|line| !line.is_empty()) {
                lines.extend(heading.split_terminator('\n').map(String::from).chain(body));
            }
        };
        section("\n", contract::wrap(rest.trim(), WIDTH));
        let first = match self.program.plan {
            Plan::Solver(_) | Plan::Engine(_) => "solve",
            Plan::Conditions(_) => "conditions",
            Plan::Redundant(_) => "solve_within",
        };
        if name == first {
            let statements = &self.program.system.statements;
            let shown = statements.iter().take(STATEMENTS_SHOWN).cloned();
            let more = (statements.len() > STATEMENTS_SHOWN).then(|| "// and more".into());
            section("\n# System\n\n```text\n", shown.chain(more).chain(["```".into()]).collect());
            section(
                "\n# Arguments\n\n",
                contract::arguments(self.program).iter().map(|line| format!("- {line}")).collect(),
            );
        } else {
            section("\n", vec![format!("[`{first}`] shows the system and its arguments.")]);
        }
        section("\n# Errors\n\n", contract::wrap(errors.unwrap_or_default(), WIDTH));
        doc(lines)
    }

    /// The arguments' types, given those of a scalar and of a rotation.
    fn argument_types(&self, scalar: &TokenStream, rotation: &TokenStream) -> Vec<TokenStream> {
        let kind = |param: &Variable| {
            let array = array_of(if param.rotation { rotation } else { scalar }.clone(), outer_dims(param));
            match (param.rotation, outer_dims(param)) {
                (false, []) => array,
                (true, []) if array.to_string().contains('+') => quote!(&(#array)),
                _ => quote!(&#array),
            }
        };
        self.program.system.params.iter().map(kind).collect()
    }

    /// The list of arguments with their types. A rotation is no plain array, since `nalgebra` would convert a matrix into
    /// one by columns.
    fn signature(&self) -> TokenStream {
        let elim = self.elim;
        let types = self.argument_types(&quote!(T), &quote!(impl Into<#elim::Rotation<T>> + Copy));
        let names = self.program.arguments.iter().map(|name| format_ident!("{name}"));
        quote!(#(#names: #types),*)
    }

    /// The same, and then some more.
    fn signature_with(&self, more: &TokenStream) -> TokenStream {
        let signature = self.signature();
        let parts = [&signature, more].into_iter().filter(|part| !part.is_empty());
        quote!(#(#parts),*)
    }

    /// The arguments' scalars as one array.
    fn packed(&self) -> TokenStream {
        let names = self.program.arguments.iter().map(|name| format_ident!("{name}"));
        quote!(elim_packed::<T>(#(#names),*))
    }

    /// The private function that makes that array.
    fn packing(&self) -> TokenStream {
        let params = self.program.system.params.iter().zip(&self.program.arguments);
        let entries =
            params.clone().flat_map(|(param, name)| Variable { name: name.clone(), ..param.clone() }.entries());
        let array = tokens(&format!("[{}]", Vec::from_iter(entries).join(", ")));
        let convert = |(param, name): (&Variable, &String)| {
            let (name, elim) = (format_ident!("{name}"), self.elim);
            match outer_dims(param) {
                [] => quote!(let #name: #elim::Rotation<T> = (*#name).into();),
                [_, inner @ ..] => {
                    let each = inner.iter().fold(quote!(Into::into), |each, _| quote!(|row| row.map(#each)));
                    let kind = array_of(quote!(#elim::Rotation<T>), outer_dims(param));
                    quote!(let #name: #kind = #name.map(#each);)
                }
            }
        };
        let rotations = TokenStream::from_iter(params.filter(|(param, _)| param.rotation).map(convert));
        let (elim, signature) = (self.elim, self.signature());
        quote! {
            #[inline(always)]
            fn elim_packed<T: #elim::Real>(#signature) -> [T; PARAMS] { #rotations #array }
        }
    }

    fn formula(&self, formula: &Formula) -> TokenStream {
        let (elim, name, signature) = (self.elim, format_ident!("{}", formula.name), self.signature());
        let contract = format!("{} It takes {} operations.", formula.contract, formula.operations());
        let doc = self.documentation(formula.name, &contract, None);
        let length = number(formula.routine.values().len());
        let (result, brackets) = if formula.is_scalar { (quote!(T), "#") } else { (quote!([T; #length]), "[#]") };
        let most = if formula.name == "eliminant" { ELIMINANT_WRITTEN_UP_TO } else { WRITTEN_UP_TO };
        let is_long = formula.division_free && formula.routine.series.is_none() && formula.operations() > most;
        let plain = is_long.then(|| Series::plain(formula.routine)).flatten();
        let series = formula.routine.series.as_deref().or(plain.as_ref());
        let (bound, body, unused) = if formula.division_free {
            let (routine, result) = match series {
                Some(series) => (&series.table, interpreted(series, formula.is_scalar)),
                None => (formula.routine, brackets.into()),
            };
            let listing = self.program.listing(routine, Inputs::Arguments);
            let (reads, text) = (listing.reads(), Body::print(&listing, Scalar::Ring, &result));
            let import = text.contains("rt::").then(|| quote!(use #elim::__runtime as rt;));
            let (body, unused) =
                (tokens(&text), self.program.arguments.iter().any(|name| !reads.contains_key(&**name)));
            (quote!(Ring), quote!(#import #body), unused.then(|| quote!(#[allow(unused_variables)])))
        } else {
            let listing = self.program.listing(formula.routine, Inputs::Packed);
            let (body, packed) = (tokens(&Body::print(&listing, Scalar::Lanes, brackets)), self.packed());
            let body = quote! {
                use #elim::__runtime as rt;
                #[allow(unused_variables)]
                fn formula<V: rt::Lanes>(one: V, params: &[V; PARAMS]) -> [V; #length] { #body }
                formula(rt::Single::<T>::of(1.0), &#packed.map(rt::Single)).map(|lane| lane.0)
            };
            (quote!(Real), body, None)
        };
        quote! {
            #doc
            #[inline]
            #[must_use]
            #unused
            pub fn #name<T: #elim::#bound>(#signature) -> #result { #body }
        }
    }
}
