fn main() {
    elim::elim! { quad(x); quad(x); common_roots 3 }

    let _ = (conditions(&[1, 2, 3], &[4, 5, 6]), common_factor(&[1, 2, 3], &[4, 5, 6]), CONDITIONS);
}
