/* k of n items in a random order; a permutation has k = n. A large share is the end of a partial
 * shuffle. A small share is drawn with replacement, and a hash set rejects the repeats. */
#include "core/environment.h"
#include "core/error.h"
#include "core/memory.h"
#include "multivariate/input.h"
#include "multivariate/shuffle.h"
#include "rng/watch.h"
#include "rng/words.h"
#include "special/special.h"

/* Up to this many items for each one taken, all are listed. */
enum { DENSE = 4 };

/* O(k) words: the list of all items, or a hash set of item + 1 that is at most a quarter full. */
typedef struct {
    uint64_t n, *slots;
    size_t k, size;
    int shift;
    bool dense;
} chooser;

static int chooser_open(chooser *c, uint64_t n, size_t k, vr_error *err) {
    *c = (chooser){.n = n, .k = k, .size = 2, .shift = 63, .dense = n <= DENSE * (uint64_t)k};
    for (; c->size < 4 * k; c->size *= 2)
        c->shift--;
    if (c->dense) c->size = n;
    c->slots = vri_resize(NULL, c->size, sizeof *c->slots, err);
    return c->slots ? GSL_SUCCESS : GSL_ENOMEM;
}

static void forget(chooser *c) { memset(c->slots, 0, c->size * sizeof *c->slots); }

/* Adds an item to the set; false if it was there. */
static bool is_new(chooser *c, uint64_t item) {
    size_t at = c->dense ? item : item * UINT64_C(0x9e3779b97f4a7c15) >> c->shift;
    for (; c->slots[at]; at = (at + 1) & (c->size - 1))
        if (c->slots[at] == item + 1) return false;
    c->slots[at] = item + 1;
    return true;
}

static bool choose_sparse(chooser *c, gsl_rng *rng, void *out) {
    forget(c);
    for (size_t i = 0, repeats = 0; i < c->k;) {
        uint64_t item = vri_below(rng, c->n);
        if (item == c->n || repeats++ == VRI_MAX_REJECTIONS) return false;
        if (!is_new(c, item)) continue;
        memcpy((uint64_t *)out + i++, &item, sizeof item);
        repeats = 0;
    }
    return true;
}

/* Writes k words; false if the engine is stuck. */
static bool choose(chooser *c, gsl_rng *rng, void *out) {
    if (!c->dense) return choose_sparse(c, rng, out);
    for (size_t i = 0; i < c->size; i++)
        c->slots[i] = i;
    if (!vri_shuffle_last(rng, c->slots, c->size, sizeof *c->slots, c->k)) return false;
    memcpy(out, c->slots + c->size - c->k, c->k * sizeof *c->slots);
    return true;
}

static int check_count(uint64_t n, size_t k, size_t least, size_t most, vr_error *err) {
    if (k <= n) return vri_check_size(k, least, most, "k", err);
    return vri_refuse(err, "k", "k is %zu, but there are only %zu items", k, (size_t)n);
}

int vr_ran_subset(gsl_rng *rng, uint64_t n, uint64_t *out, size_t k, vr_error *err) {
    chooser c = {0};
    int status = vri_check_output(rng, out, k, err);
    if (!status) status = check_count(n, k, 0, PTRDIFF_MAX / (8 * sizeof *out), err);
    if (!status && k) status = chooser_open(&c, n, k, err);
    if (!status && k) {
        vri_watch watch;
        if (!choose(&c, vri_watch_start(&watch, rng), out))
            status = vri_stuck_engine("subset", rng, err);
        status = vri_watch_status(&watch, status, err);
    }
    free(c.slots);
    return status;
}

static uint64_t item_count(const vr_dist *dist) { return (uint64_t)dist->upper + 1; }

static int fill_permutations(const vr_dist *dist, vri_run *run, double *out, size_t n) {
    for (double *row = out; row < out + n * dist->dim; row += dist->dim) {
        for (int j = 0; j < (int)dist->dim; j++)
            row[j] = j;
        if (!vri_shuffle_last(run->rng, row, dist->dim, sizeof *row, dist->dim))
            return vri_stuck(dist, run);
    }
    return GSL_SUCCESS;
}

static int fill(const vr_dist *dist, vri_run *run, double *out, size_t n) {
    if (item_count(dist) == dist->dim) return fill_permutations(dist, run, out, n);
    chooser c;
    int status = chooser_open(&c, item_count(dist), dist->dim, run->err);
    for (size_t i = 0; !status && i < n; i++)
        if (!choose(&c, run->rng, out + i * c.k)) status = vri_stuck(dist, run);
    for (size_t i = 0; !status && i < n * c.k; i++)
        out[i] = (double)(int64_t)vri_to_bits(out[i]);
    free(c.slots);
    return status;
}

static bool is_arrangement(chooser *c, const double *x) {
    forget(c);
    for (size_t j = 0; j < c->k; j++)
        if (!vri_is_index(x[j], (double)c->n) || !is_new(c, (uint64_t)x[j])) return false;
    return true;
}

static int logpdf_rows(const vr_dist *dist, const double *x, double *out, size_t n, vr_error *err) {
    chooser c;
    if (chooser_open(&c, item_count(dist), dist->dim, err)) return GSL_ENOMEM;
    /* (n - k)! / n! is B(n - k + 1, k) / (k - 1)!. */
    double value = vri_lbeta((double)(c.n - c.k + 1), (double)c.k) - vri_lgamma((double)c.k);
    for (size_t i = 0; i < n; i++)
        out[i] = is_arrangement(&c, x + i * c.k) ? value : -INFINITY;
    free(c.slots);
    return GSL_SUCCESS;
}

static int moments(const vr_dist *dist, double *mean, double *cov, vr_error *err) {
    (void)err;
    size_t k = dist->dim;
    double last = dist->upper;
    for (size_t i = 0; mean && i < k; i++)
        mean[i] = last / 2;
    for (size_t i = 0; cov && i < k * k; i++)
        cov[i] = (i % (k + 1) == 0 ? last : -1) * (last + 2) / 12;
    return GSL_SUCCESS;
}

static const vri_dist_ops ops = {.fill = fill, .logpdf_rows = logpdf_rows, .moments = moments};

static vr_dist *arrangement(const char *name, uint64_t n, uint64_t most, size_t k, vr_error *err) {
    vr_dist *law = vri_dist_new(sizeof *law, &ops, name, "fisher-yates", err);
    if (!law) return NULL;
    int status = vri_check_size(n, 1, most, "n", err);
    if (!status) status = check_count(n, k, 1, VR_MAX_DIM, err);
    if (n > DENSE * (uint64_t)k) law->info.method = "hash-rejection";
    vri_set_whole(law, k, (double)(n - 1));
    return vri_finish(law, status, err);
}

vr_dist *vr_permutation(size_t n, vr_error *err) {
    VRI_DEFAULT_ENVIRONMENT;
    return arrangement("permutation", n, VR_MAX_DIM, n, err);
}

vr_dist *vr_subset(uint64_t n, size_t k, vr_error *err) {
    VRI_DEFAULT_ENVIRONMENT;
    return arrangement("subset", n, UINT64_C(1) << 53, k, err);
}
