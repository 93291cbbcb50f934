{% if pairs %}
{% include "c/number/pair.h" %}
{%- endif %}
{%- if kernels %}
{% include "c/find/kernels.h" %}
{%- endif %}
{%- if attempts > 0 %}
/* ---- The formulas in {{T}}: from the parameters to a polynomial, from each of its roots to a point, and Newton's step. */
{% for routine in per_system %}
ELIM_HOT void {{f}}_{{routine.signature}} {
{{routine.body}}}
{% endfor %}
{%- for routine in per_root %}
ELIM_HOT void {{f}}_{{routine.signature}} {
{{routine.body}}}
{% endfor %}
{%- endif %}
