/* Choosing a proposal q from a family. The variance is least where the second moment, the integral
 * of (h f)^2 / q, is; and draws of any density p estimate that for every member at once, as the
 * mean of (h f)^2 / (p q) (Rubinstein 1997). Here p is an equal mixture of members spread over the
 * ranges, so no starting point is needed, and a light-tailed member cannot hide its failure. */
#include <string.h>

#include "core/environment.h"
#include "core/error.h"
#include "core/memory.h"
#include "dist/dist.h"
#include "estimate/evaluate.h"
#include "estimate/sums.h"
#include "simd/array.h"

enum {
    MEMBERS = 32,
    DRAWS_A_MEMBER = 512,
    FEWEST_DRAWS_A_MEMBER = 8,
    PILOT_VALUES = 1 << 20,
    PILOTS = 2, /* in the second, half the members are the best of the first */
    MOST_SWEEPS = 400
};
#define FINEST_STEP 1e-4

typedef struct {
    double at[VR_MAX_TUNED]; /* each parameter as a fraction of its range */
} place;

typedef struct {
    const vr_dist *law;
    const vr_integrand *h;
    const vr_proposal_family *family;
    place places[MEMBERS];
    vr_dist *members[MEMBERS]; /* NULL where the family refuses the parameters */
    size_t each, n;
    double *x, *log_terms, *scratch, *log_mixture;
    vr_error refusal;
    int status;
    vr_error *err;
} pilot;

/* NULL if the family has no such member, or with p->status set. */
static vr_dist *make_member(pilot *p, const place *where, double *parameters) {
    for (size_t k = 0; k < p->family->count; k++) {
        vr_interval range = p->family->ranges[k];
        parameters[k] = range.lower + where->at[k] * (range.upper - range.lower);
    }
    vri_report(&p->refusal, GSL_EDOM, NULL, "it gave NULL");
    vr_dist *member = p->family->make(parameters, p->family->context, &p->refusal);
    if (member)
        p->status = vri_check_weights(p->law, member, p->err);
    else if (p->refusal.code == GSL_ENOMEM)
        p->status = vri_fail(p->err, GSL_ENOMEM, "%s", p->refusal.message);
    if (!p->status) return member;
    vr_dist_free(member);
    return NULL;
}

static void draw_members(pilot *p, gsl_rng *rng) {
    p->n = 0;
    for (size_t m = 0; !p->status && m < MEMBERS; m++) {
        vr_dist_free(p->members[m]);
        p->members[m] = make_member(p, p->places + m, (double[VR_MAX_TUNED]){0});
        if (!p->members[m]) continue;
        p->status = vr_fill(p->members[m], rng, p->x + p->n * p->law->dim, p->each, p->err);
        p->n += p->each;
    }
    if (!p->status && p->n == 0)
        p->status = vri_refuse(p->err, "family", "the family has no member within the ranges: %s",
                               p->refusal.message);
}

/* Keeps the draws where h f is not 0, each with the log of (h f)^2. */
static void keep_hits(pilot *p) {
    size_t dim = p->law->dim, kept = 0;
    p->status = vr_eval(p->law, VR_LOGPDF, p->x, p->log_terms, p->n, p->err);
    if (!p->status)
        p->status = vri_call_checked(p->h, "integrand", (vri_rows){p->x, p->n, dim}, p->log_terms,
                                     NULL, p->scratch, p->err);
    for (size_t i = 0; !p->status && i < p->n; i++) {
        double term = 2 * (p->log_terms[i] + log(fabs(p->scratch[i])));
        if (!isfinite(term)) continue;
        memmove(p->x + kept * dim, p->x + i * dim, dim * sizeof *p->x);
        p->log_terms[kept++] = term;
    }
    if (!p->status && kept == 0)
        p->status = vri_fail(p->err, GSL_EFAILED,
                             "the integrand was 0 at all %zu draws of the pilot run: give ranges "
                             "whose proposals reach the event",
                             p->n);
    p->n = kept;
}

static void divide_by_mixture(pilot *p) {
    for (size_t i = 0; i < p->n; i++)
        p->log_mixture[i] = -INFINITY;
    for (size_t m = 0; !p->status && m < MEMBERS; m++) {
        if (!p->members[m]) continue;
        p->status = vr_eval(p->members[m], VR_LOGPDF, p->x, p->scratch, p->n, p->err);
        for (size_t i = 0; !p->status && i < p->n; i++)
            p->log_mixture[i] = vri_logaddexp(p->log_mixture[i], p->scratch[i]);
    }
    vri_array_combine(VRI_SUBTRACT, p->log_terms, p->log_mixture, p->log_terms, p->n);
}

