/* Cuts the quantities into pieces, and makes a step of each. */
#include "models/sif/plan.h"

#include <string.h>

/* A longer piece would gain nothing, and take longer to find. */
enum { LONGEST_PIECE = 4 * GROUP_CHUNK };
/* The places of a stored piece are at most this far apart, as are those of a short pattern. */
enum { LONGEST_PERIOD = 8, LONG_ENOUGH = 16 };
/* A step costs about as much as this many terms do when interpreted. Ends of bands need some. */
enum { TERMS_A_STEP = 64, SPARE_STEPS = 32 };
/* Bytes of C. Only a larger model is worth a longer wait for the compiler. */
enum { SOURCE_OF_A_SECOND = 1 << 17 };
/* More short pieces than this show early that there is no pattern. */
enum { MOST_SHORT_IN_A_ROW = 100 };

typedef struct {
    Arena *arena;
    Arena scratch;
    Dependencies dependencies;
    Plan *plan;
    Index functions;
    size_t steps_left, short_in_a_row, longest_source;
} Planner;

/* What some steps compute. Element i of it is at `places` of a quantity, or of a batch of groups.
 */
typedef struct {
    Quantity quantity;
    Places places;
    size_t count;
    const Batch *groups;
    bool with_slopes;      /* the groups' slopes are stored too */
    const double *weights; /* one for each element, or NULL */
    Strided to;
    bool is_summed;
} Target;

static Target target_from(Target target, size_t i)
{
    target.places.first += (ptrdiff_t)i * target.places.step;
    target.to.first += (ptrdiff_t)i * target.to.step;
    target.count -= i;
    if (target.weights)
        target.weights += i;
    return target;
}

static void make_piece(Piece *piece, const Target *target)
{
    Graph *graph = &piece->body.graph;
    const Node *groups =
        target->groups ? piece_groups(piece, target->groups, target->places) : NULL;
    const Node value = groups ? groups[0] : piece_formula(piece, target->quantity, target->places);
    const Node weight = target->weights ? piece_data(piece, target->weights, (Places){0, 1})
                                        : graph_constant(graph, 1);
    const Node weighted = graph_binary(graph, OP_MULTIPLY, value, weight);
    list_push(graph->arena, &piece->body.outputs, (StridedOutput){weighted, target->to});
    piece->body.is_summed = target->is_summed;
    if (!groups || !target->with_slopes)
        return;
    const Node factor = target->weights ? weight : graph_constant(graph, target->groups->weight);
    const Node slope = graph_binary(graph, OP_MULTIPLY, groups[1], factor);
    const Strided alpha = {.array = ARRAY_ALPHA, .first = target->places.first, .step = 1};
    list_push(graph->arena, &piece->body.outputs, (StridedOutput){slope, alpha});
}

/* How many of the target's first elements are one piece. A long search is made only if a short one
 * gets to its end. */
static size_t piece_length(const Planner *planner, const Target *target)
{
    const size_t longest = target->count < LONGEST_PIECE ? target->count : LONGEST_PIECE;
    for (size_t most = LONG_ENOUGH;; most *= LONG_ENOUGH) {
        Arena arena = {0};
        Piece piece = {&planner->dependencies, &arena, {.graph.arena = &arena}};
        piece.body.count = most < longest ? most : longest;
        make_piece(&piece, target);
        arena_free(&arena);
        if (piece.body.count < most || most >= longest)
            return piece.body.count;
    }
}

static bool add_step(Planner *planner, PlanSteps *steps, const Target *target, size_t count)
{
    planner->short_in_a_row = count < LONG_ENOUGH ? planner->short_in_a_row + 1 : 0;
    if (planner->steps_left == 0 || planner->short_in_a_row > MOST_SHORT_IN_A_ROW ||
        planner->functions.letters.count > planner->longest_source)
        return false;
    planner->steps_left--;
    Arena arena = {0};
    Piece piece = {&planner->dependencies, planner->arena, {.graph.arena = &arena, .count = count}};
    make_piece(&piece, target);
    const StridedLoop loop =
        strided_write(planner->arena, &planner->scratch, &piece.body, &planner->functions);
    list_push(planner->arena, steps, (PlanStep){.loop = loop});
    arena_free(&arena);
    return true;
}

/* totals[total] += factor * the target's sum, taken as SUM_OVER does. */
static bool add_sum(Planner *planner, PlanSteps *steps, Target target, size_t total, double factor)
{
    const size_t left_over = target.count % LANES, in_lanes = target.count - left_over;
    target.is_summed = true;
    for (size_t done = 0, count = 0; done < target.count; done += count) {
        Target rest = target_from(target, done);
        const size_t lane = done % LANES + (done < in_lanes ? 0 : LANES);
        rest.to = (Strided){.array = ARRAY_LANES, .first = (ptrdiff_t)lane, .step = 1};
        if (done < in_lanes)
            rest.count = lane > 0 ? LANES - lane : in_lanes - done;
        count = piece_length(planner, &rest);
        count -= count > LANES ? count % LANES : 0;
        if (!add_step(planner, steps, &rest, count))
            return false;
    }
    PlanStep *last = &steps->items[steps->count - 1];
    *last = (PlanStep){last->loop, true, (uint32_t)total, (uint32_t)left_over, factor};
    return true;
}

/* The piece from the target's first place: the long one with the least step, if there is one. */
static Target piece_at(const Planner *planner, Target whole, const bool *is_done)
{
    Target best = {0};
    for (size_t step = 1; step <= LONGEST_PERIOD && best.count < LONG_ENOUGH; step++) {
        Target target = whole;
        target.places.step = target.to.step = (ptrdiff_t)step;
        target.count = (whole.count - 1) / step + 1;
        const size_t length = piece_length(planner, &target);
        for (target.count = 1; target.count < length && !is_done[target.count * step];)
            target.count++;
        if (step == 1 || target.count >= LONG_ENOUGH)
            best = target;
    }
    return best;
}

