/* Moments as integrals of the tails. If T(d) is the probability of lying more than d to one side of
 * a centre, that side gives the integral of T d(d^power). It is taken in s = log d and on the log
 * scale, so that no size overflows, and a power-law tail is an exponential whose rate shows if it
 * converges. T is flat across a gap and never hides a peak. */
#include <float.h>

#include "compose/parts.h"
#include "core/error.h"
#include "core/sum.h"

#define STRIDE 2.0         /* in s, of the survey */
#define NEGLIGIBLE 45.0    /* the log of a ratio of terms */
#define FIRST_ERROR 1e-7   /* of each interval, as a share of the whole */
#define LEAST_DOUBLES 1000 /* in a standard deviation, for a variance to mean anything */
/* Each round asks a hundredth of the error, for as long as MAX_CALLS suffice. */
enum { ROUNDS = 4, MAX_CALLS = 40000, MAX_ATOMS = 1 << 13 };

typedef struct {
    const vr_dist *law;
    double centre, sign, power;
    bool may_diverge;
    double level;       /* the log of the unit of the integral */
    double first, last; /* the range of s that matters */
    vr_interval within; /* the stretch of x being integrated */
    double ramp;        /* the width over which each atom there is spread */
    double reached;     /* the last atom that was taken on its own */
    double tolerance;
    int calls;
} side;

typedef struct {
    double s, y;
} node;

static double log_tail(const side *m, double x) {
    return vri_cdf(m->law, fmin(fmax(x, m->within.lower), m->within.upper),
                   m->sign > 0 ? VRI_LOGSF : VRI_LOGCDF);
}

static double log_term(const side *m, double s) {
    return m->power * s + log_tail(m, m->centre + m->sign * exp(s));
}

/* Spreading each of very many atoms evenly keeps the mean, and makes a staircase smooth. */
static node node_at(side *m, double s) {
    double x = m->centre + m->sign * exp(s), from = x - m->ramp / 2, to = x + m->ramp / 2;
    double scale = m->power * s - m->level;
    double share = from < to ? (vri_next_atom(m->law, from) - from) / (to - from) : INFINITY;
    m->calls++;
    if (share > 1) return (node){s, m->power * exp(scale + log_tail(m, x))};
    return (node){s, m->power * (share * exp(scale + log_tail(m, from)) +
                                 (1 - share) * exp(scale + log_tail(m, to)))};
}

/* Adaptive Lobatto quadrature (Gander and Gautschi 2000). Unlike a Gauss rule it has nodes at the
 * ends, so it cannot miss a sudden fall of T. NaN once the calls are spent. */
static double lobatto(side *m, node a, node b) {
    static const double places[] = {-0.81649658092772603, -0.44721359549995794, 0,
                                    0.44721359549995794, 0.81649658092772603};
    double half = (b.s - a.s) / 2, sum = 0;
    node n[7] = {[0] = a, [6] = b};
    for (int i = 0; i < 5; i++)
        n[i + 1] = node_at(m, a.s + half * (1 + places[i]));
    double ends = a.y + b.y, outer = n[1].y + n[5].y, inner = n[2].y + n[4].y;
    double rough = half * (ends + 5 * inner) / 6;
    double fine = half * (77 * ends + 432 * outer + 625 * inner + 672 * n[3].y) / 1470;
    if (isnan(fine) || m->calls > MAX_CALLS) return NAN;
    if (half <= STRIDE && (fabs(fine - rough) <= m->tolerance || n[1].s <= a.s)) return fine;
    for (int i = 0; i < 6 && !isnan(sum); i++)
        sum += lobatto(m, n[i], n[i + 1]);
    return sum;
}

static double log_distance(const side *m, double x) { return log(fabs(x - m->centre)); }

/* The part from between two points, the nearer first. An atom at either is left out. */
static double stretch(side *m, double near, double far, bool flat) {
    m->within = (vr_interval){fmin(near, far), nextafter(fmax(near, far), -INFINITY)};
    double from = log_distance(m, near), to = log_distance(m, far);
    if (flat)
        return exp(m->power * to + log_tail(m, near) - m->level) *
               -expm1(m->power * log1p((near - far) / (far - m->centre)));
    from = fmax(from, m->first);
    to = fmin(to, m->last);
    return from < to ? lobatto(m, node_at(m, from), node_at(m, to)) : 0;
}

static double next_outward(const side *m, double x) {
    return m->sign > 0 ? vri_next_atom(m->law, x) : vri_last_atom(m->law, nextafter(x, -INFINITY));
}

