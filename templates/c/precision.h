{% if s == "L" %}{% include "extended.h" %}{% else %}{% include "real.h" %}{% endif %}
{%- if kernels %}
{% include "fast/kernels.h" %}
{%- endif %}
{%- if attempts > 0 %}
{% include "fast/mod.h" %}
{%- endif -%}
