mod system {
    elim::elim! {
        unknowns x;
        params a;
        x + y = a;
        x = y;
    }
}

fn main() {
    let _ = system::solve(1.0);
}
