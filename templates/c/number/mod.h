{% if has_bits %}{% include "c/number/bits.h" %}
{% endif %}{% if has_format %}{% include "c/number/format.h" %}
{% endif %}{% if has_couples %}{% include "c/number/couple.h" %}
{% endif %}{% if has_vectors %}{% include "c/number/lanes.h" %}{% endif -%}
