/* The Dirichlet law: independent gamma variates, divided by their sum. */
#include "multivariate/dirichlet.h"

#include "core/environment.h"
#include "core/error.h"
#include "core/memory.h"
#include "family/standard/standard.h"
#include "multivariate/input.h"
#include "multivariate/shares.h"
#include "rng/watch.h"
#include "rng/words.h"
#include "simd/array.h"
#include "special/special.h"

/* If every alpha is below this, all the gamma variates might underflow together. */
static const double TINY_ALPHA = 0.1;
static const double MAX_TOTAL = 1e300;
/* Above this total, the terms of the textbook log-density cancel too much. */
static const double LARGE_TOTAL = 1e3;
/* How far from 1 the sum of a point's shares may be. */
static const double OFF_SIMPLEX = 1e-9;

typedef struct {
    const double *alpha;
    size_t n;
    double total, largest;
} parameters;

typedef struct {
    vr_dist base;
    parameters p;
    double *alpha;
    double *shapes; /* of the gamma variates, repeated to fill a chunk */
    double log_constant;
} dirichlet;

static int read_alpha(parameters *p, const double *alpha, size_t n, vr_error *err) {
    if (!alpha) return vri_refuse(err, "alpha", "alpha is NULL");
    if (n < 2 || n > VR_MAX_DIM)
        return vri_refuse(err, "alpha", "alpha must have from 2 to %d entries, but has %zu",
                          VR_MAX_DIM, n);
    *p = (parameters){alpha, n};
    for (size_t i = 0; i < n; i++) {
        if (!(alpha[i] > 0 && alpha[i] < INFINITY))
            return vri_refuse(err, "alpha",
                              "entry %zu of alpha is %s, but must be finite and above 0", i + 1,
                              vri_show(alpha[i]).text);
        p->total += alpha[i];
        if (alpha[i] > p->largest) p->largest = alpha[i];
    }
    if (p->total <= MAX_TOTAL) return GSL_SUCCESS;
    return vri_refuse(err, "alpha", "the sum of alpha is %s, but must be at most %g",
                      vri_show(p->total).text, MAX_TOTAL);
}

static bool is_tiny(const parameters *p) { return p->largest < TINY_ALPHA; }

static double shape_of(const parameters *p, size_t j) { return p->alpha[j] + is_tiny(p); }

/* Turns rows of gamma(alpha + 1) variates G into gamma(alpha) variates G exp(-E / alpha), with each
 * row over its largest entry. The logs are multiplied by the largest alpha to keep them finite. */
static void shrink(const parameters *p, gsl_rng *rng, double *x, size_t rows) {
    vri_array_map(VRI_LOG, x, x, rows * p->n);
    for (double *row = x; row < x + rows * p->n; row += p->n) {
        double top = -INFINITY;
        for (size_t j = 0; j < p->n; j++) {
            row[j] = p->largest * row[j] - vri_draw_exponential(rng) * (p->largest / p->alpha[j]);
            top = row[j] > top ? row[j] : top;
        }
        for (size_t j = 0; j < p->n; j++)
            row[j] = (row[j] - top) / p->largest;
    }
    vri_array_map(VRI_EXP, x, x, rows * p->n);
}

/* False if a row sums to 0 or NaN, which only a stuck engine can cause. */
static bool to_shares(const parameters *p, gsl_rng *rng, double *x, size_t rows) {
    if (is_tiny(p)) shrink(p, rng, x, rows);
    for (double *row = x; row < x + rows * p->n; row += p->n) {
        double sum = 0;
        for (size_t j = 0; j < p->n; j++)
            sum += row[j];
        if (!(sum > 0)) return false;
        for (size_t j = 0; j < p->n; j++)
            row[j] /= sum;
    }
    return true;
}

static int fill(const vr_dist *dist, vri_run *run, double *out, size_t n) {
    const dirichlet *law = (const dirichlet *)dist;
    size_t d = dist->dim, step = VRI_CHUNK / d + (d > VRI_CHUNK);
    for (size_t i = 0; i < n; i += step) {
        size_t rows = vri_min_size(step, n - i);
        if (!vri_fill_gamma_varying(run->rng, law->shapes, out + i * d, rows * d) ||
            !to_shares(&law->p, run->rng, out + i * d, rows))
            return vri_stuck(dist, run);
    }
    return GSL_SUCCESS;
}

