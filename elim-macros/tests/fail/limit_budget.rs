mod system {
    elim::elim! {
        budget 5000;
        cubic(x, y);
        cubic(x, y);
    }
}

fn main() {
    let _ = system::solve(1.0);
}
