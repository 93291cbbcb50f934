/* ---- The tower: the real solutions at its foot, each with every choice of signs for the square roots above.
 * A verdict is positive to go on, negative for no solution, and 0 in doubt. */
{% for face in faces %}{{face.foot}}{% endfor %}
static inline {{T}} {{f}}_apply(size_t code, {{T}} a, {{T}} b) { return ({{T}}){{p}}_elementary(code, (ELIM_REAL)a, (ELIM_REAL)b); }

ELIM_HOT void {{f}}_prepare(const {{T}} *params, {{T}} *elim_values) {
{{prepare}}}
{% for face in faces %}
{%- if face.foot %}
ELIM_HOT void {{f}}_give{{loop.index}}(const {{T}} *params, {{T}} *elim_values) {
{{face.given}}}
{% endif %}
ELIM_HOT void {{f}}_lift{{loop.index}}(const {{T}} *params, const {{T}} *point, {{T}} *elim_values) {
{{face.lift}}}

ELIM_HOT void {{f}}_report{{loop.index}}(const {{T}} *params, const {{T}} *point, {{T}} *elim_values) {
{{face.report}}}
{% endfor %}
/* Adds the results, whose rank comes after them. It fails if they are not finite, or cannot be told from others. */
static inline bool {{p}}_add_ranked({{prefix}}_solutions *out, {{T}} *ranks, const {{T}} *values) {
    const {{T}} rank = values[{{unknowns}}];
    int place = out->count;
    for (int i = 0; i <= {{unknowns}}; i++) {
        if (place >= {{most}} || !{{f}}_is_finite(values[i])) return false;
    }
{%- if most > 1 %}
    for (; place > 0 && !(ranks[place - 1] < rank); place--) {
        if (!(rank < ranks[place - 1]) && !{{p}}_precedes(values, out->point[place - 1])) {
            if ({{p}}_precedes(out->point[place - 1], values)) break;
            return false;
        }
        for (int i = 0; i < {{unknowns}}; i++) out->point[place][i] = out->point[place - 1][i];
        ranks[place] = ranks[place - 1];
    }
{%- endif %}
    for (int i = 0; i < {{unknowns}}; i++) out->point[place][i] = values[i];
    ranks[place] = rank;
    out->multiplicity[out->count++] = 1;
    return true;
}

/* Returns whether no branch is in doubt. */
ELIM_APART bool {{p}}_by_tower(const {{T}} *arguments, {{prefix}}_solutions *out) {
    {{T}} params[{{all_params + 1}}], ranks[{{most}}], results[{{unknowns + 1}}];
    {{f}}_prepare(arguments, params);
    out->count = 0;
    if (!(params[{{all_params}}] > 0)) return false;
{%- for face in faces %}
    {
        {{T}} point[{{face.coordinates + face.roots + 1}}] = {0}, lifted[{{face.lifted}}];
{%- if face.foot %}
        {{face.own}}_point feet[{{face.most}}];
        {{T}} given[{{face.params + 1}}] = {0};
        {{f}}_give{{loop.index}}(params, given);
        const int count = {{face.own}}_solve(given, feet);
        if (count < 0) return false;
{%- else %}
        const int count = 1;
{%- endif %}
        for (int k = 0; k < count << {{face.roots}}; k++) {
{%- if face.foot %}
            for (int i = 0; i < {{face.coordinates}}; i++) point[i] = feet[k >> {{face.roots}}][i];
{%- endif %}
            for (int i = 0; i < {{face.roots}}; i++) point[{{face.coordinates}} + i] = k >> i & 1 ? -1.0{{s}} : 1.0{{s}};
            {{f}}_lift{{loop.index}}(params, point, lifted);
            if (lifted[{{face.lifted - 1}}] < 0) continue;
            if (!(lifted[{{face.lifted - 1}}] > 0)) return false;
            {{f}}_report{{loop.index}}(params, lifted, results);
            if (!{{p}}_add_ranked(out, ranks, results)) return false;
        }
    }
{%- endfor %}
    return true;
}
