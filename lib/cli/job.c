#include "job.h"

#include "summary.h"
#include "system.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static bool report_target(const cli_job *job)
{
    const char *name = job->settings.output ? job->settings.output : "standard output";
    return CLI_FAIL("cannot write %s: %s", name, strerror(job->target.error));
}

static bool report_source(const cli_job *job, const cli_source *source)
{
    if (source->error != EISDIR) {
        return CLI_FAIL("cannot read %s: %s", source->name, strerror(source->error));
    }
    if (source != &job->input || !source->path || job->settings.command == CLI_EMBED) {
        return CLI_FAIL("%s is a folder, not a file", source->name);
    }
    return CLI_FAIL("%s is a folder; to map it, run: du -ab %s | fatpart map -o map.html",
                    source->name, source->name);
}

bool cli_job_check(cli_job *job, fatpart_status status)
{
    cli_progress_clear(&job->progress);
    if (status == FATPART_OK) {
        return true;
    }
    if (job->target.error != 0) {
        return report_target(job);
    }
    if (job->input.error != 0 || job->extra.error != 0) {
        return report_source(job, job->input.error != 0 ? &job->input : &job->extra);
    }
    const char *message = fatpart_context_error(job->settings.ctx);
    bool hint = status == FATPART_ERROR_NOT_ULTRAMETRIC && !strstr(message, "--repair");
    message = message[0] != '\0' ? message : fatpart_status_text(status);
    if (job->time) {
        return CLI_FAIL("in the step \"%s\", %s", job->time, message);
    }
    return CLI_FAIL("%s%s", message,
                    hint ? " (--metric embeds these distances as they are; --repair changes them "
                           "to an ultrametric; --tolerance sets what is accepted)"
                         : "");
}

static fatpart_context *start(cli_job *job, const char *activity)
{
    job->progress.activity = activity;
    return job->settings.ctx;
}

static bool has_steps(const cli_job *job)
{
    return fatpart_steps_time(job->steps, 0) != NULL;
}

static void say_notes(const cli_job *job)
{
    const char *line = job->settings.quiet ? "" : fatpart_reader_notes(job->input.reader);
    while (*line != '\0') {
        size_t length = strcspn(line, "\n");
        cli_say("%.*s", (int)length, line);
        line += length + (line[length] == '\n');
    }
    if (!job->settings.quiet) {
        cli_say("%s", fatpart_reader_summary(job->input.reader));
    }
}

/* What the flags left open about a picture, the input decides. */
static void describe_picture(cli_job *job)
{
    cli_picture *picture = &job->picture;
    if (!picture->has_unit) {
        picture->unit = fatpart_reader_unit(job->input.reader);
        (void)fatpart_writer_set_unit(picture->writer, picture->unit);
    }
    bool shown = job->settings.format == FATPART_TO_SVG || job->settings.format == FATPART_TO_HTML;
    if (shown && !job->settings.quiet && !picture->has_unit && picture->unit == FATPART_UNIT_NONE &&
        fatpart_reader_format(job->input.reader) == FATPART_FROM_DU) {
        cli_say("these sizes have no unit; to see KiB and MiB, run du with -h, or with -b and give "
                "--unit bytes");
    }
    if (!picture->has_title && job->input.path &&
        !cli_root_has_label(fatpart_steps_tree(job->steps, 0), job->ultrametric)) {
        (void)fatpart_writer_set_title(picture->writer, system_base_name(job->input.path));
    }
}

/* The output is opened after the input has ended, so that `du .` does not list the unfinished file,
 * and before the work, so that a wrong path costs no time. */
