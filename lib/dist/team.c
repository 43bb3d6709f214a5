/* GCC's OpenMP keeps a pool of idle threads for each thread that has led a team. A forked child
 * inherits the pool's records without its threads, and would wait for them for ever.
 *
 * So a thread that has led one of the library's teams releases its pool before it forks. Any other
 * pool is the program's own, and releasing it would lose the program's threadprivate data. In the
 * child, a thread that may have such a pool lets a new thread lead in its place. */
#include "dist/team.h"

#include <omp.h>
#include <pthread.h>

#include "core/environment.h"
#include "core/memory.h"
#include "core/room.h"

enum { THREADS_A_CPU = 8, THREAD_BYTES = 16 << 20 };

static _Thread_local enum {
    UNKNOWN,  /* the program may have given this thread a pool */
    USED,     /* it has led one of the library's teams */
    RELEASED, /* it has no pool, for the length of a fork */
    ORPHANED  /* any pool that it has was left behind in the parent */
} pool;

static void before_fork(void) {
    if (pool == USED && omp_pause_resource_all(omp_pause_soft) == 0) pool = RELEASED;
}

static void in_parent(void) {
    if (pool == RELEASED) pool = UNKNOWN;
}

static void in_child(void) { pool = pool == RELEASED ? UNKNOWN : ORPHANED; }

/* This cannot wait for the first team, since the program may use OpenMP and fork before that. */
__attribute__((constructor)) static void watch_forks(void) {
    pthread_atfork(before_fork, in_parent, in_child);
}

/* OpenMP ends the process if it cannot start a thread. Fewer threads give the same bits, so none
 * is asked for that could not help, or whose stack might not fit. */
static int team_size(size_t threads) {
    if (threads > THREADS_A_CPU)
        threads = vri_min_size(threads, THREADS_A_CPU * (size_t)omp_get_num_procs());
    while (threads > 1 && !vri_has_room(threads * THREAD_BYTES))
        threads /= 2;
    return (int)threads;
}

typedef struct {
    int size;
    vri_team_task *task;
    void *context;
} team;

/* A thread of the pool has the modes that it was started with, or that the program left it in. */
static void take_part(const team *t, int worker) {
    VRI_DEFAULT_ENVIRONMENT;
    t->task(t->context, worker);
}

static void *lead(void *context) {
    const team *t = context;
#pragma omp parallel num_threads(t->size)
    take_part(t, omp_get_thread_num());
    return NULL;
}

static bool lead_from_new_thread(team *t) {
    pthread_t leader;
    return pthread_create(&leader, NULL, lead, t) == 0 && pthread_join(leader, NULL) == 0;
}

void vri_run_team(size_t threads, vri_team_task *task, void *context) {
    team t = {team_size(threads), task, context};
    bool nested = omp_get_level() > 0; /* such a team has no pool */
    if (t.size > 1 && (nested || pool != ORPHANED)) {
        if (!nested) pool = USED;
        lead(&t);
    } else if (t.size == 1 || !lead_from_new_thread(&t)) {
        take_part(&t, 0); /* OpenMP would charge a system call even for a team of one */
    }
}
