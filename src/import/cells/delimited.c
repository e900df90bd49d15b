#include "import/cells/delimited.h"

#include <limits.h>
#include <stdint.h>
#include <string.h>

#include "core/base/hash.h"
#include "core/base/names.h"
#include "core/base/utf8.h"
#include "store/csv_reader.h"
#include "system/slab.h"

enum { ROWS_JUDGED = 200 };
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

/* Joins the words of a row that are one cell, as in 26 / 118 / 97. */
static void spaced_join_words(Arena *arena, CellRow *row)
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

/* Runs of spaces are the separators if that gives all rows the same number of cells and single
 * spaces do not. Returns the text with a tab for each such run, or else NULL. */
static const char *spaced_with_tabs(Arena *arena, const char *text)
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

/* A cell without Markdown's emphasis and escapes. */
static const char *markdown_plain(Arena *arena, const char *cell)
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

/* Most cells of a large file are repeats, which share their text. */
typedef struct {
    Arena *arena;
    Slab slab;
    const char **recent; /* by hash; NULL until the file proves large */
} CellStore;

static const char *keep_cell(CellStore *store, const char *cell)
{
    enum { RECENT_CELLS = 1 << 16 };
    if (store->slab.block_size < LARGEST_SLAB_BLOCK)
        return slab_copy(store->arena, &store->slab, cell);
    if (!store->recent)
        store->recent = arena_new(store->arena, const char *, RECENT_CELLS);
    const char **slot = &store->recent[hash_string(HASH_START, cell) % RECENT_CELLS];
    if (!*slot || strcmp(*slot, cell) != 0)
        *slot = slab_copy(store->arena, &store->slab, cell);
    return *slot;
}

bool cells_split(Arena *arena, const char *text, size_t most, CellGrid *grid, Error *error)
{
    CsvReader reader;
    CellStore store = {.arena = arena};
    csv_open(&reader, text, grid->delimiter, grid->file);
    while (grid->rows.count < most && csv_next_row(&reader, error)) {
        const size_t count = reader.cells.count;
        CellRow row = {
            .items = slab_take(arena, &store.slab, count * sizeof *row.items, sizeof *row.items),
            .count = count,
            .line = reader.place.line};
        for (size_t i = 0; i < row.count; i++) {
            row.items[i] = keep_cell(&store, reader.cells.items[i]);
            if (grid->delimiter == '|')
                row.items[i] = markdown_plain(arena, row.items[i]);
        }
        if (grid->delimiter == ' ')
            spaced_join_words(arena, &row);
        if (!row_is_empty_or_rule(&row))
            list_push(arena, &grid->rows, row);
    }
    const bool failed = reader.failed;
    csv_close(&reader);
    return !failed;
}

/* A comma may be a decimal one, and any sentence splits at spaces, so those two come last. */
static char evenest_delimiter(const char *text)
{
    for (const char *delimiter = ";\t|,"; *delimiter; delimiter++) {
        Arena arena = {0};
        Error ignored; /* with another delimiter the quotes may pair up */
        CellGrid grid = {.delimiter = *delimiter};
        cells_split(&arena, text, ROWS_JUDGED, &grid, &ignored);
        size_t rows = 0;
        const size_t width = grid_usual_width(&grid, &rows);
        arena_free(&arena);
        if (width > 1)
            return *delimiter;
    }
    return ' ';
}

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

/* Whether the text is a table in Markdown or in a box. Where bars only part the cells, a row may
 * begin with a blank one, but not all of them do. */
static bool drawn_has_rows(const char *text)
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

typedef LIST(size_t) RowPlaces;

/* Reads every line, and returns the places of the rows that begin a table after the first. Such a
 * row has a rule above or below it, and comes after prose, an empty line or another table's rule.
 */
