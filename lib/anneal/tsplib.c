/* The TSPLIB format (Reinelt 1991): lines of KEYWORD : value, and then sections of numbers. */
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "anneal/metrics.h"
#include "anneal/scanner.h"
#include "core/environment.h"
#include "core/locale.h"
#include "core/memory.h"

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))

static const struct weight_type {
    const char *name;
    vri_metric *metric;
} weight_types[] = {{"EUC_2D", vri_euc_2d}, {"CEIL_2D", vri_ceil_2d}, {"MAN_2D", vri_man_2d},
                    {"MAX_2D", vri_max_2d}, {"ATT", vri_att},         {"GEO", vri_geo},
                    {"EXPLICIT", NULL}};

/* The parts of each row that are listed. A triangle by columns is the other one by rows. */
static const struct layout {
    const char *name;
    bool left, diagonal, right;
} layouts[] = {{"FULL_MATRIX", true, true, true},     {"UPPER_ROW", false, false, true},
               {"LOWER_COL", false, false, true},     {"LOWER_ROW", true, false, false},
               {"UPPER_COL", true, false, false},     {"UPPER_DIAG_ROW", false, true, true},
               {"LOWER_DIAG_COL", false, true, true}, {"LOWER_DIAG_ROW", true, true, false},
               {"UPPER_DIAG_COL", true, true, false}};

typedef struct {
    vri_scanner *in;
    vr_tsp *tsp;
    const struct weight_type *type;
    const struct layout *layout;
} reader;

/* Whether the text's first word is that one, in either case. */
static bool is(const char *text, const char *word) {
    size_t length = strlen(word);
    return vri_same_letters(text, word, length) && (text[length] == '\0' || text[length] == ' ');
}

static int skip_line(reader *r) {
    vri_scan_rest(r->in);
    return GSL_SUCCESS;
}

static int read_name(reader *r) {
    vri_token name = vri_scan_rest(r->in);
    snprintf(r->tsp->name, sizeof r->tsp->name, "%s", name.text);
    return GSL_SUCCESS;
}

static int read_type(reader *r) {
    vri_token type = vri_scan_rest(r->in);
    if (is(type.text, "TSP")) return GSL_SUCCESS;
    return vri_scan_fail(r->in, "TYPE is \"%s\", but must be TSP, the symmetric problem",
                         type.text);
}

static int end_line(reader *r, const char *expected) {
    if (vri_scan_line_is_over(r->in)) return GSL_SUCCESS;
    return vri_scan_fail(r->in, "\"%s\" follows %s", vri_scan_rest(r->in).text, expected);
}

static int read_count(reader *r, const char *what, size_t most, size_t *count) {
    double value = 0;
    int status = vri_scan_number(r->in, what, &value);
    if (status) return status;
    if (value < 1 || value > (double)most || value != floor(value))
        return vri_scan_fail(r->in, "%s is %s, but must be a whole number from 1 to %zu", what,
                             vri_show(value).text, most);
    *count = (size_t)value;
    return GSL_SUCCESS;
}

static int read_dimension(reader *r) {
    int status = read_count(r, "DIMENSION", VR_MAX_CITIES, &r->tsp->n);
    return status ? status : end_line(r, "the DIMENSION");
}

static int read_weight_type(reader *r) {
    vri_token name = vri_scan_rest(r->in);
    for (size_t i = 0; i < COUNT(weight_types); i++)
        if (is(name.text, weight_types[i].name)) r->type = &weight_types[i];
    if (r->type) return GSL_SUCCESS;
    return vri_scan_fail(r->in,
                         "EDGE_WEIGHT_TYPE is \"%s\", but must be EUC_2D, CEIL_2D, MAN_2D, MAX_2D, "
                         "ATT, GEO or EXPLICIT",
                         name.text);
}

static int read_layout(reader *r) {
    vri_token name = vri_scan_rest(r->in);
    for (size_t i = 0; i < COUNT(layouts); i++)
        if (is(name.text, layouts[i].name)) r->layout = &layouts[i];
    if (r->layout || is(name.text, "FUNCTION")) return GSL_SUCCESS;
    return vri_scan_fail(r->in,
                         "EDGE_WEIGHT_FORMAT is \"%s\", but must be FUNCTION, FULL_MATRIX, or a "
                         "triangle such as UPPER_ROW or LOWER_DIAG_ROW",
                         name.text);
}

/* Moves to item number `done` of a section, if it is there. */
static int expect_item(reader *r, size_t done, size_t count, const char *items) {
    if (vri_scan_more(r->in) && vri_scan_sees_number(r->in)) return GSL_SUCCESS;
    vri_token found = vri_scan_rest(r->in);
    return vri_scan_fail(r->in, "DIMENSION %zu calls for %zu %s, but after %zu comes %s", r->tsp->n,
                         count, items, done, found.text[0] ? found.text : "the end of the text");
}

static int end_section(reader *r, size_t count, const char *items) {
    if (!vri_scan_more(r->in) || !vri_scan_sees_number(r->in)) return GSL_SUCCESS;
    return vri_scan_fail(r->in, "DIMENSION %zu calls for %zu %s, but there are more", r->tsp->n,
                         count, items);
}

/* A row of `points` is NaN until its city is read. */
static int read_city(reader *r, double *points) {
    size_t city = 1;
    int status = read_count(r, "the city's number", r->tsp->n, &city);
    if (status) return status;
    double *point = points + 2 * (city - 1);
    if (!isnan(point[0])) return vri_scan_fail(r->in, "city %zu is listed twice", city);
    status = vri_scan_number(r->in, "the first coordinate", point);
    if (!status) status = vri_scan_number(r->in, "the second coordinate", point + 1);
    return status ? status : end_line(r, "a city's number and two coordinates");
}

