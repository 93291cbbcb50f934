// Each `+` doubles the text, so that it comes to more than a megabyte.
macro_rules! doubled {
    ([] $($text:tt)*) => { elim::elim! { unknowns x; x = 1; $($text)* } };
    ([+ $($rest:tt)*] $($text:tt)*) => { doubled! { [$($rest)*] $($text)* $($text)* } };
}

mod system {
    doubled! { [+ + + + + + + + + + + + + +] x < 1_000_000_000_000_000_000_000_000_000_000_000_000_000_000_000_000; }
}

fn main() {
    let _ = system::solve(1.0);
}
