/* The way into the exact tier: its memory, and its answers as floats. */

/* Lists a solution in something. Returns whether there was room. */
typedef bool (*{{p}}_lister)(void *list, const {{T}} *point, size_t unknowns, int multiplicity);

/* A system with its parameters, and where its solutions go. */
typedef struct {
    ELIM_K(Instance) instance;
    {{p}}_lister add;
    void *list;
} {{p}}_request;

/* The nearest {{T}}. It fails if that overflows, or underflows where it might land on a bound that excludes it. */
static inline bool {{p}}_round_off({{T}} *out, ELIM_K(Dyadic) x, bool strict) {
    /* Two factors reach the subnormal numbers, which one normal power of two does not. */
    const int exponent = (int)x.exponent + 63, half = exponent / 2;
    const {{T}} value = ({{T}})x.mantissa * {{f}}_power_of_two(-63) * {{f}}_power_of_two(half) * {{f}}_power_of_two(exponent - half);
    *out = x.sign == 0 ? 0 : x.sign < 0 ? -value : value;
    return x.sign == 0 || ({{f}}_is_finite(value) && !(strict && {{f}}_is_truly_zero(value)));
}

ELIM_APART ELIM_K(Outcome) {{p}}_solve_in(const {{p}}_request *request, ELIM_K(Head) *heads, uint32_t *limbs, uint8_t *exponents, size_t room) {
    const ELIM_K(Program) *program = request->instance.program;
    ELIM_K(Run) members[{{members}}];
    bool unpaired[{{members}} * ({{members}} - 1) / 2 + 1];
    ELIM_K(Store) store = ELIM_K(Store_new)(heads, limbs, exponents, room, program->variables);
    ELIM_K(Basis) basis = ELIM_K(Basis_new)(members, unpaired, {{members}});
    ELIM_K(Points) points = ELIM_K(Points_none)(program->unknowns);
    const ELIM_K(Outcome) outcome = ELIM_K(solve)(&store, &basis, &request->instance, &points);
    for (size_t k = 0; outcome == ELIM_K_Outcome_Solved && k < points.count; k++) {
        {{T}} point[{{variables}}] = {0};
        bool held = true;
        for (size_t i = 0; i < program->unknowns && i < {{variables}}; i++) {
            held = held && {{p}}_round_off(&point[i], ELIM_K(Points_coordinate)(&points, &store, k, i), program->strict);
        }
        if (!held || !request->add(request->list, point, program->unknowns, ELIM_K(Points_multiplicity)(&points, &store, k))) {
            return ELIM_K_Outcome_IllConditioned;
        }
    }
    return outcome;
}

/* ELIM_FALLBACK_BYTES caps the memory, all but a few terms for intermediate values. Input that needs more is then refused as ill-conditioned. */
enum { {{p}}_most_terms = {{prefix | upper}}_FALLBACK_BYTES / {{term_bytes}} + {{spare_terms}} };
{% for terms in stages %}
ELIM_APART ELIM_K(Outcome) {{p}}_on_stack{{loop.index}}(const {{p}}_request *request) {
    enum { room = {{p}}_most_terms < {{terms}} ? {{p}}_most_terms : {{terms}} };
    ELIM_K(Head) heads[room];
    uint32_t limbs[room * {{limbs}}];
    uint8_t exponents[room * {{variables + 1}}];
    return {{p}}_solve_in(request, heads, limbs, exponents, room);
}
{% endfor %}
/* Solves with at most so many terms. It tries a few first, so that input which needs no more touches no more. */
static inline elim_status {{p}}_by_stages(const ELIM_K(Program) *program, const {{T}} *params, int most, {{p}}_lister add, void *list) {
    const {{p}}_request request = { {program, params, {{bits}}, {{limbs}} }, add, list};
    ELIM_K(Outcome) outcome = {{p}}_on_stack1(&request);
{%- for terms in stages %}{% if not loop.last %}
    if (outcome == ELIM_K_Outcome_Exhausted && {{p}}_most_terms > {{terms}} && most >= {{stages[loop.index]}}) outcome = {{p}}_on_stack{{loop.index + 1}}(&request);
{%- endif %}{% endfor %}
    (void)most;
    return outcome == ELIM_K_Outcome_Exhausted ? ELIM_ILL_CONDITIONED : (elim_status)outcome;
}
{%- if fallback %}

static inline bool {{p}}_list_solution(void *out, const {{T}} *point, size_t unknowns, int multiplicity) {
    return (void)unknowns, {{f}}_Solutions_merge(({{prefix}}_solutions *)out, point, (uint8_t)multiplicity);
}

static inline elim_status {{p}}_solve_exactly(const {{T}} *params, {{prefix}}_solutions *out) {
    out->count = 0;
    const elim_status status = {{p}}_by_stages({{p}}_program0(), params, {{stages | last}}, {{p}}_list_solution, out);
    if (status != ELIM_OK) out->count = 0;
    return status;
}
{%- endif %}
