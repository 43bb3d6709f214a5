#include "cli/options.h"

#include <ctype.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cli/number.h"
#include "cli/report.h"

enum { MAX_OPTIONS = 32, MAX_NAME = 64 };

/* In the order of their bits. */
static const cli_option shared_options[] = {
    {"seed", 0, "S", "the seed, a whole number below 2^64"},
    {"engine", 0, "ENGINE", "the generator, from 'variate list engines'"},
    {"threads", 0, "N", "how many threads to use; the result is the same"},
    {"method", 0, "METHOD", "how to sample the law, from 'variate list methods'"},
    {"json", 0, NULL, "print the result as JSON"},
    {"plot", 0, "FILE", "draw a picture in a .svg, .png or .pdf file, with gnuplot"},
    {"column", 0, "NAME", "which column of the data, by name or by number from 1"},
    {"delimiter", 0, "CHAR", "what divides the data's cells: a character, tab or space"},
    {"skip-missing", 0, NULL, "leave out rows of the data that have a missing value"},
};

const cli_option *cli_option_at(const cli_command *command, size_t index) {
    for (const cli_option *own = command->options; own && own->name; own++)
        if (index-- == 0) return own;
    for (size_t i = 0; i < sizeof shared_options / sizeof *shared_options; i++)
        if (command->shared >> i & 1 && index-- == 0) return &shared_options[i];
    return NULL;
}

/* The position of `value` in "a|b|c", or -1. */
static int position_in(const char *choices, const char *value) {
    for (int position = 0; *choices; position++) {
        size_t length = strcspn(choices, "|");
        if (length == strlen(value) && !strncmp(choices, value, length)) return position;
        choices += length + (choices[length] == '|');
    }
    return -1;
}

/* The option that a word names, and any value in the same word: --count=5, -n5. */
static cli_given match(const cli_command *command, const char *word) {
    const cli_option *option = NULL;
    for (size_t i = 0; word[0] == '-' && (option = cli_option_at(command, i)); i++) {
        size_t length = strlen(option->name);
        if (word[1] == '-' && !strncmp(word + 2, option->name, length)) {
            const char *rest = word + 2 + length;
            if (!*rest || *rest == '=') return (cli_given){option, *rest ? rest + 1 : NULL};
        }
        if (option->letter && word[1] == option->letter) {
            if (!word[2]) return (cli_given){option};
            if (word[2] == '=') return (cli_given){option, word + 3};
            if (isdigit((unsigned char)word[2])) return (cli_given){option, word + 2};
        }
    }
    return (cli_given){0};
}

static int unknown_option(const cli_command *command, const char *word) {
    char spellings[MAX_OPTIONS][MAX_NAME], typed[MAX_NAME], advice[2 * MAX_NAME];
    const char *names[MAX_OPTIONS];
    size_t n = 0;
    for (; n < MAX_OPTIONS && cli_option_at(command, n); n++) {
        snprintf(spellings[n], MAX_NAME, "--%s", cli_option_at(command, n)->name);
        names[n] = spellings[n];
    }
    snprintf(typed, sizeof typed, "%.*s", (int)strcspn(word, "="), word);
    snprintf(advice, sizeof advice, "'variate %s --help' lists its options", command->name);
    cli_show_unknown("option", typed, names, n, advice);
    return CLI_USAGE;
}

static const char *first_name(const cli_option *option) {
    return option->same_as ? option->same_as : option->name;
}

static int accept_option(cli_args *args, cli_given given) {
    const cli_option *option = given.option;
    if (option->value && !given.value)
        return cli_fail(CLI_USAGE, "--%s needs a value: %s", option->name, option->help);
    if (!option->value && given.value)
        return cli_fail(CLI_USAGE, "--%s takes no value", option->name);
    if (!option->repeats && cli_flag(args, first_name(option)))
        return cli_fail(CLI_USAGE, "--%s is given twice", option->name);
    if (option->choices && given.value && position_in(option->choices, given.value) < 0)
        return cli_fail(CLI_USAGE, "--%s is '%s', but must be one of %s", option->name, given.value,
                        option->choices);
    args->given[args->given_count++] = given;
    return CLI_DONE;
}

