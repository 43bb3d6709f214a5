/* One job for each LAPACK and BLAS routine that the library calls, checked against closed forms. */
#ifndef TESTS_MULTIVARIATE_LAPACK_JOBS_H
#define TESTS_MULTIVARIATE_LAPACK_JOBS_H

/* Prints a line for each job: its name, and then "right", "wrong ..." or "error CODE: ...". */
void run_jobs(void);

/* Prints a hash of the bits of a large Cholesky factor, and of draws that it multiplies. */
void print_bits(void);

#endif
