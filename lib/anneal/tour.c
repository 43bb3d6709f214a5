/* Annealing a tour by 2-opt moves (Croes 1958): the edges a-b and c-d become a-c and b-d, and the
 * path from b to c is reversed. Mostly c is a neighbour of a, since other moves are nearly always
 * refused. The Hastings odds undo that preference, so the chain keeps the Boltzmann law. */
#include <math.h>

#include "anneal/neighbours.h"
#include "core/environment.h"
#include "core/error.h"
#include "core/memory.h"
#include "rng/words.h"

enum { STEPS_PER_CITY = 100000, MAX_DEFAULT_STEPS = 100000000 };
/* One move in FAR_EVERY takes any city as c. */
enum { FAR_EVERY = 8 };
/* The first and last lambda, times the gap to the last neighbour. Where that gap is huge, as when
 * most edges are forbidden, the gap to the third sets the end. */
static const double HOT = 2, COLD = 40, COLD_BY_THIRD = 8;

typedef struct {
    const vr_tsp *tsp;
    size_t n;
    vri_neighbours *near;
    uint16_t *order, *place; /* order[place[city]] is city */
    double log_chances[5];   /* of a move, by how many of its four ends list the other end */
    size_t from, to;         /* the places of the path that the proposed move reverses */
    size_t *saved;
} walk;

/* Takes the next digit, in base `bound`, from the top of a word. */
static size_t take(uint64_t *word, size_t bound) {
    vri_uint128 product = (vri_uint128)*word * bound;
    *word = (uint64_t)product;
    return (size_t)(product >> 64);
}

static size_t after(const walk *w, size_t place) { return place + 1 < w->n ? place + 1 : 0; }
static size_t before(const walk *w, size_t place) { return (place > 0 ? place : w->n) - 1; }

static unsigned links(const walk *w, uint16_t a, uint16_t b) {
    return vri_is_neighbour(&w->near[a], b) + vri_is_neighbour(&w->near[b], a);
}

static vr_move propose(void *state, gsl_rng *rng) {
    walk *w = state;
    uint64_t word = vri_word(rng);
    size_t i = take(&word, w->n);
    bool backward = take(&word, 2), far = take(&word, FAR_EVERY) == 0;
    size_t j = far ? take(&word, w->n)
                   : w->place[w->near[w->order[i]].cities[take(&word, VRI_NEIGHBOURS)]];
    /* Joining two cities and their predecessors is the same as starting from the predecessors. */
    if (backward) {
        i = before(w, i);
        j = before(w, j);
    }
    w->from = after(w, i);
    w->to = j;
    uint16_t a = w->order[i], b = w->order[w->from], c = w->order[j], d = w->order[after(w, j)];
    if (c == a || c == b || d == a) return (vr_move){INFINITY};
    double added = vri_distance(w->tsp, a, c) + vri_distance(w->tsp, b, d);
    double removed = vri_distance(w->tsp, a, b) + vri_distance(w->tsp, c, d);
    return (vr_move){added - removed, w->log_chances[links(w, a, b) + links(w, c, d)] -
                                          w->log_chances[links(w, a, c) + links(w, b, d)]};
}

/* Reversing the rest of the cycle gives the same tour, so the shorter part is chosen. */
static void reverse(void *state) {
    walk *w = state;
    size_t i = w->from, j = w->to, length = (j >= i ? j - i : j + w->n - i) + 1;
    if (2 * length > w->n) {
        i = after(w, w->to);
        j = before(w, w->from);
        length = w->n - length;
    }
    for (size_t swaps = length / 2; swaps > 0; swaps--, i = after(w, i), j = before(w, j)) {
        uint16_t first = w->order[i], last = w->order[j];
        w->order[i] = last;
        w->order[j] = first;
        w->place[last] = (uint16_t)i;
        w->place[first] = (uint16_t)j;
    }
}

static void keep(void *state) {
    walk *w = state;
    for (size_t k = 0, i = w->place[0]; k < w->n; k++, i = after(w, i))
        w->saved[k] = w->order[i];
}

static int run(walk *w, gsl_rng *rng, vr_anneal_options options, vri_gaps gaps,
               vr_anneal_result *result, vr_error *err) {
    for (size_t i = 0; i < w->n; i++)
        w->saved[i] = w->order[i] = w->place[i] = (uint16_t)i;
    for (int listed = 0; listed <= 4; listed++)
        w->log_chances[listed] =
            log(4 / (double)w->n + listed * (FAR_EVERY - 1.0) / VRI_NEIGHBOURS);
    if (!options.steps) options.steps = vri_min_size(STEPS_PER_CITY * w->n, MAX_DEFAULT_STEPS);
    double cold = fmax(COLD / gaps.last, gaps.third > 0 ? COLD_BY_THIRD / gaps.third : 0);
    if (options.first_lambda == 0 && options.last_lambda == 0 && cold < INFINITY) {
        options.first_lambda = HOT / gaps.last;
        options.last_lambda = cold;
    }
    vr_anneal_problem problem = {propose, reverse, keep, w, vr_tsp_length(w->tsp, w->saved, w->n)};
    int status = vr_anneal(&problem, rng, &options, result, err);
    /* The running total has collected rounding errors. */
    if (!status && result) result->best_cost = vr_tsp_length(w->tsp, w->saved, w->n);
    return status;
}

int vr_tsp_anneal(const vr_tsp *tsp, gsl_rng *rng, size_t *tour, size_t n,
                  const vr_anneal_options *options, vr_anneal_result *result, vr_error *err) {
    VRI_DEFAULT_ENVIRONMENT;
    if (!tsp) return vri_refuse(err, "tsp", "tsp: the problem is NULL");
    if (!tour || n != tsp->n)
        return vri_refuse(err, "tour", "tsp: tour has room for %zu cities, but there are %zu",
                          tour ? n : 0, tsp->n);
    vri_gaps gaps;
    walk w = {tsp, n, vri_find_neighbours(tsp, &gaps, err), .saved = tour};
    w.order = vri_alloc(2 * n, sizeof *w.order, err);
    int status = GSL_ENOMEM;
    if (w.near && w.order) {
        w.place = w.order + n;
        status = run(&w, rng, options ? *options : (vr_anneal_options){0}, gaps, result, err);
    }
    free(w.near);
    free(w.order);
    return status;
}
