//! The engine's thresholds, each with its reason. A length is in strides unless it says otherwise.

use crate::engine::base::*;

/// What a step of a program may lose to underflow. It is far enough from the subnormal numbers to keep out of them.
pub const UNDERFLOW: Real = TINY / EPSILON / 16.0;
/// The least scale of an unknown, which keeps the origin's noise above underflow.
pub const LEAST_SCALE: Real = HALF_DIGITS * EPSILON * EPSILON * 1024.0;
/// A coordinate counts as at least this share of its point's largest, so that one which is zero still has a scale.
pub const SMALL_COORDINATE: Real = 1.0 / 1024.0;
/// A few roundings: how far an argument is off under the tolerance 0, in epsilons of its type.
pub const ROUNDINGS: Real = 4.0;
/// Paths end where the uncertainty begins, and must get near their ends.
pub const MOST_UNCERTAINTY: Real = 1.0 / 4096.0;

/// Attempts by template, each with other arbitrary numbers. Their certified points add up.
pub const ATTEMPTS: usize = 6;
/// A pivot that is a smaller share of its column may be rounding alone.
pub const CLEAR_PIVOT: Real = 512.0 * EPSILON;
/// Balancing gains little after its first sweeps.
pub const BALANCING_SWEEPS: usize = 4;
/// Aberth's iteration triples the digits, so after a relative step this small a root is ready for Hyman's recurrence.
pub const ROOT_SETTLED: Real = 1.0 / 1024.0;
/// The eigenvector takes the eigenvalue's last step to first order, and so is off by the square of this.
pub const EIGENVALUE_SETTLED: Real = 64.0 * HALF_DIGITS;
/// A root that is this share off the reals has another as its conjugate.
pub const CONJUGATE_ROOTS: Real = 1.0 / 256.0;
/// Rounds allowed on the polynomial and on the matrix. Simple roots take a third of them.
pub const ABERTH_ROUNDS: usize = 48;
pub const HYMAN_ROUNDS: usize = 8;

/// The first box of Krawczyk's test: wider than an eigenvector's usual error, and narrow enough for most curvatures.
pub const FIRST_REACH: Real = 4.0 * HALF_DIGITS;
/// After Newton's step of length d the error is about a curvature times d². The next box allows this curvature.
pub const NEXT_REACH: Real = 256.0;
/// A point this far from the reals is not moved onto them, however wide its box.
pub const SNAP_UP_TO: Real = 64.0 * HALF_DIGITS;
/// Newton's steps on one candidate. A good one takes one, and a poor one up to six.
pub const NEWTON_STEPS: usize = 10;
/// A candidate with a longer step waits for the others, since it may be false.
pub const POOR_CANDIDATE: Real = 1.0 / 16.0;
/// Once the residual has been noise so many times in a row, further steps change nothing.
pub const CALM_STEPS: Real = 3.0;
/// A sine of this size comes from a pole of the half angle's chart, not from a solution that could be certified.
pub const FALSE_ANGLE: Real = 1.0 / 8.0 / HALF_DIGITS;
/// The most by which cos² + sin² may miss 1, as a share of its terms.
pub const OFF_CIRCLE: Real = 32.0 * EPSILON;
/// Further steps for a real point whose residual cancels too much, and the share of the noise that pairs of floats leave.
pub const PRECISE_STEPS: usize = 6;
pub const PAIR_NOISE: Real = 64.0 * EPSILON;
/// Those steps can do without a noise this large, if they end in a rounding.
pub const PRECISE_BLUR: Real = 1.0 / 32.0;
/// No step is longer, since the linear system says nothing of what is further away.
pub const LONGEST_STEP: Real = 0.5;
/// Gram and Schmidt's inverse is off by an epsilon over the share of its square that a column keeps.
pub const LEAST_INDEPENDENCE: Real = 16.0 * EPSILON;
/// Balls overstate the curvature far out. A point with an imaginary part of this share cannot be mistaken for a real one,
/// and counts once Newton's step and its noise are below that share. Its error is taken for so many times their sum.
pub const FAR_FROM_REAL: Real = 1.0 / 16.0;
pub const NEWTON_SETTLED: Real = 1.0 / 16384.0;
pub const NEWTON_MARGIN: Real = 16.0;
/// A point is taken to be this much surer than the arguments, which keeps the weights of all equations within reach.
pub const EVEN_WEIGHTS: Real = 64.0;
/// Up to this many solutions, a template that fails on its first attempt has met special input.
pub const FEW_SOLUTIONS: usize = 9;
/// A candidate this near to a certified point is not refined again.
pub const SAME_CANDIDATE: Real = 4.0 * HALF_DIGITS;

