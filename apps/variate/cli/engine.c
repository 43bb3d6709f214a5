#include "cli/engine.h"

#include <errno.h>
#include <inttypes.h>
#include <omp.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/random.h> /* macOS declares getentropy here, and musl in unistd.h */
#include <unistd.h>

#include "cli/report.h"

enum { MAX_ENGINES = 128 };

const gsl_rng_type *cli_engine_at(size_t index) {
    if (index < 2) return index == 0 ? vr_rng_xoshiro256pp : vr_rng_philox4x32;
    for (const gsl_rng_type **type = gsl_rng_types_setup(); *type; type++)
        if (index-- == 2) return *type;
    return NULL;
}

/* An empty variable counts as unset. */
static const char *environment(const char *name) {
    const char *value = getenv(name);
    return value && *value ? value : NULL;
}

static int open_recurrence(cli_source *source, const char *text) {
    const cli_recurrence *r = &source->written;
    int status = cli_recurrence_read(&source->written, text);
    if (status) return status;
    vr_error err;
    source->recurrence = vr_congruential_alloc_order(r->a, r->order, r->c, r->m, &err);
    return source->recurrence ? CLI_DONE : cli_bad_input(&err, NULL);
}

static int choose_engine(cli_source *source, const cli_args *args) {
    const char *given = cli_text(args, "engine");
    const char *name = given ? given : environment("GSL_RNG_TYPE");
    if (name && cli_is_recurrence(name)) return open_recurrence(source, name);
    const char *names[MAX_ENGINES];
    size_t n = 0;
    for (; n < MAX_ENGINES && (source->engine = cli_engine_at(n)); n++) {
        names[n] = source->engine->name;
        if (!name || !strcasecmp(name, names[n])) return CLI_DONE;
    }
    cli_show_unknown(given ? "engine" : "engine in GSL_RNG_TYPE", name, names, n,
                     "'variate list engines' shows them");
    return CLI_USAGE;
}

/* GSL reads its variable as a C literal, so 010 is 8 here too. */
static int read_gsl_seed(const char *text, uint64_t *seed) {
    char *end = NULL;
    errno = 0;
    *seed = strtoull(text, &end, 0);
    if (!errno && !*end && !strchr(text, '-')) return CLI_DONE;
    return cli_fail(CLI_USAGE, "GSL_RNG_SEED is '%s', but must be a whole number below 2^64", text);
}

static bool sticks(const cli_source *source) {
    if (source->recurrence) return false;
    vr_error err = {0};
    gsl_rng_free(vr_rng_alloc_stream(source->engine, source->seed, 0, &err));
    return err.code == GSL_EMAXITER;
}

/* The seed is from 1 to the most that the engine tells apart, and below 2^53, so that it survives
 * any program that holds numbers as doubles. */
static int take_system_seed(cli_source *source) {
    uint64_t bits = 0, limit = UINT64_C(1) << 53, m = source->written.m;
    if (source->recurrence && m && m < limit) limit = m;
    if (!source->recurrence && !vr_rng_has_streams(source->engine)) limit = INT32_MAX;
    do {
        if (getentropy(&bits, sizeof bits))
            return cli_fail(CLI_FAILED, "the system gave no seed: %s\n  give one with --seed",
                            strerror(errno));
        source->seed = 1 + bits % (limit - 1);
    } while (sticks(source));
    cli_note("using --seed %" PRIu64, source->seed);
    return CLI_DONE;
}

static int choose_seed(cli_source *source, const cli_args *args, bool fixed) {
    if (source->written.has_start && cli_flag(args, "seed"))
        return cli_fail(CLI_USAGE, "--seed and the engine's start= cannot be used together");
    if (source->written.has_start) return CLI_DONE;
    if (cli_flag(args, "seed")) return cli_whole(args, "seed", 0, UINT64_MAX, &source->seed);
    const char *inherited = environment("GSL_RNG_SEED");
    if (inherited) return read_gsl_seed(inherited, &source->seed);
    source->seed = 1;
    return fixed ? CLI_DONE : take_system_seed(source);
}

static int open_source(cli_source *source, const cli_args *args, bool fixed) {
    *source = (cli_source){.on_show = args->operand_count == 0};
    uint64_t threads = (uint64_t)omp_get_max_threads();
    int status = cli_whole(args, "threads", 1, VR_MAX_THREADS, &threads);
    source->threads = threads < VR_MAX_THREADS ? (int)threads : VR_MAX_THREADS;
    if (!status) status = choose_engine(source, args);
    if (!status) status = choose_seed(source, args, fixed);
    if (!status) status = cli_source_rng(source, source->seed, 0, &source->rng);
    if (!status) source->engine = source->rng->type;
    return status;
}

int cli_source_open(cli_source *source, const cli_args *args) {
    return open_source(source, args, false);
}

int cli_source_open_fixed(cli_source *source, const cli_args *args) {
    return open_source(source, args, true);
}

void cli_source_close(cli_source *source) {
    gsl_rng_free(source->rng);
    vr_congruential_free(source->recurrence);
    *source = (cli_source){0};
}

int cli_source_rng(const cli_source *source, uint64_t seed, uint64_t stream, gsl_rng **rng) {
    vr_error err;
    *rng = NULL;
    if (source->recurrence) {
        uint64_t state[VR_MAX_RECURRENCE_ORDER];
        if (stream) return cli_fail(CLI_USAGE, "a congruential engine has no streams");
        if (!cli_recurrence_state(&source->written, seed, state)) return cli_no_memory();
        *rng = vr_congruential_rng(source->recurrence, state, &err);
    } else {
        *rng = vr_rng_alloc_stream(source->engine, seed, stream, &err);
        if (!*rng && err.code == GSL_EMAXITER && source->on_show) {
            cli_note("warning: %s", err.message);
            *rng = vr_rng_alloc_stream(source->engine, 1, 0, &err);
            if (*rng) gsl_rng_set(*rng, seed);
        }
    }
    return *rng ? CLI_DONE : cli_bad_input(&err, NULL);
}
