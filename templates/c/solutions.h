static inline bool {{p}}_precedes(const {{T}} *a, const {{T}} *b) {
    bool precedes = false;
    for (int i = {{unknowns}} - 1; i >= 0; i--) precedes = (a[i] < b[i]) | ((a[i] <= b[i]) & precedes);
    return precedes;
}

/* Puts a point in its place in the order. Returns whether there was room. */
static inline bool {{p}}_insert_point({{prefix}}_solutions *out, const {{T}} *point, int multiplicity) {
    int place = out->count;
    if (place >= {{most}}) return false;
{%- if most > 1 %}
    for (; place > 0 && {{p}}_precedes(point, out->point[place - 1]); place--) {
        for (int i = 0; i < {{unknowns}}; i++) out->point[place][i] = out->point[place - 1][i];
        out->multiplicity[place] = out->multiplicity[place - 1];
    }
{%- endif %}
    for (int i = 0; i < {{unknowns}}; i++) out->point[place][i] = point[i];
    out->multiplicity[place] = (unsigned char)multiplicity;
    out->count++;
    return true;
}

/* The place of a point in the list, or -1. */
static inline int {{p}}_position(const {{prefix}}_solutions *out, const {{T}} *point) {
    for (int k = 0; k < {{most}} && k < out->count; k++) {
        if (!{{p}}_precedes(point, out->point[k]) && !{{p}}_precedes(out->point[k], point)) return k;
    }
    return -1;
}

/* Inserts a point, but solutions that round to the same one become one. */
static inline bool {{p}}_merge({{prefix}}_solutions *out, const {{T}} *point, int multiplicity) {
    const int place = {{p}}_position(out, point);
    if (place >= 0) multiplicity += out->multiplicity[place];
    if (multiplicity > 255) multiplicity = 255;
    if (place < 0) return {{p}}_insert_point(out, point, multiplicity);
    out->multiplicity[place] = (unsigned char)multiplicity;
    return true;
}
