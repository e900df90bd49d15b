#include "models/sif/piece.h"

#include <string.h>

enum { LONGEST_ROW = 64 };
/* A longer piece would gain nothing, and take longer to find. */
enum { LONGEST_PIECE = 64 * GROUP_CHUNK };

/* What map_apply or map_apply_transposed does. */
static void add_map(Arena *arena, const Map *map, bool transposed, Quantity from,
                    Additions *additions)
{
    for (size_t k = 0; k < map->runs.count + map->loose.count; k++) {
        const Term *term = k < map->runs.count ? NULL : &map->loose.items[k - map->runs.count];
        TermRun run = term ? (TermRun){term->row, term->column, 1, 1, 1, term->value, NULL}
                           : map->runs.items[k];
        if (transposed)
            run = (TermRun){run.column,   run.row,   run.count, run.column_step,
                            run.row_step, run.value, run.values};
        list_push(arena, additions, (Addition){from, run});
    }
}

/* Lists the arguments that lie in x, or the others. The first add their slopes straight to g. */
static void add_arguments(Arena *arena, Dependencies *dependencies, bool in_x, Additions *to_g)
{
    const FunctionLayer *elements = &dependencies->model->elements;
    FOR_EACH (const Batch, batch, &elements->batches) {
        for (size_t k = 0; k < elements->kernels.items[batch->kernel].argument_count; k++) {
            const ArgumentSource *source = &batch->sources[k];
            if (source->in_x != in_x)
                continue;
            list_push(arena, &dependencies->by_slope, (BatchArgument){batch, k});
            const TermRun run = {source->at, source->slope_at, batch->count, 1, 1, 1, NULL};
            if (in_x)
                list_push(arena, to_g, (Addition){QUANTITY_U_SLOPE, run});
        }
    }
}

/* A run that adds to one place is summed first, and the place adds the total. */
static void take_sums(Arena *arena, Additions *additions, Rows *rows, size_t *total_count)
{
    rows->first_total = *total_count;
    FOR_EACH (Addition, addition, additions) {
        if (addition->run.row_step != 0)
            continue;
        list_push(arena, &rows->sums, *addition);
        const uint32_t total = (uint32_t)(*total_count)++;
        *addition = (Addition){QUANTITY_TOTAL, {addition->run.row, total, 1, 1, 1, 1, NULL}};
    }
}

static bool fill_rows(Arena *arena, const Additions *additions, size_t count, Rows *rows)
{
    /* Each row is counted two places on, so that filling it moves the next one's start there. */
    uint32_t *starts = rows->starts = arena_try_alloc(arena, count + 2, sizeof *starts);
    if (!starts)
        return false;
    FOR_EACH (const Addition, addition, additions) {
        const TermRun *run = &addition->run;
        for (uint32_t i = 0, row = run->row; i < run->count; i++, row += (uint32_t)run->row_step)
            if (++starts[row + 2] > LONGEST_ROW)
                return false;
    }
    for (size_t row = 0; row < count; row++)
        starts[row + 2] += starts[row + 1];
    rows->addends = arena_try_alloc(arena, starts[count + 1], sizeof(Addend));
    if (!rows->addends)
        return false;
    FOR_EACH (const Addition, addition, additions) {
        const TermRun *run = &addition->run;
        for (uint32_t i = 0, row = run->row; i < run->count; i++, row += (uint32_t)run->row_step)
            rows->addends[starts[row + 1]++] =
                (Addend){addition->from, run->column + i * (uint32_t)run->column_step,
                         run->values ? run->values[i] : run->value};
    }
    return true;
}

static bool is_polynomial(const FunctionLayer *layer)
{
    FOR_EACH (const Kernel, kernel, &layer->kernels)
        if (!kernel->is_polynomial)
            return false;
    return true;
}

