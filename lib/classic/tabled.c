/* A discrete law, sampled through a table of its atoms. */
#include "classic/classic.h"
#include "core/memory.h"
#include "dist/dist.h"
#include "family/categorical.h"
#include "table/table.h"

enum { MAX_ATOMS = 1 << 22, MAX_SEQUENTIAL = 1 << 17 };

/* Each tail that is left out has less mass than this, which is far less than a uniform resolves. */
#define LEFT_OUT 0x1p-60

typedef struct {
    vri_resampled law;
    vr_table *table;
    const double *values;
    double *owned; /* the values and then their masses, unless the law has its own */
} tabled;

static int fill(const vr_dist *dist, vri_run *run, double *out, size_t n) {
    const tabled *law = (const tabled *)dist;
    vri_table_fill_values(law->table, run->rng, law->values, out, n);
    return GSL_SUCCESS;
}

static void release(vr_dist *dist) {
    vr_table_free(((tabled *)dist)->table);
    free(((tabled *)dist)->owned);
}

static int refuse(const vr_dist *dist, const char *need, vr_error *err) {
    return vri_refuse_method(dist, dist->info.method, need, err);
}

static int list_atoms(tabled *result, const double **masses, size_t *count, vr_error *err) {
    const vr_dist *dist = &result->law.base, *law = result->law.target;
    if (law->dim != 1 || law->info.kind != VR_DISCRETE || !vr_has(law, VR_PDF) ||
        !vr_has(law, VR_QUANTILE))
        return refuse(dist, "a discrete, univariate law with a cdf and a mass function", err);
    double first = vri_quantile(law, LEFT_OUT, VRI_CDF), last = vri_quantile(law, LEFT_OUT, VRI_SF),
           x = first;
    for (*count = 1; x < last && *count <= MAX_ATOMS; ++*count)
        x = vri_next_atom(law, x);
    bool rounded = law->info.integer && fmax(-first, last) > 0x1p53;
    if (!(x >= last) || *count > MAX_ATOMS || rounded)
        return refuse(dist, "all but 2^-60 of the mass on at most 4194304 values", err);

    double *values = result->owned = vri_alloc(*count, 2 * sizeof *values, err);
    if (!values) return GSL_ENOMEM;
    for (size_t i = 0; i < *count; i++)
        values[i] = i ? vri_next_atom(law, values[i - 1]) : first;
    result->values = values;
    *masses = values + *count;
    return vr_eval(law, VR_PDF, values, values + *count, *count, err);
}

vr_dist *vri_by_table(const vr_dist *law, vr_lookup lookup, vr_error *err) {
    static const vri_dist_ops ops = {.fill = fill, .release = release};
    tabled *result = vri_resampled_new(sizeof *result, law, &ops, vri_lookup_name(lookup), err);
    if (!result) return NULL;
    vr_dist *dist = &result->law.base;
    const double *masses = NULL;
    size_t count = vri_categorical_atoms(law, &result->values, &masses);
    int status = count ? GSL_SUCCESS : list_atoms(result, &masses, &count, err);
    if (!status && lookup == VR_LOOKUP_SEQUENTIAL && count > MAX_SEQUENTIAL)
        status = refuse(dist, "at most 131072 values, since a draw passes half of them", err);
    if (!status) result->table = vr_table_alloc(masses, count, &(vr_table_options){lookup}, err);
    dist->info.pieces = count;
    if (result->table) return dist;
    vr_dist_free(dist);
    return NULL;
}
