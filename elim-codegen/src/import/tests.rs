use super::{Files, Instance, import};
use crate::ir::Module;

#[test]
fn an_error_names_its_place_and_its_cause() {
    for (text, cause) in [
        ("fn f(pair: usize) -> usize { let (a, b) = pair; a }", "a.rs, in `f`: `(a , b)` is outside the subset"),
        ("fn f(x: Real) -> Real { x.cbrt() }", "a.rs, in `f`: `Real_cbrt` is neither in the kernels nor in the base"),
        ("const A: Real = 1e-60;", "a.rs, in `A`: `1e-60` is beyond the range of a float"),
        ("enum E { A(usize) }", "a.rs, in `E`: `A (usize)` is outside the subset"),
        ("fn f(x: u32) -> u32 { let y = 1; x + y }", "a.rs, in `f`: a `usize` is used as a `u32`"),
        (
            "fn f(all: &mut Memory<Real>) { let some = all.split_off(2); }",
            "a.rs, in `f`: `all . split_off (2)` is outside the subset",
        ),
        ("static A: u8 = 1;", "a.rs: `static A : u8 = 1 ;` is outside the subset"),
    ] {
        let files = Files::parse(&[("a.rs", text)]).unwrap();
        let error = import(&[&files], Module::default(), &Instance::default()).err().unwrap().to_string();
        assert!(error.starts_with(cause), "{error}");
    }
}
