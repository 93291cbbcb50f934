/* The system as instructions for a register machine, and their interpreter. The first field is the operation, and the
 * second a register.
 *   p x #    load a parameter, an unknown or an integer      t    adds the register, times a monomial, to the equation
 *   ~ + - *  load the result of an operation on registers    =    ends the equation
 *   /        the register is a divisor                       g >  the register is at least zero, or above zero */

typedef {{field}} {{p}}_instruction[4];

/* A polynomial system. It has one more variable than unknowns if it has a `!=`: the reciprocal of what must not vanish. */
typedef struct {
    const {{p}}_monomial *monomials;
    const {{p}}_instruction *equations, *bounds;
    int equation_count, bound_count, variables, unknowns, registers;
    bool strict; /* whether some bound excludes its boundary */
} {{p}}_program;
{% for program in programs %}
static inline const {{p}}_program *{{p}}_program{{loop.index0}}(void) {
    static const {{p}}_monomial monomials[] = {
{{program.monomials}}
    };
    static const {{p}}_instruction code[] = {
{{program.code}}
    };
    static const {{p}}_program program = { {{program.fields}} };
    return &program;
}
{% endfor -%}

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
ELIM_APART elim_status {{p}}_load({{p}}_store *store, {{p}}_basis *basis, const {{p}}_program *program, const {{T}} *params) {
    {{p}}_run registers;
    if (!{{p}}_store_zeros(store, &registers, program->registers)) return ELIM_ILL_CONDITIONED;
    for (int i = 0, start = store->top; i < program->equation_count; i++) {
        const {{field}} *code = program->equations[i];
        if (code[0] == 't') {
            if (!{{p}}_store_accumulate(store, start, program->monomials[code[2]], {{p}}_at(store, code[1]))) return ELIM_ILL_CONDITIONED;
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
{%- if has_bounds %}

/* Decides whether a point is within the bounds. One that is within its rounding of a bound lies on it. */
static inline bool {{p}}_admits({{p}}_store *store, bool *inside, const {{p}}_program *program, const {{T}} *params, int point) {
    {{p}}_run registers;
    if (!{{p}}_store_zeros(store, &registers, program->registers)) return false;
    for (int i = 0; i < program->bound_count; i++) {
        const {{field}} *code = program->bounds[i];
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
