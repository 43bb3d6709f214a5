/* A member of a named family as a vr_dist. */
#include <string.h>

#include "core/environment.h"
#include "core/error.h"
#include "dist/dist.h"
#include "family/bulk.h"
#include "family/family.h"
#include "simd/path.h"

/* Below this many values, single draws are faster than starting a kernel. */
enum { SHORT_FILL = 8 };

typedef struct {
    vr_dist base;
    const vri_family *family;
    double p[VR_MAX_PARAMETERS];
    double bulk_variance;     /* infinite unless the law may be tabulated */
    _Atomic(vri_bulk *) bulk; /* made by the first long fill, then never changed */
} named;

static const named *as_named(const vr_dist *dist) { return (const named *)dist; }

static int fill_from_bulk(const vr_dist *dist, vri_run *run, double *out, size_t n) {
    named *law = (named *)dist;
    vri_bulk *bulk = atomic_load_explicit(&law->bulk, memory_order_acquire);
    if (!bulk) {
        vri_bulk *made = vri_bulk_new(dist, dist->mode, VRI_BULK_DEPTH, run->err);
        if (!made) return GSL_ENOMEM;
        if (atomic_compare_exchange_strong(&law->bulk, &bulk, made))
            bulk = made;
        else
            vri_bulk_free(made); /* another thread made the same table first */
    }
    vri_bulk_fill(bulk, dist, run->rng, out, n);
    return GSL_SUCCESS;
}

static bool sample(const named *law, gsl_rng *rng, double *out, size_t n) {
    const vri_family *family = law->family;
    if (n < SHORT_FILL) {
        for (size_t i = 0; i < n; i++)
            if (isnan(out[i] = family->draw(law->p, rng))) return false;
        return true;
    }
    if (family->any_length) return family->fill(law->p, rng, out, n);
    VRI_FOR_CHUNKS(i, m, n) {
        if (!family->fill(law->p, rng, out + i, m)) return false;
    }
    return true;
}

static int fill(const vr_dist *dist, vri_run *run, double *out, size_t n) {
    const named *law = as_named(dist);
    if (law->family->tabulated && vri_bulk_pays(law->bulk_variance, n))
        return fill_from_bulk(dist, run, out, n);
    return sample(law, run->rng, out, n) ? GSL_SUCCESS : vri_stuck(dist, run);
}

static double draw(const vr_dist *dist, gsl_rng *rng) {
    return as_named(dist)->family->draw(as_named(dist)->p, rng);
}

static double logpdf(const vr_dist *dist, double x) {
    return as_named(dist)->family->logpdf(as_named(dist)->p, x);
}

static double pdf(const vr_dist *dist, double x) {
    const named *law = as_named(dist);
    return law->family->pdf ? law->family->pdf(law->p, x) : exp(logpdf(dist, x));
}

static int logpdf_rows(const vr_dist *dist, const double *x, double *out, size_t n, vr_error *err) {
    (void)err;
    const named *law = as_named(dist);
    if (!law->family->logpdf_many) {
        for (size_t i = 0; i < n; i++)
            out[i] = vri_logpdf(dist, x[i]);
        return GSL_SUCCESS;
    }
    VRI_FOR_CHUNKS(i, m, n) {
        law->family->logpdf_many(law->p, x + i, out + i, m);
    }
    return GSL_SUCCESS;
}

static double cdf(const vr_dist *dist, double x, vri_tail tail) {
    return as_named(dist)->family->cdf(as_named(dist)->p, x, tail);
}

static double quantile(const vr_dist *dist, double p, vri_tail tail) {
    const named *law = as_named(dist);
    if (dist->lower == dist->upper) return dist->lower;
    return law->family->quantile ? law->family->quantile(law->p, p, tail)
                                 : vri_quantile_by_bisection(dist, p, tail);
}

static int moments(const vr_dist *dist, double *mean, double *cov, vr_error *err) {
    (void)err;
    const named *law = as_named(dist);
    if (mean) *mean = law->family->mean(law->p);
    if (cov) *cov = law->family->variance(law->p);
    return GSL_SUCCESS;
}

