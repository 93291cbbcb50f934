//! Solutions as text and as JSON.

use std::fmt;

use super::{Point, Question, Solutions};
use crate::number::Number;
use crate::print::{array, counted, strings};

impl Solutions {
    /// One line of JSON: `{"unknowns": [..], "solutions": [{"point": [..], "multiplicity": 1}], "dimension": 0}`.
    ///
    /// `solutions` always holds the real ones, as numbers. With [`Options::complex`](crate::Options::complex), a last
    /// key `complex_solutions` holds the others in the same form, each coordinate a pair `[real, imaginary]`, ordered
    /// by their printed values. An optimum also has the key `cost`. A last key `"rounded": true` says that the digits are
    /// those of a system in which some functions of parameters, or constant angles, were rounded first. Under a
    /// tolerance, the key `tolerance` stands in place of `dimension`.
    pub fn json(&self) -> String {
        let list = |points: &[Point], coordinate: fn(&[Number; 2]) -> String| {
            array(points.iter().enumerate().map(|(i, Point { values, multiplicity, .. })| {
                let cost = self.costs.get(i).map_or_else(String::new, |cost| format!(r#", "cost": {}"#, cost.json()));
                format!(
                    r#"{{"point": {}, "multiplicity": {multiplicity}{cost}}}"#,
                    array(values.iter().map(coordinate))
                )
            }))
        };
        let (unknowns, real) = (strings(&self.unknowns), list(&self.real, |[re, _]| re.json()));
        let nonreal = self.nonreal.as_ref().map_or_else(String::new, |points| {
            format!(r#", "complex_solutions": {}"#, list(points, |parts| array(parts.iter().map(Number::json))))
        });
        let rounded = if self.rounded { r#", "rounded": true"# } else { "" };
        let extent = match self.tolerance {
            Some(tolerance) => format!(r#""tolerance": {tolerance:?}"#),
            None => format!(r#""dimension": {}"#, self.dimension),
        };
        format!(r#"{{"unknowns": {unknowns}, "solutions": {real}, {extent}{nonreal}{rounded}}}"#)
    }

    fn section(&self, f: &mut fmt::Formatter<'_>, kind: &str, points: &[Point]) -> fmt::Result {
        let (count, is_one) = (points.len(), points.len() == 1);
        let counted = match self.question {
            Question::Any if is_one => "there is a real solution".into(),
            Question::Minima | Question::Maxima => {
                let stem = if self.question == Question::Minima { "local minim" } else { "local maxim" };
                if is_one { format!("1 {stem}um") } else { counted(count, &format!("{stem}a")).replace("mas", "ma") }
            }
            _ if self.dimension > 0 && count > 0 => counted(count, &format!("isolated {kind} solution")),
            _ => counted(count, &format!("{kind} solution")),
        };
        match self.tolerance {
            Some(tolerance) => writeln!(f, "{counted}, within a tolerance of {tolerance:?}")?,
            None => writeln!(f, "{counted}{}", if self.is_partial() { " outside that set" } else { "" })?,
        }
        for (i, point) in points.iter().enumerate() {
            let values =
                self.unknowns.iter().zip(&point.values).map(|(name, parts)| format!("{name} = {}", text(parts)));
            write!(f, "  {}", Vec::from_iter(values).join(", "))?;
            match point.multiplicity {
                0 => write!(f, "  (one of a continuum)")?,
                1 => {}
                multiplicity => write!(f, "  (multiplicity {multiplicity})")?,
            }
            self.costs.get(i).iter().try_for_each(|cost| write!(f, "  (cost {})", cost.text()))?;
            writeln!(f)?;
        }
        Ok(())
    }

    /// Whether answers may lie on a set of positive dimension.
    fn is_partial(&self) -> bool {
        self.dimension > 0 && (self.question != Question::Any || self.real.is_empty())
    }
}

impl fmt::Display for Solutions {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_partial() {
            let points = if self.question == Question::All { "solutions" } else { "stationary points" };
            writeln!(f, "infinitely many complex {points}: they form a set of dimension {}", self.dimension)?;
            writeln!(f, "  its real points, if it has any, are not listed")?;
        }
        self.section(f, "real", &self.real)?;
        self.nonreal.iter().try_for_each(|points| self.section(f, "non-real", points))?;
        if self.rounded {
            writeln!(
                f,
                "Functions of parameters, rotations or constant angles were first rounded to about 16 digits."
            )?;
            writeln!(f, "The digits are certified for those rounded values.")?;
        }
        Ok(())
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
