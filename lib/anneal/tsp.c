#include "anneal/tsp.h"

#include <math.h>

#include "core/environment.h"
#include "core/error.h"
#include "core/memory.h"

/* A larger table would be slower to read than its distances are to compute. */
enum { MAX_TABULATED = 1024 };

double vri_euclidean(const double *a, const double *b) {
    double x = a[0] - b[0], y = a[1] - b[1], squared = x * x + y * y;
    return squared > 0x1p-900 ? sqrt(squared) : hypot(x, y);
}

static int check_symmetry(vr_tsp *tsp, vr_error *err) {
    for (size_t i = 0, n = tsp->n; i < n; i++) {
        tsp->table[i * n + i] = 0;
        for (size_t j = 0; j < i; j++)
            if (tsp->table[i * n + j] != tsp->table[j * n + i])
                return vri_refuse(err, "distances",
                                  "tsp: the distances must be symmetric, but row %zu, column %zu "
                                  "is %s, and row %zu, column %zu is %s",
                                  j + 1, i + 1, vri_show(tsp->table[j * n + i]).text, i + 1, j + 1,
                                  vri_show(tsp->table[i * n + j]).text);
    }
    return GSL_SUCCESS;
}

int vri_tsp_complete(vr_tsp *tsp, vr_error *err) {
    size_t n = tsp->n;
    if (tsp->table) return check_symmetry(tsp, err);
    if (n > MAX_TABULATED) return GSL_SUCCESS;
    double *table = vri_alloc(n * n, sizeof *table, err);
    if (!table) return GSL_ENOMEM;
    for (size_t i = 0; i < n; i++)
        for (size_t j = 0; j < i; j++)
            table[i * n + j] = table[j * n + i] = vri_distance(tsp, i, j);
    tsp->table = table;
    return GSL_SUCCESS;
}

static int check_values(const double *values, size_t n, bool square, vr_error *err) {
    const char *name = square ? "distances" : "points";
    if (n < 1 || n > VR_MAX_CITIES)
        return vri_refuse(err, "n", "tsp: there are %zu cities, but there must be from 1 to %d", n,
                          VR_MAX_CITIES);
    if (!values) return vri_refuse(err, name, "tsp: %s is NULL", name);
    for (size_t i = 0, columns = square ? n : 2; i < n; i++)
        for (size_t j = 0; j < columns; j++, values++)
            if (!(fabs(*values) <= VRI_MAX_DISTANCE) && !(square && i == j))
                return vri_refuse(err, name,
                                  "tsp: %s has %s in row %zu, column %zu, but must be at most %g "
                                  "in size",
                                  name, vri_show(*values).text, i + 1, j + 1, VRI_MAX_DISTANCE);
    return GSL_SUCCESS;
}

static vr_tsp *from_array(const double *values, size_t n, bool square, vr_error *err) {
    vr_tsp *tsp = check_values(values, n, square, err) ? NULL : vri_alloc(1, sizeof *tsp, err);
    if (!tsp) return NULL;
    double *copy = vri_copy(values, n * (square ? n : 2), sizeof *copy, err);
    *tsp =
        square ? (vr_tsp){n, .table = copy} : (vr_tsp){n, .metric = vri_euclidean, .places = copy};
    if (copy && !vri_tsp_complete(tsp, err)) return tsp;
    vr_tsp_free(tsp);
    return NULL;
}

vr_tsp *vr_tsp_alloc(const double *distances, size_t n, vr_error *err) {
    VRI_DEFAULT_ENVIRONMENT;
    return from_array(distances, n, true, err);
}

vr_tsp *vr_tsp_alloc_points(const double *points, size_t n, vr_error *err) {
    VRI_DEFAULT_ENVIRONMENT;
    return from_array(points, n, false, err);
}

void vr_tsp_free(vr_tsp *tsp) {
    if (!tsp) return;
    free(tsp->table);
    free(tsp->places);
    free(tsp->display);
    free(tsp);
}

size_t vr_tsp_cities(const vr_tsp *tsp) { return tsp ? tsp->n : 0; }

const char *vr_tsp_name(const vr_tsp *tsp) { return tsp ? tsp->name : ""; }

const double *vr_tsp_points(const vr_tsp *tsp) {
    return !tsp ? NULL : tsp->display ? tsp->display : tsp->places;
}

double vr_tsp_distance(const vr_tsp *tsp, size_t from, size_t to) {
    VRI_DEFAULT_MODES;
    if (!tsp || from >= tsp->n || to >= tsp->n) return NAN;
    return vri_finished(from == to ? 0 : vri_distance(tsp, from, to));
}

double vr_tsp_length(const vr_tsp *tsp, const size_t *tour, size_t n) {
    VRI_DEFAULT_ENVIRONMENT;
    if (!tsp || !tour || n != tsp->n) return NAN;
    bool seen[VR_MAX_CITIES] = {false};
    double length = 0;
    for (size_t i = 0; i < n; i++) {
        if (tour[i] >= n || seen[tour[i]]) return NAN;
        seen[tour[i]] = true;
        length += vr_tsp_distance(tsp, tour[i], tour[(i + 1) % n]);
    }
    return vri_finished(length);
}