static void release(vr_dist *dist) { vri_bulk_free(atomic_load(&((named *)dist)->bulk)); }

static const vri_dist_ops ops = {.fill = fill,
                                 .draw = draw,
                                 .logpdf = logpdf,
                                 .pdf = pdf,
                                 .logpdf_rows = logpdf_rows,
                                 .cdf = cdf,
                                 .quantile = quantile,
                                 .moments = moments,
                                 .release = release};

static vr_interval support_of(const vri_family *family, const double *p) {
    return family->support ? family->support(p) : (vr_interval){-INFINITY, INFINITY};
}

vr_dist *vri_family_law(const vri_family *family, const double *p, vr_error *err) {
    VRI_DEFAULT_ENVIRONMENT;
    if (vri_family_check(family, p, err)) return NULL;
    named *law = vri_dist_new(sizeof *law, &ops, family->info.name, family->info.method, err);
    if (!law) return NULL;
    law->family = family;
    if (family->info.count) memcpy(law->p, p, family->info.count * sizeof *p);

    vr_dist *dist = &law->base;
    vr_interval support = support_of(family, p);
    dist->lower = support.lower;
    dist->upper = support.upper;
    dist->quiet = vri_family_is_quiet(family, p);
    dist->info.kind = family->info.kind;
    dist->info.integer = family->info.kind == VR_DISCRETE &&
                         (!family->fractional || dist->lower == floor(dist->lower));
    if (family->mode && !family->slow_mode) dist->mode = family->mode(p);
    bool countable = family->tabulated && fabs(dist->mode) < VRI_MAX_BULK_CENTRE;
    double (*spread)(const double *) =
        family->bulk_variance ? family->bulk_variance : family->variance;
    law->bulk_variance = countable ? spread(p) : INFINITY;
    if (vri_bulk_pays(law->bulk_variance, SIZE_MAX)) dist->info.method = "alias with exact tails";
    if (vri_check_overflow(dist, err) == GSL_SUCCESS) return dist;
    vr_dist_free(dist);
    return NULL;
}

vr_dist *vr_family_law(const vr_family *family, const double *parameters, vr_error *err) {
    if (family && (parameters || family->count == 0))
        return vri_family_law(vri_family_behind(family), parameters, err);
    vri_report(err, GSL_EDOM, family ? "parameters" : "family",
               "the family or its parameters are NULL");
    return NULL;
}

const vr_family *vr_family_of(const vr_dist *dist, double parameters[VR_MAX_PARAMETERS]) {
    if (!dist || (dist = vri_underlying(dist))->ops != &ops) return NULL;
    if (parameters) memcpy(parameters, as_named(dist)->p, sizeof as_named(dist)->p);
    return &as_named(dist)->family->info;
}

double vri_find_mode(const vr_dist *dist) {
    double p[VR_MAX_PARAMETERS];
    const vr_family *family = vr_family_of(dist, p);
    return family && vri_family_behind(family)->slow_mode ? vri_family_behind(family)->mode(p)
                                                          : dist->mode;
}

double vri_family_draw_carefully(const vri_family *family, gsl_rng *rng, double p0, double p1,
                                 double p2, double p3) {
    _Static_assert(VR_MAX_PARAMETERS == 4, "each parameter needs an argument");
    VRI_DEFAULT_MODES;
    const double p[] = {p0, p1, p2, p3};
    if (vri_family_check(family, p, NULL)) return NAN;
    vri_watch watch;
    return vri_finished(vri_watch_value(&watch, family->draw(p, vri_watch_start(&watch, rng))));
}

double vri_family_logpdf(const vri_family *family, const double *p, double x) {
    if (isnan(x)) return NAN;
    vr_interval support = support_of(family, p);
    bool whole = family->info.kind == VR_DISCRETE && !family->fractional;
    if (x < support.lower || x > support.upper || isinf(x) || (whole && x != floor(x)))
        return -INFINITY;
    return family->logpdf(p, x);
}
