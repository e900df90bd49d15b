#include "models/sif/model.h"

#include <math.h>

/* How a family was laid out, in the scratch arena. */
typedef struct {
    uint32_t *place_of; /* by use; UNSET for one that is left out */
    uint32_t *use_at;   /* the inverse */
    Terms *transforms;  /* by kernel */
} LayerLayout;

/* Fewer uses than this from one card share a batch with their neighbours. */
enum { SHORTEST_BATCH = 16 };

typedef struct {
    Arena *arena;
    Functions *functions;
    FunctionLayer *layer;
    LayerLayout *layout;
} LayerBuilder;

/* By type, and then by the card that made them: what one card makes in a loop has a pattern, which
 * the maps can then find. */
static size_t place_uses(Arena *scratch, const Family *family, const bool *wanted,
                         LayerLayout *layout)
{
    Terms order = {0};
    layout->place_of = arena_new(scratch, uint32_t, family->uses.count);
    for (uint32_t use = 0; use < family->uses.count; use++) {
        layout->place_of[use] = UNSET;
        if (wanted[use])
            list_push(scratch, &order,
                      (Term){.row = (uint32_t)family->uses.items[use].line, .column = use});
    }
    terms_sort(&order);
    FOR_EACH (Term, entry, &order)
        entry->row = family->uses.items[entry->column].type;
    terms_sort(&order);

    layout->use_at = arena_new(scratch, uint32_t, order.count);
    for (uint32_t place = 0; place < order.count; place++) {
        layout->use_at[place] = order.items[place].column;
        layout->place_of[order.items[place].column] = place;
    }
    return order.count;
}

static const Use *use_at(const LayerBuilder *builder, size_t place)
{
    return &builder->functions->family->uses.items[builder->layout->use_at[place]];
}

static double parameter_at(const LayerBuilder *builder, size_t place, size_t k)
{
    return builder->functions->family->parameters
        .items[use_at(builder, place)->first_parameter + k];
}

/* The parameter's value if it is the same from `first` to `end`, and otherwise NaN. */
static double common_value(const LayerBuilder *builder, size_t first, size_t end, size_t k)
{
    const double value = parameter_at(builder, first, k);
    for (size_t place = first + 1; place < end; place++)
        if (parameter_at(builder, place, k) != value)
            return NAN;
    return value;
}

static size_t end_of_card(const LayerBuilder *builder, size_t first, size_t end)
{
    size_t place = first;
    while (place < end && use_at(builder, place)->line == use_at(builder, first)->line)
        place++;
    return place;
}

static size_t end_of_batch(const LayerBuilder *builder, size_t first, size_t end)
{
    size_t place = first;
    while (place < end) {
        const size_t next = end_of_card(builder, place, end);
        if (next - place >= SHORTEST_BATCH)
            return place == first ? next : place;
        place = next;
    }
    return end;
}

static void add_batch(const LayerBuilder *builder, size_t first, size_t end, const double *known)
{
    FunctionLayer *layer = builder->layer;
    const size_t kernel = layer->kernels.count - 1;
    const size_t count = layer->kernels.items[kernel].parameter_count;
    const double **parameters = arena_new(builder->arena, const double *, count);
    for (size_t k = 0; k < count; k++) {
        if (!isnan(known[k]))
            continue;
        double *column = arena_new(builder->arena, double, end - first);
        for (size_t place = first; place < end; place++)
            column[place - first] = parameter_at(builder, place, k);
        parameters[k] = column;
    }
    list_push(builder->arena, &layer->batches,
              (Batch){.kernel = (uint32_t)kernel,
                      .first = (uint32_t)first,
                      .count = (uint32_t)(end - first),
                      .parameters = parameters});
}

static bool add_type(const LayerBuilder *builder, size_t first, size_t end)
{
    Functions *functions = builder->functions;
    const uint32_t type = use_at(builder, first)->type;
    const size_t count = type_count(&functions->family->types.items[type], ROLE_PARAMETER);
    double *known = arena_new(functions->scratch, double, count);
    for (size_t k = 0; k < count; k++)
        known[k] = common_value(builder, first, end, k);
    Kernel kernel;
    if (!kernel_compile(functions, builder->arena, type, known, &kernel,
                        &builder->layout->transforms[builder->layer->kernels.count]))
        return false;
    list_push(builder->arena, &builder->layer->kernels, kernel);
    while (first < end) {
        const size_t next = end_of_batch(builder, first, end);
        add_batch(builder, first, next, known);
        first = next;
    }
    return true;
}

/* Sorts the wanted elements, or groups, into batches, and compiles their types. */
static bool layer_build(Arena *arena, Functions *functions, const bool *wanted,
                        FunctionLayer *layer, LayerLayout *layout)
{
    if (!functions_open(functions))
        return false;
    const LayerBuilder builder = {arena, functions, layer, layout};
    layer->count = place_uses(functions->scratch, functions->family, wanted, layout);
    layout->transforms = arena_new(functions->scratch, Terms, functions->family->types.count);
    for (size_t first = 0, end = 0; first < layer->count; first = end) {
        while (end < layer->count && use_at(&builder, end)->type == use_at(&builder, first)->type)
            end++;
        if (!add_type(&builder, first, end))
            return false;
    }
    return true;
}

