# Prints poses of a UR5 as rows of C: the rotation by rows, then the position. In each fifth the wrist is straight.

# Multiplies the pose by a link of the Denavit-Hartenberg table, whose twist has this cosine and sine.
function link(angle, d, a, c, s, i, x, y) {
    for (i = 0; i < 3; i++) {
        x = r[i, 0] * cos(angle) + r[i, 1] * sin(angle)
        y = r[i, 1] * cos(angle) - r[i, 0] * sin(angle)
        p[i] += a * x + d * r[i, 2]
        r[i, 0] = x
        r[i, 1] = c * y + s * r[i, 2]
        r[i, 2] = c * r[i, 2] - s * y
    }
}

# Park and Miller's generator, since each awk has a rand() of its own.
function joint() {
    seed = seed * 16807 % 2147483647
    return 6.283185 * (seed / 2147483647 - 0.5)
}

BEGIN {
    seed = 12345
    for (n = 0; n < 50; n++) {
        for (k = 0; k < 9; k++) r[int(k / 3), k % 3] = k % 4 == 0
        p[0] = p[1] = p[2] = 0
        link(joint(), 0.089159, 0, 0, 1)
        link(joint(), 0, -0.425, 1, 0)
        link(joint(), 0, -0.39225, 1, 0)
        link(joint(), 0.10915, 0, 0, 1)
        link(n % 5 ? joint() : 0, 0.09465, 0, 0, -1)
        link(joint(), 0.0823, 0, 1, 0)
        printf "{"
        for (k = 0; k < 9; k++) printf "%.9g, ", r[int(k / 3), k % 3]
        printf "%.9g, %.9g, %.9g},\n", p[0], p[1], p[2]
    }
}
