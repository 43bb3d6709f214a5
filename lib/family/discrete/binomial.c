/* Mass C(n, k) p^k (1 - p)^(n - k) on k = 0, ..., n. */
#include "family/discrete/families.h"
#include "family/discrete/search.h"
#include "family/standard/standard.h"
#include "special/special.h"

enum { N, P };

static vr_interval support(const double *p) {
    return (vr_interval){p[P] == 1 ? p[N] : 0, p[P] == 0 ? 0 : p[N]};
}

static double logpdf(const double *p, double x) {
    return vri_binomial_logpmf(p[N], p[P], 1 - p[P], x);
}

/* Few trials give exact masses such as 3/8. */
static double pdf(const double *p, double x) {
    if (p[N] > VRI_EXACT_CHOOSE || p[P] < 1e-5) return exp(logpdf(p, x));
    return vri_choose(p[N], x) * pow(p[P], x) * pow(1 - p[P], p[N] - x);
}

static double cdf(const double *p, double x, vri_tail tail) {
    return vri_beta_cdf(x + 1, p[N] - x, p[P], 1 - p[P], vri_opposite(tail));
}

static double quantile(const double *p, double prob, vri_tail tail) {
    return vri_bell_quantile(&vri_binomial_family, p, prob, tail, 1 - 2 * p[P]);
}

static double mean(const double *p) { return p[N] * p[P]; }
static double variance(const double *p) { return p[N] * p[P] * (1 - p[P]); }
static double mode(const double *p) { return fmin(floor(mean(p) + p[P]), p[N]); }

static double draw(const double *p, gsl_rng *rng) { return vri_draw_binomial(rng, p[N], p[P]); }

static bool fill_varying(const double *const *p, gsl_rng *rng, double *out, size_t n) {
    return vri_fill_binomial_varying(rng, p[N], p[P], out, n);
}

static bool fill(const double *p, gsl_rng *rng, double *out, size_t n) {
    return vri_fill_repeating(&vri_binomial_family, p, rng, out, n);
}

const vri_family vri_binomial_family = {
    .info = {"binomial",
             "successes in n trials",
             "transformed rejection",
             VR_DISCRETE,
             2,
             {{"n", VRI_REQUIRED, VRI_COUNT}, {"p", VRI_REQUIRED, VRI_PROBABILITY}}},
    .support = support,
    .logpdf = logpdf,
    .pdf = pdf,
    .cdf = cdf,
    .quantile = quantile,
    .mean = mean,
    .variance = variance,
    .mode = mode,
    .draw = draw,
    .quiet = vri_always_quiet,
    .fill = fill,
    .fill_varying = fill_varying,
    .tabulated = true,
};

vr_dist *vr_binomial(double n, double p, vr_error *err) {
    return vri_family_law(&vri_binomial_family, (double[]){n, p}, err);
}

double vr_ran_binomial(gsl_rng *rng, double n, double p) {
    return vri_family_draw(&vri_binomial_family, (double[]){n, p}, rng);
}
