/* The Metropolis-Hastings chain and its schedule. */
#include <float.h>
#include <inttypes.h>
#include <variate/anneal.h>

#include "core/environment.h"
#include "core/error.h"
#include "core/sum.h"
#include "family/standard/standard.h"
#include "rng/health.h"

enum { DEFAULT_STEPS = 1000000, PILOT_MOVES = 1000, MIN_STAGES = 256, MAX_STAGE_STEPS = 1 << 16 };
/* A move with a chance below e^-HOPELESS is refused without a draw. */
static const double HOPELESS = 45;

typedef struct {
    vr_anneal_problem problem;
    vr_anneal_options options;
    gsl_rng *rng;
    vr_anneal_result result;
    vri_sum cost;
    bool unsaved; /* the current state is the best, and `keep` has not seen it */
} chain;

static bool is_valid(vr_move move) { return move.change >= -DBL_MAX && move.log_odds <= DBL_MAX; }

static int invalid(const chain *c, vr_move move, vr_error *err) {
    return vri_fail(err, GSL_EBADFUNC,
                    "anneal: after %" PRIu64 " steps, a move has change %s and log_odds %s; "
                    "neither may be NaN, or infinite in the move's favour",
                    c->result.steps, vri_show(move.change).text, vri_show(move.log_odds).text);
}

/* From moves that are proposed but not made. At first, a rise of the mean size is accepted with
 * chance 1/e; at the end, the smallest is accepted with chance e^-10. */
static int choose_schedule(chain *c, vr_error *err) {
    double mean = 0, least = DBL_MAX, count = 0;
    for (int i = 0; i < PILOT_MOVES; i++) {
        vr_move move = c->problem.propose(c->problem.state, c->rng);
        if (!is_valid(move)) return invalid(c, move, err);
        double size = fabs(move.change);
        if (size == 0 || size == INFINITY) continue;
        mean += (size - mean) / ++count;
        least = fmin(least, size);
    }
    if (count == 0) mean = least = 1;
    c->options.first_lambda = fmin(1 / mean, DBL_MAX);
    c->options.last_lambda = fmin(10 / fmax(least, 1e-6 * mean), DBL_MAX);
    return GSL_SUCCESS;
}

static void save(chain *c) {
    if (c->unsaved && c->problem.keep) c->problem.keep(c->problem.state);
    c->unsaved = false;
}

/* A run of improvements is saved once, just before it ends. */
static void make_move(chain *c, double change) {
    if (change > 0) save(c);
    c->problem.accept(c->problem.state);
    c->result.accepted++;
    vri_sum_add(&c->cost, change);
    c->result.cost = vri_sum_value(c->cost);
    if (c->result.cost < c->result.best_cost && !c->options.keep_last) {
        c->result.best_cost = c->result.cost;
        c->unsaved = true;
    }
}

static int run_stage(chain *c, uint64_t steps, vr_error *err) {
    double lambda = c->result.lambda;
    for (uint64_t end = c->result.steps + steps; c->result.steps < end; c->result.steps++) {
        vr_move move = c->problem.propose(c->problem.state, c->rng);
        if (!is_valid(move)) return invalid(c, move, err);
        double barrier = lambda * move.change - move.log_odds;
        if (barrier <= 0 || (barrier < HOPELESS && vri_draw_exponential(c->rng) > barrier))
            make_move(c, move.change);
    }
    if (isfinite(c->result.cost)) return GSL_SUCCESS;
    return vri_fail(err, GSL_EOVRFLW, "anneal: the cost has overflowed");
}

static double lambda_at(const vr_anneal_options *o, double share) {
    if (o->first_lambda == o->last_lambda) return o->last_lambda;
    return fmin(pow(o->first_lambda, 1 - share) * pow(o->last_lambda, share), DBL_MAX);
}

static int run(chain *c, vr_error *err) {
    vr_anneal_result *r = &c->result;
    const vr_anneal_options *o = &c->options;
    uint64_t length = (r->planned - 1) / MIN_STAGES + 1;
    if (length > MAX_STAGE_STEPS) length = MAX_STAGE_STEPS;
    uint64_t last = (r->planned - 1) / length;
    for (uint64_t stage = 0; stage <= last && !r->interrupted; stage++) {
        uint64_t steps = stage < last ? length : r->planned - r->steps, before = r->accepted;
        r->lambda = lambda_at(o, last ? (double)stage / (double)last : 1);
        int status = run_stage(c, steps, err);
        r->acceptance = (double)(r->accepted - before) / (double)steps;
        if (o->keep_last) {
            r->best_cost = r->cost;
            c->unsaved = true;
        }
        save(c);
        if (status) return status;
        r->interrupted = o->progress && !o->progress(r, o->progress_context);
    }
    return GSL_SUCCESS;
}

static int check_lambda(double lambda, const char *name, vr_error *err) {
    if (lambda > 0 && lambda < INFINITY) return GSL_SUCCESS;
    return vri_refuse(err, name,
                      "anneal: %s is %s, but both lambdas must be finite and above 0, or both 0",
                      name, vri_show(lambda).text);
}

static int set_schedule(chain *c, vr_error *err) {
    if (c->options.first_lambda == 0 && c->options.last_lambda == 0) return choose_schedule(c, err);
    int status = check_lambda(c->options.first_lambda, "first_lambda", err);
    return status ? status : check_lambda(c->options.last_lambda, "last_lambda", err);
}

int vr_anneal(const vr_anneal_problem *problem, gsl_rng *rng, const vr_anneal_options *options,
              vr_anneal_result *result, vr_error *err) {
    VRI_DEFAULT_ENVIRONMENT;
    if (!problem || !problem->propose || !problem->accept)
        return vri_refuse(err, "problem", "anneal: the problem needs `propose` and `accept`");
    if (!isfinite(problem->cost))
        return vri_refuse(err, "problem", "anneal: the starting cost is %s, but must be finite",
                          vri_show(problem->cost).text);
    if (!rng) return vri_refuse(err, "rng", "anneal: the generator is NULL");
    int status = vri_check_engine(rng, 0, err);
    if (status) return status;
    chain c = {*problem, options ? *options : (vr_anneal_options){0}, rng, .unsaved = true};
    c.cost.sum = c.result.cost = c.result.best_cost = problem->cost;
    c.result.planned = c.options.steps ? c.options.steps : DEFAULT_STEPS;
    save(&c);
    status = set_schedule(&c, err);
    if (!status) status = run(&c, err);
    if (result) *result = c.result;
    return status;
}
