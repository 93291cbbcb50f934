//! Compares an answer with the exact one.

use elim::Error;

use super::system::{Answer, Float};

/// Points with their multiplicities, or `None` where the solutions are not isolated.
pub type Truth = Option<Vec<(Vec<f64>, usize)>>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Right,
    Refused,
    Wrong,
}

/// The error allowed at a solution of some multiplicity, relative to its size.
pub fn tolerance<T: Float>(multiplicity: usize) -> f64 {
    let allowed: &[f64] = if T::NAME == "f64" { &[1e-9, 1e-6, 1e-4, 2e-3] } else { &[1e-3, 1e-2] };
    allowed.get(multiplicity - 1).copied().unwrap_or(2e-2)
}

fn size(point: &[f64]) -> f64 {
    point.iter().fold(0.0, |size, x| x.abs().max(size))
}

/// The distance from a true point to another, relative to the larger of the true point's size and `unit`.
pub fn error(truth: &[f64], point: &[f64], unit: f64) -> f64 {
    size(&Vec::from_iter(truth.iter().zip(point).map(|(a, b)| a - b))) / size(truth).max(unit)
}

/// Judges a list of points. One beyond 10⁶ units (10³ in `f32`) stands for a solution at infinity, which the truth
/// may lack.
pub fn judge_points<T: Float>(mut found: Vec<(Vec<f64>, usize)>, truth: &[(Vec<f64>, usize)], unit: f64) -> Verdict {
    if !found.iter().all(|(point, _)| point.iter().all(|x| x.is_finite())) {
        return Verdict::Wrong;
    }
    for (point, multiplicity) in truth {
        let errors = found.iter().map(|other| error(point, &other.0, unit)).enumerate();
        match errors.min_by(|a, b| a.1.total_cmp(&b.1)) {
            Some((i, error)) if error <= tolerance::<T>(*multiplicity) && found[i].1 == *multiplicity => {
                found.remove(i)
            }
            _ => return Verdict::Wrong,
        };
    }
    let far = unit * if T::NAME == "f64" { 1e6 } else { 1e3 };
    if found.iter().all(|(point, _)| size(point) >= far) { Verdict::Right } else { Verdict::Wrong }
}

pub fn points<T: Float, const N: usize, const MAX: usize>(answer: &Answer<T, N, MAX>) -> Truth {
    let found = answer.as_ref().ok()?;
    Some(
        found
            .iter()
            .zip(found.multiplicities())
            .map(|(point, &m)| (point.map(Into::into).to_vec(), m.into()))
            .collect(),
    )
}

pub fn judge<T: Float, const N: usize, const MAX: usize>(
    answer: &Answer<T, N, MAX>,
    truth: &Truth,
    unit: f64,
) -> Verdict {
    match (answer, points(answer), truth) {
        (_, Some(found), Some(truth)) => judge_points::<T>(found, truth, unit),
        (Err(Error::NotIsolated), _, None) => Verdict::Right,
        (Ok(_) | Err(Error::NotIsolated), ..) => Verdict::Wrong,
        _ => Verdict::Refused,
    }
}
