//! All that the engine knows of a system.
//!
//! A program is a span of `steps`. Scalar programs run on real cells, and the others on complex registers with a point in
//! each lane. A list is a span of `words`, which mostly say where a program has left its results.

use super::base::{Real, Span, Table};

/// One way to approximate all solutions of a face.
#[derive(Clone, Copy, Debug, Default)]
pub struct Finder {
    /// Scalar. Computes the equations' coefficients; finders may share it.
    pub coefficients: Span,
    /// Scalar. Reduces the elimination template, and leaves the action matrix.
    pub template: Span,
    /// The action matrix's rows; 0 where there is none.
    pub order: usize,
    /// Its eigenvalues that stand for no solution, and are 0, or else i and −i, for all parameters.
    pub zeros: usize,
    pub poles: usize,
    /// The square roots that `lift` takes with either sign.
    pub branches: usize,
    /// From an eigenvector and those signs to the unknowns, which `lifted` lists.
    pub lift: Span,
    pub lifted: usize,
    /// The same from all entries of the eigenvector, which suits a point that is far out. It may be empty.
    pub relift: Span,
    pub relifted: usize,
}

/// A polynomial system with finitely many solutions. An optimum has one for each set of active inequalities.
#[derive(Clone, Copy, Debug, Default)]
pub struct Face {
    pub unknowns: usize,
    /// The directions in which a point can move: one for an angle, and three for a rotation.
    pub freedoms: usize,
    pub equations: usize,
    pub bounds: usize,
    /// The different complex solutions for general parameters, and the multiplicity of each.
    pub solutions: usize,
    pub multiplicity: usize,
    pub finders: Span,
    /// Whether it has an exact tier.
    pub exact: bool,
    /// Lists: each unknown's kind; for each freedom the unknown that it is, or else the count of
    /// unknowns; and each bound's relation.
    pub kinds: usize,
    pub moves: usize,
    pub relations: usize,
    /// What the programs below need of the parameters alone.
    pub prepare: Span,
    /// The equations' values. The next two programs go on from it.
    pub residual: Span,
    pub values: usize,
    /// Their derivatives, freedom by freedom.
    pub jacobian: Span,
    pub slopes: usize,
    /// Their derivative as the parameters move in the registers' direction.
    pub rate: Span,
    pub rates: usize,
    /// The bounds' values, and going on from that their derivatives, freedom by freedom.
    pub margin: Span,
    pub margins: usize,
    pub gradient: Span,
    pub gradients: usize,
    /// The point after the registers' step.
    pub retract: Span,
    pub moved: usize,
    /// A real point, nearer to its circles.
    pub project: Span,
    pub projected: usize,
    /// On the feasible set of an optimum, the value to minimise and then its derivatives, freedom by freedom.
    pub cost: Span,
    pub costs: usize,
    /// Scalar. A point from the polynomials' own unknowns, of which there are `coordinates`: nine for a rotation.
    pub coordinates: usize,
    pub enter: Span,
    pub entered: usize,
    /// Scalar. A point's results as the user declared them and then its rank, and going on from that the results'
    /// derivatives along a tangent and the heading.
    pub report: Span,
    pub results: usize,
    pub vary: Span,
    pub variations: usize,
}

/// Where programs read and write. Among the cells, the constants come first.
#[derive(Clone, Copy, Debug, Default)]
pub struct Layout {
    /// Cells: the arguments as they are given.
    pub arguments: usize,
    /// The arguments in the frame, the parameters that are derived from them, and the frame's offsets.
    pub params: usize,
    /// As many again: the direction in which they move, the instance to be solved, and each one's uncertainty.
    pub heading: usize,
    pub goal: usize,
    pub spread: usize,
    /// The arbitrary numbers of one attempt.
    pub chart: usize,
    /// What `report`, `vary` and `objective` read: a point, a tangent, and results.
    pub place: usize,
    pub tangent: usize,
    pub given: usize,
    /// Results to compare with.
    pub wish: usize,
    /// A result that is not a list of solutions.
    pub output: usize,
    /// Registers, after the parameters: their direction, the point, a step, the signs of square roots, and an eigenvector.
    pub direction: usize,
    pub point: usize,
    pub step: usize,
    pub signs: usize,
    pub vector: usize,
}

/// The most of each thing that any face needs.
#[derive(Clone, Copy, Debug, Default)]
pub struct Room {
    pub cells: usize,
    pub registers: usize,
    /// The entries of a template, and the rows of an action matrix in whole groups of four.
    pub matrix: usize,
    pub order: usize,
    /// The coordinates of a point are its unknowns or its results, whichever are more.
    pub unknowns: usize,
    pub width: usize,
    /// The columns and the rows of the linear system.
    pub freedoms: usize,
    pub height: usize,
    /// The points in each list.
    pub candidates: usize,
    pub solutions: usize,
    pub nominal: usize,
    pub answers: usize,
}

/// A system.
#[derive(Clone, Copy, Debug, Default)]
pub struct Tables<'a> {
    pub steps: Table<'a, u16>,
    pub words: Table<'a, u16>,
    /// The lists that steps name by number.
    pub lists: Table<'a, Span>,
    pub numbers: Table<'a, Real>,
    pub faces: Table<'a, Face>,
    pub finders: Table<'a, Finder>,
    pub at: Layout,
    pub room: Room,
    pub number_count: usize,
    /// The faces that have solutions in general. An optimum goes on with those that have them only for special input, if it
    /// `has_all_faces`, and then with its feasible set.
    pub face_count: usize,
    pub special_count: usize,
    pub has_all_faces: bool,
    pub chart_count: usize,
    pub arguments: usize,
    /// All parameters, and how many of them, at the end, are the frame's offsets.
    pub params: usize,
    pub offsets: usize,
    /// How many of a point's first unknowns are the same on every face.
    pub shared: usize,
    pub results: usize,
    /// Lists: for each parameter, where the array that holds it ends; and 1 for each result that is an angle.
    pub groups: usize,
    pub angles: usize,
    /// Scalar. Computes the derived parameters, the frame, and the divisors, which `divisors` lists.
    pub derive: Span,
    pub divisors: Span,
    /// Scalar, going on from that. Completes the heading with the derived parameters' derivatives.
    pub steer: Span,
    /// Whether there is an objective. The scalar program of that name leaves its value in the cell `cost`.
    pub is_optimum: bool,
    pub objective: Span,
    pub cost: usize,
    /// Whether any one solution will do, and whether a `<`, a `>` or a `!=` then restricts it.
    pub exists: bool,
    pub has_strict_bound: bool,
    /// Scalar. The polynomials' first unknowns for the results in the cells `given`, which the list `guessed` has.
    pub guess: Span,
    pub guessed: Span,
    /// Whether the text is not polynomial, so that `solve` takes the arguments to within rounding where solutions meet.
    pub rounded: bool,
    /// The unknown that the eliminant is in.
    pub kept: usize,
}
