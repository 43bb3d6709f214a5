/* Running a function on several OpenMP threads, in a process that may fork. */
#ifndef VRI_DIST_TEAM_H
#define VRI_DIST_TEAM_H

#include <stddef.h>

typedef void vri_team_task(void *context, int worker);

/* Calls `task` once on each of at least one and at most `threads` threads, numbered from 0, and
 * waits for them all. Each has the default floating-point environment. */
void vri_run_team(size_t threads, vri_team_task *task, void *context);

#endif
