/* Calls that between them reach every public function. Outside their callbacks they do no
 * arithmetic, so they can run in any floating-point environment. */
#ifndef TESTS_HOST_WORKLOADS_H
#define TESTS_HOST_WORKLOADS_H

#include "support/support.h"

typedef struct {
    gsl_rng *rng;
    vr_error err;
    uint64_t digest;   /* of every bit that the calls gave, and of their messages */
    int refusals;      /* calls that failed */
    char message[700]; /* the last one's, and its hint */
} record;

int workload_count(void);
const char *workload_name(int index);

/* Runs one, and fails the test unless exactly the calls that should fail do. */
record run_workload(int index);

/* Parses a text and uses its distribution in every way that it allows. */
record run_text(const char *text);

/* For the files that hold the workloads. */
void note(record *r, const void *bytes, size_t size);
void note_number(record *r, double x);
bool note_status(record *r, int status);
void note_use(record *r, vr_dist *dist); /* frees it */
#define NOTE(r, object) note(r, &(object), sizeof(object))

typedef struct {
    const char *name;
    void (*run)(record *r);
    int refusals;
} workload;

/* Each ends in a row of zeros. */
extern const workload distribution_workloads[], analysis_workloads[];

#endif
