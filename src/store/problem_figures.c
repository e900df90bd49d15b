#include "store/problem_figures.h"

#include "core/base/bounds.h"
#include "core/formula/source.h"
#include "store/columns.h"

bool is_figure_name(const char *name)
{
    for (ColumnId column = 0; column < COLUMN_COUNT; column++)
        if (names_equal(name, run_columns[column].name))
            return false;
    size_t length = 0;
    while (is_name_part(name[length]))
        length++;
    return is_name_start(name[0]) && !name[length] && length <= MAX_FIGURES;
}

const ProblemFigure *problem_figure_find(const ProblemFigures *figures, const char *name)
{
    for (size_t i = 0; figures && i < figures->count; i++)
        if (names_equal(figures->items[i].name, name))
            return &figures->items[i];
    return NULL;
}

void problem_figure_add(Arena *arena, ProblemFigures **figures, const char *name, double value)
{
    if (!*figures)
        *figures = arena_new(arena, ProblemFigures, 1);
    list_push(arena, *figures, (ProblemFigure){arena_copy(arena, name), value});
}
