mod system {
    elim::elim! {
        unknowns x, y;
        params a;
        x^16 = a;
        y^16 = x;
    }
}

fn main() {
    let _ = system::solve(1.0);
}
