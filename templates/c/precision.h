{% if f != first_f %}{% include "c/number/bits.h" %}
{% include "c/number/format.h" %}
{%- endif %}
{%- if pairs %}
{% include "c/number/pair.h" %}
{%- endif %}
{%- if kernels %}
{% include "c/find/kernels.h" %}
{%- endif %}
{%- if attempts > 0 %}
{% include "c/attempt/mod.h" %}
{%- endif -%}
