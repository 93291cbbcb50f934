mod system {
    elim::elim! {
        unknowns x;
        params a;
        x = sum(i in 0..1000, sum(j in 0..1000, a));
    }
}

fn main() {
    let _ = system::solve(1.0);
}
