{% include "real.h" %}
{%- if kernels %}
{% include "fast/kernels.h" %}
{%- endif %}
{%- if attempts > 0 %}
{% include "fast/mod.h" %}
{%- endif -%}
