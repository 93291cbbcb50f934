/* Prints the header's promise, and the most bytes that solving the inputs overwrites in a thread's painted stack. */

#define _POSIX_C_SOURCE 200809L
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "it.h"

enum { SIZE = 4 << 20, PAINT = 0xa5 };

static const double inputs[][IT_PARAMS] = {
#include "inputs.h"
};
static it_solutions found;
static uintptr_t top;

static __attribute__((noinline)) void solve(const double *params, bool tolerant) {
    if (!tolerant) elim_it_by_any_means(params, &found);
    else elim_it_call_within(params, 0, &found);
}

static void *solve_all(void *unused) {
    top = (uintptr_t)__builtin_frame_address(0);
    for (size_t i = 0; i < sizeof inputs / sizeof inputs[0]; i++) solve(inputs[i], i % 8 == 7);
    return unused;
}

int main(void) {
    void *memory;
    pthread_attr_t attributes;
    pthread_t thread;
    if (posix_memalign(&memory, 1 << 16, SIZE) || pthread_attr_init(&attributes)) return 1;
    const unsigned char *lowest = (const unsigned char *)memset(memory, PAINT, SIZE);
    if (pthread_attr_setstack(&attributes, memory, SIZE) || pthread_create(&thread, &attributes, solve_all, NULL)) return 1;
    if (pthread_join(thread, NULL)) return 1;
    while (*lowest == PAINT) lowest++;
    printf("%d %d", (int)IT_STACK_BYTES, (int)(top - (uintptr_t)lowest));
    free(memory);
    return found.count < 0;
}
