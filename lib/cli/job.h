/* One run of a subcommand: read, compute, write, and sum up. */
#ifndef FP_CLI_JOB_H
#define FP_CLI_JOB_H

#include "picture.h"
#include "pruning.h"
#include "settings.h"
#include "source.h"
#include "target.h"
#include "terminal.h"

/* It starts as zeros, and owns every handle in it. */
typedef struct {
    cli_settings settings;
    cli_picture picture;
    cli_pruning pruning;
    cli_progress progress;
    cli_source input;
    cli_source extra; /* the container, or the previous layout */
    cli_target target;

    fatpart_steps *steps; /* without steps in time there is one, whose time is NULL */
    fatpart_polygon *container;
    fatpart_partition *previous;
    const char *time; /* of the step that is being laid out, for messages */
    size_t laid_out;  /* how many steps have an entry in these two */
    const char **times;
    fatpart_partition **partitions;
    fatpart_boxes *boxes;
    fatpart_ultrametric *ultrametric;
    fatpart_embedding *embedding;
} cli_job;

/* Whether `status`, of a call on the job's context, is success. If not, says why. */
bool cli_job_check(cli_job *job, fatpart_status status);

/* Says why, and returns false, on failure. */
bool cli_job_run(cli_job *job);

void cli_job_free(cli_job *job);

#endif
