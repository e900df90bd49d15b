#include "import/cells/latex.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "core/base/names.h"
#include "import/cells/latex_text.h"

enum { WIDEST_SPAN = 1000 };

/* The arguments before an environment's first row. */
static const struct {
    const char *name;
    int arguments;
} environments[] = {
    {"tabular", 1},      {"tabular*", 2}, {"tabularx", 2}, {"tabulary", 2},    {"longtable", 1},
    {"longtable*", 1},   {"xtabular", 1}, {"tblr", 1},     {"longtblr", 1},    {"xltabular", 2},
    {"supertabular", 1}, {"tabu", 1},     {"longtabu", 1}, {"NiceTabular", 1},
};

typedef struct {
    Arena *arena;
    Error *error;
    LatexSource source;
    LatexMacros macros;
    const char *counted; /* how far `line` has been counted */
    int line;
    size_t spread; /* the cells that spans have made */

    CellGrid grid; /* the table in hand, its row and its spans */
    StringList cells;
    int row_line;
    CellSpan span; /* of the cell in hand */
    bool upward;
    LIST(CellSpan) spans;
} LatexReader;

/* Whether a line ends in \\, but for rules and a comment. */
static bool ends_row(const char *rest)
{
    rest += strspn(rest, " \t*");
    return !*rest || strchr("\n\\%[", *rest);
}

bool latex_has_rows(const char *text)
{
    if (!strchr(text, '&'))
        return false;
    for (const char *at = strstr(text, "\\\\"); at; at = strstr(at + 2, "\\\\"))
        if (ends_row(at + 2))
            return true;
    return strstr(text, "\\tabularnewline") || strstr(text, "\\begin{tabular");
}

/* Comments, and what is switched off, become spaces, so that lines keep their numbers. */
static LatexSource without_comments(Arena *arena, const char *text)
{
    static const char *const pairs[][2] = {{"%", "\n"},
                                           {"\\iffalse", "\\fi"},
                                           {"\\begin{comment}", "\\end{comment}"},
                                           {"\\end{document}", "\\end{document}\1"}};
    char *copy = arena_copy(arena, text), *at = copy;
    while (*(at += strcspn(at, "%\\"))) {
        size_t i = 0;
        while (i < COUNT_OF(pairs) && strncmp(at, pairs[i][0], strlen(pairs[i][0])) != 0)
            i++;
        const bool in_definition = i == COUNT_OF(pairs) - 1 && at > copy && at[-1] == '{';
        if (i == COUNT_OF(pairs) || in_definition) {
            at += at[1] ? 2 : 1;
            continue;
        }
        const char *close = strstr(at, pairs[i][1]);
        while (close && i == 1 && is_letter(close[strlen(pairs[i][1])]))
            close = strstr(close + 1, pairs[i][1]);
        for (const char *end = close ? close + strlen(pairs[i][1]) : strchr(at, '\0'); at < end;
             at++)
            *at = *at == '\n' ? '\n' : ' ';
    }
    return (LatexSource){copy, at};
}

static int line_at(LatexReader *reader, const char *at)
{
    for (; reader->counted < at; reader->counted++)
        reader->line += *reader->counted == '\n' && reader->line < INT_MAX;
    return reader->line;
}

static bool source_is(LatexSource source, const char *text)
{
    return (size_t)(source.end - source.at) == strlen(text) &&
           memcmp(source.at, text, strlen(text)) == 0;
}

/* 0 if the environment is no table. */
static int table_arguments(LatexSource name)
{
    for (size_t i = 0; i < COUNT_OF(environments); i++)
        if (source_is(name, environments[i].name))
            return environments[i].arguments;
    return 0;
}

static void add_caption(LatexReader *reader, CellGrid *grid)
{
    latex_skip_options(&reader->source);
    CellRow row = {arena_new(reader->arena, const char *, 1), 1, 0, true};
    row.line = line_at(reader, reader->source.at);
    row.items[0] = latex_plain(reader->arena, &reader->macros, latex_argument(&reader->source));
    list_push(reader->arena, &grid->rows, row);
}

