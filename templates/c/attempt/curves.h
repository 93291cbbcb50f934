/* The parameters modulo the prime by which the points of two curves are counted. */
static inline void {{f}}_residues(const {{T}} *params, uint32_t *residues) {
    for (int i = 0; i < {{params or 1}}; i++) {
        residues[i] = ELIM_K(residue)(ELIM_K(Dyadic_new)({{f}}_sign_of(params[i]), {{f}}_mantissa(params[i]), {{f}}_exponent(params[i])));
    }
}
{%- if net %}

/* Whether they surely share only finitely many complex points. */
ELIM_APART bool {{f}}_share_no_component(const {{T}} *params) {
    uint32_t residues[{{params or 1}}];
    {{f}}_residues(params, residues);
    return ELIM_K(share_no_component)({{p}}_program0(), residues);
}
{%- endif %}
{%- if affine %}

/* In an affine chart, each solution at infinity lowers the eliminant's degree by one. Makes the coefficients that vanish
 * for that reason exact. Returns whether there are any. */
ELIM_APART bool {{f}}_lower_degree(const {{T}} *params, {{T}} *poly, {{T}} *error, {{T}} least) {
    uint32_t residues[{{params or 1}}];
    if (!(error[{{degree}}] + least >= {{f}}_abs(poly[{{degree}}]))) return false;
    {{f}}_residues(params, residues);
    const ELIM_K(Option_usize) count = ELIM_K(count_points)({{p}}_program0(), residues);
    if (!count.is_some || count.value >= {{degree}}) return false;
    for (size_t i = count.value + 1; i <= {{degree}}; i++) {
        if (!(error[i] + least >= {{f}}_abs(poly[i]))) return false;
        poly[i] = error[i] = 0;
    }
    return true;
}
{%- endif %}
