/* The system as instructions for a register machine, and their interpreter. The first field is the operation, and the
 * second a register.
 *   p x #    load a parameter, an unknown or an integer      t    adds the register, times a monomial, to the equation
 *   ~ + - *  load the result of an operation on registers    =    ends the equation
 *   /        the register is a divisor                       g >  the register is at least zero, or above zero */

typedef {{field}} {{p}}_instruction[4];

/* Carries out an instruction that loads a register. The unknowns are the terms from `point` on. */
static inline void {{p}}_compute({{p}}_store *store, int base, const {{field}} *code, const {{T}} *params, int point) {
    {{p}}_arithmetic *math = &store->math;
    {{p}}_number *target = {{p}}_at(store, base + code[1]);
    switch (code[0]) {
    case 'p': {{p}}_number_float(math, target, params[code[2]]); break;
    case '#': {{p}}_number_integer(math, target, code[2]); break;
    case '*': {{p}}_number_times(math, target, {{p}}_at(store, base + code[2]), {{p}}_at(store, base + code[3])); break;
    case '+':
    case '-': {{p}}_number_plus(math, target, {{p}}_at(store, base + code[2]), {{p}}_at(store, base + code[3]), code[0] == '-'); break;
    case '~':
        *target = *{{p}}_at(store, base + code[2]);
        {{p}}_number_negate(math, target);
        break;
    case 'x':
        /* An approximate number, which is taken to satisfy no exact equation. */
        target->ball = {{p}}_at(store, point + code[2])->ball;
        {{p}}_ball_widen(&target->ball, {{p}}_ball_log(&target->ball) - {{bits}} * ELIM_BIT);
        target->residue = {{p}}_generic(math, code[2]);
        break;
    default: break;
    }
}

/* Enters the equations into the basis. It fails with ELIM_NOT_FINITE if a divisor is zero. */
ELIM_APART elim_status {{p}}_load({{p}}_store *store, {{p}}_basis *basis, const {{T}} *params) {
    static const {{p}}_monomial monomials[] = {
{{monomials}}
    };
    static const {{p}}_instruction equations[] = {
{{equations}}
    };
    {{p}}_run registers;
    if (!{{p}}_store_zeros(store, &registers, {{registers}})) return ELIM_ILL_CONDITIONED;
    for (int i = 0, start = store->top; i < (int)(sizeof equations / sizeof equations[0]); i++) {
        const {{field}} *code = equations[i];
        if (code[0] == 't') {
            if (!{{p}}_store_accumulate(store, start, monomials[code[2]], {{p}}_at(store, code[1]))) return ELIM_ILL_CONDITIONED;
        } else if (code[0] == '=') {
            if (!{{p}}_basis_insert(basis, store, start)) return ELIM_ILL_CONDITIONED;
            start = store->top;
        } else if (code[0] == '/' && {{p}}_is_zero(store, code[1])) {
            return ELIM_NOT_FINITE;
        } else {
            {{p}}_compute(store, 0, code, params, 0);
        }
    }
    {{p}}_basis_free(basis, store, registers);
    return ELIM_OK;
}
{%- if tests %}

/* Decides whether a point is within the bounds. One that is within its rounding of a bound lies on it. */
static inline bool {{p}}_admits({{p}}_store *store, bool *inside, const {{T}} *params, int point) {
    static const {{p}}_instruction bounds[] = {
{{tests}}
    };
    {{p}}_run registers;
    if (!{{p}}_store_zeros(store, &registers, {{registers}})) return false;
    for (int i = 0; i < (int)(sizeof bounds / sizeof bounds[0]); i++) {
        const {{field}} *code = bounds[i];
        if (code[0] != 'g' && code[0] != '>') {
            {{p}}_compute(store, registers.start, code, params, point);
        } else if ({{p}}_ball_sign(&{{p}}_at(store, registers.start + code[1])->ball) < (code[0] == '>' ? 1 : 0)) {
            *inside = false;
        }
    }
    store->top = registers.start;
    return true;
}
{%- endif %}
