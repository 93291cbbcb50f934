/* Arguments go into the engine's work space, and answers come out of it. */

typedef struct {
    ELIM_E(Work) work;
    ELIM_REAL reals[{{reals}}];
    ELIM_E(Complex) complexes[{{complexes}}];
    ELIM_E(Lanes) radii[{{radii}}];
    ELIM_E(Facts) facts[{{points}}];
    ELIM_E(Coordinate) coordinates[{{coordinates}}];
} {{p}}_space;

/* Returns whether all are finite. */
static inline bool {{p}}_put_in(ELIM_E(Work) *w, size_t start, const {{T}} *values, size_t count) {
    bool finite = true;
    for (size_t i = 0; i < count; i++) {
{%- if narrow %}
#if ELIM_WIDEN
        w->cell[start + i] = {{p}}_widened_exactly(values[i]);
#else
        w->cell[start + i] = values[i];
#endif
{%- elif T == "float" %}
        w->cell[start + i] = {{p}}_widened_exactly(values[i]);
{%- else %}
        w->cell[start + i] = values[i];
{%- endif %}
        finite = finite && ELIM_E(Real_abs)(w->cell[start + i]) <= ELIM_E_LIMIT(MAX);
    }
    return finite;
}

/* Returns whether a {{T}} can hold each. */
static inline bool {{p}}_take_out(const ELIM_E(Work) *w, size_t start, {{T}} *values, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (!(ELIM_E(Real_abs)(w->cell[start + i]) <= (ELIM_REAL){{limit}}_MAX)) return false;
        values[i] = ({{T}})w->cell[start + i];
    }
    return true;
}

{% if exact_faces -%}
#if ELIM_WIDEN
/* Makes a solution of the exact tier a nominal one. */
static inline bool {{p}}_list_nominal(void *work, const {{T}} *point, size_t unknowns, int multiplicity) {
    ELIM_E(Work) *w = (ELIM_E(Work) *)work;
    if (w->nominal.end - w->nominal.start >= w->tables->room.nominal) return false;
    for (size_t i = 0; i < unknowns; i++) w->cell[w->at.place + i] = (ELIM_REAL)point[i];
    ELIM_E(add_nominal)(w, (size_t)multiplicity);
    return true;
}

/* The exact tier for a face. */
ELIM_APART uint8_t {{p}}_solve_face(void *work, size_t face) {
    ELIM_E(Work) *w = (ELIM_E(Work) *)work;
    const ELIM_K(Program) *program;
    {{T}} params[{{engine_params or 1}}] = {0};
    switch (face) {
{%- for entry in exact_faces %}
    case {{entry[0]}}: program = {{p}}_program{{entry[1]}}(); break;
{%- endfor %}
    default: return ELIM_ILL_CONDITIONED;
    }
    for (int i = 0; i < {{engine_params}}; i++) {
        const ELIM_REAL param = w->cell[w->at.params + (size_t)i];
{%- if T == "float" %}
        /* The arguments are floats already, and a derived parameter is rounded to one. */
        const ELIM_REAL size = ELIM_E(Real_abs)(param);
        if (size > (ELIM_REAL)FLT_MAX || (size > 0 && size < (ELIM_REAL)FLT_MIN)) return ELIM_ILL_CONDITIONED;
{%- endif %}
        params[i] = ({{T}})param;
    }
    const ELIM_E(Span) before = w->nominal;
    w->nominal.end = before.start;
    const elim_status status = {{p}}_by_stages(program, params, {{face_terms}}, {{p}}_list_nominal, w);
    /* A list that has been begun has overwritten the one before. */
    if (status != ELIM_OK && w->nominal.end == before.start) w->nominal = before;
    return (uint8_t)(status == ELIM_NOT_FINITE ? ELIM_ILL_CONDITIONED : status);
}
#endif

{% endif -%}
/* Starts a call. It gives no work if a parameter is not finite. */
ELIM_APART ELIM_E(Work) *{{p}}_start({{p}}_space *space, const {{T}} *params) {
{{engine_tables}}    const ELIM_E(Space) arrays = {space->reals, space->complexes, space->radii, space->facts, space->coordinates};
    ELIM_E(Work) *w = &space->work;
    for (size_t i = 0; i < sizeof *space; i++) ((unsigned char *)space)[i] = 0;
    *w = ELIM_E(Work_new)(&tables, arrays, {{p}}_elementary, NULL, (ELIM_REAL){{limit}}_EPSILON);
{%- if exact_faces %}
#if ELIM_WIDEN
    w->exact = {{p}}_solve_face;
    w->exact_rounding = w->rounding;
#endif
{%- endif %}
    {{p}}_put_in(w, w->at.arguments, params, {{params}});
    return ELIM_E(begin)(w) ? w : NULL;
}

