//! The sections for a system with no solution in general.

use crate::Program;
use elim_symbolic::{Budget, Result};

use super::document::Document;
use super::tables::Tables;
use super::{counted, math};

pub fn write(program: &Program, expand: bool, document: &mut Document, budget: &Budget) -> Result<()> {
    let (system, formulas) = (&program.system, program.formulas());
    let conditions = formulas[0].routine.values();
    document.heading("Solutions");
    let number = counted(conditions.len(), "condition");
    document.paragraph(&match system.common_roots {
        Some((roots, _)) => format!("To have {}, the parameters must meet {number}.", counted(roots, "common root")),
        None => format!("For general parameters the system has no solution. To have one, they must meet {number}."),
    });
    for formula in &formulas {
        let (routine, title) = (formula.routine, formula.name.replace('_', " "));
        document.heading(&(title[..1].to_uppercase() + &title[1..]));
        document.paragraph(&formula.contract);
        if formula.is_scalar && routine.values() == conditions {
            document.paragraph("Its formula is the one above.");
            continue;
        }
        if expand && routine.series.is_some() {
            document.paragraph("A formula that divides has no expansion, so this one is shown as tables.");
        }
        let expand_on = (expand && routine.series.is_none()).then_some(budget);
        let (mut tables, mut groups) =
            Tables::new(program, routine, vec![routine.values().to_vec()], document, expand_on)?;
        let values = groups.swap_remove(0).into_iter().enumerate();
        let rows = if formula.name == "common_factor" {
            let coefficients = Vec::from_iter(values.map(|(i, value)| tables.name(&format!("s{i}"), value)));
            let factor = math::polynomial(coefficients, &math::entry(&system.unknown_names()[0]));
            vec![(factor, "=", math::integer(0))]
        } else {
            let name = tables.namer.claim(if formula.is_scalar { "Res" } else { "C" });
            values.map(|(i, value)| (math::place(&name, &[i][usize::from(formula.is_scalar)..]), "=", value)).collect()
        };
        tables.write(document);
        document.equations(&rows);
    }
    Ok(())
}
