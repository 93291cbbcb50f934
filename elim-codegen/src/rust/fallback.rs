//! The tables that the runtime's fallback reads.

use elim_symbolic::program::{Instruction, Tables};
use proc_macro2::TokenStream;
use quote::quote;

use super::{number, tokens};

fn instructions(code: &[Instruction]) -> TokenStream {
    let spelled = code.iter().map(|Instruction(name, fields)| match &fields[..] {
        [] => format!("I::{name}"),
        _ => format!("I::{name}({})", Vec::from_iter(fields.iter().map(usize::to_string)).join(", ")),
    });
    tokens(&Vec::from_iter(spelled).join(", "))
}

pub fn implementation(tables: &Tables) -> TokenStream {
    let [variables, registers, terms, members] =
        [tables.variables, tables.registers, tables.terms, tables.members].map(number);
    let [narrow, wide] = [f32::MANTISSA_DIGITS, f64::MANTISSA_DIGITS].map(|bits| number(tables.limbs(bits as usize)));
    let monomials = tokens(&format!("{:?}", tables.monomials));
    let (equations, bounds) = (instructions(&tables.equations), instructions(&tables.bounds));
    quote! {
        impl rt::Fallback<PARAMS, UNKNOWNS, MAX_SOLUTIONS> for ElimFormula {
            fn fall_back<T: rt::Real>(
                params: &[T; PARAMS],
            ) -> ::core::result::Result<rt::Solutions<T, UNKNOWNS, MAX_SOLUTIONS>, rt::Error> {
                use rt::Instruction as I;
                static PROGRAM: rt::Program = rt::Program {
                    variables: #variables,
                    registers: #registers,
                    monomials: &#monomials,
                    equations: &[#equations],
                    bounds: &[#bounds],
                };
                if const { ::core::mem::size_of::<T>() == 4 } {
                    rt::solve_exactly::<T, UNKNOWNS, MAX_SOLUTIONS, #narrow, #terms, #members>(&PROGRAM, params)
                } else {
                    rt::solve_exactly::<T, UNKNOWNS, MAX_SOLUTIONS, #wide, #terms, #members>(&PROGRAM, params)
                }
            }
        }
    }
}
