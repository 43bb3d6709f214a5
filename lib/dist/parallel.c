/* Work cut into fixed blocks, where block k draws from stream k of the seed. */
#include "dist/parallel.h"

#include <omp.h>
#include <pthread.h>

#include "core/error.h"
#include "core/memory.h"
#include "dist/dist.h"
#include "dist/fill.h"
#include "dist/team.h"
#include "rng/engine.h"

int vri_resolve_threads(int *threads, vr_error *err) {
    if (*threads < 0 || *threads > VR_MAX_THREADS)
        return vri_refuse(err, "threads", "threads is %d, but must be from 1 to %d, or 0 for all",
                          *threads, VR_MAX_THREADS);
    if (*threads == 0) *threads = (int)vri_min_size((size_t)omp_get_max_threads(), VR_MAX_THREADS);
    return GSL_SUCCESS;
}

typedef struct {
    const gsl_rng_type *engine;
    uint64_t seed, first;
    vri_block_job *job;
    void *context;
    atomic_size_t next, failed_at; /* blocks, counted from `first` */
    pthread_mutex_t reporting;
    int status;
    vr_error *err;
} work;

static int run_block(const work *w, uint64_t block, int worker, vr_error *err) {
    union {
        vri_xoshiro xoshiro;
        vri_philox philox;
    } state;
    gsl_rng rng = {w->engine ? w->engine : &vri_xoshiro_type, &state};
    int status = vr_rng_set_stream(&rng, w->seed, block, err);
    return status ? status : w->job(w->context, block, &rng, worker, err);
}

/* Takes blocks until none is left below the lowest that has failed. */
static void take_blocks(void *context, int worker) {
    work *w = context;
    for (size_t k; (k = atomic_fetch_add(&w->next, 1)) < atomic_load(&w->failed_at);) {
        vr_error failure;
        int status = run_block(w, w->first + k, worker, &failure);
        if (!status) continue;
        pthread_mutex_lock(&w->reporting);
        if (k < atomic_load(&w->failed_at)) {
            atomic_store(&w->failed_at, k);
            w->status = status;
            if (w->err) *w->err = failure;
        }
        pthread_mutex_unlock(&w->reporting);
    }
}

int vri_run_blocks(const gsl_rng_type *engine, uint64_t seed, uint64_t first, size_t count,
                   int threads, vri_block_job *job, void *context, vr_error *err) {
    if (!vr_rng_has_streams(engine))
        return vri_refuse(err, "engine",
                          "engine %s has no streams to run in parallel: use %s or %s", engine->name,
                          vri_xoshiro_type.name, vri_philox_type.name);
    if (count == 0) return GSL_SUCCESS;
    if (first + (count - 1) < first)
        return vri_refuse(err, "first_block", "the run would pass the last of the 2^64 streams");

    work w = {.engine = engine,
              .seed = seed,
              .first = first,
              .job = job,
              .context = context,
              .failed_at = count,
              .reporting = PTHREAD_MUTEX_INITIALIZER,
              .err = err};
    vri_run_team(vri_min_size((size_t)threads, count), take_blocks, &w);
    pthread_mutex_destroy(&w.reporting);
    return w.status;
}

typedef struct {
    const vr_dist *dist;
    double *out;
    size_t n, block_rows;
    uint64_t first_block;
} fill_job;

static int fill_block(void *context, uint64_t block, gsl_rng *rng, int worker, vr_error *err) {
    (void)worker;
    const fill_job *job = context;
    size_t row = (block - job->first_block) * job->block_rows;
    return vr_fill_prefix(job->dist, rng, job->out + row * job->dist->dim,
                          vri_min_size(job->block_rows, job->n - row), err);
}

int vr_fill_parallel(const vr_dist *dist, uint64_t seed, double *out, size_t n,
                     const vr_parallel_options *options, vr_error *err) {
    vr_parallel_options o = options ? *options : (vr_parallel_options){0};
    int status = vri_check_fill(dist, out, n, err);
    if (!status) status = vri_resolve_threads(&o.threads, err);
    if (status) return status;
    fill_job job = {dist, out, n, vr_block_rows(dist), o.first_block};
    size_t blocks = (n + job.block_rows - 1) / job.block_rows;
    return vri_run_blocks(o.engine, seed, o.first_block, blocks, o.threads, fill_block, &job, err);
}
