mod system {
    elim::elim! {
        unknowns x;
        params a[3];
        x = a[3];
    }
}

fn main() {
    let _ = system::solve(1.0);
}
