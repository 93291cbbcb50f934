{{opening}}

#ifndef ELIM_HEADER_{{prefix}}
#define ELIM_HEADER_{{prefix}} {{fingerprint}}

{% include "c/common.h" %}
{% for constant in constants -%}
#define {{prefix | upper}}_{{constant.name}} {{constant.value}} {{constant.comment}}
{% endfor %}
{%- if fallback or exact_faces %}
/* The most bytes in the fallback's array. */
#ifdef ELIM_FALLBACK_BYTES
#define {{prefix | upper}}_FALLBACK_BYTES ((ELIM_FALLBACK_BYTES) < {{array_bytes}} ? (ELIM_FALLBACK_BYTES) : {{array_bytes}})
#else
#define {{prefix | upper}}_FALLBACK_BYTES {{array_bytes}}
#endif
{%- endif %}
{%- if fallback %}
#define {{p}}_solver_bytes \
    ({{frame_bytes}} + ({{prefix | upper}}_FALLBACK_BYTES > {{attempt_numbers}} * ELIM_NUMBER_BYTES ? {{prefix | upper}}_FALLBACK_BYTES : {{attempt_numbers}} * ELIM_NUMBER_BYTES))
{%- elif solver %}
#define {{p}}_solver_bytes ({{frame_bytes}} + {{attempt_numbers}} * ELIM_NUMBER_BYTES)
{%- endif %}
{%- if engine %}
#define {{p}}_engine_bytes ({{engine_frames}} + {% if climbs %}{{tower_numbers}} * ELIM_NUMBER_BYTES + {% endif %}{{engine_numbers}} * {% if narrow %}(ELIM_WIDEN ? 8 : 4){% else %}8{% endif %}{% if exact_faces %} + \
    (ELIM_WIDEN ? {{face_frame_bytes}} + ({{prefix | upper}}_FALLBACK_BYTES < {{face_bytes}} ? {{prefix | upper}}_FALLBACK_BYTES : {{face_bytes}}) : 0){% endif %})
{%- endif %}
{%- if most %}
/* The most bytes of stack that a solver takes. */
#define {{prefix | upper}}_STACK_BYTES {% if solver and engine %}({{p}}_solver_bytes > {{p}}_engine_bytes ? {{p}}_solver_bytes : {{p}}_engine_bytes){% elif solver %}{{p}}_solver_bytes{% else %}{{p}}_engine_bytes{% endif %}

/* The first `count` entries are solutions. After a status other than ELIM_OK the count is 0. */
typedef struct {
    int count;
    {{T}} point[{{most}}][{{unknowns}}];
    unsigned char multiplicity[{{most}}];
} {{prefix}}_solutions;

/* A solution with its unknowns by name. A matrix is by rows. */
typedef struct {
{%- for field in named %}
    {{field[0]}};
{%- endfor %}
} {{prefix}}_named;

/* One of a list's points, by name. */
static inline {{prefix}}_named {{prefix}}_by_name(const {{T}} point[{{unknowns}}]);
{% endif %}
{%- for function in functions %}
{{function.comment}}
static inline {{function.signature}};
{% endfor %}
{%- for function in formulas %}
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

{% include "c/number/mod.h" %}{{kernels}}
{%- if series %}
{% include "c/series.h" %}
{%- endif %}
{%- for function in formulas %}
static inline {{function.signature}} {
{{function.body}}}
{% endfor %}
{%- if programs %}
{% include "c/exact/kernels.h" %}
{%- endif %}
{%- if most %}
{{kernels}}
{{route}}
{%- if T == "float" %}
{% include "c/number/widen.h" %}
{%- endif %}
{{wider}}
static inline {{prefix}}_named {{prefix}}_by_name(const {{T}} point[{{unknowns}}]) {
    {{prefix}}_named named;
{%- for field in named %}
    {{field[1]}}
{%- endfor %}
    return named;
}
{%- endif %}
{%- if fallback or exact_faces %}
{% include "c/exact/calls.h" %}
{%- endif %}
{%- if engine %}
{% include "c/engine/mod.h" %}
{%- endif %}
{%- if by_engine %}
{% include "c/solve/engine.h" %}
{%- elif solver %}
{% include "c/solve/tiers.h" %}
{%- endif %}
{%- if functions %}
ELIM_HOT {{packing[0]}} {
{{packing[1]}}}
{% endif %}
{%- for function in functions %}
static inline {{function.signature}} {
{{function.body}}}
{% endfor %}
{%- if programs %}
#undef ELIM_K
{{exact_undefinitions}}
{%- endif %}
#if defined(__GNUC__)
#pragma GCC diagnostic pop
#endif

#elif ELIM_HEADER_{{prefix}} != {{fingerprint}}
#error "another header has the prefix {{prefix}}: generate one of them with another --prefix"
#endif