static bool read_input_and_open_output(cli_job *job)
{
    if (!job->input.path && !job->settings.quiet && isatty(STDIN_FILENO)) {
        cli_say("reading from the terminal; name a FILE, or see fatpart --help");
    }
    fatpart_context *ctx = start(job, "reading");
    fatpart_status status =
        job->settings.command == CLI_EMBED
            ? fatpart_read_ultrametric(ctx, job->input.reader, &job->ultrametric)
            : fatpart_read_steps(ctx, job->input.reader, &job->steps);
    if (!cli_job_check(job, status)) {
        return false;
    }
    if (has_steps(job) && !cli_check_steps(&job->settings)) {
        return false;
    }
    say_notes(job);
    describe_picture(job);
    return cli_target_open(&job->target, job->settings.output) || report_target(job);
}

static fatpart_status make_container(cli_job *job)
{
    static const double WINDOW[] = {3, 2}; /* what a usual one leaves for a page's map */
    fatpart_context *ctx = start(job, "reading");
    const cli_container *container = &job->settings.container;
    if (container->path) {
        fatpart_status status = cli_source_make(ctx, container->path, &job->extra);
        return status != FATPART_OK ? status
                                    : fatpart_read_polygon(ctx, job->extra.reader, &job->container);
    }
    if (container->corners > 0) {
        return fatpart_polygon_regular(ctx, container->corners, &job->container);
    }
    const double *sides = container->sides[0] > 0 ? container->sides : job->picture.size;
    sides = sides[0] == 0 && job->settings.format == FATPART_TO_HTML ? WINDOW : sides;
    const double corners[] = {0, 0, sides[0], 0, sides[0], sides[1], 0, sides[1]};
    return sides[0] > 0 ? fatpart_polygon_create(ctx, 4, corners, &job->container) : FATPART_OK;
}

static fatpart_status read_previous(cli_job *job)
{
    const cli_settings *settings = &job->settings;
    const cli_container *container = &settings->container;
    bool overruled = settings->method != 0 || container->path || container->corners > 0 ||
                     container->sides[0] > 0;
    if (overruled && !settings->quiet) {
        cli_say("the method and the container are those of %s", settings->previous);
    }
    fatpart_context *ctx = start(job, "reading");
    fatpart_status status = cli_source_make(ctx, settings->previous, &job->extra);
    return status != FATPART_OK ? status
                                : fatpart_read_partition(ctx, job->extra.reader, &job->previous);
}

static bool update(cli_job *job, const fatpart_tree *tree, const fatpart_partition *previous,
                   fatpart_partition **out)
{
    int32_t *previous_ids = calloc((size_t)fatpart_tree_count(tree), sizeof *previous_ids);
    if (!previous_ids) {
        return CLI_FAIL("out of memory");
    }
    fatpart_status status = fatpart_tree_match(start(job, "matching"), tree,
                                               fatpart_partition_tree(previous), previous_ids);
    if (status == FATPART_OK) {
        status = fatpart_partition_update(start(job, "laying out"), tree, previous, previous_ids,
                                          job->settings.options, out);
    }
    free(previous_ids);
    return cli_job_check(job, status);
}

/* Steps of boxes are drawn, like all boxes, as a partition with slack. */
static bool lay_out_step(cli_job *job, size_t step)
{
    const cli_settings *settings = &job->settings;
    const fatpart_tree *tree = fatpart_steps_tree(job->steps, step);
    if (!cli_job_check(job, cli_prune(start(job, "pruning"), &job->pruning, &tree))) {
        return false;
    }
    const fatpart_partition *previous = step > 0 ? job->partitions[step - 1] : job->previous;
    if (previous) {
        return update(job, tree, previous, &job->partitions[step]);
    }
    fatpart_context *ctx = start(job, "laying out");
    if (settings->command == CLI_BOXES && !has_steps(job)) {
        return cli_job_check(
            job, fatpart_boxes_create(ctx, tree, settings->dim, settings->epsilon, &job->boxes));
    }
    int32_t usual = settings->command == CLI_BOXES ? FATPART_CUT_SLACK : FATPART_CUT_BEST;
    int32_t method = settings->method != 0 ? settings->method : usual;
    return cli_job_check(job, fatpart_partition_create(ctx, tree, job->container, method,
                                                       settings->options, &job->partitions[step]));
}

