/* The textbook transformations, each as it is taught (Devroye 1986), beside the parameters at which
 * that form fails. */
#include <math.h>
#include <string.h>

#include "classic/classic.h"
#include "core/environment.h"
#include "family/standard/standard.h"
#include "rng/watch.h"
#include "rng/words.h"

/* The most terms in the sum behind one draw. */
#define MAX_TERMS 1e5

/* Below this shape a gamma variate underflows to 0 with a chance above 2^-60. */
#define MIN_SHAPE 0.06

static double exponential(gsl_rng *rng) { return -log(vri_uniform(rng)); }
static double chisq(gsl_rng *rng, double df) { return 2 * vri_draw_gamma(rng, df / 2); }

static bool is_few(double terms) { return terms == floor(terms) && terms <= MAX_TERMS; }

static void box_muller(gsl_rng *rng, double z[2]) {
    double radius = sqrt(-2 * log(vri_uniform(rng)));
    double angle = 2 * M_PI * vri_uniform(rng);
    z[0] = radius * cos(angle);
    z[1] = radius * sin(angle);
}

static void polar(gsl_rng *rng, double z[2]) {
    z[0] = z[1] = NAN;
    for (int tries = 0; tries < VRI_MAX_REJECTIONS; tries++) {
        double x = 2 * vri_uniform(rng) - 1;
        double y = 2 * vri_uniform(rng) - 1;
        double s = x * x + y * y;
        if (s >= 1) continue;
        z[0] = x * sqrt(-2 * log(s) / s);
        z[1] = y * sqrt(-2 * log(s) / s);
        return;
    }
}

static void watched_pair(void (*draw)(gsl_rng *, double[2]), gsl_rng *rng, double z[2]) {
    VRI_DEFAULT_MODES;
    vri_watch watch;
    draw(vri_watch_start(&watch, rng), z);
    if (vri_watch_failed(&watch)) z[0] = z[1] = NAN;
}

void vr_box_muller(gsl_rng *rng, double z[2]) { watched_pair(box_muller, rng, z); }
void vr_polar(gsl_rng *rng, double z[2]) { watched_pair(polar, rng, z); }

/* binomial(n, p) */
static double bernoulli_sum(gsl_rng *rng, const double *p) {
    double successes = 0;
    for (int trial = 0; trial < p[0]; trial++)
        successes += vri_uniform(rng) < p[1];
    return successes;
}

static const char *few_trials(const double *p) {
    return is_few(p[0]) ? NULL : "n at most 100000, since a draw takes n uniforms";
}

/* geometric(p): the first whole number past an exponential of rate -log(1 - p). */
static double exponential_floor(gsl_rng *rng, const double *p) {
    return floor(exponential(rng) / -log1p(-p[0])) + 1;
}

/* negbinomial(size, p): the failures before each of `size` successes. */
static double geometric_sum(gsl_rng *rng, const double *p) {
    double failures = 0;
    for (int success = 0; success < p[0]; success++)
        failures += exponential_floor(rng, p + 1) - 1;
    return failures;
}

static const char *few_successes(const double *p) {
    return is_few(p[0]) ? NULL : "a whole size of at most 100000, since it is a number of terms";
}

/* negbinomial(size, p): a Poisson count whose mean is a gamma variate. */
static double gamma_poisson(gsl_rng *rng, const double *p) {
    double mean = vri_draw_gamma(rng, p[0]) * ((1 - p[1]) / p[1]);
    return isfinite(mean) ? vri_draw_poisson(rng, mean) : NAN;
}

/* poisson(mean): how many uniforms can be multiplied before the product falls to e^-mean. */
static double uniform_product(gsl_rng *rng, const double *p) {
    double limit = exp(-p[0]), product = 1;
    for (int count = 0; count < MAX_TERMS; count++) {
        product *= vri_uniform(rng);
        if (product <= limit) return count;
    }
    return NAN;
}

