/* A sorted sample without sorting. The least of m uniforms leaves a share U^(1 / m) above it, and
 * the other m - 1 are uniform there (Bentley and Saxe 1980). */
#include <inttypes.h>

#include "compose/parts.h"
#include "core/environment.h"
#include "core/error.h"
#include "dist/fill.h"
#include "family/standard/standard.h"
#include "rng/watch.h"

int vr_fill_sorted_next(const vr_dist *law, gsl_rng *rng, vr_sorted *progress, double *out,
                        size_t n, vr_error *err) {
    VRI_DEFAULT_ENVIRONMENT;
    int status = vri_need_function(law, VR_QUANTILE, "sorted", err);
    if (!status) status = vri_check_fill(law, out, n, err);
    if (status) return status;
    if (!rng || !progress)
        return vri_refuse(err, rng ? "progress" : "rng", "sorted: an argument is NULL");
    if (n > progress->left)
        return vri_refuse(err, "n", "sorted: n is %zu, but only %" PRIu64 " draws are left", n,
                          progress->left);

    vr_sorted at = *progress;
    if (at.log_sf == 0) at.last = -INFINITY;
    /* An atom repeats for as long as log_sf stays at or above the atom's own. */
    bool atoms = law->info.kind != VR_CONTINUOUS && vr_has(law, VR_CDF);
    double repeats_to = INFINITY;
    vri_watch watch;
    vri_fill_exponential(vri_watch_start(&watch, rng), out, n);
    status = vri_watch_status(&watch, GSL_SUCCESS, err);
    if (status) return status;
    for (size_t i = 0; i < n; i++, at.left--) {
        at.log_sf -= out[i] / (double)at.left;
        if (at.log_sf < repeats_to) {
            double x = vri_quantile(law, at.log_sf, VRI_LOGSF);
            if (isnan(x))
                return vri_fail(err, GSL_EFAILED,
                                "sorted: a quantile of this %s could not be computed",
                                law->info.name);
            at.last = fmax(at.last, x);
            if (atoms) repeats_to = vri_cdf(law, at.last, VRI_LOGSF);
        }
        out[i] = at.last;
    }
    *progress = at;
    return GSL_SUCCESS;
}

int vr_fill_sorted(const vr_dist *law, gsl_rng *rng, double *out, size_t n, vr_error *err) {
    return vr_fill_sorted_next(law, rng, &(vr_sorted){.left = n}, out, n, err);
}
