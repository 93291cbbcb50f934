//! The engine in a header: its translated text, and a system's tables.

use std::sync::LazyLock;

use elim_runtime::engine::{SOURCES, operations};
use elim_symbolic::engine::Engine;
use tera::{Context, context};

use super::precision::Precision;
use super::text::rows;
use super::translate::{Translation, translate};
use crate::{Program, Scalar};

/// The hand-written parts of the shared text: what goes before the translated declarations, and what goes after them.
const BASE: [&str; 2] =
    [include_str!("../../templates/c/engine/base.h"), include_str!("../../templates/c/engine/work.h")];

static TRANSLATION: LazyLock<Result<Translation, String>> = LazyLock::new(|| translate(SOURCES, &BASE.concat()));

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
fn tables(engine: &Engine, translation: &Translation) -> String {
    let (mut whole, mut text) = (format!("{:?}", engine.tables()), String::new());
    for (name, kind) in &translation.structs["Tables"] {
        let Some((before, rest)) = whole.split_once(&format!(" {name}: Table::new(&[")) else { continue };
        let (entries, after) = rest.split_once("])").unwrap_or_default();
        let entry = kind.spelling().replace(" *", "");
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

/// The variables of the templates in `engine/`.
pub fn context(program: &Program, engine: &Engine, precision: &Precision) -> Result<Context, String> {
    let translation = TRANSLATION.as_ref()?;
    let undefined = String::from_iter(translation.macros.iter().map(|name| format!("#undef {name}\n")));
    let shared = [BASE[0], &translation.declarations, BASE[1], &translation.functions, &undefined].join("\n");
    let fits_float = engine.tables().numbers.entries().iter().all(|&x| x == 0.0 || (x as f32).is_normal());
    let elementary = ELEMENTARY.iter().filter(|(code, _)| engine.uses(*code));
    let scalars = [Scalar::Float, Scalar::Double].map(|scalar| Precision::new(scalar, ""));
    let narrow = precision.is_float() && fits_float;
    Ok(context! {
        version => &format!("{:08x}", crate::program::digest([&*shared])),
        shared,
        narrow,
        engine_types => &Vec::from_iter(scalars[usize::from(!narrow)..].iter().map(Precision::facts)),
        engine_tables => &tables(engine, translation),
        elementary => &Vec::from_iter(elementary),
        cells => &engine.cells,
        engine_registers => &engine.registers.max(1),
        engine_numbers => &(engine.cells + 3 * engine.registers),
        engine_frames => &(FRAME_BYTES + size_of::<f64>() * (program.system.param_count() + program.system.result_count())),
        optimum => &(engine.tables().sense != 0.0),
    })
}