typedef struct {
    Arena *arena, *scratch;
    const Deck *deck;
    const DataPart *data_part;
    Model *model;
    SifFailure *failure;
    uint32_t *x_of; /* by variable; UNSET for a fixed one */
    LayerLayout elements, groups;
    double *alpha0;
    Terms U, A;
    Terms u0; /* in column 0 */
} ModelBuilder;

static void place_variables(ModelBuilder *builder)
{
    const DataPart *data_part = builder->data_part;
    Model *model = builder->model;
    double *start = arena_new(builder->arena, double, data_part->variables.count);
    builder->x_of = arena_new(builder->scratch, uint32_t, data_part->variables.count);
    for (size_t i = 0; i < data_part->variables.count; i++) {
        const Variable *variable = &data_part->variables.items[i];
        builder->x_of[i] = variable_is_fixed(variable) ? UNSET : (uint32_t)model->n;
        if (!variable_is_fixed(variable))
            start[model->n++] = variable->start;
    }
    model->start = start;
}

static double fixed_value(const ModelBuilder *builder, uint32_t variable)
{
    return builder->data_part->variables.items[variable].lower;
}

static bool build_layers(ModelBuilder *builder)
{
    const DataPart *data_part = builder->data_part;
    Arena *scratch = builder->scratch;
    bool *is_used = arena_new(scratch, bool, data_part->element_family.uses.count);
    FOR_EACH (const Term, weight, &data_part->weights)
        is_used[weight->column] |= weight->value != 0;
    bool *is_typed = arena_new(scratch, bool, data_part->groups.count);
    for (size_t i = 0; i < data_part->groups.count; i++)
        is_typed[i] = data_part->group_family.uses.items[i].type != UNSET;

    Functions elements = {.scratch = scratch, .deck = builder->deck, .failure = builder->failure};
    Functions groups = elements;
    elements.part = PART_ELEMENTS;
    elements.family = &data_part->element_family;
    groups.part = PART_GROUPS;
    groups.family = &data_part->group_family;
    Model *model = builder->model;
    return layer_build(builder->arena, &elements, is_used, &model->elements, &builder->elements) &&
           layer_build(builder->arena, &groups, is_typed, &model->groups, &builder->groups);
}

static uint32_t elemental(const ModelBuilder *builder, const Batch *batch, size_t i, uint32_t k)
{
    const Family *family = &builder->data_part->element_family;
    const Use *use = &family->uses.items[builder->elements.use_at[batch->first + i]];
    return family->variables.items[use->first_variable + k];
}

/* `row` is the `count` terms that make one argument. */
static bool is_slice_of_x(const ModelBuilder *builder, const Batch *batch, const Term *row,
                          size_t count)
{
    if (count != 1 || row->value != 1)
        return false;
    const size_t first = builder->x_of[elemental(builder, batch, 0, row->column)];
    for (size_t i = 0; i < batch->count; i++)
        if (builder->x_of[elemental(builder, batch, i, row->column)] != first + i)
            return false;
    return first + batch->count <= builder->model->n;
}

static ArgumentSource connect_argument(ModelBuilder *builder, const Batch *batch, const Term *row,
                                       size_t count)
{
    if (is_slice_of_x(builder, batch, row, count))
        return (ArgumentSource){.in_x = true,
                                .at = builder->x_of[elemental(builder, batch, 0, row->column)]};
    const uint32_t at = (uint32_t)builder->model->u_count;
    builder->model->u_count += batch->count;
    for (uint32_t i = 0; i < batch->count; i++) {
        for (size_t k = 0; k < count; k++) {
            const uint32_t variable = elemental(builder, batch, i, row[k].column);
            if (builder->x_of[variable] != UNSET)
                list_push(builder->scratch, &builder->U,
                          (Term){at + i, builder->x_of[variable], row[k].value});
            else
                list_push(builder->scratch, &builder->u0,
                          (Term){at + i, 0, row[k].value * fixed_value(builder, variable)});
        }
    }
    return (ArgumentSource){.at = at, .slope_at = at};
}

static void connect_batch(ModelBuilder *builder, Batch *batch)
{
    const size_t arguments = builder->model->elements.kernels.items[batch->kernel].argument_count;
    Terms *transform = &builder->elements.transforms[batch->kernel];
    terms_sort(transform);
    batch->sources = arena_new(builder->arena, ArgumentSource, arguments);
    for (size_t k = 0, first = 0, end = 0; k < arguments; k++, first = end) {
        while (end < transform->count && transform->items[end].row == k)
            end++;
        batch->sources[k] = connect_argument(builder, batch, transform->items + first, end - first);
    }
}

