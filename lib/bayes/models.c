/* The binomial, multinomial and normal models: in closed form under a conjugate prior (Gelman et
 * al. 2013, chapters 2 and 3), and otherwise numerically. */
#include <string.h>
#include <variate/family.h>
#include <variate/multivariate.h>

#include "bayes/posterior.h"
#include "core/environment.h"
#include "core/error.h"
#include "core/memory.h"
#include "core/sum.h"
#include "multivariate/dirichlet.h"
#include "special/special.h"

static int check_count(const char *name, double count, vr_error *err) {
    if (count >= 0 && count <= 0x1p53 && count == floor(count)) return GSL_SUCCESS;
    return vri_refuse(err, name, "posterior: %s is %s, but must be a whole number from 0 to 2^53",
                      name, vri_show(count).text);
}

/* Whether the prior belongs to the family called `name`; if so, gives its parameters. */
static bool is_member(const vr_dist *prior, const char *name, double p[VR_MAX_PARAMETERS]) {
    const vr_family *family = vr_family_of(prior, p);
    return family && !strcmp(family->name, name);
}

/* The posterior of a likelihood that has two statistics,  and its peak at `mle`. */
static vr_dist *numeric(double (*log_likelihood)(double, void *), const double statistics[2],
                        double mle, const vr_dist *prior, vr_error *err) {
    gsl_function f = {log_likelihood, vri_copy(statistics, 2, sizeof *statistics, err)};
    return f.params ? vri_numeric_posterior(&f, prior, mle, free, err) : NULL;
}

static double binomial_likelihood(double p, void *statistics) {
    const double *k_and_n = statistics;
    return vri_binomial_logpmf(k_and_n[1], p, 1 - p, k_and_n[0]);
}

static int check_binomial(double successes, double trials, const vr_dist *prior, vr_error *err) {
    if (check_count("successes", successes, err) || check_count("trials", trials, err))
        return GSL_EDOM;
    if (successes > trials)
        return vri_refuse(err, "successes",
                          "posterior: successes is %s, but must be at most trials, %s",
                          vri_show(successes).text, vri_show(trials).text);
    if (!prior) return GSL_SUCCESS;
    if (vri_need_univariate(prior, "posterior", "prior", err)) return GSL_EDOM;
    if (prior->lower >= 0 && prior->upper <= 1) return GSL_SUCCESS;
    vri_report(err, GSL_EDOM, "prior",
               "posterior: the prior runs from %s to %s, but a chance is from 0 to 1",
               vri_show(prior->lower).text, vri_show(prior->upper).text);
    vri_hint(err, "truncate it to lower=0, upper=1");
    return GSL_EDOM;
}

vr_dist *vr_posterior_binomial(double successes, double trials, const vr_dist *prior,
                               vr_error *err) {
    VRI_DEFAULT_ENVIRONMENT;
    if (check_binomial(successes, trials, prior, err)) return NULL;
    double p[VR_MAX_PARAMETERS] = {1, 1}, mle = trials > 0 ? successes / trials : NAN;
    if (prior && !is_member(prior, "beta", p))
        return numeric(binomial_likelihood, (double[]){successes, trials}, mle, prior, err);
    return vri_posterior_with(vr_beta(p[0] + successes, p[1] + (trials - successes), err), mle,
                              err);
}

static int check_multinomial(const double *counts, size_t n, const vr_dist *prior, vr_error *err) {
    if (!counts) return vri_refuse(err, "counts", "posterior: counts is NULL");
    if (n < 2 || n > VR_MAX_DIM)
        return vri_refuse(err, "counts", "posterior: it needs from 2 to %d categories, but has %zu",
                          VR_MAX_DIM, n);
    for (size_t i = 0; i < n; i++)
        if (check_count("a count", counts[i], err)) return GSL_EDOM;
    if (!prior || (vri_dirichlet_alpha(prior) && prior->dim == n)) return GSL_SUCCESS;
    return vri_refuse(err, "prior",
                      "posterior: the prior must be a dirichlet law of %zu categories", n);
}

vr_dist *vr_posterior_multinomial(const double *counts, size_t n, const vr_dist *prior,
                                  vr_error *err) {
    VRI_DEFAULT_ENVIRONMENT;
    if (check_multinomial(counts, n, prior, err)) return NULL;
    const double *alpha = prior ? vri_dirichlet_alpha(prior) : NULL;
    double *updated = vri_alloc(n, sizeof *updated, err), trials = 0;
    if (!updated) return NULL;
    for (size_t i = 0; i < n; i++) {
        updated[i] = counts[i] + (alpha ? alpha[i] : 1);
        trials += counts[i];
    }
    vri_posterior *posterior = vri_posterior_new(vr_dirichlet(updated, n, err), err);
    /* The rest is summed from both sides, since the total less one part could cancel. */
    double before = 0, after = 0;
    for (size_t i = 0; posterior && i < n; before += updated[i++])
        posterior->coordinates[i] =
            (vri_coordinate){trials > 0 ? counts[i] / trials : NAN, updated[i], before};
    for (size_t i = n; posterior && i-- > 0; after += updated[i])
        posterior->coordinates[i].others += after;
    free(updated);
    return posterior ? &posterior->base.base : NULL;
}

/* The density of the sample mean, given its standard error. */
static double normal_likelihood(double mean, void *statistics) {
    const double *centre_and_error = statistics;
    double z = (mean - centre_and_error[0]) / centre_and_error[1];
    return -z * z / 2 - log(centre_and_error[1]) - VRI_LOG_SQRT_2PI;
}

static int sample_mean(const double *data, size_t n, double *mean, vr_error *err) {
    if (!data || !n) return vri_refuse(err, "data", "posterior: there are no data");
    vri_sum sum = {0};
    double scale = ldexp(0.5, -ilogb((double)n)); /* so that the sum cannot overflow */
    for (size_t i = 0; i < n; i++) {
        if (!isfinite(data[i]))
            return vri_refuse(err, "data", "posterior: value %zu is %s, but must be finite", i + 1,
                              vri_show(data[i]).text);
        vri_sum_add(&sum, data[i] * scale);
    }
    *mean = vri_sum_value(sum) / ((double)n * scale);
    return GSL_SUCCESS;
}

vr_dist *vr_posterior_normal(const double *data, size_t n, double sd, const vr_dist *prior,
                             vr_error *err) {
    VRI_DEFAULT_ENVIRONMENT;
    double mean = NAN, p[VR_MAX_PARAMETERS];
    if (sample_mean(data, n, &mean, err)) return NULL;
    if (!(sd > 0 && isfinite(sd))) {
        vri_report(err, GSL_EDOM, "sd", "posterior: sd is %s, but must be finite and above 0",
                   vri_show(sd).text);
        return NULL;
    }
    double error = sd / sqrt((double)n);
    if (!prior) return vri_posterior_with(vr_normal(mean, error, err), mean, err);
    if (!is_member(prior, "normal", p))
        return numeric(normal_likelihood, (double[]){mean, error}, mean, prior, err);
    /* Precisions add; these are the square roots of their shares. */
    double both = hypot(p[1], error), of_data = p[1] / both, of_prior = error / both;
    double centre = of_data * of_data * mean + of_prior * of_prior * p[0];
    return vri_posterior_with(vr_normal(centre, fmin(error, p[1]) * fmax(of_data, of_prior), err),
                              mean, err);
}
