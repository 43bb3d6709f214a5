/* Landmarks come first: draws and quantiles of a law, or else points at every scale. Ladders of
 * points in geometric progression then run from the centre to where the mass ends. */
#include "method/rejection/chart.h"

#include "core/error.h"
#include "core/memory.h"
#include "family/family.h"
#include "method/rejection/climb.h"

enum { DRAWS = 2048, GRID = 512, MAX_ATOMS = 1 << 18, OCTAVES = 60 };

/* Points are added unsorted and unevaluated; after a failure, additions do nothing. */
typedef struct {
    vri_chart *chart;
    vr_error *err;
    int status;
    double reach[2]; /* the outermost points with mass */
    size_t heaviest; /* the point that stands for the most */
} builder;

static bool grow(double **array, size_t capacity, builder *b) {
    double *larger = vri_resize(*array, capacity, sizeof *larger, b->err);
    if (larger) *array = larger;
    if (!larger) b->status = GSL_ENOMEM;
    return larger;
}

static void add(builder *b, double x) {
    vri_chart *s = b->chart;
    if (s->target->integer) x = round(x);
    if (b->status || !isfinite(x) || x < s->target->lower || x > s->target->upper) return;
    if (s->count == s->capacity) {
        s->capacity = 2 * s->capacity + 2 * DRAWS;
        if (!grow(&s->x, s->capacity, b) || !grow(&s->log_f, s->capacity, b)) return;
    }
    s->x[s->count++] = x;
}

static void add_draws(builder *b, const vr_dist *law) {
    double *x = vri_pilot_rows(law, DRAWS, b->err);
    if (!x) b->status = GSL_EFAILED;
    for (size_t i = 0; x && i < DRAWS; i++)
        add(b, x[i]);
    free(x);
    add(b, vri_find_mode(law));
}

static void add_landmarks_of_law(builder *b, const vr_dist *law) {
    add_draws(b, law);
    double first = NAN, last = NAN;
    for (int k = 8; k <= 52; k += 4) {
        add(b, first = vri_quantile(law, ldexp(1, -k), VRI_CDF));
        add(b, last = vri_quantile(law, ldexp(1, -k), VRI_SF));
    }
    if (law->info.kind != VR_DISCRETE) return;
    if (law->info.integer && !(last - first < MAX_ATOMS)) last = first + DRAWS;
    for (int i = 0; i < MAX_ATOMS && first < last; i++)
        add(b, first = vri_next_atom(law, first));
}

static void add_landmarks_blindly(builder *b) {
    const vri_target *target = b->chart->target;
    for (int k = -2 * OCTAVES; k <= 2 * OCTAVES; k++) {
        double distance = exp2(0.5 * k);
        add(b, distance);
        add(b, -distance);
        add(b, target->lower + distance);
        add(b, target->upper - distance);
    }
    for (int k = 1; k < GRID; k++)
        add(b, target->lower / GRID * (GRID - k) + target->upper / GRID * k);
    for (int k = 0; target->integer && k < GRID; k++)
        add(b, (isfinite(target->lower) ? target->lower : -0.5 * GRID) + k);
}

static int ascending(const void *a, const void *b) {
    double x = *(const double *)a, y = *(const double *)b;
    return (x > y) - (x < y);
}

static int refuse_empty(const vri_chart *s, vr_error *err) {
    for (size_t i = 0; i < s->count; i++)
        if (isnan(s->log_f[i])) return vri_target_is_nan(s->target->caller, s->x + i, 1, err);
    return vri_refuse(err, "target", "%s: the density is 0 or infinite at all %zu points tried",
                      s->target->caller, s->count);
}

static void find_mass(builder *b) {
    vri_chart *s = b->chart;
    double top = -INFINITY, total = 0, sum = 0, quartiles[3] = {0};
    for (size_t i = 0; i < s->count; i++)
        if (vri_chart_weight(s, i) > top) top = vri_chart_weight(s, b->heaviest = i);
    if (top == -INFINITY) {
        b->status = refuse_empty(s, b->err);
        return;
    }
    for (size_t i = 0; i < s->count; i++)
        total += exp(vri_chart_weight(s, i) - top);
    s->log_mass = isnan(s->target->log_constant) ? top + log(total) : s->target->log_constant;
    b->reach[0] = b->reach[1] = s->x[b->heaviest];
    for (size_t i = 0, next = 0; i < s->count; i++) {
        double weight = vri_chart_weight(s, i);
        if (weight < s->log_mass + VRI_NEGLIGIBLE) continue;
        b->reach[0] = fmin(b->reach[0], s->x[i]);
        b->reach[1] = fmax(b->reach[1], s->x[i]);
        for (sum += exp(weight - top); next < 3 && sum >= 0.25 * (double)(next + 1) * total;)
            quartiles[next++] = s->x[i];
    }
    s->centre = quartiles[1];
    s->scale = fmax(0.5 * quartiles[2] - 0.5 * quartiles[0], DBL_EPSILON * fabs(s->centre));
    s->scale = fmax(s->scale, s->target->integer ? 1 : DBL_MIN);
}

