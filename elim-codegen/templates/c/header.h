{{opening}}

#ifndef ELIM_HEADER_{{prefix}}
#define ELIM_HEADER_{{prefix}} {{fingerprint}}

{% include "common.h" %}
{% for constant in constants -%}
#define {{prefix | upper}}_{{constant.name}} {{constant.value}} {{constant.comment}}
{% endfor %}
{%- if solver %}
/* The first `count` entries are solutions. After a status other than ELIM_OK the count is 0. */
typedef struct {
    int count;
    {{T}} point[{{most}}][{{unknowns}}];
    unsigned char multiplicity[{{most}}];
} {{prefix}}_solutions;
{% endif %}
{%- for function in functions %}
{{function.comment}}
static inline {{function.signature}};
{% endfor %}
/* ---- What follows is private. */

#if defined(__GNUC__)
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wunused-function"
#endif
#if defined(__clang__)
#pragma GCC diagnostic ignored "-Wunknown-warning-option"
#pragma GCC diagnostic ignored "-Wbitwise-instead-of-logical" /* truth values are combined without branches */
#endif

{% if series %}{% include "series.h" %}
{% endif %}
{%- if solver %}{{fast}}
{%- if wide %}
#if ELIM_WIDEN{% if T == "double" %} && (LDBL_MANT_DIG == 64 || LDBL_MANT_DIG == 113){% endif %}
{{wide}}#endif
{% endif %}
{% include "exact/mod.h" %}
{% include "solve/tiers.h" %}
{%- endif %}
{%- for function in functions %}
static inline {{function.signature}} {
{{function.body}}}
{% endfor %}
#if defined(__GNUC__)
#pragma GCC diagnostic pop
#endif

#elif ELIM_HEADER_{{prefix}} != {{fingerprint}}
#error "another header has the prefix {{prefix}}: generate one of them with another --prefix"
#endif
