//! A solution whose unknowns have their names and shapes.

use elim_symbolic::System;

use super::precision::Precision;
use crate::names::Names;

/// For each unknown, its field's declaration, and the statement that fills that in `named` from `point`.
pub fn fields(system: &System, precision: &Precision) -> Vec<[String; 2]> {
    let (mut names, mut start) = (Names::for_fields(), 0);
    let each = system.results.iter().map(|unknown| {
        let name = names.claim(&unknown.name);
        let (mut declaration, mut loops, mut place) = (format!("{} {name}", precision.name), String::new(), name);
        let (mut stride, mut offset) = (unknown.size(), start.to_string());
        for (k, length) in unknown.dims.iter().enumerate() {
            stride /= length;
            declaration += &format!("[{length}]");
            loops += &format!("for (int i{k} = 0; i{k} < {length}; i{k}++) ");
            place += &format!("[i{k}]");
            offset += &if stride == 1 { format!(" + i{k}") } else { format!(" + {stride} * i{k}") };
        }
        start += unknown.size();
        [declaration, format!("{loops}named.{place} = point[{}];", offset.trim_start_matches("0 + "))]
    });
    each.collect()
}