/* Lists the first answers, if the status allows. A point that underflows might leave a strict bound, and is not accurate. */
static inline elim_status {{p}}_hand_over(const ELIM_E(Work) *w, size_t status, size_t most, {{prefix}}_solutions *out) {
    for (size_t k = 0; status == ELIM_OK && k < w->answers.end - w->answers.start && k < most; k++) {
        const size_t answer = w->answers.start + k, times = ELIM_E(Points_multiplicity)(&w->points, answer);
        {{T}} point[{{unknowns}}];
        ELIM_REAL size = 0;
        for (size_t i = 0; i < {{unknowns}}; i++) size = ELIM_E(max)(ELIM_E(Real_abs)(ELIM_E(Points_at)(&w->points, answer, i).mark), size);
        if ((size < (ELIM_REAL){{limit}}_MIN && size > 0 && !w->tolerant) || size > (ELIM_REAL){{limit}}_MAX) {
            out->count = 0;
            return ELIM_ILL_CONDITIONED;
        }
        for (size_t i = 0; i < {{unknowns}}; i++) point[i] = ({{T}})ELIM_E(Points_at)(&w->points, answer, i).mark;
{%- if optimum %}
        for (size_t i = 0; i < {{unknowns}}; i++) out->point[k][i] = point[i];
        out->multiplicity[out->count++] = (unsigned char)(times < 255 ? times : 255);
{%- else %}
        {{f}}_Solutions_merge(out, point, (uint8_t)(times < 255 ? times : 255));
{%- endif %}
    }
    return (elim_status)status;
}
{%- if by_engine %}

/* By templates alone, or if `patient` by paths too. */
ELIM_APART elim_status {{p}}_numerically(const {{T}} *params, bool patient, {{prefix}}_solutions *out) {
    {{p}}_space space;
    ELIM_E(Work) *w = {{p}}_start(&space, params);
    out->count = 0;
    return w ? {{p}}_hand_over(w, ELIM_E(solve)(w, patient), {{most}}, out) : ELIM_NOT_FINITE;
}
{%- endif %}
{%- if "candidates" in calls %}

ELIM_APART void {{p}}_call_candidates(const {{T}} *params, {{prefix}}_solutions *out) {
    {{p}}_space space;
    ELIM_E(Work) *w = {{p}}_start(&space, params);
    out->count = 0;
    if (w) ELIM_E(list_candidates)(w), {{p}}_hand_over(w, ELIM_OK, {{most}}, out);
}
{%- endif %}
{%- if "solve_within" in calls %}

ELIM_APART elim_status {{p}}_call_within(const {{T}} *params, {{T}} tolerance, {{prefix}}_solutions *out) {
    {{p}}_space space;
    ELIM_E(Work) *w = {{p}}_start(&space, params);
    out->count = 0;
    if (!w) return ELIM_NOT_FINITE;
    return {{p}}_hand_over(w, ELIM_E(solve_within)(w, (ELIM_REAL)tolerance), {{most}}, out);
}
{%- endif %}
{%- if "solve_nearest" in calls %}

ELIM_APART elim_status {{p}}_call_nearest(const {{T}} *params, {{T}} tolerance, const {{T}} *start, {{prefix}}_solutions *out) {
    {{p}}_space space;
    ELIM_E(Work) *w = {{p}}_start(&space, params);
    out->count = 0;
    if (!w || !{{p}}_put_in(w, w->at.output, start, {{unknowns}})) return ELIM_NOT_FINITE;
    const size_t status = ELIM_E(solve_within)(w, (ELIM_REAL)tolerance);
    if (status == ELIM_OK) ELIM_E(choose_nearest)(w);
    return {{p}}_hand_over(w, status, 1, out);
}
{%- endif %}
{%- if "witness" in calls %}

ELIM_APART elim_status {{p}}_call_witness(const {{T}} *params, {{prefix}}_solutions *out) {
    {{p}}_space space;
    ELIM_E(Work) *w = {{p}}_start(&space, params);
    out->count = 0;
    if (!w) return ELIM_NOT_FINITE;
    return {{p}}_hand_over(w, ELIM_E(witness)(w), 1, out);
}
{%- endif %}
{%- if "derivative" in calls %}

ELIM_APART elim_status {{p}}_call_derivative(const {{T}} *params, const {{T}} *point, {{T}} *out) {
    {{p}}_space space;
    ELIM_E(Work) *w = {{p}}_start(&space, params);
    if (!w || !{{p}}_put_in(w, w->at.output, point, {{unknowns}})) return ELIM_NOT_FINITE;
    const size_t status = ELIM_E(differentiate)(w);
    if (status != ELIM_OK) return (elim_status)status;
    return {{p}}_take_out(w, w->at.output, out, {{unknowns * params}}) ? ELIM_OK : ELIM_ILL_CONDITIONED;
}
{%- endif %}
{%- if "cost" in calls or "eliminant" in calls %}

static inline {{T}} {{p}}_nan(void) { return {{f}}_from_bits(~({{word}})0 >> 1); }
{%- endif %}
{%- if "cost" in calls %}

ELIM_APART {{T}} {{p}}_call_cost(const {{T}} *params, const {{T}} *point) {
    {{p}}_space space;
    ELIM_E(Work) *w = {{p}}_start(&space, params);
    if (!w) return {{p}}_nan();
    {{p}}_put_in(w, w->at.given, point, {{unknowns}});
    return ({{T}})ELIM_E(objective)(w);
}
{%- endif %}
{%- if "eliminant" in calls %}

ELIM_APART void {{p}}_call_eliminant(const {{T}} *params, {{T}} *out) {
    {{p}}_space space;
    ELIM_E(Work) *w = {{p}}_start(&space, params);
    if (w && ELIM_E(expand_eliminant)(w) && {{p}}_take_out(w, w->at.output, out, {{prefix | upper}}_DEGREE + 1)) return;
    for (int i = 0; i <= {{prefix | upper}}_DEGREE; i++) out[i] = {{p}}_nan();
}
{%- endif %}
