/* --proposal: a law, the word auto, or a law with parameters for --tune to choose. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "data/data.h"
#include "estimate/job.h"

static size_t name_length(const char *text) {
    size_t n = 0;
    while (isalnum((unsigned char)text[n]) || text[n] == '_')
        n++;
    return n;
}

/* The tuned parameter that the `length` bytes at `word` stand for, or tuned_count. A word before a
 * single = is the name of an argument. */
static size_t find_tuned(const job *work, const char *word, size_t length) {
    const char *next = word + length + strspn(word + length, " \t");
    size_t k = next[0] == '=' && next[1] != '=' ? work->tuned_count : 0;
    while (k < work->tuned_count && !(strlen(work->tuned_names[k].text) == length &&
                                      !memcmp(work->tuned_names[k].text, word, length)))
        k++;
    return k;
}

/* The proposal's text with numbers for the tuned parameters, or NULL if memory runs out. Sets a bit
 * of *used for each parameter that it finds. */
static char *substitute(const job *work, const double *parameters, unsigned *used) {
    const char *text = cli_text(work->args, "proposal");
    char *filled = calloc(strlen(text) + 1, CLI_NUMBER_LENGTH + 2), *to = filled;
    for (size_t length = 0; filled && *text; text += length) {
        length = *text == '"' ? 1 + strcspn(text + 1, "\"") : name_length(text);
        if (length == 0 || (*text == '"' && text[length])) length++;
        size_t k = find_tuned(work, text, length);
        if (k < work->tuned_count) {
            to += sprintf(to, "(%s)", cli_show(parameters[k]).text);
            *used |= 1U << k;
        } else {
            memcpy(to, text, length);
            to += length;
        }
    }
    return filled;
}

static vr_dist *make_member(const double *parameters, void *context, vr_error *err) {
    char *text = substitute(context, parameters, &(unsigned){0});
    if (!text) *err = (vr_error){GSL_ENOMEM, "out of memory"};
    vr_dist *member =
        text ? vr_parse_with(text, &(vr_parse_options){.loader = data_loader}, err) : NULL;
    free(text);
    return member;
}

static const char *tune_option(const job *work) { return cli_name_given(work->args, "tune"); }

static int read_tuned(job *work, const char *text) {
    size_t length = name_length(text), k = work->tuned_count;
    if (!isalpha((unsigned char)*text) || text[length] != '=' || length >= sizeof(vr_name))
        return cli_fail(CLI_USAGE, "--%s is '%s', but must be NAME=A:B, such as s=0.5:3",
                        tune_option(work), text);
    if (k == VR_MAX_TUNED)
        return cli_fail(CLI_USAGE, "--%s may be given at most %d times", tune_option(work),
                        VR_MAX_TUNED);
    memcpy(work->tuned_names[work->tuned_count++].text, text, length);
    text += length + 1;
    return job_read_range(tune_option(work), text, strlen(text), work->tuned_ranges + k);
}

static int check_all_tuned_appear(const job *work) {
    unsigned used = 0;
    char *text = substitute(work, work->tuned, &used);
    if (!text) return cli_no_memory();
    free(text);
    for (size_t k = 0; k < work->tuned_count; k++)
        if (!(used >> k & 1))
            return cli_fail(CLI_USAGE, "--%s names %s, which is repeated or not in --proposal",
                            tune_option(work), work->tuned_names[k].text);
    return CLI_DONE;
}

/* Coordinates are matched by position, which would silently swap variables given in another order.
 */
static int check_order(const job *work) {
    size_t dim = vr_dim(work->proposal);
    for (size_t j = 0; work->law && dim == vr_dim(work->law) && j < dim; j++) {
        vr_name own = vr_column_name(work->proposal, j);
        if (!strcmp(own.text, vr_column_name(work->law, j).text)) continue;
        vr_expr *known = vr_expr_alloc_for(own.text, work->law, NULL);
        bool elsewhere = known && dim > 1;
        vr_expr_free(known);
        if (elsewhere)
            return cli_fail(CLI_USAGE,
                            "the proposal has %s where the model has %s: give its "
                            "variables in the model's order",
                            own.text, vr_column_name(work->law, j).text);
    }
    return CLI_DONE;
}

int job_read_proposal(job *work) {
    const char *text = cli_text(work->args, "proposal");
    int status = CLI_DONE;
    while (!status && cli_text_at(work->args, "tune", work->tuned_count))
        status = read_tuned(work, cli_text_at(work->args, "tune", work->tuned_count));
    if (status) return status;
    if (!text && work->tuned_count)
        return cli_fail(CLI_USAGE, "--%s needs --proposal", tune_option(work));
    if (!text) return CLI_DONE;

    bool automatic = !strcmp(text, "auto");
    if ((automatic || work->tuned_count) &&
        (!work->law || work->h.count > 1 || work->log_weight.count ||
         work->options.self_normalised))
        return cli_fail(CLI_USAGE,
                        "--proposal auto and --%s are for the expectation of one "
                        "expression, without --log-weight or --self-normalised",
                        tune_option(work));
    if (work->tuned_count) return check_all_tuned_appear(work);
    if (!automatic) {
        status = cli_law(text, &work->proposal);
        return status ? status : check_order(work);
    }
    vr_integrand h = job_integrand(&work->h);
    vr_error err;
    work->proposal = vr_auto_proposal(work->law, &h, &err);
    return work->proposal ? CLI_DONE : cli_bad_input(&err, NULL);
}

int job_tune_proposal(job *work) {
    if (!work->tuned_count) return CLI_DONE;
    vr_integrand h = job_integrand(work->conditional.count ? &work->conditional : &work->h);
    vr_proposal_family family = {make_member, work, work->tuned_ranges, work->tuned_count};
    vr_error err;
    work->proposal =
        vr_tuned_proposal(work->law, &h, &family, work->source.seed, work->tuned, &err);
    if (work->proposal) return check_order(work);
    return err.code == GSL_EDOM ? cli_bad_input(&err, NULL) : cli_run_failed(&err, NULL);
}