static bool lay_out(cli_job *job)
{
    size_t count = fatpart_steps_count(job->steps);
    job->times = calloc(count, sizeof *job->times);
    job->partitions = calloc(count, sizeof(fatpart_partition *));
    if (!job->times || !job->partitions) {
        return CLI_FAIL("out of memory");
    }
    job->progress.share = 1 / (double)count;
    for (; job->laid_out < count; job->laid_out++) {
        job->progress.start = (double)job->laid_out / (double)count;
        job->time = job->times[job->laid_out] = fatpart_steps_time(job->steps, job->laid_out);
        if (!lay_out_step(job, job->laid_out)) {
            return false;
        }
    }
    job->time = NULL;
    job->progress.start = 0;
    job->progress.share = 1;
    return true;
}

static bool embed(cli_job *job)
{
    const cli_settings *settings = &job->settings;
    int32_t method = settings->method != 0 ? settings->method : FATPART_EMBED_REFINED;
    return cli_job_check(job, fatpart_embedding_create(start(job, "embedding"), job->ultrametric,
                                                       settings->dim, method, settings->options,
                                                       &job->embedding));
}

static const fatpart_partition *const *layouts(const cli_job *job)
{
    return (const fatpart_partition *const *)job->partitions;
}

static fatpart_status write_result(cli_job *job)
{
    fatpart_context *ctx = start(job, "writing");
    if (isatty(job->target.descriptor)) {
        (void)fatpart_context_set_progress(ctx, NULL, NULL); /* the bar would mix with the text */
    }
    if (job->embedding) {
        return fatpart_write_embedding(ctx, job->picture.writer, job->embedding);
    }
    if (has_steps(job)) {
        return fatpart_write_steps(ctx, job->picture.writer, job->laid_out, job->times,
                                   layouts(job));
    }
    return job->boxes ? fatpart_write_boxes(ctx, job->picture.writer, job->boxes)
                      : fatpart_write_partition(ctx, job->picture.writer, job->partitions[0]);
}

static void sum_up(const cli_job *job)
{
    cli_say_excluded(&job->pruning, job->picture.unit);
    if (job->embedding) {
        cli_sum_up_embedding(job->embedding, job->settings.repair);
    } else if (job->boxes) {
        cli_sum_up_boxes(job->boxes);
    } else {
        cli_sum_up_partitions(job->laid_out, layouts(job));
    }
}

bool cli_job_run(cli_job *job)
{
    const cli_settings *settings = &job->settings;
    job->progress = cli_progress_make(!settings->quiet);
    (void)fatpart_context_set_progress(settings->ctx, cli_progress_report, &job->progress);
    if (settings->command == CLI_MAP &&
        !cli_job_check(job, settings->previous ? read_previous(job) : make_container(job))) {
        return false;
    }
    bool done = read_input_and_open_output(job) &&
                (settings->command == CLI_EMBED ? embed(job) : lay_out(job)) &&
                cli_job_check(job, write_result(job)) &&
                (cli_target_commit(&job->target) || report_target(job));
    if (done && !settings->quiet) {
        sum_up(job);
    }
    return done;
}

void cli_job_free(cli_job *job)
{
    cli_target_abandon(&job->target);
    cli_source_free(&job->input);
    cli_source_free(&job->extra);
    fatpart_embedding_free(job->embedding);
    fatpart_ultrametric_free(job->ultrametric);
    fatpart_boxes_free(job->boxes);
    for (size_t step = 0; step < job->laid_out; step++) {
        fatpart_partition_free(job->partitions[step]);
    }
    free(job->partitions);
    free(job->times);
    fatpart_partition_free(job->previous);
    fatpart_polygon_free(job->container);
    cli_pruning_free(&job->pruning);
    fatpart_steps_free(job->steps);
    fatpart_writer_free(job->picture.writer);
    fatpart_options_free(job->settings.options);
    fatpart_context_free(job->settings.ctx);
}
