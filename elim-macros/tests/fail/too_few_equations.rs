mod system {
    elim::elim! {
        unknowns x, y;
        params r;
        x^2 + y^2 = r^2;
    }
}

fn main() {
    let _ = system::solve(1.0);
}