/* Sorts the points, drops repeats, evaluates f and sums up its mass. */
static void evaluate(builder *b) {
    vri_chart *s = b->chart;
    if (b->status) return;
    if (s->count) qsort(s->x, s->count, sizeof *s->x, ascending);
    size_t count = 0;
    for (size_t i = 0; i < s->count; i++)
        if (!count || s->x[i] != s->x[count - 1]) s->x[count++] = s->x[i];
    s->count = count;
    if (vri_target_rows(s->target, s->x, s->log_f, count, NULL))
        for (size_t i = 0; i < count; i++)
            s->log_f[i] = vri_target_at(s->target, s->x[i]);
    find_mass(b);
}

static double log_f_or_empty(double x, void *target) {
    return fmax(vri_target_at(target, x), -INFINITY);
}

/* Blind landmarks may only graze a narrow peak, so its top becomes the centre. */
static void centre_on_peak(builder *b) {
    vri_chart *s = b->chart;
    size_t i = b->heaviest;
    vri_peak peak = {s->x[i ? i - 1 : 0], s->x[i], s->x[vri_min_size(i + 1, s->count - 1)],
                     s->log_f[i]};
    gsl_function f = {log_f_or_empty, (void *)s->target};
    b->status = vri_climb(&f, s->target->integer, &peak, b->err);
    add(b, s->centre = peak.x);
    s->scale = fmax(ldexp(peak.upper - peak.lower, -30), DBL_EPSILON * fabs(peak.x));
    s->scale = fmax(s->scale, s->target->integer ? 1 : DBL_MIN);
}

/* Adds the points of a ladder on one side, 0 or 1, until the mass ends. Leaves in *ladder the last
 * distance that had mass, or 0 if the mass ended abruptly. True if the points ran out first. */
static bool add_ladder(builder *b, int side, vri_approach *ladder) {
    vri_chart *s = b->chart;
    double distance = ladder->distance, last_share = 0;
    for (ladder->distance = 0;; distance *= ladder->factor) {
        double x = ladder->anchor + distance;
        if (s->target->integer) x = round(x);
        bool arrived = ladder->factor < 1 && (x == ladder->anchor || fabs(distance) < DBL_MIN);
        if (arrived || !isfinite(x) || x < s->target->lower || x > s->target->upper) return true;
        add(b, x);
        double weight = vri_target_at(s->target, x) + log(fabs(distance));
        if (!s->target->law && isfinite(weight)) s->log_mass = fmax(s->log_mass, weight);
        if (weight >= s->log_mass + VRI_NEGLIGIBLE) {
            ladder->distance = distance;
            last_share = weight - s->log_mass;
        } else if (side ? x >= b->reach[1] : x <= b->reach[0]) {
            if (!isfinite(weight) && last_share > VRI_UNRESOLVED) ladder->distance = 0;
            return false;
        }
    }
}

static void add_side(builder *b, int side) {
    vri_chart *s = b->chart;
    double end = side ? s->target->upper : s->target->lower;
    vri_approach out = {s->centre, side ? s->scale : -s->scale, 1.189207115002721};
    bool ran_out = add_ladder(b, side, &out);
    if (isinf(end)) s->ends[side] = (vri_approach){out.anchor, out.distance, VRI_OUTWARD};
    if (isinf(end) || !ran_out) return;
    vri_approach in = {end, 0.5 * s->centre - 0.5 * end, M_SQRT1_2};
    add_ladder(b, side, &in);
    if (!s->target->integer) s->ends[side] = (vri_approach){end, in.distance, VRI_INWARD};
}

int vri_chart_open(vri_chart *chart, vri_target *target, const vr_dist *guide, vr_error *err) {
    *chart = (vri_chart){.target = target};
    builder b = {chart, err};
    add(&b, 0);
    add(&b, target->lower);
    add(&b, target->upper);
    if (target->law) add_landmarks_of_law(&b, target->law);
    if (!target->law) add_landmarks_blindly(&b);
    if (!target->law && guide) add_draws(&b, guide);
    evaluate(&b);
    if (!b.status && !target->law) centre_on_peak(&b);
    for (int side = 0; !b.status && side < 2; side++)
        if (target->integer || !target->discrete) add_side(&b, side);
    evaluate(&b);
    if (!b.status) b.status = vri_chart_trim(chart, err);
    if (!b.status)
        target->bulk = (vr_interval){vri_chart_edge(chart, 0, VRI_UNRESOLVED),
                                     vri_chart_edge(chart, 1, VRI_UNRESOLVED)};
    return b.status;
}

void vri_chart_close(vri_chart *chart) {
    free(chart->x);
    free(chart->log_f);
}
