//! Texts that once went wrong.

use crate::fuzz::generate;

#[test]
fn each_find_gives_code() {
    for text in ["unknowns x; params a; x = a*1^1e30"] {
        assert!(generate(text.as_bytes()), "{text}");
    }
}
