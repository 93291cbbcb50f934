/* Buchberger's algorithm in fixed memory. No member's leading monomial divides another's. Pairs are taken by degree, and
 * skipped if their leading monomials are coprime or a third member's divides their least common multiple properly. */

/* A monic polynomial. */
typedef struct {
    {{p}}_run tail;
    {{p}}_monomial lead;
    bool unpaired[{{members}}]; /* the members before it with which it has yet to be paired */
} {{p}}_member;

typedef struct {
    int count, reductions, variables;
    {{p}}_member members[{{members}}];
} {{p}}_basis;

/* The first member from `first` on whose leading monomial divides this one, or else the count. */
static inline int {{p}}_basis_divisor(const {{p}}_basis *basis, int first, {{p}}_monomial monomial) {
    while (first < basis->count && !{{p}}_monomial_divides(basis->members[first].lead, monomial)) first++;
    return first;
}

static inline bool {{p}}_basis_is_standard(const {{p}}_basis *basis, {{p}}_monomial monomial) {
    return {{p}}_basis_divisor(basis, 0, monomial) == basis->count;
}

/* Whether the solutions are finitely many: each variable has a power that leads a member. */
static inline bool {{p}}_basis_is_finite(const {{p}}_basis *basis) {
    for (int i = 0; i < basis->variables; i++) {
        int j = 0;
        while (j < basis->count && basis->members[j].lead.exponents[i] != basis->members[j].lead.degree) j++;
        if (j == basis->count) return false;
    }
    return true;
}

/* Frees a run of the store, and follows the members that move. */
static inline void {{p}}_basis_free({{p}}_basis *basis, {{p}}_store *store, {{p}}_run run) {
    {{p}}_store_remove(store, run);
    for (int i = 0; i < basis->count; i++) {
        if (basis->members[i].tail.start > run.start) basis->members[i].tail.start -= run.length;
    }
}

/* Replaces the polynomial that reaches from `start` to the top by its remainder, in descending order. */
static inline bool {{p}}_basis_reduce(const {{p}}_basis *basis, {{p}}_store *store, int start) {
    while (start < store->top) {
        int largest = start;
        for (int i = start; i < store->top; i++) {
            if ({{p}}_monomial_compare(store->terms[i].monomial, store->terms[largest].monomial) > 0) largest = i;
        }
        const {{p}}_monomial monomial = store->terms[largest].monomial;
        const int divisor = {{p}}_basis_divisor(basis, 0, monomial);
        if (divisor < basis->count) {
            const {{p}}_member *member = &basis->members[divisor];
            const {{p}}_monomial shift = {{p}}_monomial_times(monomial, member->lead, -1);
            {{p}}_number factor = *{{p}}_at(store, largest);
            {{p}}_number_negate(&store->math, &factor);
            {{p}}_store_swap(store, largest, --store->top);
            if (!{{p}}_store_add_multiple(store, start, &factor, shift, member->tail)) return false;
        } else {
            {{p}}_store_swap(store, start++, largest);
        }
    }
    return true;
}

/* Makes the remainder of the polynomial from `start` to the top a member, unless it is zero. */
static inline bool {{p}}_basis_append({{p}}_basis *basis, {{p}}_store *store, int start) {
    if (++basis->reductions >= {{policy.MAX_REDUCTIONS}} || !{{p}}_basis_reduce(basis, store, start)) return false;
    if (start == store->top) return true;
    if (basis->count >= {{members}}) return false;
    {{p}}_member *member = &basis->members[basis->count];
    {{p}}_number *inverse = {{p}}_at(store, start);
    {{p}}_number_inverse(&store->math, inverse, inverse);
    for (int i = start + 1; i < store->top; i++) {{p}}_number_times(&store->math, {{p}}_at(store, i), {{p}}_at(store, i), inverse);
    member->lead = store->terms[start].monomial;
    {{p}}_store_remove(store, {{p}}_run_of(start, 1));
    member->tail = {{p}}_run_of(start, store->top - start);
    for (int i = 0; i < {{members}}; i++) member->unpaired[i] = i < basis->count;
    basis->count++;
    return true;
}

/* Enters the polynomial from `start` to the top, and enters again each member that becomes redundant. */
static inline bool {{p}}_basis_insert({{p}}_basis *basis, {{p}}_store *store, int start) {
    while ({{p}}_basis_append(basis, store, start)) {
        int old = 0;
        while (old < basis->count && {{p}}_basis_divisor(basis, old + 1, basis->members[old].lead) == basis->count) old++;
        if (old == basis->count) return true;
        const {{p}}_run tail = basis->members[old].tail;
        {{p}}_run copy;
        if (!{{p}}_store_copy(store, &copy, tail) || !{{p}}_store_push(store, basis->members[old].lead, 1)) return false;
        basis->count--;
        for (int i = old; i < basis->count; i++) {
            basis->members[i] = basis->members[i + 1];
            for (int j = old; j <= i; j++) basis->members[i].unpaired[j] = basis->members[i + 1].unpaired[j + 1];
        }
        {{p}}_basis_free(basis, store, tail);
        start = copy.start - tail.length;
    }
    return false;
}

/* Finds the unpaired pair whose leading monomials have the least common multiple of lowest degree, or nearly so. */
static inline bool {{p}}_basis_next_pair(const {{p}}_basis *basis, int pair[2]) {
    int best = INT_MAX;
    for (int j = 0; j < basis->count; j++) {
        for (int i = 0; i < j; i++) {
            if (!basis->members[j].unpaired[i]) continue;
            const int degree = {{p}}_monomial_lcm(basis->members[i].lead, basis->members[j].lead).degree;
            if (degree < best) best = degree, pair[0] = i, pair[1] = j;
            if (degree <= basis->members[j].lead.degree + 1) return true;
        }
    }
    return best < INT_MAX;
}

/* Turns the members into a Groebner basis. */
ELIM_APART bool {{p}}_basis_complete({{p}}_basis *basis, {{p}}_store *store) {
    int pair[2] = {0, 0};
    while ({{p}}_basis_next_pair(basis, pair)) {
        const {{p}}_monomial f = basis->members[pair[0]].lead, g = basis->members[pair[1]].lead;
        const {{p}}_monomial lcm = {{p}}_monomial_lcm(f, g);
        const int start = store->top;
        bool needless = lcm.degree == f.degree + g.degree;
        basis->members[pair[1]].unpaired[pair[0]] = false;
        for (int i = 0; i < basis->count && !needless; i++) {
            const {{p}}_monomial h = basis->members[i].lead;
            needless = {{p}}_monomial_divides(h, lcm) && {{p}}_monomial_lcm(h, f).degree < lcm.degree &&
                       {{p}}_monomial_lcm(h, g).degree < lcm.degree;
        }
        if (needless) continue;
        if (lcm.degree > ELIM_MAX_DEGREE) return false;
        {{p}}_number unit;
        {{p}}_number_integer(&store->math, &unit, 1);
        for (int i = 0; i < 2; i++) {
            const {{p}}_member *member = &basis->members[pair[i]];
            const {{p}}_monomial shift = {{p}}_monomial_times(lcm, member->lead, -1);
            if (!{{p}}_store_add_multiple(store, start, &unit, shift, member->tail)) return false;
            {{p}}_number_negate(&store->math, &unit);
        }
        if (!{{p}}_basis_insert(basis, store, start)) return false;
    }
    return true;
}
