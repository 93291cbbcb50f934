/* Halley's method within brackets, on all roots in turn so that their latencies overlap. A root that is still rough after
 * {{policy.POLISH_ROUNDS}} rounds is refused by the filter. */
{{hot}} void {{v}}_polish(const {{T}} *poly, const {{f}}_bracket *brackets, int count, {{V}} *roots) {
    /* The method triples the correct digits, so after a step this small a root is ready for Newton's method. */
    const {{T}} tolerance = {{f}}_power_of_two(-{{bits}} / 4);
    {{V}} low[{{groups}}], high[{{groups}}], sign[{{groups}}];
    bool moving = count > 0;
    ELIM_UNROLL
    for (int g = 0; g < {{groups}}; g++) roots[g] = low[g] = high[g] = sign[g] = {{v}}_splat(0);
    for (int slot = 0; slot < count; slot++) {
        const int g = slot / {{width}};
{%- if unknowns == 1 %}
        /* No relative tolerance is met on the way to zero, so a root that is there starts there. */
        const bool at_zero = {{f}}_abs(poly[0]) <= 0 && brackets[slot].low < 0 && brackets[slot].high > 0;
{%- endif %}
        {{v}}_fill(&roots[g], slot, {% if unknowns == 1 %}at_zero ? 0 : {% endif %}brackets[slot].x);
        {{v}}_fill(&low[g], slot, brackets[slot].low);
        {{v}}_fill(&high[g], slot, brackets[slot].high);
        {{v}}_fill(&sign[g], slot, {{f}}_copysign(1, brackets[slot].sign));
    }
    for (int rounds = 0; moving && rounds < {{policy.POLISH_ROUNDS}}; rounds++) {
        moving = false;
        for (int g = 0; g * {{width}} < count; g++) {
            const {{V}} x = roots[g];
            {{V}} value = poly[{{degree}}] * x + poly[{{degree - 1}}], slope = {{v}}_splat(poly[{{degree}}]), bend = {{v}}_splat(0);
            ELIM_UNROLL
            for (int i = {{degree - 2}}; i >= 0; i--) bend = bend * x + slope, slope = slope * x + value, value = value * x + poly[i];
            const {{V}} newton = value / slope, next = x - value / (slope - newton * bend);
            const {{M}} beyond = value * sign[g] > 0, settled = tolerance * {{v}}_abs(x) >= {{v}}_abs(newton);
            low[g] = {{v}}_select(beyond, low[g], x), high[g] = {{v}}_select(beyond, x, high[g]);
            /* Where the step leaves the bracket, halve it; towards an infinite end, quadruple. */
            const {{V}} stride = 3 * {{v}}_abs(x), middle = {{v}}_min({{v}}_max(0.5{{s}} * (low[g] + high[g]), x - stride), x + stride);
            roots[g] = {{v}}_select(settled | ((next > low[g]) & (high[g] > next)), next, middle);
            moving |= {{v}}_any({{v}}_not(settled));
        }
    }
}
