/* file(...) in the text form: several columns, and rows that paired lists skip together. */
#include <stdio.h>

#include "expect.h"

/* The path is the file's content, with / for the end of a line. */
static int load(const vr_file *file, vr_data *data, void *context, vr_error *err) {
    (void)context;
    *file->honoured = VR_FILE_COLUMNS | VR_FILE_DELIMITER | VR_FILE_SKIP_MISSING;
    char content[256];
    size_t size = strlen(file->path);
    for (size_t i = 0; i < size; i++)
        content[i] = file->path[i] == '/' ? '\n' : file->path[i];
    data_result result;
    int status = data_parse(&(data_request){*file, .in_text = true}, content, size, &result, err);
    *data = result.data;
    return status;
}

/* Its complete rows are (1, 10) and (3, 40). */
#define GAPS "'w,v/1,10/NA,20/2,/3,40'"
#define W "file(" GAPS ", 'w', skip_missing=true)"
#define V "file(" GAPS ", 'v', skip_missing=true)"
#define WIDE "'id,a,b,c/x,1,2,3/y,4,NA,6/z,7,8,9'"
#define ONES "mvnormal([1, 10], cov=diag([1, 1]))"

/* The mean is that of the last coordinate. */
static const struct {
    const char *text;
    double mean;
} means[] = {
    {"empirical(" V ")", 70.0 / 3},
    {"categorical(" W ", values=" V ")", 130.0 / 4},
    {"categorical(values=2 * " V ", weights=" W " + 1)", (2 * 20 + 4 * 80) / 6.0},
    {"categorical(file('1/NA/3', skip_missing=true), file('10/20/40'))", 130.0 / 4},
    {"categorical(file('1/3/NA', skip_missing=true), file('NA/20/40', skip_missing=true))", 20},
    {"categorical(file('1//2/3', skip_missing=true), file('10/20//40', skip_missing=true))",
     130.0 / 4},
    {"constant(sum(" W " * " V "))", 130},
    {"logdensity(-sum((" V " - x * " W ")^2))", 130.0 / 10},
    {"constant(sum(" W ") + sum(" V "))", 76},
    {"mixture([empirical(" W "), empirical(" V ")])", (2 + 70.0 / 3) / 2},
    {"linear(" ONES ", file(" WIDE ", ['c', 'a']))", 9 + 70},
    {"linear(" ONES ", file(" WIDE ", columns=[2, c]))", 7 + 90},
    {"linear(" ONES ", file('1,2/3,4/5,NA', skip_missing=true), offset=file('100/200/300'))", 243},
    {"joint(file(" WIDE ", ['a', 'b'], skip_missing=true))", 10.0 / 18},
    {"empirical(file(" WIDE ", ['c']))", 6},
    {"empirical(file('1:2/3:4', 2, delimiter=':'))", 3},
};

START_TEST(files_give_their_distributions) {
    vr_error err;
    vr_dist *law = vr_parse_with(means[_i].text, &(vr_parse_options){load}, &err);
    double mean[3];
    require(law && !vr_moments(law, mean, NULL, &err), "%s", err.message);
    assert_close(mean[vr_dim(law) - 1], means[_i].mean, 1e-9);
    vr_dist_free(law);
}
END_TEST

static const struct {
    const char *text;
    double last;
} models[] = {
    {"w = " W "; v = " V "; x ~ constant(1); z = x * sum(w * v)", 130},
    {"w = " W "; x ~ constant(1); z = x * sum(w * " V ")", 130},
    {"w = " W "; x ~ empirical(file('NA/5/5/5', skip_missing=true)); z = x * sum(w)", 30},
};

START_TEST(a_models_lists_stay_in_step) {
    vr_error err;
    vr_dist *law = vr_parse_with(models[_i].text, &(vr_parse_options){load}, &err);
    gsl_rng *rng = test_rng(0);
    double row[8];
    require(law && !vr_fill(law, rng, row, 1, &err), "%s", err.message);
    assert_close(row[vr_dim(law) - 1], models[_i].last, 0);
    gsl_rng_free(rng);
    vr_dist_free(law);
}
END_TEST

static const struct {
    const char *text, *cause;
} refused[] = {
    {"categorical(" W ", file(" GAPS ", 'v'))", "column 2 (v): '' is an empty cell"},
    {"categorical(file('1/NA', skip_missing=true), file('NA/2', skip_missing=true))", "every row"},
    {"empirical(file(" WIDE ", ['a', 'c']))", "2 columns are chosen, but a list is needed"},
    {"joint(file(" WIDE ", ['a', 'd']))", "no column 'd'"},
    {"joint(file(" WIDE ", []))", "empty"},
    {"joint(file(" WIDE ", [0, 1]))", "column is 0"},
    {"joint(file(" WIDE ", 'a', columns=[2, 3]))", "both column and columns"},
    {"empirical(file('1/2', skip_missing=2))", "true or false"},
};

START_TEST(bad_requests_are_refused) {
    vr_error err;
    ck_assert(!vr_parse_with(refused[_i].text, &(vr_parse_options){load}, &err));
    assert_mentions(err, refused[_i].cause);
}
END_TEST

/* Reads the whole file whatever is asked, and claims to honour the requests in its context. */
static int load_whole(const vr_file *file, vr_data *data, void *context, vr_error *err) {
    *file->honoured = *(const unsigned *)context;
    vr_file plain = {file->path, file->column, file->matrix, .honoured = &(unsigned){0}};
    return load(&plain, data, NULL, err);
}

static const struct {
    const char *text;
    unsigned claimed;
    const char *message;
} ignored[] = {
    {"joint(file('1,2/4,5', [2, 1]))", ~(unsigned)VR_FILE_COLUMNS, "support columns"},
    {"joint(file('1,2/4,5', delimiter=';'))", ~(unsigned)VR_FILE_DELIMITER, "support delimiter"},
    {"empirical(file('1/4', skip_missing=true))", ~(unsigned)VR_FILE_SKIP_MISSING,
     "support skip_missing"},
    {"joint(file('1,2,3/4,5,6', [1, 3]))", VR_FILE_COLUMNS, "the loader gave 3"},
};

START_TEST(a_loader_that_ignores_a_request_is_noticed) {
    vr_error err;
    unsigned claimed = ignored[_i].claimed;
    ck_assert(!vr_parse_with(ignored[_i].text, &(vr_parse_options){load_whole, &claimed}, &err));
    assert_mentions(err, ignored[_i].message);
}
END_TEST

void test_cases(TCase *cases) {
    add_table_test(cases, files_give_their_distributions, means);
    add_table_test(cases, a_models_lists_stay_in_step, models);
    add_table_test(cases, bad_requests_are_refused, refused);
    add_table_test(cases, a_loader_that_ignores_a_request_is_noticed, ignored);
}