/* The count of a \multicolumn or a \multirow, wherever in the cell it stands. */
static void take_span(LatexReader *reader, LatexSource cell)
{
    while ((cell.at = memchr(cell.at, '\\', (size_t)(cell.end - cell.at)))) {
        const LatexName name = latex_command(&cell);
        const bool columns = strcmp(name.text, "multicolumn") == 0;
        if (!columns && strcmp(name.text, "multirow") != 0)
            continue;
        latex_skip_options(&cell);
        const long count =
            strtol(latex_plain(reader->arena, &reader->macros, latex_argument(&cell)), NULL, 10);
        if (count != 0 && count >= -WIDEST_SPAN && count <= WIDEST_SPAN)
            *(columns ? &reader->span.columns : &reader->span.rows) = (size_t)labs(count);
        reader->upward |= !columns && count < 0;
    }
}

static void end_cell(LatexReader *reader, LatexSource cell)
{
    CellSpan *span = &reader->span;
    *span = (CellSpan){reader->grid.rows.count, reader->cells.count, 1, 1};
    reader->upward = false;
    take_span(reader, cell);
    const char *text = latex_plain(reader->arena, &reader->macros, cell);
    if (reader->cells.count == 0)
        reader->row_line = line_at(reader, cell.end);
    list_push(reader->arena, &reader->cells, text);
    for (size_t i = 1; i < span->columns; i++)
        list_push(reader->arena, &reader->cells, "");
    reader->spread += span->columns + span->rows;

    /* A negative \multirow stands in the last of its rows. */
    for (; reader->upward && span->rows > 1; span->rows--) {
        CellRow *above = span->row + 1 >= span->rows
                             ? &reader->grid.rows.items[span->row + 1 - span->rows]
                             : NULL;
        if (above && span->column < above->count && !above->items[span->column][0])
            above->items[span->column] = text;
    }
    if (span->rows > 1 || span->columns > 1)
        list_push(reader->arena, &reader->spans, *span);
}

static void end_row(LatexReader *reader, LatexSource cell)
{
    end_cell(reader, cell);
    const CellRow row = {reader->cells.items, reader->cells.count, reader->row_line, false};
    list_push(reader->arena, &reader->grid.rows, row);
    reader->cells = (StringList){0};
}

/* A longtable gives its head and its foot once more for the later pages. */
static void blank_rows_from(LatexReader *reader, size_t first)
{
    for (size_t i = first; i < reader->grid.rows.count; i++)
        reader->grid.rows.items[i].count = 0;
}

static bool finish_table(LatexReader *reader)
{
    FOR_EACH (const CellSpan, span, &reader->spans)
        if (reader->spread <= MAX_SPREAD_CELLS)
            reader->spread += grid_spread(&reader->grid, *span);
    reader->spans.count = 0;
    grid_drop_empty_rows(&reader->grid);
    return reader->spread <= MAX_SPREAD_CELLS ||
           fail_input(reader->error, ((Place){reader->grid.file, reader->line}),
                      "the tables are too large, expected at most %zu cells", MAX_SPREAD_CELLS);
}