bool dependencies_find(Arena *arena, const Model *model, Dependencies *dependencies)
{
    *dependencies = (Dependencies){.model = model,
                                   .total_count = model->groups.batches.count,
                                   .is_polynomial = is_polynomial(&model->elements) &&
                                                    is_polynomial(&model->groups)};
    Additions to[QUANTITIES] = {0};
    add_map(arena, &model->U, false, QUANTITY_X, &to[QUANTITY_U]);
    add_map(arena, &model->A, false, QUANTITY_X, &to[QUANTITY_ALPHA]);
    add_map(arena, &model->W, false, QUANTITY_E, &to[QUANTITY_ALPHA]);
    add_map(arena, &model->W, true, QUANTITY_ALPHA_SLOPE, &to[QUANTITY_E_SLOPE]);
    add_map(arena, &model->A, true, QUANTITY_ALPHA_SLOPE, &to[QUANTITY_G]);
    add_arguments(arena, dependencies, false, &to[QUANTITY_G]);
    add_arguments(arena, dependencies, true, &to[QUANTITY_G]);
    add_map(arena, &model->U, true, QUANTITY_U_SLOPE, &to[QUANTITY_G]);
    const size_t counts[QUANTITIES] = {[QUANTITY_U] = model->u_count,
                                       [QUANTITY_ALPHA] = model->groups.count + 1,
                                       [QUANTITY_E_SLOPE] = model->elements.count,
                                       [QUANTITY_G] = model->n};
    for (size_t q = 0; q < QUANTITIES; q++) {
        take_sums(arena, &to[q], &dependencies->rows[q], &dependencies->total_count);
        if (!fill_rows(arena, &to[q], counts[q], &dependencies->rows[q]))
            return false;
    }
    return true;
}

static ptrdiff_t place_at(Places places, size_t i)
{
    return places.first + (ptrdiff_t)i * places.step;
}

static Places moved(Places places, ptrdiff_t from, ptrdiff_t to)
{
    return (Places){places.first - from + to, places.step};
}

static Node input_at(Piece *piece, Strided place)
{
    StridedBody *body = &piece->body;
    place.step = body->count > 1 ? place.step : 0;
    size_t k = 0;
    while (k < body->inputs.count && memcmp(&body->inputs.items[k], &place, sizeof place) != 0)
        k++;
    if (k == body->inputs.count)
        list_push(body->graph.arena, &body->inputs, place);
    return graph_input(&body->graph, k);
}

static Node stored(Piece *piece, PlanArray array, Places places)
{
    return input_at(piece, (Strided){.array = array, .first = places.first, .step = places.step});
}

/* Reads constant data at the places. If all are equal, the node is a constant. */
static Node piece_data(Piece *piece, const double *data, Places places)
{
    const double first = data[places.first];
    for (size_t i = 1; i < piece->body.count; i++) {
        const double value = data[place_at(places, i)];
        if (value != first || signbit(value) != signbit(first))
            return input_at(piece,
                            (Strided){.data = data, .first = places.first, .step = places.step});
    }
    return graph_constant(&piece->body.graph, first);
}

static void keep_within(Piece *piece, Places places, ptrdiff_t first, ptrdiff_t count)
{
    if (places.step == 0)
        return;
    const ptrdiff_t end = places.step > 0 ? first + count - 1 : first;
    const size_t most = (size_t)((end - places.first) / places.step) + 1;
    piece->body.count = most < piece->body.count ? most : piece->body.count;
}

/* Whether row i goes on from the first two: the same addends, in columns as far apart. */
static bool follows_pattern(const Rows *rows, Places places, size_t i)
{
    const uint32_t *first = rows->starts + places.first, *row = rows->starts + place_at(places, i);
    if (row[1] - row[0] != first[1] - first[0])
        return false;
    for (size_t k = 0; k < row[1] - row[0]; k++) {
        const Addend *a = rows->addends + first[0] + k, *b = rows->addends + first[places.step] + k;
        const Addend *addend = rows->addends + row[0] + k;
        if (addend->from != a->from ||
            addend->column != a->column + (uint32_t)i * (b->column - a->column))
            return false;
    }
    return true;
}

static Node coefficient(Piece *piece, const Rows *rows, Places places, size_t k)
{
    const double first = rows->addends[rows->starts[places.first] + k].value;
    size_t same = 1;
    while (same < piece->body.count &&
           rows->addends[rows->starts[place_at(places, same)] + k].value == first)
        same++;
    if (same == piece->body.count)
        return graph_constant(&piece->body.graph, first);
    double *values = arena_new(piece->arena, double, piece->body.count);
    for (size_t i = 0; i < piece->body.count; i++)
        values[i] = rows->addends[rows->starts[place_at(places, i)] + k].value;
    return input_at(piece, (Strided){.data = values, .step = 1});
}

/* Adding a term to 0 changes only the sign of a zero. That of a slope is lost in g's sum, and a
 * polynomial passes on no more than the sign of another zero. */
