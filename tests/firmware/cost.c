/* Measures the functions of entry.c on QEMU's mps2-an386, run with -icount shift=7. For each it prints a line: its deepest
 * stack; its median instructions where `fast` answers; its median and most on the other inputs; and its refusals. */

#include <stdio.h>
#include <stdlib.h>

#include "it.h"

/* The board's first timer, which counts down at 25 MHz: control, value, reload. */
#define TIMER ((volatile uint32_t *)0x40000000)
#define PAINT UINT32_C(0xa5c3e187)
#define PAINTED_WORDS 32768

typedef elim_status solver(const float *, it_solutions *);
solver fast, full, within;

static const double inputs[][IT_PARAMS] = {
#include "inputs.inc"
};
enum { COUNT = sizeof inputs / sizeof inputs[0] };

/* Calls a solver, gives its instructions, and raises `deepest` to the bytes of stack that it wrote to. */
__attribute__((noinline)) static elim_status measure(solver *solve, const float *p, int *instructions, int *deepest) {
    static it_solutions found;
    volatile uint32_t *top, *word;
    __asm__ volatile("mov %0, sp" : "=r"(top));
    for (word = top - PAINTED_WORDS; word < top; word++) *word = PAINT;
    const uint32_t before = TIMER[1];
    const elim_status status = solve(p, &found);
    /* A tick is 40 ns, and an instruction 128 ns. */
    *instructions = (int)((before - TIMER[1]) / 16 * 5);
    for (word = top - PAINTED_WORDS; *word == PAINT; word++) {}
    if (4 * (top - word) > *deepest) *deepest = 4 * (top - word);
    return status;
}

static int ascending(const void *a, const void *b) { return *(const int *)a - *(const int *)b; }

int main(void) {
    static int quick[COUNT], slow[COUNT];
    solver *const solvers[] = {fast, full, within};
    TIMER[2] = UINT32_MAX;
    TIMER[0] = 1;
    for (size_t k = 0; k < sizeof solvers / sizeof solvers[0]; k++) {
        int general = 0, special = 0, stack = 0, refused = 0;
        for (int i = 0; i < COUNT; i++) {
            static it_solutions found;
            float p[IT_PARAMS];
            for (int j = 0; j < IT_PARAMS; j++) p[j] = (float)inputs[i][j];
            int *const instructions = fast(p, &found) == ELIM_OK ? &quick[general++] : &slow[special++];
            refused += measure(solvers[k], p, instructions, &stack) == ELIM_ILL_CONDITIONED;
        }
        if (general == 0 || special == 0) return EXIT_FAILURE;
        qsort(quick, (size_t)general, sizeof(int), ascending);
        qsort(slow, (size_t)special, sizeof(int), ascending);
        printf("%d %d %d %d %d/%d\n", stack, quick[general / 2], slow[special / 2], slow[special - 1], refused, COUNT);
    }
    return 0;
}