/* From atom to atom, for as long as that is cheap. Sets where it stopped. */
static double walk(side *m) {
    bool flat = m->law->info.kind == VR_DISCRETE;
    double gap = INFINITY, atom = next_outward(m, m->reached = m->centre);
    vri_sum sum = {0};
    m->ramp = 0;
    for (int count = 0; log_distance(m, atom) <= m->last; count++) {
        if (count) gap = fmin(gap, fabs(atom - m->reached));
        if (count == (flat ? MAX_ATOMS : MAX_ATOMS / 16)) {
            m->ramp = gap;
            break;
        }
        vri_sum_add(&sum, stretch(m, m->reached, atom, flat));
        atom = next_outward(m, m->reached = atom);
    }
    return vri_sum_value(sum);
}

/* The atoms, and then the rest in one stretch. A discrete law's walk is exact the first time. */
static double integrate(side *m) {
    bool flat = m->law->info.kind == VR_DISCRETE;
    double near = flat ? walk(m) : 0, best = NAN;
    if (flat && m->ramp == 0) return near;
    /* A mean need not be known to much less than the spacing of the doubles around it. */
    double rounding = m->power == 1 ? exp(log(DBL_EPSILON / 16 * fabs(m->centre)) - m->level) : 0;
    for (int round = 0; round < ROUNDS; round++) {
        m->tolerance = fmax(FIRST_ERROR * pow(100, -round), rounding);
        m->calls = 0;
        if (!flat) near = walk(m);
        double sum = near + stretch(m, m->reached, m->sign * INFINITY, false);
        if (isnan(sum)) break;
        best = sum;
    }
    return best;
}

/* Sets the level and the range. Returns the log of the part beyond the doubles, or NaN if the tail
 * stops dead, as a user's formula may, where it could have gone on to diverge. */
static double survey(side *m) {
    double end = m->sign > 0 ? m->law->upper : m->law->lower;
    double room = (DBL_MAX - fmax(m->sign * m->centre, 0)) / (isinf(end) ? 2 : 1);
    double limit = log(fmin(2 * fabs(end - m->centre), room)), term = -INFINITY;
    m->first = m->last = log(nextafter(fabs(m->centre), INFINITY) - fabs(m->centre)) - 1e-3;
    m->level = -INFINITY;
    for (int k = 0; m->first + k * STRIDE < limit; k++) {
        double s = m->first + k * STRIDE, previous = term;
        term = log_term(m, s);
        if (isnan(term) || (term == -INFINITY && isinf(end) && m->may_diverge &&
                            previous > m->level - NEGLIGIBLE / 4))
            return NAN;
        m->level = fmax(m->level, term);
        if (term > m->level - NEGLIGIBLE) m->last = fmin(s + STRIDE, limit);
        if (!(term + m->power * (limit - s) > m->level + log(DBL_MIN))) break;
    }
    m->first = fmax(m->first, (m->level - NEGLIGIBLE) / m->power);
    if (!isinf(end) || (term = log_term(m, limit)) == -INFINITY) return -INFINITY;
    double decay = log_term(m, limit - 1) - term;
    if (decay < 1e-9) return m->may_diverge ? INFINITY : NAN;
    return decay > 0 ? term + log(m->power / decay) : -INFINITY;
}

static double one_side(const vr_dist *law, double centre, double sign, double power,
                       bool may_diverge) {
    side m = {law, centre, sign, power, may_diverge, .within = {-INFINITY, INFINITY}};
    double beyond = survey(&m);
    if (!(beyond < INFINITY)) return beyond;
    if (m.level == -INFINITY) return 0;
    double root = exp(m.level / 2);
    return integrate(&m) * root * root + exp(beyond);
}

int vri_numeric_moments(const vr_dist *law, const vr_dist *heavy, double *mean, double *variance,
                        vr_error *err) {
    if (!vr_has(law, VR_CDF))
        return vri_fail(err, GSL_EUNIMPL, "%s: its moments are not known", law->info.name);
    double known[2] = {NAN, NAN}, centre = vri_quantile(law, 0.5, VRI_CDF);
    bool bounded = isfinite(law->lower) && isfinite(law->upper);
    int status = bounded ? GSL_SUCCESS : vr_moments(heavy, known, known + 1, NULL);
    bool may_diverge[2] = {status || !isfinite(known[0]), status || !isfinite(known[1])};
    double first = centre + (one_side(law, centre, 1, 1, may_diverge[0]) -
                             one_side(law, centre, -1, 1, may_diverge[0]));
    if (mean) *mean = first;
    if (variance) *variance = fabs(first);
    if (!variance || !isfinite(first)) return GSL_SUCCESS;

    *variance =
        one_side(law, first, 1, 2, may_diverge[1]) + one_side(law, first, -1, 2, may_diverge[1]);
    double least = LEAST_DOUBLES * DBL_EPSILON * first;
    if (law->info.kind == VR_CONTINUOUS && *variance < least * least) *variance = NAN;
    return GSL_SUCCESS;
}