/// Paths start this far from the goal, relative to the arguments: far enough to be general.
pub const DETOUR: Real = 0.25;
pub const BOLD_DETOUR: Real = 1.5;
/// An array this much smaller than the other arguments is taken for zero, and moves as they do.
pub const NEGLIGIBLE_ARGUMENT: Real = 256.0 * HALF_DIGITS;
/// A derived parameter below this size is taken for a sine that vanishes, and moves as one does.
pub const SMALL_SINE: Real = 1.0 / 16.0;
/// General instances to try for one start, and starts to try for one goal.
pub const START_INSTANCES: usize = 12;
pub const HOMOTOPIES: usize = 5;
/// Steps allowed on a path, which takes 20 to 100.
pub const PATH_STEPS: usize = 600;
/// The first step, and the least ones before and in the endgame, as shares of what is left of the path.
pub const FIRST_SHARE: Real = 0.1;
pub const LEAST_SHARE: Real = 1.0 / 16384.0;
pub const LEAST_LATE_SHARE: Real = 1.0 / 1024.0;
/// A prediction is close if it misses by this share of the step. Newton's second step must then be this share of the first;
/// after any other prediction, that share, or the path may have jumped to another.
pub const PREDICTION_ERROR: Real = 0.25;
pub const CONTRACTION: Real = 0.125;
pub const QUICK_CONTRACTION: Real = 1.0 / 512.0;
/// Steps up to this length count as noise where the residual is noise.
pub const NOISE_STEP: Real = 1.0 / 1024.0;
/// With this much of it left a path can be judged; one that stalls so many units or sines out, on its way to infinity, with that.
pub const ENDGAME: Real = 1.0 / 1024.0;
pub const LOST_UNITS: Real = 131_072.0;
pub const LOST_ANGLE: Real = 4096.0;
pub const FAR_ENDGAME: Real = 1.0 / 16.0;
/// What is left of a path where clusters are averaged, and where it ends.
pub const CHECKPOINT: Real = HALF_DIGITS / 8.0;
pub const PATH_END: Real = 32.0 * EPSILON;
/// A path to infinity that winds m times moves by 1/m strides while what is left of it shrinks by the factor e.
pub const ESCAPE_SPEED: Real = 1.0 / 20.0;
/// A path into a solution of multiplicity m has m times its speed left to go, and this allows for the largest m.
pub const WAY_LEFT: Real = 16.0;
/// The imaginary part of a sine from which a solution counts as far out, and as not real whatever its error.
pub const FAR_ANGLE: Real = 8.0;