static bool add_stores(Planner *planner, PlanSteps *steps, Quantity quantity, PlanArray array,
                       size_t first, size_t count)
{
    const Target whole = {.quantity = quantity,
                          .places = {(ptrdiff_t)first, 1},
                          .count = count,
                          .to = {.array = array, .first = (ptrdiff_t)first, .step = 1}};
    bool *is_done = arena_new(&planner->scratch, bool, count);
    for (size_t i = 0; i < count; i++) {
        if (is_done[i])
            continue;
        const Target piece = piece_at(planner, target_from(whole, i), is_done + i);
        if (!add_step(planner, steps, &piece, piece.count))
            return false;
        for (size_t k = 0; k < piece.count; k++)
            is_done[i + k * (size_t)piece.places.step] = true;
    }
    return true;
}

/* The totals that a linear quantity adds. */
static bool add_totals(Planner *planner, PlanSteps *steps, Quantity quantity)
{
    const Rows *rows = &planner->dependencies.rows[quantity];
    size_t total = rows->first_total;
    FOR_EACH (const Addition, sum, &rows->sums) {
        const TermRun *run = &sum->run;
        const Target terms = {.quantity = sum->from,
                              .places = {run->column, run->column_step},
                              .count = run->count,
                              .weights = run->values};
        if (!add_sum(planner, steps, terms, total++, run->values ? 1 : run->value))
            return false;
    }
    return true;
}

static bool plan_arguments(Planner *planner, const Model *model)
{
    PlanSteps *steps = &planner->plan->arguments;
    if (!add_totals(planner, steps, QUANTITY_U))
        return false;
    FOR_EACH (const Batch, batch, &model->elements.batches) {
        const Kernel *kernel = &model->elements.kernels.items[batch->kernel];
        for (size_t k = 0; k < kernel->argument_count && !kernel->is_arithmetic; k++)
            if (!batch->sources[k].in_x && !add_stores(planner, steps, QUANTITY_U, ARRAY_U,
                                                       batch->sources[k].at, batch->count))
                return false;
    }
    return true;
}

static bool plan_alpha(Planner *planner, const Model *model)
{
    PlanSteps *steps = &planner->plan->alpha;
    if (!add_totals(planner, steps, QUANTITY_ALPHA))
        return false;
    FOR_EACH (const Batch, batch, &model->groups.batches)
        if (!model->groups.kernels.items[batch->kernel].is_arithmetic &&
            !add_stores(planner, steps, QUANTITY_ALPHA, ARRAY_ALPHA, batch->first, batch->count))
            return false;
    return add_stores(planner, steps, QUANTITY_ALPHA, ARRAY_ALPHA, model->groups.count, 1);
}

static bool plan_groups(Planner *planner, const Model *model, bool with_slopes)
{
    for (size_t b = 0; b < model->groups.batches.count; b++) {
        const Batch *batch = &model->groups.batches.items[b];
        if (!model->groups.kernels.items[batch->kernel].is_arithmetic)
            continue;
        const Target groups = {.places = {batch->first, 1},
                               .count = batch->count,
                               .groups = batch,
                               .with_slopes = with_slopes,
                               .weights = batch->weights};
        for (size_t from = 0; from < batch->count; from += GROUP_CHUNK) {
            Target chunk = target_from(groups, from);
            chunk.count = chunk.count < GROUP_CHUNK ? chunk.count : GROUP_CHUNK;
            if (!add_sum(planner, &planner->plan->groups[with_slopes], chunk, b,
                         batch->weights ? 1 : batch->weight))
                return false;
        }
    }
    return true;
}

static bool plan_gradient(Planner *planner, const Model *model)
{
    PlanSteps *steps = &planner->plan->gradient;
    return add_totals(planner, steps, QUANTITY_E_SLOPE) && add_totals(planner, steps, QUANTITY_G) &&
           add_stores(planner, steps, QUANTITY_G, ARRAY_G, 0, model->n);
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
    Planner planner = {.arena = arena,
                       .plan = plan,
                       .functions.exact_case = true,
                       .steps_left = SPARE_STEPS + terms / TERMS_A_STEP,
                       .longest_source = SOURCE_OF_A_SECOND + terms};
    const bool planned = dependencies_find(&planner.scratch, model, &planner.dependencies) &&
                         plan_arguments(&planner, model) && plan_alpha(&planner, model) &&
                         plan_groups(&planner, model, false) &&
                         plan_groups(&planner, model, true) && plan_gradient(&planner, model);
    plan->total_count = planner.dependencies.total_count;
    if (planned)
        plan->source = strided_source(arena, &planner.functions);
    arena_free(&planner.scratch);
    return planned ? plan : NULL;
}

void plan_run(const PlanSteps *steps, const PlanRun *run)
{
    double *lanes = run->lanes;
    FOR_EACH (const PlanStep, step, steps) {
        const StridedLoop *loop = &step->loop;
        StridedFunction *function = (StridedFunction *)run->functions[loop->function].function;
        function(loop->count, loop->places, loop->constants, run->arrays);
        if (!step->ends_sum)
            continue;
        double sum = lanes_total(lanes);
        for (size_t k = 0; k < step->left_over; k++)
            sum += lanes[LANES + k];
        run->totals[step->total] += step->factor * sum;
        memset(lanes, 0, sizeof(double[2 * LANES]));
    }
}