static bool may_drop_zero(const Piece *piece, Quantity quantity, Places places, Node sum)
{
    const Dependencies *dependencies = piece->dependencies;
    const bool is_result =
        quantity == QUANTITY_G ||
        (quantity == QUANTITY_ALPHA && (size_t)places.first == dependencies->model->groups.count);
    double value = 0;
    return graph_is_constant(&piece->body.graph, sum, &value) && value == 0 &&
           (quantity == QUANTITY_E_SLOPE || (dependencies->is_polynomial && !is_result));
}

static Node piece_formula(Piece *piece, Quantity quantity, Places places);

static Node linear(Piece *piece, Quantity quantity, Places places, Node sum)
{
    const Rows *rows = &piece->dependencies->rows[quantity];
    Graph *graph = &piece->body.graph;
    size_t count = 1;
    while (count < piece->body.count && follows_pattern(rows, places, count))
        count++;
    piece->body.count = count;
    const uint32_t *starts = rows->starts + places.first;
    for (size_t k = 0; k < starts[1] - starts[0]; k++) {
        const Addend *first = rows->addends + starts[0] + k;
        const Addend *second = count > 1 ? rows->addends + starts[places.step] + k : first;
        const Places columns = {first->column, (ptrdiff_t)second->column - first->column};
        const Node term = piece_formula(piece, first->from, columns);
        const Node value = coefficient(piece, rows, places, k);
        const Node product = graph_binary(graph, OP_MULTIPLY, term, value);
        sum = may_drop_zero(piece, quantity, places, sum)
                  ? product
                  : graph_binary(graph, OP_ADD, sum, product);
    }
    return sum;
}

/* `inputs` has the arguments, and room for the parameters. `members` count from the batch's first.
 */
static const Node *kernel_outputs(Piece *piece, const Kernel *kernel, const Batch *batch,
                                  Places members, Node *inputs)
{
    for (size_t k = 0; k < kernel->parameter_count; k++)
        if (batch->parameters[k])
            inputs[kernel->argument_count + k] = piece_data(piece, batch->parameters[k], members);
    return bytecode_into_graph(kernel->both, inputs, &piece->body.graph);
}

/* Returns the value and the slope of groups of one batch, whose kernel must be inline. */
static const Node *piece_groups(Piece *piece, const Batch *batch, Places places)
{
    const Kernel *kernel = &piece->dependencies->model->groups.kernels.items[batch->kernel];
    Node *inputs = arena_new(piece->body.graph.arena, Node, 1 + kernel->parameter_count);
    inputs[0] = piece_formula(piece, QUANTITY_ALPHA, places);
    return kernel_outputs(piece, kernel, batch, moved(places, batch->first, 0), inputs);
}

static Node weighted_slope(Piece *piece, const Batch *batch, Places places, Node slope)
{
    const Node weight = batch->weights
                            ? piece_data(piece, batch->weights, moved(places, batch->first, 0))
                            : graph_constant(&piece->body.graph, batch->weight);
    return graph_binary(&piece->body.graph, OP_MULTIPLY, slope, weight);
}

static const Batch *batch_at(const FunctionLayer *layer, ptrdiff_t place)
{
    const Batch *batch = layer->batches.items;
    while (place >= batch->first + batch->count)
        batch++;
    return batch;
}

static Node group_slopes(Piece *piece, Places places)
{
    const FunctionLayer *groups = &piece->dependencies->model->groups;
    if ((size_t)places.first == groups->count) { /* the last alpha is a term of f */
        keep_within(piece, places, places.first, 1);
        return graph_constant(&piece->body.graph, 1);
    }
    if (!piece->dependencies->repeats_groups)
        return stored(piece, ARRAY_ALPHA, places);
    const Batch *batch = batch_at(groups, places.first);
    keep_within(piece, places, batch->first, batch->count);
    if (!groups->kernels.items[batch->kernel].is_inline)
        return stored(piece, ARRAY_ALPHA, places);
    return weighted_slope(piece, batch, places, piece_groups(piece, batch, places)[1]);
}