/// The residual, in noises, up to which a point is a solution.
pub const EXPLAINED: Real = 2.0;
/// A direction in which a stride changes the residual by fewer noises is left to the tolerance.
pub const LEAST_DAMPING: Real = 64.0;
/// Steps of a descent, which gains only a quarter each at a fourfold solution; and those allowed without a gain.
pub const DESCENT_STEPS: usize = 64;
pub const IDLE_STEPS: usize = 6;
/// Each step without a gain raises the least damping by this factor.
pub const CAUTION: Real = 4.0;
/// The noises by which the residual must change over a distance, for a descent that is held to move that way.
pub const HOLD: Real = 8.0;
/// Steps along a continuum.
pub const SLIDING_STEPS: usize = 48;
/// Steps that bring an arbitrary point within the bounds.
pub const ENTERING_STEPS: usize = 24;
/// How far the members of one cluster can be apart: this far, or so many square roots of the uncertainty.
pub const NEIGHBOURHOOD: Real = 0.1;
pub const VALLEY: Real = 32.0;
/// How far a point is pushed to tell a continuum, and how often to both sides.
pub const PUSH: Real = 1.0 / 400.0;
pub const PUSHES: usize = 2;
/// A valley has no end if a walk along it gets this far, or is still under way after so many steps, as on a small loop.
pub const ENDLESS: Real = 2.5;
pub const WALKING_STEPS: usize = 56;
/// A valley fades out if the residual is below so many noises a neighbourhood beyond its end.
pub const FAINT: Real = 4.0 * EXPLAINED;
/// How far a template's candidates for a double solution can be from it.
pub const TANGENCY: Real = 1.0 / 1024.0;
/// A double solution is approached from this many square roots of the uncertainty away. That gains this number squared.
pub const FOLD_REACH: Real = 8.0;
/// Arbitrary points that descend in search of a continuum, and how many more do where the complex solutions are known to have one.
pub const FREE_STARTS: usize = 12;
pub const MORE_FREE_STARTS: usize = 36;
/// A descent that ends so many units out has been on its way to infinity.
pub const FAR_UNITS: Real = 1024.0;
/// Within so many units, the end of a path is not taken to be on its way to infinity just because it moves.
pub const NEAR_UNITS: Real = 128.0;
/// How far within the bounds a continuum's point is put, so that a strict bound keeps it.
pub const INSET: Real = 1.0 / 256.0;
/// How far within them an arbitrary point starts its descent.
pub const WIDE_INSET: Real = 1.0 / 32.0;
/// A residual may be this many times what the tolerance can cause to first order.
pub const FIRST_ORDER_MARGIN: Real = 2.0 * EXPLAINED;

/// Two costs differ if they are so many error bounds apart.
pub const COST_MARGIN: Real = 4.0;
/// Steps down a cost's gradient, and how often the way that they have come may be doubled.
pub const MINIMISING_STEPS: usize = 256;
pub const EXTRAPOLATIONS: usize = 12;
/// How often and how far an optimum is pushed to tell whether the cost is flat there.
pub const FLAT_PUSHES: usize = 6;
pub const FLAT_PUSH: Real = 1.0 / 16.0;
/// A cost that is level over this length is flat. Far from the origin, x^4 is level to within rounding over half of it.
pub const LEAST_FLAT: Real = 4.0 * PUSH;
/// Arbitrary points that descend in search of a feasible one. A quarter as many look for a better optimum.
pub const SEARCH_STARTS: usize = 16;
/// So many do once a descent has found an optimum that the faces had not.
pub const MOST_SEARCH_STARTS: usize = 64;
/// A descent compares costs, and so finds about half of the digits of their minimum's place.
pub const DESCENT_ERROR: Real = 256.0 * HALF_DIGITS;
/// Newton's step from the point that a derivative is asked for must leave at most this share of the way to the solution.
pub const NEWTON_GAIN: Real = 1.0 / 16.0;

/// The templates that `candidates` applies at most, and how often it evaluates the equations at one point.
pub const CANDIDATE_ROUNDS: usize = 4;
pub const CANDIDATE_STEPS: usize = 10;
/// A template whose points need more evaluations may have lost others.
pub const SOUND_STEPS: usize = 3;
/// The share by which it moves parameters that make a pivot vanish. A solution then moves little enough for Newton's method to
/// bring it back, and the pivot is large enough to keep some digits.
pub const NUDGE: Real = 1.0 / 4096.0;
/// If it has not, the next nudge is so many times as large.
pub const NUDGE_GROWTH: Real = 16.0;
/// The share of a coordinate that a real solution's imaginary part can be, from a template. A nudge splits a double solution by
/// its square root.
pub const NEARLY_REAL: Real = 1.0 / 32.0;
/// The residuals, in units of their noise, at which a point is polished, which in `f64` leaves it twelve digits; and at which it has
/// more than half of all digits.
pub const POLISHED: Real = 8.0 + 1.0 / (8192.0 * HALF_DIGITS);
pub const FITTING: Real = 1.0 / (16.0 * HALF_DIGITS);
