/* The way into the exact tier: its memory, and its answers as floats. */

/* A system with its parameters, and where its solutions go. */
typedef struct {
    ELIM_K(Instance) instance;
    size_t count;
{%- if fallback %}
    {{prefix}}_solutions *out;
{%- endif %}
{%- if exact_faces %}
    double *cells; /* for a face of the engine: each point's multiplicity, a spare cell, and then its coordinates */
    size_t stride;
{%- endif %}
} {{p}}_request;

/* The nearest {{T}}. It fails if that overflows, or underflows where it might land on a bound that excludes it. */
static inline bool {{p}}_round_off({{T}} *out, ELIM_K(Dyadic) x, bool strict) {
    /* Two factors reach the subnormal numbers, which one normal power of two does not. */
    const int exponent = (int)x.exponent + 63, half = exponent / 2;
    const {{T}} value = ({{T}})x.mantissa * {{f}}_power_of_two(-63) * {{f}}_power_of_two(half) * {{f}}_power_of_two(exponent - half);
    *out = x.sign == 0 ? 0 : x.sign < 0 ? -value : value;
    return x.sign == 0 || ({{f}}_is_finite(value) && !(strict && {{f}}_is_truly_zero(value)));
}

/* Lists a solution. Those that round to the same point become one. */
static inline bool {{p}}_list_point({{p}}_request *request, const {{T}} *point, int multiplicity) {
{%- if not exact_faces %}
    return {{p}}_merge(request->out, point, multiplicity);
{%- else %}
{%- if fallback %}
    if (!ELIM_WIDEN || request->out) return {{p}}_merge(request->out, point, multiplicity);
{%- endif %}
    const size_t unknowns = request->instance.program->unknowns;
    size_t place = 0;
    double *row = request->cells;
    for (; place < request->count; place++, row += request->stride) {
        size_t same = 0;
        while (same < unknowns && row[same + 2] <= (double)point[same] && row[same + 2] >= (double)point[same]) same++;
        if (same == unknowns) break;
    }
    if (place >= {{nominal_room}}) return false;
    row[0] = (place < request->count ? row[0] : 0) + multiplicity;
    for (size_t i = 0; i < unknowns; i++) row[i + 2] = (double)point[i];
    if (place == request->count) request->count++;
    return true;
{%- endif %}
}

ELIM_APART ELIM_K(Outcome) {{p}}_solve_in({{p}}_request *request, ELIM_K(Head) *heads, uint32_t *limbs, uint8_t *exponents, size_t room) {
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
        if (!held || !{{p}}_list_point(request, point, ELIM_K(Points_multiplicity)(&points, &store, k))) return ELIM_K_Outcome_IllConditioned;
    }
    return outcome;
}

/* ELIM_FALLBACK_BYTES caps the memory. Input that needs more is then refused as ill-conditioned. */
enum { {{p}}_most_terms = {{prefix | upper}}_FALLBACK_BYTES / {{term_bytes}} };
{% for terms in stages %}
ELIM_APART ELIM_K(Outcome) {{p}}_on_stack{{loop.index}}({{p}}_request *request) {
    enum { room = {{p}}_most_terms < {{terms}} ? {{p}}_most_terms : {{terms}} };
    ELIM_K(Head) heads[room];
    uint32_t limbs[room * {{limbs}}];
    uint8_t exponents[room * {{variables + 1}}];
    return {{p}}_solve_in(request, heads, limbs, exponents, room);
}
{% endfor %}
/* Solves with at most so many terms. It tries a few first, so that input which needs no more touches no more. */
static inline elim_status {{p}}_by_stages({{p}}_request *request, const {{T}} *params, int most) {
    request->instance.params = params;
    request->instance.bits = {{bits}};
    request->instance.limbs = {{limbs}};
    request->count = 0;
    ELIM_K(Outcome) outcome = {{p}}_on_stack1(request);
{%- for terms in stages %}{% if not loop.last %}
    if (outcome == ELIM_K_Outcome_Exhausted && {{p}}_most_terms > {{terms}} && most >= {{stages[loop.index]}}) outcome = {{p}}_on_stack{{loop.index + 1}}(request);
{%- endif %}{% endfor %}
    (void)most;
    return outcome == ELIM_K_Outcome_Exhausted ? ELIM_ILL_CONDITIONED : (elim_status)outcome;
}
{%- if fallback %}

static inline elim_status {{p}}_solve_exactly(const {{T}} *params, {{prefix}}_solutions *out) {
    {{p}}_request request;
    request.instance.program = {{p}}_program0();
    request.out = out;
{%- if exact_faces %}
    request.cells = NULL;
    request.stride = 0;
{%- endif %}
    out->count = 0;
    const elim_status status = {{p}}_by_stages(&request, params, {{stages | last}});
    if (status != ELIM_OK) out->count = 0;
    return status;
}
{%- endif %}
{%- if exact_faces %}

#if ELIM_WIDEN
/* The exact tier for a face of the engine. It returns a status, and puts each real solution within the bounds in the cells
 * from `points` on, `stride` after the last. */
ELIM_APART size_t {{p}}_solve_face(size_t face, const double *params, double *points, size_t stride, size_t *count) {
    {{p}}_request request;
    switch (face) {
{%- for entry in exact_faces %}
    case {{entry[0]}}: request.instance.program = {{p}}_program{{entry[1]}}(); break;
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
{%- endif %}
{%- if fallback %}
    request.out = NULL;
{%- endif %}
    request.cells = points;
    request.stride = stride;
    const elim_status status = {{p}}_by_stages(&request, {% if T == "float" %}narrow{% else %}params{% endif %}, {{face_terms}});
    if (status != ELIM_OK) return status == ELIM_NOT_ISOLATED ? ELIM_NOT_ISOLATED : ELIM_ILL_CONDITIONED;
    *count = request.count;
    return ELIM_OK;
}
#endif
{%- endif %}
