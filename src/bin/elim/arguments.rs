//! The command line.

use std::path::PathBuf;

use clap::{Args, Parser, ValueEnum};

/// Turns a polynomial system into a solver in C or Rust, explains its derivation, or solves it exactly.
#[derive(Parser)]
#[command(name = "elim", version, after_help = EXAMPLES)]
pub enum Command {
    /// Generate a self-contained C99 header
    C {
        #[command(flatten)]
        input: Input,
        /// The floating-point type
        #[arg(long, value_enum, default_value_t = Scalar::Double)]
        scalar: Scalar,
        /// What the header's names start with [default: the file's stem, or `system`]
        #[arg(long)]
        prefix: Option<String>,
        /// Print only these functions, such as `solve,solve_fast`, and what they call
        #[arg(long, value_name = "FUNCTIONS", value_delimiter = ',')]
        only: Vec<String>,
        #[command(flatten)]
        output: Output,
    },
    /// Generate what the macro expands to, formatted, to check in
    Rust {
        #[command(flatten)]
        input: Input,
        #[command(flatten)]
        output: Output,
    },
    /// Show the derivation: the count of solutions, the method, its tables, the triangular system and the cost
    Explain {
        #[command(flatten)]
        input: Input,
        /// The markup
        #[arg(long, value_enum, default_value_t = Format::Text)]
        format: Format,
        /// Multiply the formulas out in the parameters
        #[arg(long)]
        expand: bool,
        #[command(flatten)]
        output: Output,
    },
    /// Solve for given numbers, exactly or within a tolerance
    Solve {
        #[command(flatten)]
        instance: Instance,
        /// List the solutions that are not real, too
        #[arg(long)]
        complex: bool,
        /// Solve as `solve_within` does, in floating point, with each parameter known only to this tolerance
        #[arg(long, value_name = "TOLERANCE", allow_hyphen_values = true, conflicts_with_all = ["complex", "plot"])]
        within: Option<f64>,
        /// Significant digits, each of them certified unless there is a tolerance
        #[arg(long, value_name = "N", default_value_t = 17)]
        digits: usize,
        /// Draw the curves and their intersections, for two unknowns
        #[arg(long, value_name = "OUT.svg")]
        plot: Option<PathBuf>,
    },
    /// Show the Gröbner basis, elimination ideals, multiplication table and primary components, for given numbers
    Ideal {
        #[command(flatten)]
        instance: Instance,
    },
    /// List the systems of the catalogue
    List,
    /// Print a system of the catalogue, to edit or to pipe into another command
    Show {
        /// Its name, as `elim list` gives it
        name: String,
        #[command(flatten)]
        output: Output,
    },
    /// Write the inverse kinematics of a robot's arm as a system, from a URDF file
    Urdf {
        /// The URDF file, or `-` for standard input
        file: PathBuf,
        /// The link whose pose is given; with three free joints, its position
        #[arg(long, value_name = "LINK")]
        tip: String,
        /// The link that the pose is relative to [default: the root]
        #[arg(long, value_name = "LINK")]
        base: Option<String>,
        /// A joint whose value is a parameter; repeat it for several
        #[arg(long, value_name = "JOINT")]
        given: Vec<String>,
        /// Keep angles such as 1.5708, which otherwise become multiples of 15 degrees
        #[arg(long)]
        exact: bool,
        #[command(flatten)]
        output: Output,
    },
}

const EXAMPLES: &str = "Examples:
  elim solve -e 'unknowns x, y; params r; x^2 + y^2 = r^2; y = x^2' r=2
  elim explain -e 'quad(x, y); lin(x, y)'
  elim c circles.elim --scalar float -o circles.h
  elim show camera_pose | elim c - --prefix pose -o pose.h
  elim urdf robot.urdf --tip tool0 -o arm.elim";

#[derive(Args)]
pub struct Input {
    /// The file that holds the system, or `-` for standard input
    #[arg(required_unless_present = "text")]
    pub file: Option<PathBuf>,
    /// The system itself, in place of FILE
    #[arg(short = 'e', allow_hyphen_values = true)]
    pub text: Option<String>,
    /// The most steps to spend, such as 3e8 [default: the text's `budget`, or 3e7]
    #[arg(long, value_name = "STEPS", value_parser = steps)]
    pub budget: Option<u64>,
}

#[derive(Args)]
pub struct Instance {
    #[command(flatten)]
    pub input: Input,
    /// A number for each parameter: `r=0.5`, `k=1/3`, or `v=1,2,3` for an array
    #[arg(value_name = "NAME=VALUE")]
    pub values: Vec<String>,
    /// Print one line of JSON
    #[arg(long)]
    pub json: bool,
}

#[derive(Args)]
pub struct Output {
    /// Write to this file, not to standard output
    #[arg(short = 'o', long = "output", value_name = "OUT")]
    pub path: Option<PathBuf>,
    /// Write nothing, and fail if OUT is stale
    #[arg(long, requires = "path")]
    pub check: bool,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Scalar {
    Double,
    Float,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Format {
    Text,
    #[value(alias = "md")]
    Markdown,
    #[value(alias = "tex")]
    Latex,
}

fn steps(text: &str) -> Result<u64, &'static str> {
    match text.replace('_', "").parse::<f64>() {
        Ok(steps) if steps >= 0.0 && steps.fract() == 0.0 => Ok(steps as u64),
        _ => Err("expected a whole number, such as 300000000 or 3e8"),
    }
}