static RowPlaces drawn_read_lines(Arena *arena, const char *text, CellGrid *grid)
{
    RowPlaces starts = {0};
    bool in_table = false, after_gap = false, after_rule = false;
    int number = 0;
    for (const char *line = text; *line; line = next_line(line)) {
        number += number < INT_MAX;
        line += strspn(line, " \t");
        const bool rule = is_rule(line), framed = !rule && bar_length(line) > 0;
        const size_t before = grid->rows.count;
        if (framed && in_table && after_gap && (after_rule || is_rule(next_line(line))))
            list_push(arena, &starts, before);
        after_gap = rule ? after_gap || after_rule : !framed;
        after_rule = rule;
        in_table |= framed;
        if (rule || *line == '\n' || !*line)
            continue;
        Error ignored;
        if (framed && cells_split(arena, inside_frame(arena, line), SIZE_MAX, grid, &ignored)) {
            if (grid->rows.count > before)
                grid->rows.items[before].line = number;
            continue;
        }
        /* The line is prose; or a row with an open quote, which is then refused for its width. */
        CellRow row = {arena_new(arena, const char *, 1), 1, number, !framed};
        row.items[0] = trimmed_copy(arena, line, strcspn(line, "\n"));
        list_push(arena, &grid->rows, row);
    }
    return starts;
}

/* The first row that is no prose, or else an empty one. */
static CellRow first_framed_row(const CellGrid *grid)
{
    FOR_EACH (const CellRow, row, &grid->rows)
        if (!row->is_note)
            return *row;
    return (CellRow){0};
}

static void share_outer_notes(Arena *arena, const CellGrid *whole, CellGrid *tables, size_t count)
{
    enum { MOST_SHARED = 50 }; /* from each end of the file */
    const CellRow *rows = whole->rows.items, header = first_framed_row(whole);
    CellRows notes = {0};
    for (size_t i = 0; i < whole->rows.count && i < MOST_SHARED && rows[i].is_note; i++)
        list_push(arena, &notes, rows[i]);
    for (size_t i = 1;
         i <= whole->rows.count && i <= MOST_SHARED && rows[whole->rows.count - i].is_note; i++)
        list_push(arena, &notes, rows[whole->rows.count - i]);
    bool alike = count > 1;
    for (size_t i = 1; i < count && alike; i++) {
        const CellRow own = first_framed_row(&tables[i]);
        alike = own.count == header.count && row_repeats(&own, &header);
        if (alike)
            tables[0].shared_notes = tables[i].shared_notes = notes;
    }
}

/* Prose between two tables belongs to the second from its first heading, or from a line that ends
 * in a colon. Without either it may be a caption of each, so both get it. */
static void drawn_read(Arena *arena, const char *text, CellGrid whole, CellGrids *grids)
{
    RowPlaces starts = drawn_read_lines(arena, text, &whole);
    const CellRow *rows = whole.rows.items;
    const size_t before = grids->count;
    list_push(arena, &starts, whole.rows.count);
    for (size_t i = 0, first = 0; i < starts.count; i++) {
        const size_t start = starts.items[i], floor = i > 0 ? starts.items[i - 1] : 0;
        size_t prose = start, end = start;
        while (i + 1 < starts.count && prose > floor && rows[prose - 1].is_note) {
            const char *line = rows[--prose].items[0];
            end = line[0] == '#' || name_ends_with(line, ":") ? prose : end;
        }
        CellGrid table = {.file = whole.file, .delimiter = whole.delimiter};
        for (size_t r = first; r < end; r++)
            list_push(arena, &table.rows, rows[r]);
        grid_drop_empty_rows(&table);
        list_push(arena, grids, table);
        first = end < start ? end : prose;
    }
    share_outer_notes(arena, &whole, grids->items + before, grids->count - before);
}

bool delimited_read(Arena *arena, const char *path, const char *text, char delimiter,
                    CellGrids *grids, Error *error)
{
    CellGrid grid = {.file = path, .delimiter = '|'};
    if (drawn_has_rows(text)) {
        drawn_read(arena, text, grid, grids);
        return true;
    }
    grid.delimiter = (char)(delimiter ? delimiter : evenest_delimiter(text));
    const char *tabbed = grid.delimiter == ' ' ? spaced_with_tabs(arena, text) : NULL;
    if (tabbed)
        grid.delimiter = '\t';
    if (!cells_split(arena, tabbed ? tabbed : text, SIZE_MAX, &grid, error))
        return false;
    list_push(arena, grids, grid);
    return true;
}
