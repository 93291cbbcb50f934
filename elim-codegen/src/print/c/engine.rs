//! The engine in a header: its kernels, and a system's tables.

use std::collections::BTreeSet;
use std::sync::LazyLock;

use elim_runtime::engine::operations;
use elim_runtime::sources;
use elim_symbolic::engine::Engine;
use tera::{Context, Error, context};

use super::kernel::{Kernels, Printed};
use super::precision::Precision;
use super::text::rows;
use crate::ir::Field;
use crate::{Program, Scalar, import};

static KERNELS: LazyLock<Result<Kernels, import::Error>> =
    LazyLock::new(|| Kernels::read("ELIM_E", sources::ENGINE, elim_templates::ENGINE_BASE));

/// The operations that call the C library.
const ELEMENTARY: [(usize, &str); 7] = [
    (operations::SINE, "sin"),
    (operations::COSINE, "cos"),
    (operations::EXPONENTIAL, "exp"),
    (operations::LOGARITHM, "log"),
    (operations::ARCSINE, "asin"),
    (operations::ARCCOSINE, "acos"),
    (operations::ARCTANGENT, "atan2"),
];

/// Bytes of stack for the engine's own frames, even unoptimised.
const FRAME_BYTES: usize = 6 << 10;

/// A word of a value's `Debug` text, in an initialiser. A type's or a field's name is nothing there.
fn constant(word: &str) -> String {
    let core = word.trim_end_matches(',');
    match core.parse::<f64>() {
        Ok(number) if core.parse::<usize>().is_err() => {
            let spelling =
                if number.is_finite() { format!("ELIM_R({core})") } else { core.replace("inf", "DBL_MAX * 2") };
            word.replace(core, &spelling)
        }
        _ if core.ends_with(':') || core.starts_with(char::is_uppercase) => String::new(),
        _ => word.into(),
    }
}

fn initialiser(debug: &str) -> String {
    let words = Vec::from_iter(debug.split(' ').map(constant).filter(|word| !word.is_empty()));
    let text = words.join(" ").replace("{ ", "{").replace(" }", "}");
    rows(text.split(", "), 8)
}

/// The definitions of the tables as constants, the last of which is `tables`. `Debug` lists the fields in their order.
fn tables(engine: &Engine, kernels: &Kernels) -> String {
    let (mut whole, mut text) = (format!("{:?}", engine.tables()), String::new());
    for Field { name, kind, .. } in kernels.fields("Tables") {
        let Some((before, rest)) = whole.split_once(&format!(" {name}: Table::new(&[")) else { continue };
        let (entries, after) = rest.split_once("])").unwrap_or_default();
        let entry = kernels.declaration(kind, "").replace(" *", "");
        // C has no empty arrays.
        let array = if entries.is_empty() { "0".into() } else { format!("elim_{name}") };
        if !entries.is_empty() {
            text += &format!("    static {entry} {array}[] = {{\n{}\n    }};\n", initialiser(entries));
        }
        whole = format!("{before} {array}{after}");
    }
    let fields = whole.trim_start_matches("Tables { ").strip_suffix(" }").unwrap_or_default();
    format!("{text}    static const ELIM_E(Tables) tables = {{\n{}\n    }};\n", initialiser(fields))
}

/// The kernels that a header calls, as variables of `engine/mod.h`. Without a header they are those that any may call, so
/// that headers share them.
pub fn kernels(header: Option<&str>) -> Result<Context, Error> {
    let callers = header.map_or_else(|| elim_templates::TEMPLATES.iter().map(|file| file.1).collect(), |own| vec![own]);
    let Printed { text, undefinitions } =
        KERNELS.as_ref().map_err(Error::message)?.called_by(callers, &mut BTreeSet::new())?;
    let shared = format!("{text}\n{undefinitions}");
    Ok(context! { version => &format!("{:08x}", crate::program::digest([&*shared])), shared })
}

/// The other variables of the templates in `engine/`.
pub fn context(program: &Program, engine: &Engine, precision: &Precision) -> Result<Context, Error> {
    let fits_float = engine.tables().numbers.entries().iter().all(|&x| x == 0.0 || (x as f32).is_normal());
    let elementary = ELEMENTARY.iter().filter(|(code, _)| engine.uses(*code));
    let scalars = [Scalar::Float, Scalar::Double].map(|scalar| Precision::new(scalar, ""));
    let (room, points) = (engine.room(), engine.room().points(1));
    let narrow = precision.is_float() && fits_float;
    Ok(context! {
        narrow,
        engine_types => &Vec::from_iter(scalars[usize::from(!narrow)..].iter().map(Precision::facts)),
        engine_tables => &tables(engine, KERNELS.as_ref().map_err(Error::message)?),
        elementary => &Vec::from_iter(elementary),
        reals => &room.reals(),
        complexes => &room.complexes(),
        radii => &room.radii(),
        points => &points,
        coordinates => &(points * room.width),
        // The facts of a point take the room of five numbers at most, and a coordinate that of four.
        engine_numbers => &(room.reals() + 2 * room.complexes() + room.radii() + points * (5 + 4 * room.width)),
        engine_frames => &(FRAME_BYTES + size_of::<f64>() * (program.system.param_count() + program.system.result_count())),
        optimum => &engine.tables().is_optimum,
    })
}
