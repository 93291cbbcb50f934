/* ---- The engine, which approximates all complex solutions from a system's tables, and certifies each on the equations.
 * Headers share its text if they have the same version of it and run it in the same type. */
{% for type in engine_types %}
{%- if narrow %}
{% if loop.first %}#if !ELIM_WIDEN{% else %}#else{% endif %}
{%- endif %}
#define ELIM_REAL {{type.name}}
#define ELIM_R(x) x{% if type.suffix %}##{{type.suffix}}{% endif %}
#define ELIM_E(name) elim_e{{type.size}}_{{version}}_##name
#define ELIM_E_LIMIT(name) {{type.limit}}_##name
#define ELIM_E_WORD int{{type.size}}_t
#define ELIM_E_TOLERANCE {{type.tolerance}}
#ifndef ELIM_ENGINE{{type.size}}_{{version}}
#define ELIM_ENGINE{{type.size}}_{{version}}
#define ELIM_E_IS_NEW
#endif
{%- for name in ["sqrt", "fabs"] %}
#if defined(ELIM_{{name | upper}}{{type.suffix | upper}})
#define ELIM_E_{{name | upper}} ELIM_{{name | upper}}{{type.suffix | upper}}
#elif defined(__GNUC__)
#define ELIM_E_{{name | upper}} __builtin_{{name}}{{type.suffix}}
#else
#include <math.h>
#define ELIM_E_{{name | upper}} {{name}}{{type.suffix}}
#endif
{%- endfor %}
{%- for function in elementary %}
#ifndef ELIM_{{function[1] | upper}}{{type.suffix | upper}}
#include <math.h>
#define ELIM_{{function[1] | upper}}{{type.suffix | upper}} {{function[1]}}{{type.suffix}}
#endif
{%- endfor %}
static inline ELIM_REAL {{p}}_elementary(size_t code, ELIM_REAL a, ELIM_REAL b) {
{%- for function in elementary %}
    if (code == {{function[0]}}) return ELIM_{{function[1] | upper}}{{type.suffix | upper}}(a{% if function[1] == "atan2" %}, b{% endif %});
{%- endfor %}
    return (void)code, (void)b, a;
}
{%- endfor %}
{%- if narrow %}
#endif
{%- endif %}

#ifdef ELIM_E_IS_NEW
{{shared}}
#endif

{% include "c/engine/calls.h" %}
{%- if climbs %}
{% include "c/solve/tower.h" %}
{%- endif %}
{%- for name in ["REAL", "R", "E", "E_LIMIT", "E_WORD", "E_TOLERANCE", "E_IS_NEW", "E_SQRT", "E_FABS"] %}
#undef ELIM_{{name}}
{%- endfor %}
