{% set arguments = "(const " ~ T ~ " *params, " ~ g ~ "Solutions *out)" -%}
{% if closed -%}
ELIM_HOT_OR_APART bool {{g}}try_first{{arguments}} { return {{g}}by_closed_form(params, out) == 0; }
ELIM_APART bool {{g}}try_again{{arguments}} { return {{g}}attempts(params, out); }
{% else -%}
#if {% if vector %}ELIM_FOR_SPEED && !ELIM_AVX2{% elif is_main %}ELIM_FOR_SPEED{% else %}0{% endif %} /* the first attempt has code of its own */
ELIM_APART bool {{g}}try_first{{arguments}} { return {{g}}attempts(params, out, false); }
ELIM_APART bool {{g}}try_again{{arguments}} { return {{g}}attempts(params, out, true); }
#else
ELIM_APART bool {{g}}try_either(const {{T}} *params, {{g}}Solutions *out, bool again) { return {{g}}attempts(params, out, again); }
ELIM_HOT bool {{g}}try_again{{arguments}} { return {{g}}try_either(params, out, true); }
{%- if vector %}
#if ELIM_AVX2
ELIM_AVX2_APART bool {{g}}by_avx2{{arguments}} { return {{g}}Wide_attempts(params, out); }
#endif
{%- endif %}
ELIM_HOT bool {{g}}try_first{{arguments}} {
{%- if vector %}
#if ELIM_AVX2
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) return {{g}}by_avx2(params, out);
#endif
{%- endif %}
    return {{g}}try_either(params, out, false);
}
#endif
{% endif -%}
ELIM_HOT bool {{g}}by_route{{arguments}} { return {{g}}try_first(params, out) || {{g}}try_again(params, out); }
