/* Measures the functions of entry.c on QEMU's mps2-an386, run with -icount shift=7. It prints the deepest stack of each,
 * the median instructions of `fast` where it answers, and the median and the most of `full` where `fast` does not. */

#include <stdio.h>
#include <stdlib.h>

#include "it.h"

/* The board's first timer, which counts down at 25 MHz: control, value, reload. */
#define TIMER ((volatile uint32_t *)0x40000000)
#define PAINT UINT32_C(0xa5c3e187)
#define PAINTED_WORDS 32768

typedef elim_status solver(const float *, it_solutions *);
solver fast, full;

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
    int answered = 0, refused = 0, stack[2] = {0, 0};
    TIMER[2] = UINT32_MAX;
    TIMER[0] = 1;
    for (int i = 0; i < COUNT; i++) {
        float p[IT_PARAMS];
        for (int j = 0; j < IT_PARAMS; j++) p[j] = (float)inputs[i][j];
        const bool is_quick = measure(fast, p, &quick[answered], &stack[0]) == ELIM_OK;
        measure(full, p, &slow[refused], &stack[1]);
        answered += is_quick, refused += !is_quick;
    }
    if (answered == 0 || refused == 0) return EXIT_FAILURE;
    qsort(quick, (size_t)answered, sizeof(int), ascending);
    qsort(slow, (size_t)refused, sizeof(int), ascending);
    printf("%d %d %d %d %d\n", stack[0], stack[1], quick[answered / 2], slow[refused / 2], slow[refused - 1]);
    return 0;
}
