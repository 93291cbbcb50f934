/* ---- The fallback: Groebner's method on the very numbers given, in fixed memory and in integer arithmetic.
 *
 * Every number is computed twice over: modulo a prime, which decides whether it is zero, and as a long float with an
 * error bound, which says how large it is. Where those bounds leave a sign or a digit open, all is done again with longer
 * floats. */

{% include "exact/ball.h" %}
{% include "exact/monomial.h" %}
{% include "exact/number.h" %}
{% include "exact/store.h" %}
{% include "exact/basis.h" %}
{% include "exact/program.h" %}
{% include "exact/univariate.h" %}
{% include "exact/table.h" %}
{% include "exact/sturm.h" %}
/* From the equations to their parametrisation, whose eliminant is empty if they contradict each other. */
ELIM_APART elim_status {{p}}_triangulate({{p}}_store *store, {{p}}_parametrisation *table, const {{T}} *params) {
    {{p}}_basis basis;
    basis.count = basis.reductions = 0;
    table->eliminant = {{p}}_run_of(0, 0);
    table->width = table->length = 0;
    const elim_status status = {{p}}_load(store, &basis, params);
    if (status != ELIM_OK) return status;
    if (!{{p}}_basis_complete(&basis, store)) return ELIM_ILL_CONDITIONED;
    if (!{{p}}_basis_is_standard(&basis, {{p}}_monomial_variable(-1))) return ELIM_OK;
    if (!{{p}}_basis_is_finite(&basis)) return ELIM_NOT_ISOLATED;
    return {{p}}_parametrise(store, table, &basis) ? ELIM_OK : ELIM_ILL_CONDITIONED;
}

/* Visits the roots of each multiplicity in turn. */
static inline bool {{p}}_by_multiplicity({{p}}_store *store, {{p}}_visitor *visitor) {
    /* `rest` has each root once less than the time before; `distinct` has those of at least this multiplicity. */
    {{p}}_run rest, distinct, lower, higher, exact;
    if (!{{p}}_common_with_derivative(store, &rest, visitor->table.eliminant)) return false;
    if (rest.length > 1 && !{{p}}_cancel(store, &visitor->table)) return false;
    if (!{{p}}_poly_quotient(store, &distinct, visitor->table.eliminant, rest)) return false;
    for (visitor->multiplicity = 1; distinct.length > 1; visitor->multiplicity++) {
        if (!{{p}}_common_with_derivative(store, &lower, rest) || !{{p}}_poly_quotient(store, &higher, rest, lower)) return false;
        if (!{{p}}_poly_quotient(store, &exact, distinct, higher) || !{{p}}_for_each_root(store, exact, visitor)) return false;
        store->top = exact.start;
        rest = lower, distinct = higher;
    }
    return true;
}

/* Solves for finite parameters, or gives -1 if the terms are too few. Each round has a prime of its own, so that an unlucky
 * one costs a round and no more. */
ELIM_APART int {{p}}_rounds(const {{T}} *params, {{prefix}}_solutions *out, {{p}}_term *terms, int room) {
    static const uint32_t primes[] = {{policy.PRIMES}};
    {{p}}_store store;
    {{p}}_visitor visitor;
    store.terms = terms;
    store.room = room;
    visitor.params = params;
    visitor.out = out;
    for (int i = 0, limbs = {{policy.FIRST_LIMBS}}; i < (int)(sizeof primes / sizeof primes[0]); i++) {
        out->count = store.top = 0;
        store.math.prime = primes[i];
        store.math.limbs = limbs < {{limbs}} ? limbs : {{limbs}};
        store.math.unlucky = store.exhausted = false;
        elim_status status = {{p}}_triangulate(&store, &visitor.table, params);
        if (status == ELIM_OK && visitor.table.eliminant.length > 0 && !{{p}}_by_multiplicity(&store, &visitor)) {
            status = ELIM_ILL_CONDITIONED;
        }
        if (store.math.unlucky) continue;
        if (status != ELIM_ILL_CONDITIONED) return (int)status;
        if (store.exhausted) return -1;
        if (limbs >= {{limbs}}) break;
        limbs *= 2;
    }
    return ELIM_ILL_CONDITIONED;
}
{% for terms in stages %}
ELIM_APART int {{p}}_on_stack{{loop.index}}(const {{T}} *params, {{prefix}}_solutions *out) {
    enum { room = {{p}}_most_terms < {{terms}} ? {{p}}_most_terms : {{terms}} };
    {{p}}_term terms[room];
    return {{p}}_rounds(params, out, terms, room);
}
{% endfor %}
/* It tries a few terms first, so that input which needs no more touches no more. */
static inline elim_status {{p}}_solve_exactly(const {{T}} *params, {{prefix}}_solutions *out) {
    int status = {{p}}_on_stack1(params, out);
{%- for terms in stages %}{% if not loop.last %}
    if (status < 0 && {{p}}_most_terms > {{terms}}) status = {{p}}_on_stack{{loop.index + 1}}(params, out);
{%- endif %}{% endfor %}
    if (status != ELIM_OK) out->count = 0;
    return status < 0 ? ELIM_ILL_CONDITIONED : (elim_status)status;
}

#undef ELIM_BIT
#undef ELIM_LIMB
#undef ELIM_NOTHING
#undef ELIM_UNKNOWN
#undef ELIM_INTERPOLATION
#undef ELIM_MAX_DEGREE
#undef ELIM_ODD_HALF
#undef ELIM_WIDE
