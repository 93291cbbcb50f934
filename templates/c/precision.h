{% if f != first_f %}{% include "c/number/bits.h" %}
{% include "c/number/format.h" %}
{%- include "c/routines.h" %}
{%- endif %}
{%- if attempts > 0 %}
{% include "c/attempt/mod.h" %}
{%- endif -%}