/* With a large total A, the density is written as a product of gamma densities at A x. */
static double log_term(const parameters *p, size_t j, double x) {
    if (x == 0) return p->alpha[j] == 1 ? 0 : p->alpha[j] < 1 ? INFINITY : -INFINITY;
    if (p->total > LARGE_TOTAL) return vri_gamma_logpdf(p->alpha[j], p->total * x);
    return (p->alpha[j] - 1) * log(x);
}

static double log_constant(const parameters *p) {
    if (p->total > LARGE_TOTAL)
        return (double)(p->n - 1) * log(p->total) - vri_gamma_logpdf(p->total, p->total);
    double sum = vri_lgamma(p->total);
    for (size_t j = 0; j < p->n; j++)
        sum -= vri_lgamma(p->alpha[j]);
    return sum;
}

static double logpdf_at(const dirichlet *law, const double *x) {
    double sum = 0, value = law->log_constant;
    for (size_t j = 0; j < law->p.n; j++) {
        if (!(x[j] >= 0 && x[j] <= 1)) return -INFINITY;
        sum += x[j];
        value += log_term(&law->p, j, x[j]);
    }
    return fabs(sum - 1) > OFF_SIMPLEX || isnan(value) ? -INFINITY : value;
}

static int logpdf_rows(const vr_dist *dist, const double *x, double *out, size_t n, vr_error *err) {
    (void)err;
    for (size_t i = 0; i < n; i++)
        out[i] = logpdf_at((const dirichlet *)dist, x + i * dist->dim);
    return GSL_SUCCESS;
}

static int moments(const vr_dist *dist, double *mean, double *cov, vr_error *err) {
    (void)err;
    const parameters *p = &((const dirichlet *)dist)->p;
    vri_share_moments(p->alpha, p->n, 1, 1 / (p->total + 1), mean, cov);
    return GSL_SUCCESS;
}

static void release(vr_dist *dist) {
    dirichlet *law = (dirichlet *)dist;
    free(law->alpha);
    free(law->shapes);
}

static const vri_dist_ops ops = {
    .fill = fill, .logpdf_rows = logpdf_rows, .moments = moments, .release = release};

static int init(dirichlet *law, const double *alpha, size_t n, vr_error *err) {
    int status = read_alpha(&law->p, alpha, n, err);
    if (status) return status;
    size_t count = vri_max_size(n, VRI_CHUNK);
    law->p.alpha = law->alpha = vri_copy(alpha, n, sizeof *alpha, err);
    law->shapes = vri_alloc(count, sizeof *alpha, err);
    if (!law->alpha || !law->shapes) return GSL_ENOMEM;
    for (size_t i = 0; i < count; i++)
        law->shapes[i] = i < n ? shape_of(&law->p, i) : law->shapes[i - n];
    law->log_constant = log_constant(&law->p);
    law->base.dim = n;
    law->base.on_surface = true;
    law->base.lower = 0;
    law->base.upper = 1;
    return GSL_SUCCESS;
}

vr_dist *vr_dirichlet(const double *alpha, size_t n, vr_error *err) {
    VRI_DEFAULT_ENVIRONMENT;
    dirichlet *law = vri_dist_new(sizeof *law, &ops, "dirichlet", "gamma-ratios", err);
    return law ? vri_finish(&law->base, init(law, alpha, n, err), err) : NULL;
}

const double *vri_dirichlet_alpha(const vr_dist *dist) {
    dist = vri_underlying(dist);
    return dist->ops == &ops ? ((const dirichlet *)dist)->alpha : NULL;
}

int vr_ran_dirichlet(gsl_rng *rng, const double *alpha, double *out, size_t n, vr_error *err) {
    VRI_DEFAULT_MODES;
    parameters p;
    int status = vri_check_output(rng, out, n, err);
    if (!status) status = read_alpha(&p, alpha, n, err);
    if (status) return status;
    if (out == alpha) return vri_refuse(err, "out", "out must not be alpha itself");
    vri_watch watch;
    rng = vri_watch_start(&watch, rng);
    for (size_t j = 0; j < n; j++)
        out[j] = vri_draw_gamma(rng, shape_of(&p, j));
    if (!to_shares(&p, rng, out, 1)) status = vri_stuck_engine("dirichlet", rng, err);
    return vri_watch_status(&watch, status, err);
}