/* Output 0 of some elements is their value, and output 1 + k their slope in argument k. */
static Node element_output(Piece *piece, const Batch *batch, Places members, size_t output)
{
    const Kernel *kernel = &piece->dependencies->model->elements.kernels.items[batch->kernel];
    keep_within(piece, members, 0, batch->count);
    if (!kernel->is_inline && output == 0)
        return stored(piece, ARRAY_E, moved(members, 0, batch->first));
    if (!kernel->is_inline)
        return stored(piece, ARRAY_SLOPES, moved(members, 0, batch->sources[output - 1].slope_at));
    Node *inputs =
        arena_new(piece->body.graph.arena, Node, kernel->argument_count + kernel->parameter_count);
    for (size_t k = 0; k < kernel->argument_count; k++)
        inputs[k] = piece_formula(piece, batch->sources[k].in_x ? QUANTITY_X : QUANTITY_U,
                                  moved(members, 0, batch->sources[k].at));
    return kernel_outputs(piece, kernel, batch, members, inputs)[output];
}

static Node elements(Piece *piece, Places places)
{
    const Batch *batch = batch_at(&piece->dependencies->model->elements, places.first);
    return element_output(piece, batch, moved(places, batch->first, 0), 0);
}

static Node argument_slopes(Piece *piece, Places places)
{
    const BatchArgument *of = piece->dependencies->by_slope.items;
    while (places.first >= of->batch->sources[of->argument].slope_at + of->batch->count)
        of++;
    const Places members = moved(places, of->batch->sources[of->argument].slope_at, 0);
    const Node slope = element_output(piece, of->batch, members, 1 + of->argument);
    const Node factor = piece_formula(piece, QUANTITY_E_SLOPE, moved(members, 0, of->batch->first));
    return graph_binary(&piece->body.graph, OP_MULTIPLY, slope, factor);
}

static Node piece_formula(Piece *piece, Quantity quantity, Places places)
{
    const Model *model = piece->dependencies->model;
    const Node zero = graph_constant(&piece->body.graph, 0);
    switch (quantity) {
    case QUANTITY_X:
        return stored(piece, ARRAY_X, places);
    case QUANTITY_U:
        return linear(piece, quantity, places,
                      model->u0 ? piece_data(piece, model->u0, places) : zero);
    case QUANTITY_E:
        return elements(piece, places);
    case QUANTITY_ALPHA:
        return linear(piece, quantity, places, piece_data(piece, model->alpha0, places));
    case QUANTITY_ALPHA_SLOPE:
        return group_slopes(piece, places);
    case QUANTITY_E_SLOPE:
        return linear(piece, quantity, places, zero);
    case QUANTITY_U_SLOPE:
        return argument_slopes(piece, places);
    case QUANTITY_G:
        return linear(piece, quantity, places,
                      model->has_quadratic ? stored(piece, ARRAY_HX, places) : zero);
    default:
        return stored(piece, ARRAY_TOTALS, places);
    }
}

Target target_after(Target target, size_t count)
{
    target.places.first += (ptrdiff_t)count * target.places.step;
    target.to.first += target.is_summed ? 0 : (ptrdiff_t)count * target.to.step;
    target.count -= count;
    if (target.weights)
        target.weights += count;
    return target;
}

void piece_add(Piece *piece, const Target *target)
{
    Graph *graph = &piece->body.graph;
    const Node *groups =
        target->groups ? piece_groups(piece, target->groups, target->places) : NULL;
    const Node value = groups ? groups[0] : piece_formula(piece, target->quantity, target->places);
    const Node weight = target->weights ? piece_data(piece, target->weights, (Places){0, 1})
                                        : graph_constant(graph, 1);
    const Node weighted = graph_binary(graph, OP_MULTIPLY, value, weight);
    list_push(graph->arena, &piece->body.outputs,
              (StridedOutput){weighted, target->to, target->is_summed});
    if (!groups || !target->stores_slopes)
        return;
    const Node slope = weighted_slope(piece, target->groups, target->places, groups[1]);
    const Strided alpha = {.array = ARRAY_ALPHA, .first = target->places.first, .step = 1};
    list_push(graph->arena, &piece->body.outputs, (StridedOutput){.node = slope, .to = alpha});
}

/* A long search is made only if a short one gets to its end. */
size_t piece_length(const Dependencies *dependencies, const Target *target)
{
    const size_t longest = target->count < LONGEST_PIECE ? target->count : LONGEST_PIECE;
    for (size_t most = LONG_ENOUGH;; most *= LONG_ENOUGH) {
        Arena arena = {0};
        Piece piece = {dependencies, &arena, {.graph.arena = &arena}};
        piece.body.count = most < longest ? most : longest;
        piece_add(&piece, target);
        arena_free(&arena);
        if (piece.body.count < most || most >= longest)
            return piece.body.count;
    }
}
