/* The solvers of "it.h" behind functions that take flat arguments. ARGUMENTS spells those out, and REAL is the scalar. */

#include "it.h"

elim_status fast(const REAL *p, it_solutions *out) { return it_solve_fast(ARGUMENTS, out); }

elim_status full(const REAL *p, it_solutions *out) { return it_solve(ARGUMENTS, out); }

elim_status within(const REAL *p, it_solutions *out) { return it_solve_within(ARGUMENTS, 0, out); }
