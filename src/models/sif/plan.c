/* Lists what an evaluation stores and sums, as jobs for the scheduler. */
#include "models/sif/plan.h"

/* The places of a stored piece are at most this far apart, as are those of a short pattern. */
enum { LONGEST_PERIOD = 8 };
/* A step costs about as much as this many terms do when interpreted. Ends of bands need some. */
enum { TERMS_A_STEP = 64, SPARE_STEPS = 32 };
/* This many bytes of C take a second to compile. Only a larger model is worth a longer wait. */
enum { SOURCE_OF_A_SECOND = 1 << 17 };
/* Storing a group's slope, and reading it in a second pass, costs about this many operations. A
 * division or a root counts as several. */
enum { COST_OF_STORING = 16, COST_OF_DIVIDING = 8 };

/* The piece from the target's first place: the long one with the least step, if there is one. */
static Target piece_at(const Dependencies *dependencies, Target whole, const bool *is_done)
{
    Target best = {0};
    for (size_t step = 1; step <= LONGEST_PERIOD && best.count < LONG_ENOUGH; step++) {
        Target target = whole;
        target.places.step = target.to.step = (ptrdiff_t)step;
        target.count = (whole.count - 1) / step + 1;
        const size_t length = piece_length(dependencies, &target);
        for (target.count = 1; target.count < length && !is_done[target.count * step];)
            target.count++;
        if (step == 1 || target.count >= LONG_ENOUGH)
            best = target;
    }
    return best;
}

/* False if the pieces show no pattern. */
static bool add_stores(Scheduler *scheduler, PlanJobs *jobs, Quantity quantity, PlanArray array,
                       size_t first, size_t count)
{
    const Target whole = {.quantity = quantity,
                          .places = {(ptrdiff_t)first, 1},
                          .count = count,
                          .to = {.array = array, .first = (ptrdiff_t)first, .step = 1}};
    bool *is_done = arena_new(&scheduler->scratch, bool, count);
    for (size_t i = 0, short_in_a_row = 0; i < count; i++) {
        if (is_done[i])
            continue;
        const Target piece =
            piece_at(&scheduler->dependencies, target_after(whole, i), is_done + i);
        short_in_a_row = piece.count < LONG_ENOUGH ? short_in_a_row + 1 : 0;
        if (jobs->count > scheduler->steps_left || short_in_a_row > MOST_SHORT_IN_A_ROW)
            return false;
        list_push(&scheduler->scratch, jobs, (PlanJob){.rest = piece});
        for (size_t k = 0; k < piece.count; k++)
            is_done[i + k * (size_t)piece.places.step] = true;
    }
    return true;
}

/* The totals that a linear quantity adds. */
static void add_totals(Scheduler *scheduler, PlanJobs *jobs, Quantity quantity)
{
    const Rows *rows = &scheduler->dependencies.rows[quantity];
    size_t total = rows->first_total;
    FOR_EACH (const Addition, sum, &rows->sums) {
        const TermRun *run = &sum->run;
        const Target terms = {.quantity = sum->from,
                              .places = {run->column, run->column_step},
                              .count = run->count,
                              .weights = run->values,
                              .is_summed = true};
        list_push(&scheduler->scratch, jobs,
                  (PlanJob){.rest = terms,
                            .total = total++,
                            .chunk = run->count,
                            .factor = run->values ? 1 : run->value});
    }
}

static bool plan_arguments(Scheduler *scheduler, const Model *model, Plan *plan)
{
    PlanJobs jobs = {0};
    add_totals(scheduler, &jobs, QUANTITY_U);
    FOR_EACH (const Batch, batch, &model->elements.batches) {
        const Kernel *kernel = &model->elements.kernels.items[batch->kernel];
        for (size_t k = 0; k < kernel->argument_count && !kernel->is_inline; k++)
            if (!batch->sources[k].in_x && !add_stores(scheduler, &jobs, QUANTITY_U, ARRAY_U,
                                                       batch->sources[k].at, batch->count))
                return false;
    }
    return schedule(scheduler, &jobs, &plan->arguments);
}

