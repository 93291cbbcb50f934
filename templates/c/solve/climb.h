{% for face in faces %}{{face.route}}{% endfor %}
ELIM_HOT void {{f}}_prepare{{first}}(const {{T}} *params, const {{T}} *chart, {% if tolerant %}const {{T}} *point, {% endif %}{{T}} *elim_result) {
{{prepare}}}

/* Returns whether no branch is in doubt, and each point has as many as its multiplicity. */
ELIM_APART bool {{p}}_climb{{first}}(const {{T}} *arguments, const {{T}} *chart, {% if tolerant %}{{T}} tolerance, {% endif %}{{prefix}}_solutions *out) {
    {{T}} params[{{all_params + 1}}];
{%- if tolerant %}
    const {{T}} uncertainty[2] = {tolerance, {{limit}}_EPSILON};
{%- endif %}
    {{f}}_prepare{{first}}(arguments, chart, {% if tolerant %}uncertainty, {% endif %}params);
    out->count = 0;
    if (!(params[{{all_params}}] > 0)) return false;
    {{f}}_Found found = {{f}}_Found_new(out);
{%- for face in faces %}
{%- if face.route %}
    {
        {{face.foot}}Solutions feet;
        if (!{{face.foot}}by_route(params + {{face.given}}, &feet)) return false;
        if (!{{face.own}}Found_climb_on(&found, params, feet.point, (size_t)feet.count)) return false;
    }
{%- else %}
    if (!{{face.own}}Found_climb_on(&found, params, NULL, 1)) return false;
{%- endif %}
{%- endfor %}
    return {{f}}_Found_is_complete(&found);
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