static const char *no_underflow(const double *p) {
    return p[0] <= 700 ? NULL : "a mean of at most 700, since exp(-mean) underflows soon after";
}

/* gamma(shape, scale) */
static double exponential_sum(gsl_rng *rng, const double *p) {
    double sum = 0;
    for (int term = 0; term < p[0]; term++)
        sum += exponential(rng);
    return p[1] * sum;
}

static const char *few_exponentials(const double *p) {
    return is_few(p[0]) ? NULL : "a whole shape of at most 100000, since it is a number of terms";
}

/* chisq(df) */
static double normal_squares(gsl_rng *rng, const double *p) {
    double sum = 0;
    for (int term = 0; term < p[0]; term++) {
        double z = vri_draw_normal(rng);
        sum += z * z;
    }
    return sum;
}

static const char *few_squares(const double *p) {
    return is_few(p[0]) ? NULL : "a whole df of at most 100000, since it is a number of terms";
}

/* beta(a, b) */
static double gamma_ratio(gsl_rng *rng, const double *p) {
    double x = vri_draw_gamma(rng, p[0]);
    double y = vri_draw_gamma(rng, p[1]);
    return x / (x + y);
}

static const char *sound_gammas(const double *p) {
    if (p[0] + p[1] > 1e300) return "a + b at most 1e300, or the gammas' sum overflows";
    return p[0] + p[1] >= MIN_SHAPE ? NULL : "a + b at least 0.06, or both gammas underflow to 0";
}

/* t(df, location, scale) */
static double normal_over_chisq(gsl_rng *rng, const double *p) {
    double z = vri_draw_normal(rng);
    return p[1] + p[2] * (z / sqrt(chisq(rng, p[0]) / p[0]));
}

static const char *sound_chisq(const double *p) {
    return p[0] >= 2 * MIN_SHAPE && p[0] <= 1e300
               ? NULL
               : "degrees of freedom from 0.12 to 1e300, or a chi-square is 0 or infinite";
}

/* f(df1, df2) */
static double chisq_over_chisq(gsl_rng *rng, const double *p) {
    double numerator = chisq(rng, p[0]) / p[0];
    return numerator / (chisq(rng, p[1]) / p[1]);
}

static const char *sound_chisqs(const double *p) {
    return sound_chisq(p) ? sound_chisq(p) : sound_chisq(p + 1);
}

/* cauchy(location, scale) */
static double normal_ratio(gsl_rng *rng, const double *p) {
    double numerator = vri_draw_normal(rng);
    return p[0] + p[1] * (numerator / vri_draw_normal(rng));
}

static const vri_recipe recipes[] = {
    {"box-muller", "normal", .standard_normals = box_muller},
    {"polar", "normal", .standard_normals = polar},
    {"bernoulli-sum", "binomial", few_trials, bernoulli_sum},
    {"exponential-floor", "geometric", NULL, exponential_floor},
    {"geometric-sum", "negbinomial", few_successes, geometric_sum},
    {"gamma-poisson", "negbinomial", NULL, gamma_poisson},
    {"uniform-product", "poisson", no_underflow, uniform_product},
    {"exponential-sum", "gamma", few_exponentials, exponential_sum},
    {"normal-squares", "chisq", few_squares, normal_squares},
    {"gamma-ratio", "beta", sound_gammas, gamma_ratio},
    {"chisq-ratio", "t", sound_chisq, normal_over_chisq},
    {"chisq-ratio", "f", sound_chisqs, chisq_over_chisq},
    {"normal-ratio", "cauchy", NULL, normal_ratio},
};

const vri_recipe *vri_recipe_for(const char *method, const vr_family *family) {
    for (size_t i = 0; family && i < sizeof recipes / sizeof *recipes; i++)
        if (strcmp(recipes[i].method, method) == 0 && strcmp(recipes[i].family, family->name) == 0)
            return recipes + i;
    return NULL;
}
