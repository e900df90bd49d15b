#include "models/sif/layer.h"

#include <math.h>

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

bool layer_build(Arena *arena, Functions *functions, const bool *wanted, FunctionLayer *layer,
                 LayerLayout *layout)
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
