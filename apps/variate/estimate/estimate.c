/* variate estimate: expectations under a model. */
#include "estimate/job.h"

static int run(const cli_args *args) {
    size_t count = args->operand_count - 1;
    job work = {args, .options.self_normalised = cli_flag(args, "self-normalised")};
    return job_run(&work, count, cli_model(args, args->operands[count], &work.law));
}

const cli_command cli_estimate = {
    .name = "estimate",
    .operands = "EXPR... MODEL",
    .least = 2,
    .most = VR_MAX_INTEGRANDS + 1,
    .summary = "estimate an expectation, with its error",
    .details =
        "Prints the mean of EXPR over draws of MODEL, its standard error and a confidence "
        "interval. "
        "A comparison is 0 or 1, so its mean is a probability. Several expressions share the same "
        "draws.\n"
        "The techniques below combine, and each reports the variance that it saved. Where the "
        "error "
        "cannot be trusted, a warning says why. Ctrl-C prints the estimate so far.\n"
        "--plot draws the estimate converging inside its interval.",
    .options =
        (const cli_option[]){
            JOB_OPTIONS,
            {"control", 0, "EXPR=MEAN", "a control variate and its known mean", true},
            {"conditional", 0, "EXPR",
             "the mean of the expression given some of the variables, to average in its place",
             true},
            {"proposal", 0, "LAW", "draw from LAW and weight the draws; auto builds one"},
            {"tune", 0, "NAME=A:B", "choose NAME in the proposal by a pilot run", true},
            {"choose", 0, "NAME=A:B", "the same as --tune, which mpirun takes for its own", true,
             .same_as = "tune"},
            {"log-weight", 0, "EXPR", "weight each draw by exp(EXPR)"},
            {"self-normalised", 0, NULL, "divide by the mean weight"},
            {0},
        },
    .shared = CLI_SEED | CLI_ENGINE | CLI_THREADS | CLI_METHOD | CLI_JSON | CLI_PLOT,
    .examples =
        (const cli_example[]){
            {"variate estimate 'x > 2' 'cauchy(0, 1)'", "a probability"},
            {"variate estimate 'exp(x)' 'uniform(0, 1)' --control x=1/2 --rtol 1e-4",
             "four digits, with a control variate"},
            {"variate estimate 'x > 30' 'normal(0, 1)' --proposal auto -n 1e5",
             "a very rare event"},
            {"variate estimate x 'normal(0, 1)' --proposal 'normal(0, s)' --tune s=0.5:4",
             "the best proposal of a family"},
            {0},
        },
    .run = run,
};
