{% if s == "L" %}{% include "number/extended.h" %}{% else %}{% include "number/format.h" %}{% endif %}
{%- if kernels %}
{% include "find/kernels.h" %}
{%- endif %}
{%- if attempts > 0 %}
{% include "attempt/mod.h" %}
{%- endif -%}
