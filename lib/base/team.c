#include "base/team.h"

/* A few microseconds of looking, which is about the gap between two rounds. */
enum { LOOKS_A_YIELD = 4096 };

typedef struct {
    fp_team team;
    fp_lead_fn lead;
    void *user;
    fatpart_status status;
} gathering;

static void wait_a_little(uint32_t *looks)
{
    if (++*looks % LOOKS_A_YIELD == 0) {
        fp_yield();
    }
}

/* Each worker starts at its own share, whose data is still in its cache, and then takes what is
 * left, backwards. A round cannot end while a part of it is untaken, so a late worker gets nothing.
 */
static void take_parts(fp_team *team, unsigned round, int32_t worker)
{
    int32_t own = worker * team->parts / team->workers;
    int32_t end = (worker + 1) * team->parts / team->workers;
    for (int32_t i = 0; i < team->parts; i++) {
        int32_t part = own + i < end ? own + i : (team->parts + end - 1 - i) % team->parts;
        unsigned before = round - 1;
        if (atomic_load(&team->taken[part].round) == before &&
            atomic_compare_exchange_strong(&team->taken[part].round, &before, round)) {
            team->work(team->shared, part, worker == 0);
            atomic_fetch_sub(&team->unfinished, 1);
        }
    }
}

static void serve(void *shared, int32_t worker)
{
    gathering *self = shared;
    fp_team *team = &self->team;
    if (worker == 0) {
        self->status = self->lead(self->user, team);
        atomic_store(&team->ended, true);
    }
    uint32_t looks = 0;
    for (unsigned served = 0; !atomic_load(&team->ended); wait_a_little(&looks)) {
        unsigned round = atomic_load(&team->round);
        if (round != served) {
            take_parts(team, round, worker);
            served = round;
        }
    }
}

fatpart_status fp_lead_team(const fatpart_context *ctx, int32_t parts, fp_lead_fn lead, void *user)
{
    int32_t allowed = fp_worker_count(ctx);
    gathering self = {.team = {.parts = parts, .workers = allowed < parts ? allowed : parts},
                      .lead = lead,
                      .user = user};
    fp_run_workers(self.team.workers, serve, &self);
    return self.status;
}

void fp_team_run(fp_team *team, fp_part_fn work, void *shared)
{
    if (!team || team->workers == 1) {
        for (int32_t part = 0; part < fp_team_parts(team); part++) {
            work(shared, part, true);
        }
        return;
    }
    team->work = work;
    team->shared = shared;
    atomic_store(&team->unfinished, team->parts);
    take_parts(team, atomic_fetch_add(&team->round, 1) + 1, 0);
    for (uint32_t looks = 0; atomic_load(&team->unfinished) > 0;) {
        wait_a_little(&looks);
    }
}
