/* Halley's method within brackets, on all roots in turn so that their latencies overlap. A root that is still rough after
 * 32 rounds is refused by the filter. */
ELIM_HOT void {{f}}_polish(const {{T}} *poly, {{f}}_bracket *brackets, int count) {
    /* The method triples the correct digits, so a step this small is the last. */
    const {{T}} tolerance = {{f}}_power_of_two(-{{bits}} / 3);
    bool moving = true;
    for (int rounds = 0; moving && rounds < 32; rounds++) {
        moving = false;
        for ({{f}}_bracket *b = brackets; b < brackets + count; b++) {
            const {{T}} x = b->x;
            {{T}} value = poly[{{degree}}], slope = 0, bend = 0;
            ELIM_UNROLL
            for (int i = {{degree - 1}}; i >= 0; i--) {
                bend = bend * x + slope, slope = slope * x + value, value = value * x + poly[i];
            }
            const {{T}} newton = value / slope, next = x - value / (slope - newton * bend);
            const bool beyond = value * {{f}}_copysign(1, b->sign) > 0, settled = tolerance * {{f}}_abs(x) >= {{f}}_abs(newton);
            b->low = {{f}}_select(beyond, b->low, x), b->high = {{f}}_select(beyond, x, b->high);
            /* Where the step leaves the bracket, halve it; towards an infinite end, quadruple. */
            const {{T}} stride = 3 * {{f}}_abs(x), middle = {{f}}_min({{f}}_max(0.5{{s}} * (b->low + b->high), x - stride), x + stride);
            b->x = settled | ((next > b->low) & (b->high > next)) ? next : middle;
            moving |= !settled;
        }
    }
}
