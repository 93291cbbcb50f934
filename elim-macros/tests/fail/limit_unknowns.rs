mod system {
    elim::elim! {
        unknowns x[17];
        params a[17];
        x = a;
    }
}

fn main() {
    let _ = system::solve(1.0);
}
