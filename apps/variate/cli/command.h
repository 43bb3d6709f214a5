/* The table of subcommands. The parser, the help, the man page and the completions all read it. To
 * add a subcommand, define its cli_command and name it in commands.c. */
#ifndef CLI_COMMAND_H
#define CLI_COMMAND_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    const char *name;    /* "count" for --count */
    char letter;         /* 'n' for -n, or 0 */
    const char *value;   /* "N" if it takes a value, NULL for a flag; "FILE" completes to files */
    const char *help;    /* a lower-case phrase with no full stop */
    bool repeats;        /* it may be given more than once */
    const char *choices; /* the only values allowed, as "text|csv", or NULL */
    const char *same_as; /* the option that this is a second name for, or NULL */
} cli_option;

/* Options that mean the same wherever they appear. */
enum {
    CLI_SEED = 1 << 0,    /* read by cli_source_open */
    CLI_ENGINE = 1 << 1,  /* likewise */
    CLI_THREADS = 1 << 2, /* likewise */
    CLI_METHOD = 1 << 3,  /* read by cli_model */
    CLI_JSON = 1 << 4,    /* cli_flag(args, "json") */
    CLI_PLOT = 1 << 5,    /* cli_plot_path(args) */
    CLI_DATA = 7 << 6     /* three options, read by cli_data_read */
};

typedef struct {
    const char *line;    /* a shell command that the tests run, so it is quick and needs no file */
    const char *meaning; /* a lower-case phrase */
} cli_example;

typedef struct cli_args cli_args;

typedef struct {
    const char *name;
    const char *operands;        /* "EXPR MODEL" */
    size_t least, most;          /* how many operands it takes; `most` may be SIZE_MAX */
    const char *summary;         /* a lower-case phrase */
    const char *details;         /* sentences, which are wrapped to fit; "\n" parts paragraphs */
    const cli_option *options;   /* its own, ended by {0}; or NULL */
    unsigned shared;             /* CLI_SEED | ... */
    const cli_example *examples; /* ended by {0} */
    int (*run)(const cli_args *args); /* returns the exit status */
    const char *first_words; /* for completion: what the first operand may be, as "a|b", or NULL */
} cli_command;

/* Ended by NULL. */
extern const cli_command *const cli_commands[];

/* Option number `index` of a subcommand, its own and then the shared ones; NULL past the last. */
const cli_option *cli_option_at(const cli_command *command, size_t index);

/* The whole program. It flushes standard output, and reports a failure to write it. */
int cli_main(int argc, char **argv);

#endif
