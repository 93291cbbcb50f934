/* ---- The exact tier: Groebner's method on the very numbers given, in fixed memory and in integer arithmetic.
 *
 * Every number is computed twice over: modulo a prime, which decides whether it is zero, and as a long float with an
 * error bound, which says how large it is. Where those bounds leave a sign or a digit open, all is done again with longer
 * floats. */

#define ELIM_K(name) elim_{{prefix | length}}{{prefix}}_##name
#define ELIM_F(name) {{f}}_##name
#define ELIM_FIELD {{field}}
#define ELIM_PARAM {{T}}
{{exact_text}}
#undef ELIM_F
#undef ELIM_FIELD
#undef ELIM_PARAM
{% for program in programs %}
static inline const ELIM_K(Program) *{{p}}_program{{loop.index0}}(void) {
    static const uint8_t monomials[] = {
{{program.monomials}}
    };
    static const ELIM_K(Instruction) instructions[] = {
{{program.instructions}}
    };
    static const ELIM_K(Program) program = { monomials, instructions, {{program.fields}} };
    return &program;
}
{% endfor -%}
