/* Fault injection: runs a piece of work once for each allocation and each progress report in it,
 * making that one fail. */
#ifndef TESTS_SUPPORT_FAULTS_H
#define TESTS_SUPPORT_FAULTS_H

#include "fatpart.h"

/* Makes its calls with `ctx`, frees what they made, and returns the first failure. */
typedef fatpart_status (*faulty_work)(fatpart_context *ctx, void *input);

/* Requires of each fault the right status, a message and no leak, and that the same context then
 * does the work. `threads` is for fatpart_context_set_threads(). */
void assert_survives_faults(faulty_work work, void *input, int32_t threads);

#endif