/* The log of a member's second moment, up to a constant. */
static double cost(pilot *p, const place *where) {
    vr_dist *member = p->status ? NULL : make_member(p, where, (double[VR_MAX_TUNED]){0});
    if (!member) return INFINITY;
    double *terms = p->scratch;
    p->status = vr_eval(member, VR_LOGPDF, p->x, terms, p->n, p->err);
    vr_dist_free(member);
    if (p->status) return INFINITY;
    vri_array_combine(VRI_SUBTRACT, p->log_terms, terms, terms, p->n);
    double top = VRI_CALL(vri_scan)(terms, p->n).max;
    if (!isfinite(top)) return INFINITY;
    vri_array_affine(-top, 1, terms, terms, p->n);
    vri_array_map(VRI_EXP, terms, terms, p->n);
    return top + log(VRI_CALL(vri_scan)(terms, p->n).sum);
}

static bool improves(pilot *p, place candidate, place *best, double *least) {
    double value = cost(p, &candidate);
    if (!(value < *least)) return false;
    *best = candidate, *least = value;
    return true;
}

/* Compass search (Kolda, Lewis and Torczon 2003), which an infinite cost does not upset. */
static place minimise(pilot *p) {
    place best = p->places[0];
    double least = INFINITY, step = 0.125;
    for (size_t m = 0; m < MEMBERS; m++)
        improves(p, p->places[m], &best, &least);
    for (int sweep = 0; sweep < MOST_SWEEPS && step > FINEST_STEP; sweep++) {
        bool moved = false;
        for (size_t k = 0; k < 2 * p->family->count; k++) {
            place next = best;
            next.at[k / 2] = fmin(fmax(next.at[k / 2] + (k % 2 ? step : -step), 0), 1);
            moved |= improves(p, next, &best, &least);
        }
        if (!moved) step /= 2;
    }
    if (!p->status && least == INFINITY)
        p->status = vri_refuse(p->err, "family",
                               "every member tried misses part of the integrand's support");
    return best;
}

static place search(pilot *p, uint64_t seed) {
    vri_xoshiro state;
    gsl_rng rng = vri_side_stream(&state, seed, VRI_FOR_TUNING);
    place best = {{0}};
    for (size_t m = 0; !p->status && m < MEMBERS; m++)
        p->status = vr_sobol_points(p->family->count, seed, m, p->places[m].at, 1, p->err);
    for (int round = 0; !p->status && round < PILOTS; round++) {
        for (size_t m = MEMBERS / 2; round > 0 && m < MEMBERS; m++)
            p->places[m] = best;
        draw_members(p, &rng);
        if (!p->status) keep_hits(p);
        if (!p->status) divide_by_mixture(p);
        best = minimise(p);
    }
    return best;
}

static int check_family(const vr_proposal_family *family, vr_error *err) {
    if (!family || !family->make || !family->ranges)
        return vri_refuse(err, "family", "the family, its `make` or its `ranges` is NULL");
    if (family->count < 1 || family->count > VR_MAX_TUNED)
        return vri_refuse(err, "family", "the family has %zu parameters, but must have 1 to %d",
                          family->count, VR_MAX_TUNED);
    for (const vr_interval *r = family->ranges; r < family->ranges + family->count; r++)
        if (!(r->lower < r->upper && isfinite(r->upper - r->lower)))
            return vri_refuse(err, "family",
                              "a parameter runs from %s to %s, but must rise by a finite length",
                              vri_show(r->lower).text, vri_show(r->upper).text);
    return GSL_SUCCESS;
}

vr_dist *vr_tuned_proposal(const vr_dist *law, const vr_integrand *h,
                           const vr_proposal_family *family, uint64_t seed, double *parameters,
                           vr_error *err) {
    VRI_DEFAULT_ENVIRONMENT;
    if (!law) {
        vri_report(err, GSL_EDOM, "law", "the law is NULL");
        return NULL;
    }
    if (vri_check_integrand(h, "h", 1, law->dim, err) || check_family(family, err)) return NULL;
    pilot p = {law, h, family, .err = err};
    p.each = vri_min_size(DRAWS_A_MEMBER, PILOT_VALUES / MEMBERS / law->dim);
    p.each = vri_max_size(p.each, FEWEST_DRAWS_A_MEMBER);
    size_t rows = MEMBERS * p.each;
    p.x = vri_alloc(rows, (law->dim + 3) * sizeof *p.x, err);
    if (!p.x) return NULL;
    p.log_terms = p.x + rows * law->dim, p.scratch = p.log_terms + rows;
    p.log_mixture = p.scratch + rows;

    place best = search(&p, seed);
    double found[VR_MAX_TUNED];
    vr_dist *proposal = p.status ? NULL : make_member(&p, &best, found);
    if (!proposal && !p.status && err) *err = p.refusal;
    if (proposal && parameters) memcpy(parameters, found, family->count * sizeof *found);
    for (size_t m = 0; m < MEMBERS; m++)
        vr_dist_free(p.members[m]);
    free(p.x);
    return proposal;
}
