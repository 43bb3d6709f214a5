/* Looking inside a sampler: its curves, and its candidates. */
#include <string.h>

#include "core/environment.h"
#include "core/error.h"
#include "core/memory.h"
#include "method/rejection/sampler.h"
#include "rng/watch.h"

static const vri_sampler *check_call(const vr_dist *law, const void *x, const void *out, size_t n,
                                     vr_error *err) {
    if (!n || (x && out)) return vri_sampler_of(law, err);
    vri_report(err, GSL_EDOM, x ? "out" : "x", "an array is NULL");
    return NULL;
}

int vr_envelope(const vr_dist *law, const double *x, vr_curves *out, size_t n, vr_error *err) {
    VRI_DEFAULT_ENVIRONMENT;
    const vri_sampler *sampler = check_call(law, x, out, n, err);
    if (!sampler) return GSL_EDOM;
    for (size_t i = 0; i < n * law->dim; i++)
        if (isnan(x[i])) return vri_refuse(err, "x", "envelope: x is NaN, but must be a number");
    for (size_t i = 0; i < n; i++) {
        vr_curves logs;
        int status = sampler->ops->curves(sampler, x + i * law->dim, &logs, err);
        if (status) return status;
        logs.target = vri_target_excuse(&sampler->target, x[i * law->dim], logs.target);
        out[i] =
            (vr_curves){exp(logs.squeeze - sampler->log_mass), exp(logs.target - sampler->log_mass),
                        exp(logs.envelope - sampler->log_mass)};
    }
    return GSL_SUCCESS;
}

static double height(const vri_sampler *sampler, const double *x, double u) {
    if (sampler->ops->log_height)
        return exp(sampler->ops->log_height(sampler, u) - sampler->log_mass);
    vr_curves logs;
    if (sampler->ops->curves(sampler, x, &logs, NULL)) return NAN;
    return u * exp(logs.envelope - sampler->log_mass);
}

int vr_candidates(const vr_dist *law, gsl_rng *rng, double *x, vr_candidate *out, size_t n,
                  vr_error *err) {
    VRI_DEFAULT_ENVIRONMENT;
    const vri_sampler *sampler = check_call(law, x, out, n, err);
    if (!sampler) return GSL_EDOM;
    if (!rng) return vri_refuse(err, "rng", "the generator is NULL");
    vri_block block;
    int status = vri_block_new(&block, law->dim, vri_max_size(n, 1), err);
    block.wants_u = true;
    vri_watch watch;
    rng = vri_watch_start(&watch, rng);
    for (size_t done = 0; !status && done < n; done += block.n) {
        block.n = vri_min_size(block.n, n - done);
        status = sampler->ops->test(sampler, &(vri_run){rng, err}, &block);
        if (status) break;
        memcpy(x + done * law->dim, block.x, block.n * law->dim * sizeof *x);
        for (size_t i = 0; i < block.n; i++)
            out[done + i] =
                (vr_candidate){block.u[i], height(sampler, block.x + i * law->dim, block.u[i]),
                               block.verdict[i] & VRI_ACCEPTED};
    }
    free(block.x);
    return vri_watch_status(&watch, status, err);
}
