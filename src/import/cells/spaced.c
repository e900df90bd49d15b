/* Cells between spaces, as programs print them and as they are pasted from a PDF. */
#include <string.h>

#include "core/base/names.h"
#include "core/base/text.h"
#include "import/cells/forms.h"

enum { MOST_IN_BRACKETS = 16 };

/* The last word of the cell that begins at `first`. */
static size_t end_of_cell(const CellRow *row, size_t first)
{
    size_t last = first;
    const char *word = row->items[first];
    if (strchr("([", word[0]) && !strpbrk(word, ")]")) {
        for (size_t i = first + 1; i < row->count && i - first < MOST_IN_BRACKETS; i++)
            if (strpbrk(row->items[i], ")]"))
                return i;
    }
    while (last + 1 < row->count &&
           (name_ends_with(row->items[last], "/") || row->items[last + 1][0] == '/'))
        last++;
    return last;
}

void spaced_join_words(Arena *arena, CellRow *row)
{
    size_t kept = 0;
    for (size_t first = 0; first < row->count; kept++) {
        const size_t last = end_of_cell(row, first);
        Text cell = {0};
        for (size_t i = first; last > first && i <= last; i++)
            text_printf(&cell, "%s%s", i > first ? " " : "", row->items[i]);
        row->items[kept] = last > first ? text_finish(&cell, arena) : row->items[first];
        first = last + 1;
    }
    row->count = kept;
}

typedef struct {
    size_t cells, words;
    bool joins_numbers; /* whether a single space follows a number that begins a cell */
} LineShape;

static LineShape add_line(const char *line, size_t length, Text *tabbed)
{
    LineShape shape = {0};
    bool after_number = false;
    for (size_t at = strspn(line, " "); at < length;) {
        const size_t word = strcspn(line + at, " \n"), gap = strspn(line + at + word, " ");
        const bool begins_cell = shape.words == 0 || (at > 1 && line[at - 2] == ' ');
        if (shape.words++ > 0)
            text_add_char(tabbed, begins_cell ? '\t' : ' ');
        shape.cells += begins_cell;
        shape.joins_numbers |= after_number && !begins_cell;
        after_number = begins_cell && is_digit(line[at]);
        text_add_bytes(tabbed, line + at, word);
        at += word + gap;
    }
    return shape;
}

/* They do if they give every line that has any the same width, and single spaces do not. */
const char *spaced_with_tabs(Arena *arena, const char *text)
{
    Text tabbed = {0};
    LineShape first = {0};
    bool even = !strchr(text, '\t'), needed = false;
    for (const char *line = text; even && *line;) {
        const size_t length = strcspn(line, "\n");
        const LineShape shape = add_line(line, length, &tabbed);
        text_add_char(&tabbed, '\n');
        if (first.cells < 2) {
            first = shape;
        } else if (shape.words > 1 && line[0] != '#') {
            even = shape.cells == first.cells && !shape.joins_numbers;
            needed |= shape.words != first.words;
        }
        line += length + (line[length] != '\0');
    }
    if (even && needed)
        return text_finish(&tabbed, arena);
    text_free(&tabbed);
    return NULL;
}
