/* What can be asked of any posterior. */
#include "bayes/posterior.h"

#include <variate/family.h>

#include "core/environment.h"
#include "core/error.h"

static int fill(const vr_dist *dist, vri_run *run, double *out, size_t n) {
    return vri_fill(((const vri_resampled *)dist)->target, run, out, n);
}

static double draw(const vr_dist *dist, gsl_rng *rng) {
    return vr_draw(((const vri_resampled *)dist)->target, rng);
}

/* NULL for a law that is no posterior. */
static const vri_coordinate *coordinates_of(const vr_dist *dist) {
    const vr_dist *innermost = vri_underlying(dist);
    for (; dist != innermost; dist = ((const vri_resampled *)dist)->target)
        if (dist->ops->fill == fill) return ((const vri_posterior *)dist)->coordinates;
    return NULL;
}

vri_posterior *vri_posterior_new(vr_dist *law, vr_error *err) {
    static const vri_dist_ops ops = {.fill = fill, .draw = draw};
    if (!law) return NULL;
    size_t size = sizeof(vri_posterior) + law->dim * sizeof(vri_coordinate);
    vri_posterior *posterior = vri_resampled_new(size, law, &ops, law->info.method, err);
    if (posterior) posterior->base.base.info = law->info;
    vr_dist_free(law);
    return posterior;
}

vr_dist *vri_posterior_with(vr_dist *law, double mle, vr_error *err) {
    vri_posterior *posterior = vri_posterior_new(law, err);
    if (!posterior) return NULL;
    posterior->coordinates[0].mle = mle;
    return &posterior->base.base;
}

vr_dist *vr_posterior_marginal(const vr_dist *posterior, size_t coordinate, vr_error *err) {
    VRI_DEFAULT_ENVIRONMENT;
    if (posterior && posterior->dim == 1 && coordinate == 0) return vr_dist_retain(posterior);
    const vri_coordinate *all = posterior ? coordinates_of(posterior) : NULL;
    if (posterior && coordinate >= posterior->dim) {
        vri_report(err, GSL_EDOM, "coordinate",
                   "posterior: coordinate is %zu, but must be below %zu", coordinate,
                   posterior->dim);
        return NULL;
    }
    if (!all) {
        vri_report(err, GSL_EDOM, "posterior", "posterior: the law is %s",
                   posterior ? "not a posterior, so its marginals are not known" : "NULL");
        return NULL;
    }
    vri_coordinate one = all[coordinate];
    return vri_posterior_with(vr_beta(one.alpha, one.others, err), one.mle, err);
}

static int find_interval(const vr_dist *posterior, double level, const void *result,
                         vr_interval *interval, vr_error *err) {
    if (vri_need_univariate(posterior, "posterior", "posterior", err)) {
        if (posterior) vri_hint(err, "take one coordinate with vr_posterior_marginal");
        return GSL_EDOM;
    }
    if (!result) return vri_refuse(err, NULL, "posterior: the place for the result is NULL");
    if (!(level > 0 && level < 1))
        return vri_refuse(err, "level", "posterior: level is %s, but must be between 0 and 1",
                          vri_show(level).text);
    double tail = (1 - level) / 2;
    int status = vr_eval(posterior, VR_QUANTILE, &tail, &interval->lower, 1, err);
    return status ? status : vr_eval(posterior, VR_ISF, &tail, &interval->upper, 1, err);
}

int vr_posterior_summary(const vr_dist *posterior, double level, vr_credible *summary,
                         vr_error *err) {
    VRI_DEFAULT_ENVIRONMENT;
    vr_interval interval;
    int status = find_interval(posterior, level, summary, &interval, err);
    if (status) return status;
    double mean = NAN, variance = NAN;
    if (vr_moments(posterior, &mean, &variance, NULL)) mean = variance = NAN;
    const vri_coordinate *known = coordinates_of(posterior);
    *summary = (vr_credible){mean, sqrt(variance), vri_quantile(posterior, 0.5, VRI_CDF), interval,
                             known ? known->mle : NAN};
    return GSL_SUCCESS;
}

int vr_posterior_test(const vr_dist *posterior, double value, double level, vr_credible_test *test,
                      vr_error *err) {
    VRI_DEFAULT_ENVIRONMENT;
    vr_interval interval;
    int status = find_interval(posterior, level, test, &interval, err);
    if (status) return status;
    if (isnan(value)) return vri_refuse(err, "value", "posterior: the value to test is NaN");
    double before = posterior->info.kind == VR_CONTINUOUS ? value : nextafter(value, -INFINITY);
    *test =
        (vr_credible_test){value < interval.lower || value > interval.upper,
                           vri_cdf(posterior, before, VRI_CDF), vri_cdf(posterior, value, VRI_SF)};
    return GSL_SUCCESS;
}
