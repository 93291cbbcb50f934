/* What the exact tier is written on. */

typedef ELIM_FIELD ELIM_K(Field);
typedef const ELIM_PARAM *ELIM_K(Params);

ELIM_HOT ELIM_K(Dyadic) ELIM_K(Params_exactly)(ELIM_K(Params) params, size_t index) {
    return ELIM_K(Dyadic_new)(ELIM_F(sign_of)(params[index]), ELIM_F(mantissa)(params[index]), ELIM_F(exponent_of)(params[index]));
}
