//! The body of a formula that runs as steps on power series.

use elim_codegen::{Inputs, Program};
use elim_symbolic::plan::Series;

use super::body::{self, Output};
use super::precision::Precision;
use super::text::rows;

/// The statements, down to the results in `out` or the one that is returned.
pub fn print(program: &Program, series: &Series, prefix: &str, precision: &Precision, is_scalar: bool) -> String {
    let (Series { table, steps, registers, length, outputs, .. }, scalar) = (series, precision.name);
    let arguments = Vec::from_iter(program.arguments.iter().map(String::as_str));
    let listing = program.listing(table, Inputs::Arguments);
    let fill = body::print(&listing, precision, &arguments, &[Output::Array("elim_table")]);
    let list = rows(steps.iter().map(|[code, target, a, b]| format!("{{{code}, {target}, {a}, {b}}}")), 8);
    let result = |(i, register): (usize, &usize)| {
        let target = if is_scalar { "return".into() } else { format!("out[{i}] =") };
        format!("    {target} elim_registers[{}];\n", (register + 1) * length - 1)
    };
    [
        format!("    static const uint16_t elim_steps[][4] = {{\n{list}\n    }};\n"),
        format!("    {scalar} elim_table[{}], elim_registers[{}];\n", table.outputs[0].len(), registers * length),
        format!("    int elim_lengths[{registers}] = {{0}};\n{fill}"),
        format!(
            "    elim_{prefix}_series(elim_table, elim_steps, {}, elim_registers, elim_lengths, {length});\n",
            steps.len()
        ),
        outputs.iter().enumerate().map(result).collect(),
    ]
    .concat()
}
