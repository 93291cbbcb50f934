//! A formula that runs on power series, as the body of a C function.

use elim_symbolic::program::Series;

use super::body::Output;
use super::text::rows;

/// The array that a series' table goes into.
pub const TABLE: &str = "elim_table";

/// The body, given the statements that fill [`TABLE`].
pub fn print(series: &Series, prefix: &str, scalar: &str, filling: &str, output: Output) -> String {
    let Series { table, steps, registers, length, outputs, .. } = series;
    let listed = rows(steps.iter().map(|[code, target, a, b]| format!("{{{code}, {target}, {a}, {b}}}")), 8);
    let mut text = format!(
        "    static const uint16_t elim_steps[][4] = {{\n{listed}\n    }};\n    \
         {scalar} {TABLE}[{}];\n    elim_{prefix}_long elim_registers[{registers} * {length}];\n    \
         int elim_used[{registers}] = {{0}};\n{filling}    \
         elim_{prefix}_run_series({TABLE}, elim_steps, {}, elim_registers, {registers} * {length}, elim_used, {length});\n",
        table.values().len(),
        steps.len(),
    );
    for (i, register) in outputs.iter().enumerate() {
        text += &format!(
            "    {}\n",
            output
                .assignment(i, &format!("elim_{prefix}_long_rounded(elim_registers[{}])", (register + 1) * length - 1))
        );
    }
    text
}
