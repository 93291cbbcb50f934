//! Solutions as text and as JSON.

use std::fmt;

use super::{Point, Solutions};
use crate::number::Number;
use crate::print::{array, counted, strings};

impl Solutions {
    /// One line of JSON: `{"unknowns": [..], "solutions": [{"point": [..], "multiplicity": 1}], "dimension": 0}`.
    ///
    /// `solutions` always holds the real ones, as numbers. With [`Options::complex`](crate::Options::complex), a last
    /// key `complex_solutions` holds the others in the same form, each coordinate a pair `[real, imaginary]`, ordered
    /// by their printed values.
    pub fn json(&self) -> String {
        let list = |points: &[Point], coordinate: fn(&[Number; 2]) -> String| {
            array(points.iter().map(|Point { values, multiplicity, .. }| {
                format!(r#"{{"point": {}, "multiplicity": {multiplicity}}}"#, array(values.iter().map(coordinate)))
            }))
        };
        let (unknowns, real) = (strings(&self.unknowns), list(&self.real, |[re, _]| re.json()));
        let nonreal = self.nonreal.as_ref().map_or_else(String::new, |points| {
            format!(r#", "complex_solutions": {}"#, list(points, |parts| array(parts.iter().map(Number::json))))
        });
        format!(r#"{{"unknowns": {unknowns}, "solutions": {real}, "dimension": {}{nonreal}}}"#, self.dimension)
    }

    fn section(&self, f: &mut fmt::Formatter<'_>, kind: &str, points: &[Point]) -> fmt::Result {
        let isolated = if self.dimension > 0 { "isolated " } else { "" };
        writeln!(f, "{}", counted(points.len(), &format!("{isolated}{kind} solution")))?;
        for point in points {
            let values =
                self.unknowns.iter().zip(&point.values).map(|(name, parts)| format!("{name} = {}", text(parts)));
            write!(f, "  {}", Vec::from_iter(values).join(", "))?;
            if point.multiplicity > 1 {
                write!(f, "  (multiplicity {})", point.multiplicity)?;
            }
            writeln!(f)?;
        }
        Ok(())
    }
}

impl fmt::Display for Solutions {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.dimension > 0 {
            writeln!(f, "infinitely many complex solutions: they form a set of dimension {}", self.dimension)?;
        }
        self.section(f, "real", &self.real)?;
        self.nonreal.iter().try_for_each(|points| self.section(f, "non-real", points))
    }
}

fn text([re, im]: &[Number; 2]) -> String {
    match (re.is_zero(), im.is_zero()) {
        (_, true) => re.text(),
        (true, false) => format!("{}i", im.json()),
        (false, false) => {
            format!("{} {} {}i", re.json(), if im.is_negative() { '-' } else { '+' }, im.magnitude().json())
        }
    }
}