/* Inline groups are summed. The others need their alpha stored, and so does the last place. */
static bool add_groups(Scheduler *scheduler, PlanJobs *jobs, const Model *model, bool stores_slopes)
{
    add_totals(scheduler, jobs, QUANTITY_ALPHA);
    for (size_t b = 0; b < model->groups.batches.count; b++) {
        const Batch *batch = &model->groups.batches.items[b];
        const Target groups = {.places = {batch->first, 1},
                               .count = batch->count,
                               .groups = batch,
                               .stores_slopes = stores_slopes,
                               .weights = batch->weights,
                               .is_summed = true};
        if (model->groups.kernels.items[batch->kernel].is_inline)
            list_push(&scheduler->scratch, jobs,
                      (PlanJob){.rest = groups,
                                .total = b,
                                .chunk = GROUP_CHUNK,
                                .factor = batch->weights ? 1 : batch->weight});
        else if (!add_stores(scheduler, jobs, QUANTITY_ALPHA, ARRAY_ALPHA, batch->first,
                             batch->count))
            return false;
    }
    return add_stores(scheduler, jobs, QUANTITY_ALPHA, ARRAY_ALPHA, model->groups.count, 1);
}

static bool plan_value(Scheduler *scheduler, const Model *model, Plan *plan)
{
    PlanJobs jobs = {0};
    return add_groups(scheduler, &jobs, model, false) &&
           schedule(scheduler, &jobs, &plan->forward[0]);
}

/* The mean operations of a place of g, from a few in the middle. */
static double gradient_cost(Dependencies dependencies, bool repeats_groups)
{
    dependencies.repeats_groups = repeats_groups;
    const size_t n = dependencies.model->n;
    double cost = 0;
    for (size_t k = 0; k < LONGEST_PERIOD; k++) {
        Arena arena = {0};
        Piece piece = {&dependencies, &arena, {.graph.arena = &arena, .count = 1}};
        const Places place = {(ptrdiff_t)((n / 2 + k) % n), 1};
        piece_add(&piece, &(Target){.quantity = QUANTITY_G, .places = place, .count = 1});
        const NodeList needed = strided_needed(&piece.body);
        FOR_EACH (const Node, node, &needed) {
            const Operation operation = graph_info(&piece.body.graph, *node).operation;
            cost += operation == OP_DIVIDE || operation == OP_SQRT ? COST_OF_DIVIDING
                                                                   : operation != OP_CONSTANT;
        }
        arena_free(&arena);
    }
    return cost / (double)LONGEST_PERIOD;
}

/* Where groups are cheap to compute again, g needs no stored slope, and shares the loops of f. */
static bool plan_gradient(Scheduler *scheduler, const Model *model, Plan *plan)
{
    Dependencies *dependencies = &scheduler->dependencies;
    const bool repeats = dependencies->repeats_groups =
        gradient_cost(*dependencies, true) <= gradient_cost(*dependencies, false) + COST_OF_STORING;
    PlanJobs jobs = {0};
    if (!add_groups(scheduler, &jobs, model, !repeats))
        return false;
    add_totals(scheduler, &jobs, QUANTITY_E_SLOPE);
    add_totals(scheduler, &jobs, QUANTITY_G);
    if (!add_stores(scheduler, &jobs, QUANTITY_G, ARRAY_G, 0, model->n) ||
        !schedule(scheduler, &jobs, &plan->forward[1]))
        return false;
    scheduler->has_slopes = true;
    return schedule(scheduler, &jobs, &plan->backward);
}

const Plan *plan_build(Arena *arena, const Model *model)
{
    const size_t terms = map_term_count(&model->U) + map_term_count(&model->A) +
                         map_term_count(&model->W) + model->elements.count + model->groups.count;
    const CompileSetting setting = native_setting();
    if (setting == COMPILE_NEVER ||
        (setting == COMPILE_BY_SIZE && terms <= FEWEST_TERMS_TO_COMPILE))
        return NULL;
    Plan *plan = arena_new(arena, Plan, 1);
    Scheduler scheduler = {.arena = arena,
                           .functions.exact_case = true,
                           .steps_left = SPARE_STEPS + terms / TERMS_A_STEP,
                           .longest_source = SOURCE_OF_A_SECOND + terms};
    bool planned = dependencies_find(&scheduler.scratch, model, &scheduler.dependencies);
    plan->total_count = scheduler.dependencies.total_count;
    scheduler.is_pending = arena_new(&scheduler.scratch, bool, plan->total_count);
    planned = planned && plan_arguments(&scheduler, model, plan) &&
              plan_value(&scheduler, model, plan) && plan_gradient(&scheduler, model, plan);
    if (planned)
        plan->source = strided_source(arena, &scheduler.functions);
    arena_free(&scheduler.scratch);
    return planned ? plan : NULL;
}
