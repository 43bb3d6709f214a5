/* The automatic proposal: the optimal |h| f (Kahn and Marshall 1953), made defensive by a share of
 * f itself (Hesterberg 1995). The estimate is unbiased even where set-up misses part of |h| f. */
#include <float.h>
#include <variate/compose.h>
#include <variate/method/inversion.h>

#include "core/environment.h"
#include "core/error.h"
#include "core/memory.h"
#include "dist/dist.h"
#include "estimate/evaluate.h"
#include "simd/array.h"

/* The survey takes equal steps in asinh of the log-odds of the cdf, out to a tail of about e^-800.
 */
enum { SURVEY_STEPS = 512, SURVEYED = 2 * SURVEY_STEPS + 1, MOST_HINTS = 32, BISECTIONS = 200 };
#define SURVEY_REACH 7.4
/* The part of |h| f that is this far below its peak, on the log scale, is left to the share of f.
 */
#define NEGLIGIBLE 40.0
#define DEFENSIVE_SHARE 0.1

typedef struct {
    vr_dist *law;
    vr_integrand h;
} optimal;

/* log |h| f. A bad value counts as 0 here; the estimate reports it, if it draws that point. */
static void log_optimal_rows(const double *x, double *out, size_t n, void *params) {
    const optimal *target = params;
    VRI_SCRATCH(double, y);
    for (size_t done = 0; done < n; done += VRI_CHUNK) {
        size_t m = vri_min_size(n - done, VRI_CHUNK);
        bool failed = vr_eval(target->law, VR_LOGPDF, x + done, out + done, m, NULL) ||
                      target->h.function(x + done, y, m, target->h.context);
        for (size_t i = 0; i < m; i++)
            y[i] = !failed && isfinite(y[i]) ? fabs(y[i]) : 0;
        vri_array_map(VRI_LOG, y, y, m);
        for (size_t i = 0; i < m; i++)
            out[done + i] = y[i] == -INFINITY ? y[i] : out[done + i] + y[i];
    }
}

static double log_optimal(double x, void *params) {
    double y = 0;
    log_optimal_rows(&x, &y, 1, params);
    return y;
}

static void release(void *params) {
    vr_dist_free(((optimal *)params)->law);
    free(params);
}

typedef struct {
    double lower, upper, hints[MOST_HINTS];
    size_t hint_count;
} region;

/* The last point from `inside` toward `outside` at which |h| f is not 0. */
static double find_edge(optimal *target, double inside, double outside) {
    if (log_optimal(outside, target) > -INFINITY) return outside;
    for (int i = 0; i < BISECTIONS; i++) {
        double middle = inside / 2 + outside / 2;
        if (target->law->info.integer) middle = floor(middle);
        if (middle == inside || middle == outside) break;
        *(log_optimal(middle, target) > -INFINITY ? &inside : &outside) = middle;
    }
    return inside;
}

/* A rare event is a needle to a blind search, but the law's quantiles lead to it. The region is
 * left as it is if they find nothing. */
static void survey(optimal *target, region *found) {
    double x[SURVEYED], log_mass[SURVEYED], top = -INFINITY;
    size_t n = 0;
    for (int k = -SURVEY_STEPS; k <= SURVEY_STEPS; k++) {
        double angle = SURVEY_REACH * k / SURVEY_STEPS;
        double log_tail = -vri_logaddexp(0, fabs(sinh(angle)));
        x[n] = vri_quantile(target->law, log_tail, k < 0 ? VRI_LOGCDF : VRI_LOGSF);
        log_mass[n] =
            log_optimal(x[n], target) - vri_logpdf(target->law, x[n]) + log_tail + log(cosh(angle));
        if (!isfinite(x[n]) || isnan(log_mass[n])) continue;
        top = fmax(top, log_mass[n++]);
    }
    if (top == -INFINITY) return;
    size_t first = 0, last = n - 1;
    while (log_mass[first] < top - NEGLIGIBLE)
        first++;
    while (log_mass[last] < top - NEGLIGIBLE)
        last--;
    if (first > 0) found->lower = find_edge(target, x[first], x[first - 1]);
    if (last < n - 1) found->upper = find_edge(target, x[last], x[last + 1]);
    for (size_t i = first; i <= last && found->hint_count < MOST_HINTS; i++)
        if (log_mass[i] >= top - NEGLIGIBLE && (i == first || log_mass[i] > log_mass[i - 1]) &&
            (i == last || log_mass[i] >= log_mass[i + 1]))
            found->hints[found->hint_count++] = x[i];
}

static int check_law(const vr_dist *law, vr_error *err) {
    int status = vri_need_univariate(law, "automatic proposal", "law", err);
    if (status ||
        (vr_has(law, VR_LOGPDF) && (law->info.kind == VR_CONTINUOUS || law->info.integer)))
        return status;
    return vri_refuse(err, "law",
                      "automatic proposal: the law must have a density, or be on whole numbers");
}

vr_dist *vr_auto_proposal(const vr_dist *law, const vr_integrand *h, vr_error *err) {
    VRI_DEFAULT_ENVIRONMENT;
    if (check_law(law, err) || vri_check_integrand(h, "h", 1, 1, err)) return NULL;
    optimal *target = vri_alloc(1, sizeof *target, err);
    if (!target) return NULL;
    *target = (optimal){vr_dist_retain(law), *h};
    region found = {law->lower, law->upper};
    survey(target, &found);

    gsl_function log_f = {log_optimal, target};
    vr_inversion_options options = {found.hints, found.hint_count, .batch = log_optimal_rows,
                                    .release = release};
    vr_dist *best = (law->info.integer ? vr_from_logpmf : vr_logdensity)(
        &log_f, found.lower, found.upper, &options, err);
    if (!best) {
        vri_context(err, "automatic proposal, from |integrand| times density");
        return NULL;
    }
    vr_dist *proposal = vr_mixture((vr_dist *const[]){best, (vr_dist *)law},
                                   (const double[]){1 - DEFENSIVE_SHARE, DEFENSIVE_SHARE}, 2, err);
    vr_dist_free(best);
    return proposal;
}
