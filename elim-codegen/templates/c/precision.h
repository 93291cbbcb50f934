{% include "number/bits.h" %}
{% include "number/format.h" %}
{%- if pairs %}
{% include "number/pair.h" %}
{%- endif %}
{%- if kernels %}
{% include "find/kernels.h" %}
{%- endif %}
{%- if attempts > 0 %}
{% include "attempt/mod.h" %}
{%- endif -%}
