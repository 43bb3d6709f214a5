/* Central moments of each chunk by two passes, merged by the pairwise formulas of Pebay (2008). */
#include <float.h>
#include <math.h>
#include <variate/stats.h>

#include "core/environment.h"
#include "core/memory.h"

/* Sums run in a fixed number of lanes, which a compiler can vectorise without changing a bit. */
enum { CHUNK = 1024, LANES = 4 };

static double across(const double lanes[LANES]) {
    return (lanes[0] + lanes[1]) + (lanes[2] + lanes[3]);
}

/* A power of two near `magnitude` whose reciprocal is a normal number too. */
static double unit_for(double magnitude) {
    return ldexp(1, ilogb(fmin(fmax(magnitude, DBL_MIN), 1 / DBL_MIN)));
}

/* Runs `statement` for each i below n, with its lane in j. */
#define FOR_LANES(n, statement)                                         \
    do {                                                                \
        size_t whole = (n) / LANES * LANES;                             \
        for (size_t start = 0; start < whole; start += LANES)           \
            for (size_t j = 0, i = start; j < LANES; j++, i++) {        \
                statement;                                              \
            }                                                           \
        for (size_t j = 0, i = whole; i < (n) && j < LANES; j++, i++) { \
            statement;                                                  \
        }                                                               \
    } while (0)

static void find_range(vr_summary *s, const double *x, size_t n) {
    double min[LANES] = {INFINITY, INFINITY, INFINITY, INFINITY};
    double max[LANES] = {-INFINITY, -INFINITY, -INFINITY, -INFINITY};
    FOR_LANES(n, min[j] = x[i] < min[j] ? x[i] : min[j]; max[j] = x[i] > max[j] ? x[i] : max[j]);
    s->min = fmin(fmin(min[0], min[1]), fmin(min[2], min[3]));
    s->max = fmax(fmax(max[0], max[1]), fmax(max[2], max[3]));
}

static vr_summary summarise(const double *x, size_t n) {
    vr_summary s = {.n = n};
    find_range(&s, x, n);
    s.unit = unit_for(fmax(-s.min, s.max));
    double scale = 1 / s.unit, first = x[0] * scale, sum[LANES] = {0};
    FOR_LANES(n, sum[j] += x[i] * scale - first);
    double offset = isfinite(across(sum)) ? across(sum) / (double)n : NAN;

    double second[LANES] = {0}, third[LANES] = {0}, fourth[LANES] = {0};
    FOR_LANES(n, double d = (x[i] * scale - first) - offset; second[j] += d * d;
              third[j] += d * d * d; fourth[j] += (d * d) * (d * d));
    s.mean = (first + offset) * s.unit;
    s.sums[0] = across(second);
    s.sums[1] = across(third);
    s.sums[2] = across(fourth);
    return s;
}

static vr_summary in_unit(vr_summary s, double unit) {
    double ratio = s.unit / unit, factor = ratio;
    for (int k = 0; k < 3; k++) {
        factor *= ratio;
        s.sums[k] *= factor;
    }
    s.unit = unit;
    return s;
}

static void merge(vr_summary *summary, const vr_summary *other) {
    if (!other->n) return;
    if (!summary->n) {
        *summary = *other;
        return;
    }
    double unit = fmax(summary->unit, other->unit);
    vr_summary a = in_unit(*summary, unit), b = in_unit(*other, unit);
    double n = (double)a.n + (double)b.n, p = (double)a.n / n, q = (double)b.n / n;
    double d = b.mean / unit - a.mean / unit, between = n * p * q * d * d;
    *summary = (vr_summary){
        .n = a.n + b.n,
        .mean = (p >= q ? a.mean / unit + q * d : b.mean / unit - p * d) * unit,
        .min = fmin(a.min, b.min),
        .max = fmax(a.max, b.max),
        .unit = unit,
        .sums = {a.sums[0] + b.sums[0] + between,
                 a.sums[1] + b.sums[1] + between * d * (p - q) +
                     3 * d * (p * b.sums[0] - q * a.sums[0]),
                 a.sums[2] + b.sums[2] + between * d * d * (p * p - p * q + q * q) +
                     6 * d * d * (p * p * b.sums[0] + q * q * a.sums[0]) +
                     4 * d * (p * b.sums[1] - q * a.sums[1])},
    };
}

void vr_summary_add(vr_summary *summary, const double *x, size_t n) {
    VRI_DEFAULT_ENVIRONMENT;
    for (size_t i = 0; i < n; i += CHUNK) {
        vr_summary chunk = summarise(x + i, vri_min_size(n - i, CHUNK));
        merge(summary, &chunk);
    }
}

void vr_summary_merge(vr_summary *summary, const vr_summary *other) {
    VRI_DEFAULT_ENVIRONMENT;
    merge(summary, other);
}

static double variance_in_units(const vr_summary *summary) {
    return summary->n < 2 ? NAN : summary->sums[0] / (double)(summary->n - 1);
}

double vr_summary_variance(const vr_summary *summary) {
    VRI_DEFAULT_MODES;
    return vri_finished(variance_in_units(summary) * summary->unit * summary->unit);
}

double vr_summary_sd(const vr_summary *summary) {
    VRI_DEFAULT_MODES;
    return vri_finished(sqrt(variance_in_units(summary)) * summary->unit);
}

double vr_summary_skewness(const vr_summary *summary) {
    VRI_DEFAULT_MODES;
    double second = summary->sums[0];
    return vri_finished(second > 0 ? summary->sums[1] / second * sqrt((double)summary->n / second)
                                   : NAN);
}

double vr_summary_kurtosis(const vr_summary *summary) {
    VRI_DEFAULT_MODES;
    double second = summary->sums[0];
    return vri_finished(second > 0 ? (double)summary->n * summary->sums[2] / (second * second) - 3
                                   : NAN);
}
