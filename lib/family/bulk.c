#include "family/bulk.h"

#include "core/memory.h"
#include "rng/words.h"
#include "simd/array.h"
#include "table/table.h"

enum { MIN_FILL = 16, ENTRIES_A_DRAW = 8, MAX_ENTRIES = 1 << 15 };

struct vri_bulk {
    vr_table *table;
    double first, last;  /* the counts that have entries of their own */
    double below, above; /* the probabilities beyond them */
};

bool vri_bulk_pays(double variance, size_t n) {
    double entries = (double)vri_min_size(n, MAX_ENTRIES / ENTRIES_A_DRAW) * ENTRIES_A_DRAW;
    return n >= MIN_FILL && 8 * VRI_BULK_DEPTH * variance <= entries * entries;
}

/* The farthest count from the centre, in that direction, whose log mass is at least `level`. */
static double edge(const vr_dist *dist, double centre, double direction, double level) {
    double reach = 0;
    int step = 1;
    while (step < MAX_ENTRIES && vri_logpdf(dist, centre + direction * step) >= level)
        step *= 2;
    for (step /= 2; step; step /= 2)
        if (vri_logpdf(dist, centre + direction * (reach + step)) >= level) reach += step;
    return centre + direction * reach;
}

vri_bulk *vri_bulk_new(const vr_dist *dist, double centre, double depth, vr_error *err) {
    vri_bulk *bulk = vri_alloc(1, sizeof *bulk, err);
    if (!bulk) return NULL;
    double level = vri_logpdf(dist, centre) - depth;
    bulk->first = edge(dist, centre, -1, level);
    bulk->last = edge(dist, centre, 1, level);
    bulk->below = vri_cdf(dist, bulk->first - 1, VRI_CDF);
    bulk->above = vri_cdf(dist, bulk->last, VRI_SF);

    size_t n = (size_t)(bulk->last - bulk->first) + 3;
    double *weights = vri_alloc(n, sizeof *weights, err);
    if (weights) {
        weights[0] = bulk->below;
        for (size_t i = 1; i + 1 < n; i++)
            weights[i] = vri_pdf(dist, bulk->first + (double)(i - 1));
        weights[n - 1] = bulk->above;
        bulk->table = vr_table_alloc(weights, n, NULL, err);
        free(weights);
    }
    if (bulk->table) return bulk;
    free(bulk);
    return NULL;
}

double vri_bulk_tails(const vri_bulk *bulk) { return bulk->below + bulk->above; }

void vri_bulk_free(vri_bulk *bulk) {
    if (bulk) vr_table_free(bulk->table);
    free(bulk);
}

void vri_bulk_fill(const vri_bulk *bulk, const vr_dist *dist, gsl_rng *rng, double *out, size_t n) {
    VRI_FOR_CHUNKS(start, m, n) {
        vri_table_fill_shifted(bulk->table, rng, bulk->first - 1, out + start, m);
        if (vri_array_within(out + start, m, bulk->first, bulk->last, false)) continue;
        for (double *x = out + start; x < out + start + m; x++) {
            if (*x < bulk->first)
                *x = fmin(vri_quantile(dist, bulk->below * vri_uniform(rng), VRI_CDF), *x);
            else if (*x > bulk->last)
                *x = fmax(vri_quantile(dist, bulk->above * vri_uniform(rng), VRI_SF), *x);
        }
    }
}
