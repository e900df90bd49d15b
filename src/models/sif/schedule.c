#include "models/sif/schedule.h"

#include <string.h>

/* The sweep looks at this many jobs at once. A loop takes no more once it has this many nodes. */
enum { MOST_ACTIVE = 16, LARGEST_LOOP = 200 };
/* A shorter piece gets a loop of its own, lest it cut the others short. */
enum { SHORTEST_SHARED = 64 };

typedef struct {
    PlanJob *jobs[MOST_ACTIVE];
    size_t count;
} JobSet;

static size_t lesser(size_t a, size_t b)
{
    return a < b ? a : b;
}

static bool is_there(const Scheduler *scheduler, Strided input, size_t count)
{
    if (input.data || (input.array != ARRAY_TOTALS && input.array != ARRAY_ALPHA))
        return true;
    if (input.array == ARRAY_ALPHA)
        return scheduler->has_slopes;
    for (ptrdiff_t i = 0; i < (input.step ? (ptrdiff_t)count : 1); i++)
        if (scheduler->is_pending[input.first + i * input.step])
            return false;
    return true;
}

/* A piece of g lies at its own places, and any other where it first reads x. */
static Places places_along_x(const Target *target, const StridedBody *body)
{
    if (target->quantity == QUANTITY_G)
        return target->places;
    Places along = {0};
    FOR_EACH (const Strided, input, &body->inputs)
        if (!input->data && input->array == ARRAY_X && input->step > 0 &&
            (along.step == 0 || input->first < along.first))
            along = (Places){input->first, input->step};
    return along;
}

/* Finds the job's next piece, and returns whether its inputs are there. */
static bool find_piece(const Scheduler *scheduler, PlanJob *job)
{
    if (job->length == 0)
        job->length = job->rest.is_summed ? piece_length(&scheduler->dependencies, &job->rest)
                                          : job->rest.count;
    /* Two elements are enough to show every step. */
    Arena arena = {0};
    Piece piece = {
        &scheduler->dependencies, &arena, {.graph.arena = &arena, .count = lesser(job->length, 2)}};
    piece_add(&piece, &job->rest);
    job->along = places_along_x(&job->rest, &piece.body);
    job->size = strided_needed(&piece.body).count;
    bool ready = true;
    FOR_EACH (const Strided, input, &piece.body.inputs)
        ready = ready && is_there(scheduler, *input, job->length);
    arena_free(&arena);
    return ready;
}

static void open_chunk(PlanJob *job)
{
    job->terms_left = lesser(job->chunk, job->rest.count);
    job->lanes_left = job->terms_left - job->terms_left % LANES;
}

/* The most elements that the job can take in one loop. */
static size_t reach(const PlanJob *job)
{
    return job->rest.is_summed ? lesser(job->length, job->terms_left) : job->length;
}

/* How many elements the job is ahead of the leader. Batches of groups that are close count as
 * level, since catching up would put their chunks' ends out of step. */
static size_t lead_of(const PlanJob *job, const PlanJob *leader, const PlanJob *first_groups)
{
    const ptrdiff_t step = leader->along.step;
    if (job->rest.groups && job->along.first - first_groups->along.first < LANES * step)
        job = first_groups;
    return (size_t)((job->along.first - leader->along.first) / step);
}

/* Chooses the jobs of the next loop, and returns its length. The hindmost job leads, and goes as
 * far as the next one that could join it. */
static size_t choose(const JobSet *active, JobSet *chosen)
{
    PlanJob *leader = active->jobs[0];
    for (size_t k = 0; k < active->count; k++) {
        PlanJob *job = active->jobs[k];
        if (reach(job) < SHORTEST_SHARED || job->along.step == 0) {
            *chosen = (JobSet){{job}, 1};
            return reach(job);
        }
        leader = job->along.first < leader->along.first ? job : leader;
    }
    const PlanJob *first_groups = leader->rest.groups ? leader : NULL;
    for (size_t k = 0; k < active->count; k++) {
        const PlanJob *job = active->jobs[k];
        if (job->rest.groups && job->along.step == leader->along.step &&
            (!first_groups || job->along.first < first_groups->along.first))
            first_groups = job;
    }
    *chosen = (JobSet){{leader}, 1};
    size_t count = reach(leader), size = leader->size;
    for (size_t k = 0; k < active->count; k++) {
        PlanJob *job = active->jobs[k];
        if (job == leader || job->along.step != leader->along.step ||
            size + job->size > LARGEST_LOOP)
            continue;
        const size_t lead = lead_of(job, leader, first_groups ? first_groups : job);
        count = lesser(count, lead > 0 ? lead : reach(job));
        if (lead > 0)
            continue;
        chosen->jobs[chosen->count++] = job;
        size += job->size;
    }
    return count;
}

