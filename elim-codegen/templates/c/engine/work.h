ELIM_HOT ELIM_REAL ELIM_E(elementary)(const ELIM_E(Work) *w, size_t code, ELIM_REAL a, ELIM_REAL b) {
    return w->instructions(code, a, b);
}

ELIM_HOT int ELIM_E(multiplicity_of)(const ELIM_E(Work) *w, size_t answer) {
    return (int)ELIM_E(min)(w->cell[answer + ELIM_E_MULTIPLICITY], 255);
}
