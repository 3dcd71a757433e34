/* Threads that stay together through many short rounds of work, where starting them for each would
 * cost more than the round. The work is always cut into the same parts, whatever the number of
 * threads, so that sums come out the same. */
#ifndef FP_BASE_TEAM_H
#define FP_BASE_TEAM_H

#include "base/workers.h"

enum { FP_MOST_PARTS = 8, FP_CACHE_LINE = 64 };

/* `leads` is true on the calling thread, the only one that may use the context. */
typedef void (*fp_part_fn)(void *shared, int32_t part, bool leads);

/* NOLINTNEXTLINE(*.Padding): what several threads write has cache lines of its own */
typedef struct {
    int32_t parts;
    int32_t workers;
    fp_part_fn work;
    void *shared;
    atomic_uint round;
    atomic_bool ended;
    _Alignas(FP_CACHE_LINE) atomic_int unfinished;
    struct {
        _Alignas(FP_CACHE_LINE) atomic_uint round; /* in which it was last taken */
    } taken[FP_MOST_PARTS];
} fp_team;

/* Runs lead(user, team) on the calling thread, while as many others as the context allows wait for
 * its rounds. `parts` is from 1 to FP_MOST_PARTS. */
typedef fatpart_status (*fp_lead_fn)(void *user, fp_team *team);
fatpart_status fp_lead_team(const fatpart_context *ctx, int32_t parts, fp_lead_fn lead, void *user);

/* Runs work() on each part, and waits for all. Without a team there is one part. */
void fp_team_run(fp_team *team, fp_part_fn work, void *shared);

static inline int32_t fp_team_parts(const fp_team *team)
{
    return team ? team->parts : 1;
}

/* Where a part's even share of `count` items starts. Part `parts` starts at the end. */
static inline size_t fp_team_share(const fp_team *team, int32_t part, size_t count)
{
    return (size_t)((uint64_t)count * (uint64_t)part / (uint64_t)fp_team_parts(team));
}

#endif
