//! The solvers of `elim-solvers` behind one type, and inputs for them with their answers.

use elim::Error;
use serde_json::Value;

/// Solutions with their multiplicities.
pub type Found = Result<Vec<(Vec<f64>, u8)>, Error>;

/// The objective, given the arguments and a point.
pub type Cost = fn(&[f64], &[f64]) -> f64;

/// A solver whose arguments are flat.
pub struct Problem {
    pub name: &'static str,
    pub degree: usize,
    pub solve: fn(&[f64]) -> Found,
    pub solve_within: fn(&[f64], f64) -> Found,
    /// Whether `solve_fast` answers.
    pub is_fast: fn(&[f64]) -> bool,
    /// Calls `solve` and does nothing else.
    pub run: fn(&[f64]),
    pub cost: Option<Cost>,
}

pub fn listed<const N: usize, const MAX: usize>(found: elim::Solutions<f64, N, MAX>) -> Vec<(Vec<f64>, u8)> {
    found.iter().map(|point| point.to_vec()).zip(found.multiplicities().iter().copied()).collect()
}

/// An input, and what is known of its answer.
pub struct Recorded {
    pub line: usize,
    /// `aligned` input is special, and is meant to within [`TOLERANCE`].
    pub kind: String,
    pub params: Vec<f64>,
    /// The simple solutions.
    pub solutions: Vec<Vec<f64>>,
    /// The multiple ones.
    pub touching: Vec<Vec<f64>>,
    /// Whether there are further ones, of which any will do.
    pub continuum: bool,
    /// The least cost.
    pub least: Option<f64>,
}

pub const TOLERANCE: f64 = 1e-9;

fn numbers(list: &Value) -> Vec<f64> {
    list.get("point").unwrap_or(list).as_array().unwrap().iter().map(|number| number.as_f64().unwrap()).collect()
}

/// The inputs in `elim-solvers/tests/recorded`, or for a system of the corpus its random ones.
pub fn recorded(name: &str) -> Vec<Recorded> {
    let read =
        |directory| std::fs::read_to_string(format!("{}/../{directory}/{name}.jsonl", env!("CARGO_MANIFEST_DIR")));
    let text = read("elim-solvers/tests/recorded").or_else(|_| read("tests/corpus")).expect(name);
    let case = |(line, text)| {
        let case: Value = serde_json::from_str(text).unwrap();
        let points = |key| case[key].as_array().into_iter().flatten().map(numbers).collect();
        let kind = case["kind"].as_str().filter(|&kind| kind == "random" || case["unit"].is_null())?.into();
        let (solutions, touching, continuum) = (points("solutions"), points("touching"), case["continuum"] == true);
        let (params, least) = (numbers(&case["params"]), case["least"].as_f64());
        Some(Recorded { line, kind, params, solutions, touching, continuum, least })
    };
    (1..).zip(text.lines()).filter_map(case).collect()
}

/// The [`Problem`] for a module. An argument is `()` for a scalar, `(&)` for an array and `(rotation)` for a rotation.
#[macro_export]
macro_rules! problem {
    (@take $flat:ident ()) => { $crate::system::Argument::take(&mut $flat) };
    (@take $flat:ident (&)) => { &$crate::system::Argument::take(&mut $flat) };
    (@take $flat:ident (rotation)) => { &<[[f64; 3]; 3] as $crate::system::Argument<f64>>::take(&mut $flat) };
    (@cost $solver:ident [] $($argument:tt)*) => { None };
    (@cost $solver:ident [cost] $($argument:tt)*) => {
        Some(|mut flat, point| $solver::cost($($crate::problem!(@take flat $argument),)* point.try_into().unwrap()))
    };
    ($field:ident $name:ident [$($cost:ident)?] $($argument:tt)*) => {{
        use elim_solvers::$field::$name as solver;
        $crate::catalogue::Problem {
            name: stringify!($name),
            degree: solver::DEGREE,
            solve: |mut flat| solver::solve($($crate::problem!(@take flat $argument)),*).map($crate::catalogue::listed),
            solve_within: |mut flat, tolerance| {
                solver::solve_within($($crate::problem!(@take flat $argument),)* tolerance).map($crate::catalogue::listed)
            },
            is_fast: |mut flat| solver::solve_fast::<f64>($($crate::problem!(@take flat $argument)),*).is_ok(),
            run: |mut flat| _ = std::hint::black_box(&solver::solve::<f64>($($crate::problem!(@take flat $argument)),*)),
            cost: $crate::problem!(@cost solver [$($cost)?] $($argument)*),
        }
    }};
}

/// Calls a macro with what [`problem!`] takes, for each solver of the catalogue.
#[macro_export]
macro_rules! each_solver {
    ($then:ident) => {
        $then!(curves quartic [] (&));
        $then!(curves circle_circle [] ()()()()()());
        $then!(curves conic_line [] (&)(&));
        $then!(curves conic_conic [] (&)(&));
        $then!(curves cubic_cubic [] (&)(&));
        $then!(curves bezier_bezier [] (&)(&));
        $then!(curves nearest_on_bezier [cost] (&)(&));
        $then!(shapes ray_patch [] (&)(&)(&)(&)(&)(&));
        $then!(shapes ray_torus [] (&)(&)()());
        $then!(shapes moving_triangle [] (&)(&));
        $then!(shapes quadric_two_planes [] (&)(&)(&));
        $then!(shapes two_quadrics_plane [] (&)(&)(&));
        $then!(shapes three_quadrics [] (&)(&)(&));
        $then!(shapes nearest_on_ellipsoid [cost] (&)(&));
        $then!(shapes nearest_circles [cost] (&)(&));
        $then!(shapes ellipsoids_meet [] (&)(&));
        $then!(positioning trilateration [] (&)(&)(&)(&));
        $then!(positioning tdoa [] (&)(&)(&)()());
        $then!(positioning tdoa_3d [] (&)(&));
        $then!(positioning gps [] (&)(&));
        $then!(positioning noisy_ranges [cost] (&)(&)(&));
        $then!(vision camera_pose [] (&)(&));
        $then!(vision p3p [] (&)(&));
        $then!(vision upright_pose [] (&)(&));
        $then!(vision rig_pose [] (&)(&)(&));
        $then!(vision points_and_lines [] (&)(&)(&));
        $then!(vision best_pose [cost] (&)(&));
        $then!(vision essential [] (&)(&));
        $then!(vision five_point [] (&));
        $then!(vision shared_focal [] (&));
        $then!(vision focal_and_distortion [] (&));
        $then!(vision stitching [] (&)(&));
        $then!(vision rig_motion [] (&)(&)(&)(&));
        $then!(vision three_views [] (&));
        $then!(arms two_links [] ()()()());
        $then!(arms three_joints [] (&)(&)(&)(&));
        $then!(arms ur5 [] (rotation)(&));
        $then!(arms spherical_wrist [] (rotation)(&));
        $then!(arms offset_wrist [] (rotation)(&));
        $then!(arms six_joints [] (&)(&)(&)(rotation)(&));
        $then!(arms stewart [] (&)(&)(&));
    };
}