static bool connect_elements(ModelBuilder *builder)
{
    Model *model = builder->model;
    FunctionLayer *layer = &model->elements;
    size_t terms = 0;
    FOR_EACH (Batch, batch, &layer->batches) {
        const size_t each = builder->elements.transforms[batch->kernel].count;
        const size_t arguments = layer->kernels.items[batch->kernel].argument_count;
        terms += batch->count * (each > arguments ? each : arguments);
        if (terms > MAX_SIF_TERMS)
            return fail_input(builder->failure->error, deck_place(builder->deck, 0),
                              "the elements' variables have too many terms, expected at most %zu",
                              MAX_SIF_TERMS);
        connect_batch(builder, batch);
    }
    model->slope_count = model->u_count;
    FOR_EACH (Batch, batch, &layer->batches) {
        for (size_t k = 0; k < layer->kernels.items[batch->kernel].argument_count; k++) {
            if (batch->sources[k].in_x) {
                batch->sources[k].slope_at = (uint32_t)model->slope_count;
                model->slope_count += batch->count;
            }
        }
    }
    double *u0 = builder->u0.count ? arena_new(builder->arena, double, model->u_count) : NULL;
    for (size_t i = 0; u0 && i < builder->u0.count; i++)
        u0[builder->u0.items[i].row] += builder->u0.items[i].value;
    model->u0 = u0;
    model->U = map_build(builder->arena, &builder->U);
    return true;
}

/* Turns a term's row from a group into its place in alpha. */
static Term in_alpha(const ModelBuilder *builder, Term term)
{
    const uint32_t place = builder->groups.place_of[term.row];
    if (place != UNSET)
        return (Term){place, term.column, term.value};
    return (Term){(uint32_t)builder->model->groups.count, term.column,
                  term.value * builder->data_part->groups.items[term.row].weight};
}

/* Adds value * variable to one alpha. */
static void add_linear(ModelBuilder *builder, Term term)
{
    const uint32_t x = builder->x_of[term.column];
    if (x == UNSET)
        builder->alpha0[term.row] += term.value * fixed_value(builder, term.column);
    else
        list_push(builder->scratch, &builder->A, (Term){term.row, x, term.value});
}

static void connect_quadratic(ModelBuilder *builder)
{
    const uint32_t last = (uint32_t)builder->model->groups.count;
    Terms H = {0};
    FOR_EACH (const Term, term, &builder->data_part->quadratic) {
        const uint32_t i = builder->x_of[term->row], j = builder->x_of[term->column];
        const double factor = term->row == term->column ? term->value / 2 : term->value;
        if (i == UNSET) {
            add_linear(builder,
                       (Term){last, term->column, factor * fixed_value(builder, term->row)});
        } else if (j == UNSET) {
            add_linear(builder,
                       (Term){last, term->row, factor * fixed_value(builder, term->column)});
        } else {
            list_push(builder->scratch, &H, (Term){i, j, factor});
            list_push(builder->scratch, &H, (Term){j, i, factor});
        }
    }
    builder->model->has_quadratic = H.count > 0;
    builder->model->H = map_build(builder->arena, &H);
}

static void weigh_groups(const ModelBuilder *builder, Batch *batch)
{
    const Group *groups = builder->data_part->groups.items;
    const uint32_t *members = builder->groups.use_at + batch->first;
    size_t same = 1;
    while (same < batch->count && groups[members[same]].weight == groups[members[0]].weight)
        same++;
    batch->weight = groups[members[0]].weight;
    if (same == batch->count)
        return;
    double *weights = arena_new(builder->arena, double, batch->count);
    for (size_t i = 0; i < batch->count; i++)
        weights[i] = groups[members[i]].weight;
    batch->weights = weights;
}

static void connect_groups(ModelBuilder *builder)
{
    const DataPart *data_part = builder->data_part;
    Model *model = builder->model;
    model->alpha0 = builder->alpha0 = arena_new(builder->arena, double, model->groups.count + 1);
    for (uint32_t i = 0; i < data_part->groups.count; i++) {
        const Term constant = in_alpha(builder, (Term){i, 0, data_part->groups.items[i].constant});
        builder->alpha0[constant.row] -= constant.value;
    }
    FOR_EACH (const Term, term, &data_part->linear)
        add_linear(builder, in_alpha(builder, *term));
    connect_quadratic(builder);
    model->A = map_build(builder->arena, &builder->A);

    Terms W = {0};
    FOR_EACH (const Term, term, &data_part->weights) {
        const Term weight = {term->row, builder->elements.place_of[term->column], term->value};
        if (weight.value != 0)
            list_push(builder->scratch, &W, in_alpha(builder, weight));
    }
    model->W = map_build(builder->arena, &W);
    FOR_EACH (Batch, batch, &model->groups.batches)
        weigh_groups(builder, batch);
}

bool model_build(Arena *arena, Arena *scratch, const Deck *deck, const DataPart *data_part,
                 Model *model, SifFailure *failure)
{
    *model = (Model){.plan = arena_new(arena, LazyPlan, 1)};
    model->plan->arena = arena;
    ModelBuilder builder = {.arena = arena,
                            .scratch = scratch,
                            .deck = deck,
                            .data_part = data_part,
                            .model = model,
                            .failure = failure};
    place_variables(&builder);
    if (!build_layers(&builder) || !connect_elements(&builder))
        return false;
    connect_groups(&builder);
    return true;
}
