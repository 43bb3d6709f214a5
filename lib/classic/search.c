/* Discrete inversion with no table: the least x with F(x) >= u (Devroye 1986, chapter III.2). */
#include "classic/classic.h"
#include "core/environment.h"
#include "core/error.h"
#include "dist/dist.h"
#include "rng/words.h"

/* The most steps that a walk may take for 99% of draws, and for any draw. */
enum { MAX_USUAL_STEPS = 10000, MAX_STEPS = 1 << 28 };

static const char *const names[] = {"sequential", "outward", "bisection"};

typedef struct {
    const vr_dist *law;
    vr_search_order order;
    /* The quantiles of the least and the greatest uniform. A walk stops there, since its rounded
     * sum might never reach u. */
    double first, last;
    double start, cdf_at_start;
} plan;

/* Up from the start while the sum is short of u. */
static double walk_up(const plan *p, double u, uint64_t *steps) {
    double x = p->start, sum = p->cdf_at_start;
    for (int k = 0; ++*steps, sum < u && x < p->last; k++) {
        if (k == MAX_STEPS) return NAN;
        x = vri_next_atom(p->law, x);
        sum += vri_pdf(p->law, x);
    }
    return x;
}

/* Down from the start while the sum without x still reaches u. */
static double walk_down(const plan *p, double u, uint64_t *steps) {
    double x = p->start, sum = p->cdf_at_start - vri_pdf(p->law, x);
    for (++*steps; ++*steps, sum >= u && x > p->first;)
        sum -= vri_pdf(p->law, --x);
    return x;
}

static bool reaches(const plan *p, double x, double u, uint64_t *steps) {
    ++*steps;
    return vri_cdf(p->law, x, VRI_CDF) >= u;
}

/* Doubles a step away from the start until u is bracketed, then halves the bracket. */
static double bisect(const plan *p, double u, uint64_t *steps) {
    double below = p->start, above = p->start, step = 1;
    if (reaches(p, p->start, u, steps)) {
        while (reaches(p, below = p->start - step, u, steps)) {
            above = below;
            step *= 2;
        }
    } else {
        while (!reaches(p, above = p->start + step, u, steps) && isfinite(above)) {
            below = above;
            step *= 2;
        }
    }
    for (;;) {
        double middle = below / 2 + above / 2;
        if (p->law->info.integer) middle = floor(middle);
        if (!(below < middle && middle < above)) return isfinite(above) ? above : NAN;
        *(reaches(p, middle, u, steps) ? &above : &below) = middle;
    }
}

static double search(const plan *p, double u, uint64_t *steps) {
    if (p->order == VR_SEARCH_BISECTION) return bisect(p, u, steps);
    bool down = p->order == VR_SEARCH_OUTWARD && u <= p->cdf_at_start;
    return down ? walk_down(p, u, steps) : walk_up(p, u, steps);
}

/* Whether a walk is short for most draws, and finite for all. */
static bool is_short(const plan *p) {
    double usual = vri_quantile(p->law, 0.99, VRI_CDF);
    if (p->order == VR_SEARCH_OUTWARD)
        return fmax(usual - p->start, p->start - vri_quantile(p->law, 0.01, VRI_CDF)) <=
                   MAX_USUAL_STEPS &&
               p->last - p->first <= MAX_STEPS && fmax(-p->first, p->last) < 0x1p53;
    double x = p->start;
    for (int k = 0; k < MAX_USUAL_STEPS && x < usual; k++)
        x = vri_next_atom(p->law, x);
    bool counts = p->law->info.integer && !p->law->ops->next_atom;
    return x >= usual && (!counts || (p->last - p->start <= MAX_STEPS && p->last < 0x1p53));
}

static const char *objection(const vr_dist *law, vr_search_order order) {
    if (law->dim != 1 || law->info.kind != VR_DISCRETE) return "a discrete, univariate law";
    if (!vr_has(law, VR_CDF) || !vr_has(law, VR_PDF)) return "a law with a cdf and a mass function";
    if (order == VR_SEARCH_OUTWARD && !law->info.integer) return "a law on whole numbers";
    if (order == VR_SEARCH_SEQUENTIAL && isinf(law->lower)) return "a law with a least value";
    return NULL;
}

static int make_plan(plan *p, const vr_dist *law, vr_search_order order, vr_error *err) {
    const char *lacking = objection(law, order);
    if (lacking) {
        vri_refuse_method(law, names[order], lacking, err);
        return GSL_EDOM;
    }
    law = vri_underlying(law);
    *p = (plan){law, order, vri_quantile(law, 0x1p-53, VRI_CDF), vri_quantile(law, 0x1p-53, VRI_SF),
                law->lower};
    if (order != VR_SEARCH_SEQUENTIAL)
        p->start = isfinite(law->mode) ? law->mode : vri_quantile(law, 0.5, VRI_CDF);
    p->cdf_at_start = vri_cdf(law, p->start, VRI_CDF);
    if (isfinite(p->start) && (order == VR_SEARCH_BISECTION || is_short(p))) return GSL_SUCCESS;
    vri_report(err, GSL_EDOM, "method",
               "%s: the method %s would take too many steps, over %d for one draw in a hundred or "
               "%d for the rarest",
               law->info.name, names[order], MAX_USUAL_STEPS, MAX_STEPS);
    return GSL_EDOM;
}

static int fail_at(const plan *p, double u, vr_error *err) {
    return vri_fail(err, GSL_EMAXITER, "%s: the %s search did not reach u = %s", p->law->info.name,
                    names[p->order], vri_show(u).text);
}

double vr_search(const vr_dist *law, vr_search_order order, double u, uint64_t *steps,
                 vr_error *err) {
    VRI_DEFAULT_MODES;
    if (vri_need_univariate(law, "search", "law", err)) return NAN;
    if ((unsigned)order > VR_SEARCH_BISECTION) {
        vri_report(err, GSL_EDOM, "order", "search: %d is not a vr_search_order", (int)order);
        return NAN;
    }
    if (!(u > 0 && u < 1)) {
        vri_report(err, GSL_EDOM, "u", "search: u is %s, but must be between 0 and 1",
                   vri_show(u).text);
        return NAN;
    }
    plan p;
    if (make_plan(&p, law, order, err)) return NAN;
    /* Subtracting masses cannot resolve a u that is smaller than any uniform. */
    if (u < 0x1p-53 && order == VR_SEARCH_OUTWARD) p.order = VR_SEARCH_BISECTION;
    double x = search(&p, u, steps ? steps : &(uint64_t){0});
    if (isnan(x)) fail_at(&p, u, err);
    return vri_finished(x);
}

typedef struct {
    vri_resampled law;
    plan plan;
} searched;

static int fill(const vr_dist *dist, vri_run *run, double *out, size_t n) {
    const plan *p = &((const searched *)dist)->plan;
    for (size_t i = 0; i < n; i++) {
        double u = vri_uniform(run->rng);
        out[i] = search(p, u, &(uint64_t){0});
        if (isnan(out[i])) return fail_at(p, u, run->err);
    }
    return GSL_SUCCESS;
}

vr_dist *vri_by_search(const vr_dist *law, vr_search_order order, vr_error *err) {
    static const vri_dist_ops ops = {.fill = fill};
    plan p;
    if (make_plan(&p, law, order, err)) return NULL;
    searched *result = vri_resampled_new(sizeof *result, law, &ops, names[order], err);
    if (!result) return NULL;
    result->plan = p;
    return &result->law.base;
}
