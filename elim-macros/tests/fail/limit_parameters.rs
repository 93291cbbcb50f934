mod system {
    elim::elim! {
        unknowns x;
        params a[65][64];
        x = a[0][0];
    }
}

fn main() {
    let _ = system::solve(1.0);
}
