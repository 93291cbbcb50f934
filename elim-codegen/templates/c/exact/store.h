/* The fallback's memory: one array of terms, used as a stack. What returns false has run out of it. */

typedef struct {
    {{p}}_number number;
    {{p}}_monomial monomial;
} {{p}}_term;

/* Consecutive terms. */
typedef struct {
    int start, length;
} {{p}}_run;

/* ELIM_FALLBACK_BYTES caps the memory. Input that needs more is then refused as ill-conditioned. */
enum { {{p}}_most_terms = {{prefix | upper}}_FALLBACK_BYTES / sizeof({{p}}_term) };

typedef struct {
    int top, room;  /* the first free term, and how many there are */
    bool exhausted; /* whether memory has run out */
    {{p}}_arithmetic math;
    {{p}}_term *terms;
} {{p}}_store;

static inline {{p}}_run {{p}}_run_of(int start, int length) {
    const {{p}}_run run = {start, length};
    return run;
}

static inline {{p}}_number *{{p}}_at({{p}}_store *store, int i) { return &store->terms[i].number; }

static inline bool {{p}}_is_zero(const {{p}}_store *store, int i) { return store->terms[i].number.residue == 0; }

static inline void {{p}}_store_swap({{p}}_store *store, int a, int b) {
    const {{p}}_term term = store->terms[a];
    if (a == b) return;
    store->terms[a] = store->terms[b];
    store->terms[b] = term;
}

/* Adds the product of a factor and term `source` to term `target`, or subtracts it. */
static inline void {{p}}_store_add_product({{p}}_store *store, int target, const {{p}}_number *factor, int source, bool subtract) {
    {{p}}_number product;
    if (factor->residue == 0 || {{p}}_is_zero(store, source)) return;
    {{p}}_number_times(&store->math, &product, factor, {{p}}_at(store, source));
    {{p}}_number_plus(&store->math, {{p}}_at(store, target), {{p}}_at(store, target), &product, subtract);
}

/* A new term on top, whose coefficient is an integer. */
static inline bool {{p}}_store_push({{p}}_store *store, {{p}}_monomial monomial, uint32_t value) {
    store->exhausted |= store->top >= store->room;
    if (store->exhausted) return false;
    store->terms[store->top].monomial = monomial;
    {{p}}_number_integer(&store->math, {{p}}_at(store, store->top++), value);
    return true;
}

/* So many zeros on top. */
static inline bool {{p}}_store_zeros({{p}}_store *store, {{p}}_run *out, int length) {
    *out = {{p}}_run_of(store->top, length);
    while (length-- > 0) {
        if (!{{p}}_store_push(store, {{p}}_monomial_variable(-1), 0)) return false;
    }
    return true;
}

/* A copy on top. */
static inline bool {{p}}_store_copy({{p}}_store *store, {{p}}_run *out, {{p}}_run run) {
    *out = {{p}}_run_of(store->top, run.length);
    store->exhausted |= run.length > store->room - store->top;
    if (store->exhausted) return false;
    for (int i = 0; i < run.length; i++) store->terms[store->top++] = store->terms[run.start + i];
    return true;
}

/* Frees a run, and moves down all that is above it. */
static inline void {{p}}_store_remove({{p}}_store *store, {{p}}_run run) {
    store->top -= run.length;
    for (int i = run.start; run.length > 0 && i < store->top; i++) store->terms[i] = store->terms[i + run.length];
}

/* Frees all from `mark` up but one run, which moves down to `mark`. */
static inline {{p}}_run {{p}}_store_keep({{p}}_store *store, int mark, {{p}}_run run) {
    store->top = run.start + run.length;
    {{p}}_store_remove(store, {{p}}_run_of(mark, run.start - mark));
    return {{p}}_run_of(mark, run.length);
}

/* The first term from `start` on that has this monomial, or else `end`. */
static inline int {{p}}_store_find(const {{p}}_store *store, int start, int end, {{p}}_monomial monomial) {
    while (start < end && {{p}}_monomial_compare(store->terms[start].monomial, monomial) != 0) start++;
    return start;
}

/* Adds a term to the unordered polynomial that reaches from `start` to the top. */
static inline bool {{p}}_store_accumulate({{p}}_store *store, int start, {{p}}_monomial monomial, const {{p}}_number *number) {
    const int found = {{p}}_store_find(store, start, store->top, monomial);
    if (number->residue == 0) return true;
    if (found == store->top && !{{p}}_store_push(store, monomial, 0)) return false;
    {{p}}_number_plus(&store->math, {{p}}_at(store, found), {{p}}_at(store, found), number, false);
    if ({{p}}_is_zero(store, found)) {{p}}_store_swap(store, found, --store->top);
    return true;
}

/* Adds factor * shift times the terms of `run` to that polynomial. */
static inline bool {{p}}_store_add_multiple({{p}}_store *store, int start, const {{p}}_number *factor, {{p}}_monomial shift, {{p}}_run run) {
    for (int i = run.start; i < run.start + run.length; i++) {
        {{p}}_number product;
        {{p}}_number_times(&store->math, &product, factor, {{p}}_at(store, i));
        if (!{{p}}_store_accumulate(store, start, {{p}}_monomial_times(store->terms[i].monomial, shift, 1), &product)) return false;
    }
    return true;
}
