#include "import/impossible.h"

#include <math.h>

#include "core/base/number.h"

enum { MOST_NAMED = 20 };

/* A printed f may have as few as three digits, and one near 0 is rounding. */
static const double RELATIVE_SLACK = 1e-2, ABSOLUTE_SLACK = 1e-6;

/* Few studies allow a larger norm than this. */
static const double LARGE_GRADIENT = 1e-3;

/* NULL if the run is possible. A failure may have 0 in the place of a count. */
static const char *impossibility(Arena *arena, const Run *run, double minimum, bool of_equations)
{
    const bool solved = run->status == STATUS_SOLVED;
    if (!of_equations && run->ng < run->ni && (solved || run->ng > 0))
        return arena_printf(arena, "NI = %.15g but NG = %.15g, and each step needs a gradient",
                            run->ni, run->ng);
    if (run->nf < run->ni && (solved || run->nf > 0))
        return arena_printf(arena,
                            "NI = %.15g but NF = %.15g, and each line search needs a value of f",
                            run->ni, run->nf);
    if (run->gnorm < 0)
        return arena_printf(arena, "the gradient's norm is %s", number_text(run->gnorm).text);
    if (solved && run->f < minimum - RELATIVE_SLACK * fabs(minimum) - ABSOLUTE_SLACK)
        return arena_printf(
            arena, "f = %g is below the least known value, %g, unless the function is another",
            run->f, minimum);
    return NULL;
}

/* A sentence on the solved runs whose gradients are large; NULL if there are none. */
static const char *large_gradients(Arena *arena, const RunTable *table, size_t first)
{
    const Run *worst = NULL;
    size_t count = 0;
    for (size_t i = first; i < table->runs.count; i++) {
        const Run *run = &table->runs.items[i];
        if (run->status != STATUS_SOLVED || !(run->gnorm > LARGE_GRADIENT))
            continue;
        count++;
        worst = worst && worst->gnorm >= run->gnorm ? worst : run;
    }
    if (!worst)
        return NULL;
    return arena_printf(
        arena,
        "the run of %s on %s counts as solved, but its gradient has the norm %.3g%s; "
        "state the study's tolerance with --solved-if 'gnorm <= TOLERANCE'",
        table->methods.items[worst->method],
        instance_label(arena, &table->instances.items[worst->instance]), worst->gnorm,
        count > 1 ? arena_printf(arena, ", the largest of %zu above %g", count, LARGE_GRADIENT)
                  : "");
}

StringList doubtful_runs(Arena *arena, const RunTable *table, size_t first, bool rule_stated)
{
    const bool of_equations = table_is_of_equations(table);
    StringList sentences = {0};
    size_t count = 0;
    for (size_t i = first; i < table->runs.count; i++) {
        const Run *run = &table->runs.items[i];
        const Instance *instance = &table->instances.items[run->instance];
        Arena scratch = {0};
        const char *cause = impossibility(&scratch, run, instance->minimum, of_equations);
        if (cause && count++ < MOST_NAMED)
            list_push(arena, &sentences,
                      arena_printf(arena, "the cell of %s on %s is impossible: %s",
                                   table->methods.items[run->method],
                                   instance_label(&scratch, instance), cause));
        arena_free(&scratch);
    }
    if (count > MOST_NAMED)
        list_push(arena, &sentences,
                  arena_printf(arena, "%zu more cells are impossible", count - MOST_NAMED));
    const char *large = rule_stated ? NULL : large_gradients(arena, table, first);
    if (large)
        list_push(arena, &sentences, large);
    return sentences;
}
