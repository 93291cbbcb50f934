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
ELIM_APART elim_status {{p}}_triangulate({{p}}_store *store, {{p}}_visitor *visitor) {
    {{p}}_parametrisation *table = &visitor->table;
    {{p}}_basis basis;
    basis.variables = visitor->program->variables;
    table->unknowns = visitor->program->unknowns;
    basis.count = basis.reductions = 0;
    table->eliminant = {{p}}_run_of(0, 0);
    table->width = table->length = 0;
    const elim_status status = {{p}}_load(store, &basis, visitor->program, visitor->params);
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
ELIM_APART int {{p}}_rounds({{p}}_visitor *visitor, {{p}}_term *terms, int room) {
    static const uint32_t primes[] = {{policy.PRIMES}};
    {{p}}_store store;
    store.terms = terms;
    store.room = room;
    for (int i = 0, limbs = {{policy.FIRST_LIMBS}}; i < (int)(sizeof primes / sizeof primes[0]); i++) {
        *visitor->count = store.top = 0;
        store.math.prime = primes[i];
        store.math.limbs = limbs < {{limbs}} ? limbs : {{limbs}};
        store.math.unlucky = store.exhausted = false;
        elim_status status = {{p}}_triangulate(&store, visitor);
        if (status == ELIM_OK && visitor->table.eliminant.length > 0 && !{{p}}_by_multiplicity(&store, visitor)) {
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
ELIM_APART int {{p}}_on_stack{{loop.index}}({{p}}_visitor *visitor) {
    enum { room = {{p}}_most_terms < {{terms}} ? {{p}}_most_terms : {{terms}} };
    {{p}}_term terms[room];
    return {{p}}_rounds(visitor, terms, room);
}
{% endfor %}
/* Solves with at most so many terms. It tries a few first, so that input which needs no more touches no more. */
static inline elim_status {{p}}_by_stages({{p}}_visitor *visitor, int most) {
    int status = {{p}}_on_stack1(visitor);
{%- for terms in stages %}{% if not loop.last %}
    if (status < 0 && {{p}}_most_terms > {{terms}} && most >= {{stages[loop.index]}}) status = {{p}}_on_stack{{loop.index + 1}}(visitor);
{%- endif %}{% endfor %}
    (void)most;
    return status < 0 ? ELIM_ILL_CONDITIONED : (elim_status)status;
}
{%- if fallback %}

static inline elim_status {{p}}_solve_exactly(const {{T}} *params, {{prefix}}_solutions *out) {
    {{p}}_visitor visitor;
    visitor.program = {{p}}_program0();
    visitor.params = params;
    visitor.count = &out->count;
    visitor.out = out;
    const elim_status status = {{p}}_by_stages(&visitor, {{stages | last}});
    if (status != ELIM_OK) out->count = 0;
    return status;
}
{%- endif %}
{%- if exact_faces %}

#if ELIM_WIDEN
/* The exact tier for a face of the engine. It returns a status, and puts each real solution within the bounds in the cells
 * from `points` on, `stride` after the last: its multiplicity, a spare cell, and then its coordinates. */
ELIM_APART size_t {{p}}_solve_face(size_t face, const double *params, double *points, size_t stride, size_t *count) {
    {{p}}_visitor visitor;
    {{T}} rows[{{nominal_room}}][{{variables + 1}}];
    int found;
    switch (face) {
{%- for entry in exact_faces %}
    case {{entry[0]}}: visitor.program = {{p}}_program{{entry[1]}}(); break;
{%- endfor %}
    default: return ELIM_ILL_CONDITIONED;
    }
{%- if T == "float" %}
    /* The arguments are floats already, and a derived parameter is rounded to one. */
    float narrow[{{engine_params or 1}}] = {0};
    for (int i = 0; i < {{engine_params}}; i++) {
        const double size = params[i] < 0 ? -params[i] : params[i];
        if (size > (double)FLT_MAX || (size > 0 && size < (double)FLT_MIN)) return ELIM_ILL_CONDITIONED;
        narrow[i] = (float)params[i];
    }
    visitor.params = narrow;
{%- else %}
    visitor.params = params;
{%- endif %}
    visitor.count = &found;
{%- if fallback %}
    visitor.out = NULL;
{%- endif %}
    visitor.rows = rows;
    const elim_status status = {{p}}_by_stages(&visitor, {{face_terms}});
    if (status != ELIM_OK) return status == ELIM_NOT_ISOLATED ? ELIM_NOT_ISOLATED : ELIM_ILL_CONDITIONED;
    for (int k = 0; k < found; k++, points += stride) {
        points[0] = (double)rows[k][0];
        for (int i = 0; i < visitor.program->unknowns; i++) points[i + 2] = (double)rows[k][i + 1];
    }
    *count = (size_t)found;
    return ELIM_OK;
}
#endif
{%- endif %}

#undef ELIM_BIT
#undef ELIM_LIMB
#undef ELIM_NOTHING
#undef ELIM_UNKNOWN
#undef ELIM_INTERPOLATION
#undef ELIM_MAX_DEGREE
#undef ELIM_ODD_HALF
#undef ELIM_WIDE
