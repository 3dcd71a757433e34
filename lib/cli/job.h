/* One run of a subcommand: read, compute, write, and sum up. */
#ifndef FP_CLI_JOB_H
#define FP_CLI_JOB_H

#include "picture.h"
#include "settings.h"
#include "source.h"
#include "target.h"
#include "terminal.h"

/* It starts as zeros, and owns every handle in it. */
typedef struct {
    cli_settings settings;
    cli_picture picture;
    cli_progress progress;
    cli_source input;
    cli_source extra; /* the container, or the previous layout */
    cli_target target;

    fatpart_tree *tree;
    fatpart_polygon *container;
    fatpart_partition *previous;
    fatpart_partition *partition;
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
