ELIM_HOT ELIM_REAL ELIM_E(elementary)(const ELIM_E(Work) *w, size_t code, ELIM_REAL a, ELIM_REAL b) {
    return w->instructions(code, a, b);
}

ELIM_HOT int ELIM_E(multiplicity_of)(const ELIM_E(Work) *w, size_t answer) {
    return (int)ELIM_E(min)(w->cell[answer + ELIM_E_MULTIPLICITY], 255);
}

ELIM_HOT size_t ELIM_E(run_exact_tier)(ELIM_E(Work) *w, size_t face) {
    ELIM_REAL *points = w->cell + w->at.nominal + ELIM_E_MULTIPLICITY;
    if (!w->exact) return ELIM_E_ILL_CONDITIONED;
    return w->exact(face, w->cell + w->at.params, points, ELIM_E_REAL_PART + 4 * w->at.width, &w->nominal);
}
