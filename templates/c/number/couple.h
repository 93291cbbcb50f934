/* Two numbers that go through the same operations, in one register if there are such; and a count for each of them. */
#if ELIM_FOR_SPEED && (defined(__SSE2__) || defined(__aarch64__))
typedef {{T}} {{f}}_Couple __attribute__((vector_size(2 * sizeof({{T}}))));
typedef {{word}} {{f}}_Counts __attribute__((vector_size(2 * sizeof({{T}}))));
ELIM_HOT {{f}}_Couple {{f}}_Couple_new({{T}} a, {{T}} b) { const {{f}}_Couple couple = {a, b}; return couple; }
ELIM_HOT {{T}} {{f}}_Couple_first({{f}}_Couple couple) { return couple[0]; }
ELIM_HOT {{T}} {{f}}_Couple_second({{f}}_Couple couple) { return couple[1]; }
ELIM_HOT {{f}}_Couple {{f}}_Couple_plus({{f}}_Couple a, {{f}}_Couple b) { return a + b; }
ELIM_HOT {{f}}_Couple {{f}}_Couple_times({{f}}_Couple a, {{f}}_Couple b) { return a * b; }
ELIM_HOT {{f}}_Counts {{f}}_Couple_signs({{f}}_Couple couple) { return ({{f}}_Counts)couple >> {{top}}; }
ELIM_HOT size_t {{f}}_Counts_first({{f}}_Counts counts) { return (size_t)counts[0]; }
ELIM_HOT size_t {{f}}_Counts_second({{f}}_Counts counts) { return (size_t)counts[1]; }
#else
typedef struct { {{T}} first, second; } {{f}}_Couple;
typedef uint32_t {{f}}_Counts; /* one in each half */
ELIM_SMALL {{f}}_Couple {{f}}_Couple_new({{T}} a, {{T}} b) { const {{f}}_Couple couple = {a, b}; return couple; }
ELIM_SMALL {{T}} {{f}}_Couple_first({{f}}_Couple couple) { return couple.first; }
ELIM_SMALL {{T}} {{f}}_Couple_second({{f}}_Couple couple) { return couple.second; }
ELIM_SMALL {{f}}_Couple {{f}}_Couple_plus({{f}}_Couple a, {{f}}_Couple b) { return {{f}}_Couple_new(a.first + b.first, a.second + b.second); }
ELIM_SMALL {{f}}_Couple {{f}}_Couple_times({{f}}_Couple a, {{f}}_Couple b) { return {{f}}_Couple_new(a.first * b.first, a.second * b.second); }
ELIM_SMALL {{f}}_Counts {{f}}_Couple_signs({{f}}_Couple couple) { return {{f}}_sign_bit(couple.first) | {{f}}_sign_bit(couple.second) << 16; }
ELIM_SMALL size_t {{f}}_Counts_first({{f}}_Counts counts) { return counts & 0xffff; }
ELIM_SMALL size_t {{f}}_Counts_second({{f}}_Counts counts) { return counts >> 16; }
#endif
