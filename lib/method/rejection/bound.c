#include "method/rejection/bound.h"

#include "core/error.h"

int vri_refuse_missed(const vri_target *target, const double *x, vr_error *err) {
    return vri_refuse(err, "proposal",
                      "%s: the proposal misses part of the target's support: it is 0 at x = %s, "
                      "where the target is not",
                      target->caller, vri_show_row(x, target->dim).text);
}

int vri_refuse_unbounded(const vri_target *target, const double *x, vr_error *err) {
    vri_report(err, GSL_EDOM, "proposal",
               "%s: the ratio of target to proposal is unbounded towards x = %s", target->caller,
               vri_show_row(x, target->dim).text);
    vri_hint(err, "choose a proposal whose tails and poles are at least as heavy as the target's");
    return GSL_EDOM;
}

int vri_check_proposal(const vri_target *target, const vr_dist *proposal, vr_error *err) {
    const char *caller = target->caller;
    if (!proposal) return vri_refuse(err, "proposal", "%s: the proposal is NULL", caller);
    if (proposal->dim != target->dim)
        return vri_refuse(err, "proposal",
                          "%s: the proposal has %zu coordinates, but the target has %zu", caller,
                          proposal->dim, target->dim);
    const char *kind = target->discrete ? "discrete" : "continuous";
    if (proposal->info.kind != (target->discrete ? VR_DISCRETE : VR_CONTINUOUS))
        return vri_refuse(err, "proposal", "%s: the target is %s, so the proposal must be %s too",
                          caller, kind, kind);
    if (target->law && target->law->on_surface != proposal->on_surface)
        return vri_refuse(
            err, "proposal",
            "%s: the %s lies on a surface and the %s does not, so their densities have no ratio",
            caller, proposal->on_surface ? "proposal" : "target",
            proposal->on_surface ? "target" : "proposal");
    if (vr_has(proposal, VR_LOGPDF)) return GSL_SUCCESS;
    return vri_refuse(err, "proposal", "%s: the proposal, %s, has no density or mass function",
                      caller, proposal->info.name);
}

static void log_reciprocal(const double *x, double *out, size_t n, const void *proposal) {
    bool by_rows = n > 1 && !vr_eval(proposal, VR_LOGPDF, x, out, n, NULL);
    for (size_t i = 0; i < n; i++)
        out[i] = -(by_rows ? out[i] : vri_logpdf(proposal, x[i]));
}

int vri_find_bound(const vri_target *target, const vri_chart *chart, const vr_dist *proposal,
                   vri_bound *bound, vr_error *err) {
    int status = vri_check_proposal(target, proposal, err);
    if (status) return status;
    if (target->dim > 1) return vri_evolve_bound(target, proposal, bound, err);
    vri_supremum top;
    status = vri_chart_supremum(chart, log_reciprocal, proposal, &top, err);
    if (status) return status;
    if (top.infinite_weight) return vri_refuse_missed(target, &top.x, err);
    if (top.value == INFINITY) return vri_refuse_unbounded(target, &top.x, err);
    if (top.value == -INFINITY)
        return vri_refuse(err, "proposal", "%s: the ratio of target to proposal is nowhere finite",
                          target->caller);
    *bound = (vri_bound){top.value, 0, vri_show_row(&top.x, 1)};
    return GSL_SUCCESS;
}
