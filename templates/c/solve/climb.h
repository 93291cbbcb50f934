{% for face in faces %}{{face.foot}}{% endfor %}
ELIM_HOT void {{f}}_prepare{{first}}(const {{T}} *params, const {{T}} *chart, {% if tolerant %}const {{T}} *point, {% endif %}{{T}} *elim_values) {
{{prepare}}}
{% for face in faces %}
ELIM_HOT void {{f}}_lift{{face.number}}(const {{T}} *params, const {{T}} *point, {{T}} *elim_values) {
{{face.lift}}}
{%- if face.touch %}

ELIM_APART void {{f}}_touch{{face.number}}(const {{T}} *params, const {{T}} *point, {{T}} *elim_values) {
{{face.touch}}}
{%- endif %}

ELIM_HOT void {{f}}_report{{face.number}}(const {{T}} *params, const {{T}} *point, {{T}} *elim_values) {
{{face.report}}}
{% endfor %}
/* Returns whether no branch is in doubt, and each point has as many as its multiplicity. */
ELIM_APART bool {{p}}_climb{{first}}(const {{T}} *arguments, const {{T}} *chart, {% if tolerant %}{{T}} tolerance, {% endif %}{{prefix}}_solutions *out) {
    {{T}} params[{{all_params + 1}}], ranks[{{most}}], results[{{unknowns + 1}}];
{%- if tolerant %}
    const {{T}} uncertainty[2] = {tolerance, {{limit}}_EPSILON};
{%- endif %}
    {{f}}_prepare{{first}}(arguments, chart, {% if tolerant %}uncertainty, {% endif %}params);
    int branches = 0;
    out->count = 0;
    if (!(params[{{all_params}}] > 0)) return false;
{%- for face in faces %}
    {
        {{T}} point[{{face.coordinates + face.roots + 1}}] = {0}, lifted[{{face.lifted}}];
{%- if face.foot %}
        {{face.own}}_point feet[{{face.most}}];
        const int count = {{face.own}}_solve(params + {{face.given}}, feet);
        if (count < 0) return false;
{%- else %}
        const int count = 1;
{%- endif %}
        for (int k = 0; k < count << {{face.roots}}; k++) {
{%- if face.foot %}
            for (int i = 0; i < {{face.coordinates}}; i++) point[i] = feet[k >> {{face.roots}}][i];
{%- endif %}
            for (int i = 0; i < {{face.roots}}; i++) point[{{face.coordinates}} + i] = k >> i & 1 ? -1.0{{s}} : 1.0{{s}};
            {{f}}_lift{{face.number}}(params, point, lifted);
{%- if face.touch %}
            if (!(lifted[{{face.lifted - 1}}] < 0 || lifted[{{face.lifted - 1}}] > 0)) {{f}}_touch{{face.number}}(params, point, lifted);
{%- endif %}
            if (lifted[{{face.lifted - 1}}] < 0) continue;
            if (!(lifted[{{face.lifted - 1}}] > 0)) return false;
            {{f}}_report{{face.number}}(params, lifted, results);
            if (!{{p}}_add_ranked(out, ranks, results, (unsigned char)lifted[{{face.lifted - 1}}])) return false;
            branches++;
        }
    }
{%- endfor %}
    for (int k = 0; k < out->count && k < {{most}}; k++) branches -= out->multiplicity[k];
    return branches == 0;
}

ELIM_HOT bool {{p}}_by_{% if tolerant %}tolerant_{% endif %}tower(const {{T}} *arguments, {% if tolerant %}{{T}} tolerance, {% endif %}{{prefix}}_solutions *out) {
{%- if chart_length > 0 %}
    static const {{T}} charts[][{{chart_length}}] = {
{%- for chart in charts %}
        {
{{chart}}
        },
{%- endfor %}
    };
    for (int k = 0; k < {{charts | length}}; k++) {
        if ({{p}}_climb{{first}}(arguments, charts[k], {% if tolerant %}tolerance, {% endif %}out)) return true;
    }
    return false;
{%- else %}
    return {{p}}_climb{{first}}(arguments, NULL, {% if tolerant %}tolerance, {% endif %}out);
{%- endif %}
}