static int check_operands(const cli_args *args) {
    const cli_command *command = args->command;
    if (args->operand_count < command->least)
        return cli_fail(CLI_USAGE, "%s needs %s\n  for example: %s", command->name,
                        command->operands, command->examples[0].line);
    if (args->operand_count <= command->most) return CLI_DONE;
    for (size_t i = 0; i < args->operand_count; i++) {
        const char *word = args->operands[i];
        if (word[0] == '-' && isalpha((unsigned char)word[1]) && !strpbrk(word, "(^*/+ "))
            return unknown_option(command, word);
    }
    return cli_fail(CLI_USAGE, "%s does not expect '%s'\n  usage: variate %s %s [OPTION...]%s",
                    command->name, args->operands[command->most], command->name, command->operands,
                    command->most ? "; put a law in quotes" : "");
}

int cli_args_read(cli_args *args, const cli_command *command, char *const *words, size_t n) {
    *args = (cli_args){.command = command,
                       .operands = calloc(n + 1, sizeof *args->operands),
                       .given = calloc(n + 1, sizeof *args->given)};
    if (!args->operands || !args->given) return cli_no_memory();
    bool options_ended = false;
    for (size_t i = 0; i < n; i++) {
        cli_given given = options_ended ? (cli_given){0} : match(command, words[i]);
        if (given.option) {
            if (given.option->value && !given.value && i + 1 < n) given.value = words[++i];
            int status = accept_option(args, given);
            if (status) return status;
        } else if (options_ended || strncmp(words[i], "--", 2) != 0) {
            args->operands[args->operand_count++] = words[i];
        } else if (words[i][2]) {
            return unknown_option(command, words[i]);
        } else {
            options_ended = true;
        }
    }
    return check_operands(args);
}

void cli_args_free(cli_args *args) {
    free(args->operands);
    free(args->given);
}

static const cli_given *find(const cli_args *args, const char *name, size_t index) {
    for (size_t i = 0; i < args->given_count; i++)
        if (!strcmp(first_name(args->given[i].option), name) && index-- == 0)
            return &args->given[i];
    return NULL;
}

bool cli_flag(const cli_args *args, const char *name) { return find(args, name, 0); }

const char *cli_name_given(const cli_args *args, const char *name) {
    const cli_given *given = find(args, name, 0);
    return given ? given->option->name : name;
}

const char *cli_text_at(const cli_args *args, const char *name, size_t index) {
    const cli_given *given = find(args, name, index);
    return given ? given->value : NULL;
}

const char *cli_text(const cli_args *args, const char *name) { return cli_text_at(args, name, 0); }

int cli_choice(const cli_args *args, const char *name, int fallback) {
    const cli_given *given = find(args, name, 0);
    return given ? position_in(given->option->choices, given->value) : fallback;
}

/* An option as messages name it: by its letter if it has one. */
static cli_shown spelt(const cli_option *option) {
    cli_shown shown = {{'-', option->letter}};
    if (!option->letter) snprintf(shown.text, sizeof shown.text, "--%s", option->name);
    return shown;
}

int cli_whole(const cli_args *args, const char *name, uint64_t min, uint64_t max, uint64_t *value) {
    const cli_given *given = find(args, name, 0);
    if (!given) return CLI_DONE;
    uint64_t read = 0;
    if (!cli_read_whole(given->value, &read) || read < min || read > max)
        return cli_fail(CLI_USAGE,
                        "%s is '%s', but must be a whole number from %" PRIu64 " to %" PRIu64,
                        spelt(given->option).text, given->value, min, max);
    *value = read;
    return CLI_DONE;
}

int cli_real(const cli_args *args, const char *name, double above, double below, double *value) {
    const cli_given *given = find(args, name, 0);
    if (!given) return CLI_DONE;
    double read = NAN;
    if (cli_read_real(given->value, &read) && read > above && read < below) {
        *value = read;
        return CLI_DONE;
    }
    bool low = isfinite(above), high = isfinite(below);
    return cli_fail(CLI_USAGE, "%s is '%s', but must be a %snumber%s%s%s%s%s",
                    spelt(given->option).text, given->value, low && high ? "" : "finite ",
                    low ? " above " : "", low ? cli_show(above).text : "",
                    low && high ? " and" : "", high ? " below " : "",
                    high ? cli_show(below).text : "");
}

int cli_exclusive(const cli_args *args, const char *first, const char *second) {
    const cli_given *a = find(args, first, 0), *b = find(args, second, 0);
    if (!a || !b) return CLI_DONE;
    return cli_fail(CLI_USAGE, "%s and %s cannot be used together", spelt(a->option).text,
                    spelt(b->option).text);
}
