/* A {{T}} as an integer, and back. */

ELIM_HOT {{word}} {{f}}_to_bits({{T}} x) {
#ifdef __cplusplus
    {{word}} bits;
    memcpy(&bits, &x, sizeof x);
    return bits;
#else
    return (union { {{T}} x; {{word}} bits; }){.x = x}.bits;
#endif
}

ELIM_HOT {{T}} {{f}}_from_bits({{word}} bits) {
#ifdef __cplusplus
    {{T}} x;
    memcpy(&x, &bits, sizeof x);
    return x;
#else
    return (union { {{T}} x; {{word}} bits; }){.bits = bits}.x;
#endif
}
