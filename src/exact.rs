//! Exact work on a [`System`] for given numbers, in rational arithmetic.
//!
//! Each method takes the parameters as `NAME=VALUE` strings. A value is an integer, a decimal or a fraction, and is read
//! exactly. An array is flat and row-major, as in `v=1,2,3`.
//!
//! ```
//! use elim::exact::Options;
//!
//! let system = elim::System::from_text("unknowns x, y; params r; x^2 + y^2 = r^2; y = x; x > 0")?;
//! let solutions = system.solve(&["r=2"], Options::default().digits(5))?;
//! assert_eq!(solutions.to_string(), "1 real solution\n  x = 1.4142, y = 1.4142\n");
//! # Ok::<(), elim::Diagnostic>(())
//! ```

use elim_exact::Instance;
pub use elim_exact::{Options, Solutions, Structure};

use crate::{Diagnostic, System};

impl System {
    fn instance(&self, values: &[&str]) -> elim_symbolic::Result<Instance> {
        Instance::new(&self.inner, values, &self.budget)
    }

    /// The isolated solutions with their multiplicities, every digit certified unless [`Options::within`] is set.
    pub fn solve(&self, values: &[&str], options: Options) -> Result<Solutions, Diagnostic> {
        self.diagnose(self.instance(values).and_then(|instance| instance.solve(options)))
    }

    /// The Gröbner basis, the elimination ideals, the multiplication table and the primary components.
    pub fn ideal(&self, values: &[&str]) -> Result<Structure, Diagnostic> {
        self.diagnose(self.instance(values).and_then(|instance| instance.ideal()))
    }

    /// An SVG document that shows each equation's curve and the real solutions. There must be two unknowns.
    pub fn plot(&self, values: &[&str]) -> Result<String, Diagnostic> {
        self.diagnose(self.instance(values).and_then(|instance| instance.plot()))
    }
}
