#include "models/sif/plan/dependencies.h"

enum { LONGEST_ROW = 64 };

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

bool dependencies_find(Arena *arena, const Model *model, Dependencies *dependencies)
{
    *dependencies = (Dependencies){.model = model, .total_count = model->groups.batches.count};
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
