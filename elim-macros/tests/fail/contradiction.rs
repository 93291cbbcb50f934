mod system {
    elim::elim! {
        unknowns x;
        params a;
        x = a;
        x = a + 1;
    }
}

fn main() {
    let _ = system::solve(1.0);
}
