/* Mass exp(-mean) mean^k / k! on k = 0, 1, .... */
#include "family/discrete/families.h"
#include "family/discrete/search.h"
#include "family/standard/standard.h"
#include "special/special.h"

enum { MEAN };

static vr_interval support(const double *p) {
    return (vr_interval){0, p[MEAN] == 0 ? 0 : INFINITY};
}

static double logpdf(const double *p, double x) { return vri_poisson_logpmf(p[MEAN], x); }

static double cdf(const double *p, double x, vri_tail tail) {
    return vri_gamma_cdf(x + 1, p[MEAN], vri_opposite(tail));
}

static double quantile(const double *p, double prob, vri_tail tail) {
    return vri_bell_quantile(&vri_poisson_family, p, prob, tail, 1);
}

static double mean(const double *p) { return p[MEAN]; }
static double mode(const double *p) { return floor(p[MEAN]); }

static double draw(const double *p, gsl_rng *rng) { return vri_draw_poisson(rng, p[MEAN]); }

static bool fill_varying(const double *const *p, gsl_rng *rng, double *out, size_t n) {
    return vri_fill_poisson_varying(rng, p[MEAN], out, n);
}

/* The search takes the 16th power of the mean. */
static bool quiet(const double *p) { return p[MEAN] >= 1e-15; }

static bool fill(const double *p, gsl_rng *rng, double *out, size_t n) {
    return vri_fill_repeating(&vri_poisson_family, p, rng, out, n);
}

const vri_family vri_poisson_family = {
    .info = {"poisson",
             "events at a constant rate",
             "transformed rejection",
             VR_DISCRETE,
             1,
             {{"mean", VRI_REQUIRED, 0, DBL_MAX}}},
    .support = support,
    .logpdf = logpdf,
    .cdf = cdf,
    .quantile = quantile,
    .mean = mean,
    .variance = mean,
    .mode = mode,
    .draw = draw,
    .quiet = quiet,
    .fill = fill,
    .fill_varying = fill_varying,
    .tabulated = true,
};

vr_dist *vr_poisson(double mean, vr_error *err) {
    return vri_family_law(&vri_poisson_family, (double[]){mean}, err);
}

double vr_ran_poisson(gsl_rng *rng, double mean) {
    return vri_family_draw(&vri_poisson_family, (double[]){mean}, rng);
}
