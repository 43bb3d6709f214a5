/* The command line. Options and operands come in any order. A word that starts with one dash and is
 * not an option is an operand, so -1.5 and -x^2 need no escape. */
#ifndef CLI_OPTIONS_H
#define CLI_OPTIONS_H

#include <stdint.h>

#include "cli/command.h"
#include "cli/numeral.h"

typedef struct {
    const cli_option *option;
    const char *value;
} cli_given;

struct cli_args {
    const cli_command *command;
    const char **operands;
    size_t operand_count;
    cli_given *given;
    size_t given_count;
};

/* Reads the words after the subcommand's name. Call cli_args_free whatever the outcome. */
int cli_args_read(cli_args *args, const cli_command *command, char *const *words, size_t n);
void cli_args_free(cli_args *args);

/* Options are looked up by their long name, without the dashes. That finds their second names too.
 */
bool cli_flag(const cli_args *args, const char *name);

/* The name by which the option was first given, for messages; `name` if it was not given. */
const char *cli_name_given(const cli_args *args, const char *name);

/* The value given, or NULL. For an option that repeats, cli_text_at gives each in turn. */
const char *cli_text(const cli_args *args, const char *name);
const char *cli_text_at(const cli_args *args, const char *name, size_t index);

/* The position of the value among the option's choices, or `fallback` if it was not given. */
int cli_choice(const cli_args *args, const char *name, int fallback);

/* A whole number from min to max, written as 1000000, 1e6, 2.5e6, 0x10 or 2^20. This and cli_real
 * leave *value alone if the option was not given. */
int cli_whole(const cli_args *args, const char *name, uint64_t min, uint64_t max, uint64_t *value);

/* A number strictly between `above` and `below`. */
int cli_real(const cli_args *args, const char *name, double above, double below, double *value);

/* Refuses a command line that has both options. */
int cli_exclusive(const cli_args *args, const char *first, const char *second);

#endif