/* Reads rows up to the \end of the table in hand. Braces and inner tables hide & and \\. */
static bool read_rows(LatexReader *reader)
{
    LatexSource *source = &reader->source;
    const char *cell = source->at, *at = NULL;
    size_t inner = 0, part = 0; /* the first row after the last \endhead or the like */
    bool has_head = false;
    while ((at = source->at) < source->end && reader->spread <= MAX_SPREAD_CELLS) {
        if (*at == '{') {
            latex_argument(source);
            if (source->at == source->end && source->end[-1] != '}')
                return fail_input(reader->error, ((Place){reader->grid.file, line_at(reader, at)}),
                                  "a brace is never closed, expected a } in its cell");
            continue;
        }
        if (*at != '\\') {
            source->at++;
            if (*at == '&' && inner == 0) {
                end_cell(reader, (LatexSource){cell, at});
                cell = source->at;
            }
            continue;
        }
        const LatexName command = latex_command(source);
        const char *name = command.text;
        inner += strcmp(name, "begin") == 0;
        if (strcmp(name, "end") == 0 && inner-- == 0)
            break;
        if (inner > 0 || strcmp(name, "end") == 0)
            continue;
        const bool is_head = strcmp(name, "endhead") == 0 || strcmp(name, "endfirsthead") == 0;
        const bool ends_part =
            is_head || strcmp(name, "endfoot") == 0 || strcmp(name, "endlastfoot") == 0;
        if (strcmp(name, "input") == 0 || strcmp(name, "csvreader") == 0)
            return fail_input(reader->error, ((Place){reader->grid.file, line_at(reader, at)}),
                              "\\%s takes rows from another file, expected them in its place",
                              name);
        if (strcmp(name, "caption") == 0) {
            add_caption(reader, &reader->grid);
            cell = source->at;
        } else if (strcmp(name, "kill") == 0) { /* a row that only sets the widths */
            end_row(reader, (LatexSource){cell, at});
            blank_rows_from(reader, reader->grid.rows.count - 1);
            cell = source->at;
        } else if (ends_part || strcmp(name, "\\") == 0 || strcmp(name, "tabularnewline") == 0 ||
                   strcmp(name, "cr") == 0) {
            end_row(reader, (LatexSource){cell, at});
            source->at += source->at < source->end && *source->at == '*';
            if (source->at < source->end && *source->at == '[')
                latex_skip_options(source);
            cell = source->at;
        }
        if ((is_head && has_head) || strcmp(name, "endfoot") == 0)
            blank_rows_from(reader, part);
        has_head |= is_head;
        part = ends_part ? reader->grid.rows.count : part;
    }
    end_row(reader, (LatexSource){cell, at < source->end ? at : source->end});
    return finish_table(reader);
}

/* A caption belongs to the tables of its float, whether it stands above them or below. */
static bool read_tables(LatexReader *reader, const char *path, CellGrids *grids)
{
    LatexSource *source = &reader->source;
    CellGrid captions = {0};
    size_t first = 0; /* the first table of the float in hand */
    while ((source->at = memchr(source->at, '\\', (size_t)(source->end - source->at)))) {
        const LatexName name = latex_command(source);
        if (name_ends_with(name.text, "caption") || strcmp(name.text, "tbl") == 0) {
            const bool below = grids->count > first && captions.rows.count == 0;
            add_caption(reader, below ? &grids->items[grids->count - 1] : &captions);
        }
        if (strcmp(name.text, "begin") != 0 && strcmp(name.text, "end") != 0)
            continue;
        const LatexSource environment = latex_argument(source);
        const int arguments = name.text[0] == 'b' ? table_arguments(environment) : 0;
        const size_t length = (size_t)(environment.end - environment.at);
        if (arguments == 0 && (memmem(environment.at, length, "table", strlen("table")) ||
                               memmem(environment.at, length, "figure", strlen("figure")))) {
            captions.rows.count = 0;
            first = grids->count;
        }
        if (arguments == 0)
            continue;
        for (int i = 0; i < arguments; i++) {
            latex_skip_options(source);
            latex_argument(source);
        }
        reader->grid = (CellGrid){.file = path, .delimiter = '&'};
        if (captions.rows.count > 0)
            list_push(reader->arena, &reader->grid.rows,
                      captions.rows.items[captions.rows.count - 1]);
        if (!read_rows(reader))
            return false;
        if (reader->grid.rows.count > 0)
            list_push(reader->arena, grids, reader->grid);
    }
    return true;
}

bool latex_read(Arena *arena, const char *path, const char *text, CellGrids *grids, Error *error)
{
    const LatexSource source = without_comments(arena, text);
    const LatexReader start = {.arena = arena,
                               .error = error,
                               .source = source,
                               .macros = latex_macros(arena, source),
                               .counted = source.at,
                               .line = 1,
                               .grid = {.file = path, .delimiter = '&'}};
    LatexReader reader = start;
    if (!read_tables(&reader, path, grids))
        return false;
    if (grids->count > 0)
        return true;
    reader = start;
    if (!read_rows(&reader))
        return false;
    list_push(arena, grids, reader.grid);
    return true;
}