static int read_cities(reader *r, double **points) {
    size_t n = r->tsp->n;
    if (n == 0) return vri_scan_fail(r->in, "DIMENSION must come before the cities");
    *points = vri_alloc(2 * n, sizeof **points, r->in->err);
    if (!*points) return GSL_ENOMEM;
    for (size_t i = 0; i < n; i++)
        (*points)[2 * i] = NAN;
    for (size_t i = 0; i < n; i++) {
        int status = expect_item(r, i, n, "cities");
        if (!status) status = read_city(r, *points);
        if (status) return status;
    }
    return end_section(r, n, "cities");
}

static int read_places(reader *r) { return read_cities(r, &r->tsp->places); }
static int read_display(reader *r) { return read_cities(r, &r->tsp->display); }

/* With no table, the distances are only counted. */
static int read_rows(reader *r, double *table, size_t count) {
    const struct layout *layout = r->layout;
    for (size_t i = 0, n = r->tsp->n, done = 0; i < n; i++) {
        size_t from = layout->left ? 0 : i + !layout->diagonal;
        for (size_t j = from; j < (layout->right ? n : i + layout->diagonal); j++) {
            double distance = 0;
            int status = expect_item(r, done++, count, "distances");
            if (!status) status = vri_scan_number(r->in, "a distance", &distance);
            if (status) return status;
            if (table) table[i * n + j] = distance;
            if (table && layout->left != layout->right) table[j * n + i] = distance;
        }
    }
    return end_section(r, count, "distances");
}

static int read_distances(reader *r) {
    size_t n = r->tsp->n;
    if (n == 0 || !r->layout)
        return vri_scan_fail(r->in, "%s must come before the distances",
                             n ? "the matrix's EDGE_WEIGHT_FORMAT" : "DIMENSION");
    size_t count =
        n * (n - 1) / 2 * (size_t)(r->layout->left + r->layout->right) + n * r->layout->diagonal;
    /* A text too short for its DIMENSION fails without the memory for a table. */
    if (count <= (size_t)(r->in->end - r->in->at)) {
        r->tsp->table = vri_alloc(n * n, sizeof(double), r->in->err);
        if (!r->tsp->table) return GSL_ENOMEM;
    }
    return read_rows(r, r->tsp->table, count);
}

static const struct {
    const char *name;
    int (*read)(reader *r);
} keywords[] = {{"COMMENT", skip_line}, /* the only one that may repeat */
                {"NAME", read_name},
                {"TYPE", read_type},
                {"DIMENSION", read_dimension},
                {"EDGE_WEIGHT_TYPE", read_weight_type},
                {"EDGE_WEIGHT_FORMAT", read_layout},
                {"NODE_COORD_TYPE", skip_line},
                {"DISPLAY_DATA_TYPE", skip_line},
                {"NODE_COORD_SECTION", read_places},
                {"DISPLAY_DATA_SECTION", read_display},
                {"EDGE_WEIGHT_SECTION", read_distances}};

static int read_keywords(reader *r) {
    bool seen[COUNT(keywords)] = {false};
    int status = GSL_SUCCESS;
    if (!vri_scan_more(r->in)) return vri_scan_fail(r->in, "the text is empty");
    while (!status && vri_scan_more(r->in)) {
        vri_token word = vri_scan_word(r->in);
        if (is(word.text, "EOF")) break;
        size_t k = 0;
        while (k < COUNT(keywords) && !is(word.text, keywords[k].name))
            k++;
        if (k == COUNT(keywords))
            return vri_scan_fail(r->in,
                                 "\"%s\" is not a supported keyword, such as DIMENSION, "
                                 "EDGE_WEIGHT_TYPE or NODE_COORD_SECTION",
                                 word.text);
        if (k > 0 && seen[k]) return vri_scan_fail(r->in, "%s comes twice", keywords[k].name);
        seen[k] = true;
        r->in->at += strspn(r->in->at, " :");
        status = keywords[k].read(r);
    }
    return status;
}

static int finish(reader *r) {
    vr_tsp *tsp = r->tsp;
    if (!r->type) return vri_scan_fail(r->in, "the text ends without an EDGE_WEIGHT_TYPE");
    tsp->metric = r->type->metric;
    if (tsp->metric && tsp->table)
        return vri_scan_fail(
            r->in, "with an EDGE_WEIGHT_SECTION, the type must be EXPLICIT, not %s", r->type->name);
    if (!(tsp->metric ? tsp->places : tsp->table))
        return vri_scan_fail(r->in, "the text ends without the %s that %s needs",
                             tsp->metric ? "NODE_COORD_SECTION" : "EDGE_WEIGHT_SECTION",
                             r->type->name);
    for (size_t i = 0; tsp->metric == vri_geo && i < tsp->n; i++)
        vri_geo_to_degrees(tsp->places + 2 * i);
    return vri_tsp_complete(tsp, r->in->err);
}

vr_tsp *vr_tsp_parse(const char *text, size_t length, vr_error *err) {
    VRI_DEFAULT_ENVIRONMENT;
    vri_scanner in;
    reader r = {&in, vri_alloc(1, sizeof(vr_tsp), err)};
    if (!r.tsp) return NULL;
    int status = vri_scanner_open(&in, text, length, err);
    if (!status) status = read_keywords(&r);
    if (!status) status = finish(&r);
    vri_scanner_close(&in);
    if (!status) return r.tsp;
    vr_tsp_free(r.tsp);
    return NULL;
}
