/* Tables that are drawn: in Markdown, or in a box of ASCII or of Unicode's lines. */
#include <limits.h>
#include <string.h>

#include "core/base/names.h"
#include "core/base/utf8.h"
#include "import/cells/forms.h"

enum { BOX_FIRST = 0x2500, BOX_LAST = 0x257F };

/* The length of the vertical line at `text`, or 0. */
static size_t bar_length(const char *text)
{
    static const char *const bars[] = {"│", "┃", "║", "┆"};
    for (size_t i = 0; i < COUNT_OF(bars) && text[0] == bars[i][0]; i++)
        if (strncmp(text, bars[i], strlen(bars[i])) == 0)
            return strlen(bars[i]);
    return text[0] == '|';
}

static bool is_rule(const char *line)
{
    bool horizontal = false;
    for (size_t length = 0; *line && *line != '\n'; line += length) {
        uint32_t code = 0;
        length = utf8_decode(line, &code);
        const bool of_box = length > 0 && code >= BOX_FIRST && code <= BOX_LAST;
        if (!of_box && !strchr("|+-=: \t", *line))
            return false;
        horizontal |= of_box ? bar_length(line) == 0 : strchr("-=", *line) != NULL;
    }
    return horizontal;
}

static size_t count_bars(const char *line)
{
    size_t bars = 0;
    for (; *line && *line != '\n'; line++)
        bars += bar_length(line) > 0;
    return bars;
}

static const char *next_line(const char *line)
{
    line = strchrnul(line, '\n');
    return line + (*line != '\0');
}

/* Where bars only part the cells, a row may begin with a blank one, but not all of them do. */
bool drawn_has_rows(const char *text)
{
    size_t framed = 0, most_framed = 0, most_unframed = 0;
    for (const char *line = text; *line; line = next_line(line)) {
        const size_t bars = count_bars(line);
        if (bar_length(line + strspn(line, " \t")) > 0) {
            framed++;
            most_framed = bars > most_framed ? bars : most_framed;
        } else if (bars > most_unframed && !is_rule(line) &&
                   !memmem(line, strcspn(line, "\n"), "|g", 2)) { /* a norm, in a caption */
            most_unframed = bars;
        }
    }
    return framed > 1 && most_unframed + 1 < most_framed;
}

/* pandas writes a name of two levels as ('nit', 'CG') or ('ROSE', 2). NULL for any other cell. */
static const char *from_pair(Arena *arena, const char *cell)
{
    const char *middle = strncmp(cell, "('", 2) == 0 ? strstr(cell + 2, "', ") : NULL;
    if (!middle || !name_ends_with(cell, ")"))
        return NULL;
    const int first = (int)(middle - cell - 2);
    const char *second = middle + strlen("', ");
    if (count_digits(second) + 1 == strlen(second))
        return arena_printf(arena, "%.*s(%s", first, cell + 2, second);
    const size_t length = second[0] == '\'' ? strcspn(second + 1, "'") : 0;
    return length + strlen("'')") == strlen(second)
               ? arena_printf(arena, "%.*s %.*s", first, cell + 2, (int)length, second + 1)
               : NULL;
}

const char *markdown_plain(Arena *arena, const char *cell)
{
    static const char *const marks[] = {"**", "__", "`", "*"};
    const char *pair = from_pair(arena, cell);
    if (pair || !strpbrk(cell, "*_`\\"))
        return pair ? pair : cell;
    char *plain = arena_copy(arena, cell);
    /* Emphasis may be on one part of 26/118/97. Stars alone are a mark of failure. */
    for (size_t i = 0; i < COUNT_OF(marks); i++) {
        const size_t size = strlen(marks[i]);
        char *out = plain;
        for (const char *in = plain; *in;) {
            const bool opens = (in == plain || in[-1] == '/') && strncmp(in, marks[i], size) == 0 &&
                               in[size] && !strchr("*/", in[size]);
            const char *close = opens ? strstr(in + size, marks[i]) : NULL;
            if (close && (close[size] == '\0' || close[size] == '/')) {
                memmove(out, in + size, (size_t)(close - in) - size);
                out += (size_t)(close - in) - size;
                in = close + size;
            } else {
                *out++ = *in++;
            }
        }
        *out = '\0';
    }
    char *out = plain;
    for (const char *in = plain; *in; in++)
        if (in[0] != '\\' || !in[1] || !strchr("|_*", in[1]))
            *out++ = *in;
    *out = '\0';
    return plain;
}

/* The line with plain bars, and without those of the frame. An escaped bar gets a stand-in. */
static const char *inside_frame(Arena *arena, const char *line)
{
    Text inside = {0};
    for (line += bar_length(line); *line && *line != '\n';) {
        const size_t bar = bar_length(line);
        const bool escaped = line[0] == '\\' && line[1] == '|';
        if (escaped)
            text_add(&inside, "｜");
        else
            text_add_char(&inside, (char)(bar ? '|' : *line));
        line += escaped ? 2 : bar ? bar : 1;
    }
    while (inside.length > 0 && is_space(inside.data[inside.length - 1]))
        text_truncate(&inside, inside.length - 1);
    if (inside.length > 0 && inside.data[inside.length - 1] == '|')
        text_truncate(&inside, inside.length - 1);
    return text_finish(&inside, arena);
}

void drawn_read(Arena *arena, const char *text, CellGrid *grid)
{
    int number = 0;
    for (const char *line = text; *line; line = next_line(line)) {
        number += number < INT_MAX;
        line += strspn(line, " \t");
        if (is_rule(line) || *line == '\n')
            continue;
        const size_t before = grid->rows.count;
        Error ignored;
        if (bar_length(line) > 0 &&
            cells_split(arena, inside_frame(arena, line), SIZE_MAX, grid, &ignored)) {
            if (grid->rows.count > before)
                grid->rows.items[before].line = number;
            continue;
        }
        /* Prose; or a row with an open quote, which is then refused for its width. */
        CellRow row = {arena_new(arena, const char *, 1), 1, number, bar_length(line) == 0};
        row.items[0] = trimmed_copy(arena, line, strcspn(line, "\n"));
        list_push(arena, &grid->rows, row);
    }
    grid_drop_empty_rows(grid);
}
