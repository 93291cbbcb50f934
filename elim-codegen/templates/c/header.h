{{opening}}

#ifndef ELIM_HEADER_{{prefix}}
#define ELIM_HEADER_{{prefix}} {{fingerprint}}

{% include "common.h" %}
{% for constant in constants -%}
#define {{prefix | upper}}_{{constant.name}} {{constant.value}} {{constant.comment}}
{% endfor %}
{%- if solver %}
/* The most bytes in the fallback's array, and the most bytes of stack that {{prefix}}_solve takes. */
#ifdef ELIM_FALLBACK_BYTES
#define {{prefix | upper}}_FALLBACK_BYTES ((ELIM_FALLBACK_BYTES) < {{array_bytes}} ? (ELIM_FALLBACK_BYTES) : {{array_bytes}})
#else
#define {{prefix | upper}}_FALLBACK_BYTES {{array_bytes}}
#endif
#define {{prefix | upper}}_STACK_BYTES \
    ({{frame_bytes}} + ({{prefix | upper}}_FALLBACK_BYTES > {{attempt_numbers}} * ELIM_NUMBER_BYTES ? {{prefix | upper}}_FALLBACK_BYTES : {{attempt_numbers}} * ELIM_NUMBER_BYTES))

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

{% if solver %}{{fast}}
{%- if wide %}
#if ELIM_WIDEN
{{wide}}#endif
{% endif %}
{% include "exact/mod.h" %}
{% include "solve/tiers.h" %}
{%- elif pairs %}{% include "number/bits.h" %}
{% include "number/pair.h" %}
{%- endif %}
{%- if series %}
{% include "series.h" %}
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
