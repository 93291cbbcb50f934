//! Generates `circles.h`, and compiles the C that includes it.

use std::path::PathBuf;

use elim::generate::Scalar;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let out = PathBuf::from(std::env::var("OUT_DIR")?);
    let system = elim::System::from_file("circles.elim")?;
    std::fs::write(out.join("circles.h"), system.c("circles", Scalar::Double)?)?;
    cc::Build::new().file("src/crossings.c").include(out).try_compile("crossings")?;
    for file in system.files().chain(["src/crossings.c".as_ref()]) {
        println!("cargo::rerun-if-changed={}", file.display());
    }
    Ok(())
}