static void advance(Scheduler *scheduler, PlanJob *job, PlanStep *step)
{
    const size_t count = (size_t)step->loop.count, in_lanes = lesser(count, job->lanes_left);
    job->rest = target_after(job->rest, count);
    job->length -= count;
    job->along.first += (ptrdiff_t)count * job->along.step;
    if (!job->rest.is_summed)
        return;
    job->terms_left -= count;
    job->lanes_left -= in_lanes;
    const SumUpdate update = {.total = job->total,
                              .into_lanes = in_lanes - (size_t)step->in_lanes,
                              .left_over = count - in_lanes,
                              .ends = job->terms_left == 0,
                              .factor = job->factor};
    if (update.into_lanes > 0 || update.left_over > 0 || update.ends)
        list_push(scheduler->arena, &step->updates, update);
    if (update.ends)
        open_chunk(job);
    scheduler->is_pending[job->total] = job->rest.count > 0;
}

static bool add_step(Scheduler *scheduler, const JobSet *chosen, size_t count, PlanSteps *steps)
{
    scheduler->short_in_a_row = count < LONG_ENOUGH ? scheduler->short_in_a_row + 1 : 0;
    if (scheduler->steps_left == 0 || scheduler->short_in_a_row > MOST_SHORT_IN_A_ROW ||
        scheduler->functions.letters.count > scheduler->longest_source)
        return false;
    scheduler->steps_left--;
    Arena arena = {0};
    Piece piece = {
        &scheduler->dependencies, scheduler->arena, {.graph.arena = &arena, .count = count}};
    size_t in_lanes = count;
    for (size_t k = 0; k < chosen->count; k++) {
        piece_add(&piece, &chosen->jobs[k]->rest);
        if (chosen->jobs[k]->rest.is_summed)
            in_lanes = lesser(in_lanes, chosen->jobs[k]->lanes_left);
    }
    PlanStep step = {.loop = strided_write(scheduler->arena, &scheduler->scratch, &piece.body,
                                           &scheduler->functions),
                     .in_lanes = (ptrdiff_t)(in_lanes - in_lanes % LANES)};
    arena_free(&arena);
    for (size_t k = 0; k < chosen->count; k++)
        advance(scheduler, chosen->jobs[k], &step);
    list_push(scheduler->arena, steps, step);
    return true;
}

/* Takes each job until it is done or must wait. */
static bool sweep(Scheduler *scheduler, const PlanJobs *jobs, PlanSteps *steps)
{
    JobSet active = {0}, chosen = {0};
    for (size_t next = 0;;) {
        for (; active.count < MOST_ACTIVE && next < jobs->count; next++)
            if (jobs->items[next].rest.count > 0 && find_piece(scheduler, &jobs->items[next]))
                active.jobs[active.count++] = &jobs->items[next];
        if (active.count == 0)
            return true;
        const size_t count = choose(&active, &chosen);
        if (!add_step(scheduler, &chosen, count, steps))
            return false;
        size_t kept = 0;
        for (size_t k = 0; k < active.count; k++) {
            PlanJob *job = active.jobs[k];
            if (job->length > 0 || (job->rest.count > 0 && find_piece(scheduler, job)))
                active.jobs[kept++] = job;
        }
        active.count = kept;
    }
}

bool schedule(Scheduler *scheduler, PlanJobs *jobs, PlanSteps *steps)
{
    FOR_EACH (PlanJob, job, jobs) {
        if (!job->rest.is_summed || job->terms_left > 0 || job->rest.count == 0)
            continue;
        job->rest.to =
            (Strided){.array = ARRAY_SUMS,
                      .first = (ptrdiff_t)(job->total * (sizeof(StridedSum) / sizeof(double)))};
        scheduler->is_pending[job->total] = true;
        open_chunk(job);
    }
    for (size_t before = SIZE_MAX; steps->count != before;) {
        before = steps->count;
        if (!sweep(scheduler, jobs, steps))
            return false;
    }
    return true;
}

/* The lanes turn with each term, so that the next term always belongs in the first. Once the terms
 * left over begin, the first lane holds the total, and the others 0. */
static void update_sum(const SumUpdate *update, StridedSum *sum, double *total)
{
    if (update->into_lanes > 0) {
        double turning[3 * LANES];
        memcpy(turning, sum->lanes, sizeof sum->lanes);
        for (size_t k = 0; k < update->into_lanes; k++)
            turning[LANES + k] = turning[k] + sum->rest[k];
        memcpy(sum->lanes, turning + update->into_lanes, sizeof sum->lanes);
    }
    if (update->left_over == 0 && !update->ends)
        return;
    double value = lanes_total(sum->lanes);
    for (size_t k = 0; k < update->left_over; k++)
        value += sum->rest[update->into_lanes + k];
    memset(sum->lanes, 0, sizeof sum->lanes);
    if (update->ends)
        *total += update->factor * value;
    else
        sum->lanes[0] = value;
}

void steps_run(const PlanSteps *steps, const PlanRun *run)
{
    FOR_EACH (const PlanStep, step, steps) {
        const StridedLoop *loop = &step->loop;
        StridedFunction *function = (StridedFunction *)run->functions[loop->function].function;
        function(loop->count, step->in_lanes, loop->places, loop->constants, run->arrays);
        FOR_EACH (const SumUpdate, update, &step->updates)
            update_sum(update, &run->sums[update->total], &run->totals[update->total]);
    }
}
