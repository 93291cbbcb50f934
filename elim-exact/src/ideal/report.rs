//! An ideal's structure as text and as JSON.

use std::fmt;

use super::{Component, Elimination, Structure, Table};
use crate::print::{array, counted, strings};

impl Structure {
    /// One line of JSON, in which a polynomial is a string in the language's own spelling.
    ///
    /// | Key | Value |
    /// |---|---|
    /// | `unknowns`, `dimension` | As in [`Solutions::json`](crate::Solutions::json). |
    /// | `groebner_basis` | Polynomials: none for the zero ideal, `"1"` where there is no solution. |
    /// | `elimination_ideals` | `[{"unknowns": [..], "basis": [..]}]`, with one unknown fewer each time. |
    /// | `multiplication_table` | `{"monomials": ["1", ..], "products": [{"factors": [i, j], "product": "2 - u1"}]}`, where `ui` is monomial i; `null` where the dimension is positive. |
    /// | `primary_components` | `[{"primary": [..], "prime": [..], "points": 2, "multiplicity": 1}]`: so many conjugate points, each of that multiplicity. Where the dimension is positive, only those at isolated points. |
    pub fn json(&self) -> String {
        let chain = self.chain.iter().map(|Elimination { unknowns, basis }| {
            format!(r#"{{"unknowns": {}, "basis": {}}}"#, strings(unknowns), strings(basis))
        });
        let table = self.table.as_ref().map_or("null".into(), |Table { monomials, products }| {
            let products =
                products.iter().map(|(i, j, sum)| format!(r#"{{"factors": [{i}, {j}], "product": "{sum}"}}"#));
            format!(r#"{{"monomials": {}, "products": {}}}"#, strings(monomials), array(products))
        });
        let components = self.components.iter().map(|Component { points, prime, primary, multiplicity }| {
            let (primary, prime) = (strings(primary), strings(prime));
            format!(r#"{{"primary": {primary}, "prime": {prime}, "points": {points}, "multiplicity": {multiplicity}}}"#)
        });
        let fields = [
            ("unknowns", strings(&self.unknowns)),
            ("dimension", self.dimension.to_string()),
            ("groebner_basis", strings(&self.basis)),
            ("elimination_ideals", array(chain)),
            ("multiplication_table", table),
            ("primary_components", array(components)),
        ];
        format!("{{{}}}", fields.map(|(key, value)| format!(r#""{key}": {value}"#)).join(", "))
    }
}

impl fmt::Display for Structure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.notes.iter().try_for_each(|note| writeln!(f, "{note}"))?;
        write!(f, "Dimension {}: ", self.dimension)?;
        match self.table.as_ref().map(|table| table.monomials.len()) {
            None => writeln!(f, "infinitely many complex solutions")?,
            Some(0) => writeln!(f, "no solutions")?,
            Some(count) => writeln!(f, "{}, counted with multiplicity", counted(count, "complex solution"))?,
        }
        writeln!(f, "\nGröbner basis (reduced; graded reverse lexicographic in {})", self.unknowns.join(" > "))?;
        writeln!(f, "  {}", generators(&self.basis, "\n  "))?;
        if !self.chain.is_empty() {
            writeln!(f, "\nElimination ideals")?;
        }
        for Elimination { unknowns, basis } in &self.chain {
            writeln!(f, "  in {}: ({})", unknowns.join(", "), generators(basis, ", "))?;
        }

        writeln!(f, "\nMultiplication table")?;
        match &self.table {
            None => writeln!(f, "  none: the quotient has no finite basis")?,
            Some(table) => write!(f, "{table}")?,
        }

        writeln!(f, "\nPrimary components over the rationals")?;
        if self.dimension > 0 {
            writeln!(
                f,
                "  at isolated points only: those of positive dimension, and those embedded in them, are not computed"
            )?;
        }
        if self.components.is_empty() {
            writeln!(f, "  none")?;
        }
        for Component { points, prime, primary, multiplicity } in &self.components {
            writeln!(f, "  ({})", primary.join(", "))?;
            let prime =
                if *multiplicity == 1 { "prime".into() } else { format!("with the prime ({})", prime.join(", ")) };
            writeln!(f, "    {} of multiplicity {multiplicity}; {prime}", counted(*points, "point"))?;
        }
        Ok(())
    }
}

impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.monomials.is_empty() {
            return writeln!(f, "  none: the quotient is zero");
        }
        let named = self.monomials.iter().enumerate().skip(1).map(|(i, monomial)| format!(", u{i} = {monomial}"));
        writeln!(f, "  basis: 1{}", String::from_iter(named))?;
        self.products.iter().try_for_each(|(i, j, sum)| writeln!(f, "  u{i}*u{j} = {sum}"))
    }
}

fn generators(basis: &[String], separator: &str) -> String {
    if basis.is_empty() { "0".into() } else { basis.join(separator) }
}
