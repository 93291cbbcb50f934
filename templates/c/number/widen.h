/* It keeps a subnormal number even if the processor is set to read it as zero. */
static inline double {{p}}_widened_exactly(float x) {
    const uint32_t bits = {{f}}_to_bits(x);
    if (bits << 1 >> 24 != 0) return (double)x;
    const double magnitude = (double)(bits << 1 >> 1) * ((double)FLT_MIN * (double)FLT_EPSILON);
    return bits >> 31 != 0 ? -magnitude : magnitude;
}
