#include "import/titles.h"

#include <string.h>

#include "import/header.h"

static const char MARKUP[] = "#%*_=-`: \t";

static const char *without_markup(Arena *arena, const char *text)
{
    text += strspn(text, MARKUP);
    size_t length = strlen(text);
    while (length > 0 && strchr(MARKUP, text[length - 1]))
        length--;
    const bool star_of_name = text[length] == '*' && text[length + 1] != '*'; /* as in HS* */
    return arena_copy_bytes(arena, text, length + star_of_name);
}

/* Whether the text begins with a word for the label, and a colon. */
static bool announces(const char *text, ColumnId label)
{
    char word[32] = "";
    text += strspn(text, MARKUP);
    const size_t length = strcspn(text, ":*");
    if (text[length + strspn(text + length, "*")] != ':' || length >= sizeof word)
        return false;
    const Field field = field_from_name(memcpy(word, text, length));
    return field.match && field.column == label;
}

void titles_mark(Arena *arena, CellGrid *grid, bool all)
{
    size_t rows = 0;
    const bool lone_cells_are_titles = all && grid_usual_width(grid, &rows) > 1;
    FOR_EACH (CellRow, row, &grid->rows) {
        const char *first = row_cell(row, 0);
        const size_t filled = row_filled(row);
        const bool announced = announces(first, COLUMN_PROBLEM) || announces(first, COLUMN_METHOD);
        /* The name may be a cell of its own, or between spaces several. */
        const bool goes_on = announced && name_ends_with(first, ":") && row_cell(row, 1)[0] &&
                             (filled == 2 || grid->delimiter == ' ') &&
                             count_cost_formats(row) == 0;
        if (row->is_note ||
            !(goes_on || (first[0] && filled == 1 && (announced || lone_cells_are_titles))))
            continue;
        row->items[0] = join_words(arena, row->items, filled);
        row->count = 1;
        row->is_note = true;
    }
}

const char *title_name(Arena *arena, const CellRow *row, ColumnId label)
{
    const char *text = row_cell(row, 0);
    if (!row->is_note || !announces(text, label))
        return NULL;
    const char *name = without_markup(arena, strchr(text, ':') + 1);
    return name[0] ? name : NULL;
}

const char *title_text(Arena *arena, const CellRow *row)
{
    const char *text = row->is_note ? without_markup(arena, row_cell(row, 0)) : "";
    return text[0] ? text : NULL;
}
