#include "import/read.h"

#include <stdint.h>
#include <string.h>

#include "core/base/bounds.h"
#include "import/body.h"
#include "import/cells/cells.h"
#include "import/cells/delimited.h"
#include "import/layout.h"
#include "import/pending_run.h"
#include "import/perprof_read.h"
#include "import/stated_columns.h"
#include "import/titles.h"
#include "store/runs_csv.h"
#include "system/files.h"
#include "system/paths.h"
#include "system/warning.h"

enum { MOST_TABLES = 1000 };

typedef struct {
    Import import;
    Sheet sheet;
    size_t number;   /* in the file, from 1 */
    bool understood; /* if not, `cause` says why */
    Error cause;
} FileTable;

/* What follows the last cell of a file that is not blank. */
typedef enum {
    END_PLAIN,
    END_EMPTY_LINE,
    END_EMPTY_CELLS, /* a line of separators alone */
    END_UNKNOWN,     /* a workbook need not store an empty row, and --transpose drops one */
} FileEnd;

static FileEnd end_of_text(const char *text)
{
    const char *tail = text + strlen(text);
    while (tail > text && strchr(" \t\r\n,;\"", tail[-1]))
        tail--;
    const char *newline = strchr(tail, '\n');
    if (!newline)
        return END_PLAIN;
    if (strpbrk(newline, "\t,;\""))
        return END_EMPTY_CELLS;
    return strchr(newline + 1, '\n') ? END_EMPTY_LINE : END_PLAIN;
}

/* Under --blank failed, an empty last row of a matrix may be a problem that every method failed.
 * An empty line is such a row only if the matrix has one column. */
static void warn_of_empty_end(const FileTable *table, FileEnd end)
{
    const CellRows *rows = &table->sheet.rows;
    if (!table->understood || !table->sheet.numbers_problems ||
        !table->import.options->blank_fails || rows->count == 0)
        return;
    const CellRow *last = &rows->items[rows->count - 1];
    if (end == END_UNKNOWN || end == END_EMPTY_CELLS || (end == END_EMPTY_LINE && last->count == 1))
        warning("%s:%d: an empty row below this one %s not counted as a problem; write NaN in its "
                "cells if every method failed on it",
                table->import.place.file, last->line,
                end == END_UNKNOWN ? "cannot be seen, and so is" : "is");
}

/* A heading is renamed before it is looked at. Labels are renamed as their runs are added. */
static void rename_headings(ReadOptions *options, const CellGrid *grid)
{
    enum { ROWS_SEARCHED = 100 };
    FOR_EACH (Rename, rename, &options->renames) {
        ColumnId label = COLUMN_PROBLEM;
        if (is_numeral(rename->from) ||
            !(field_from_name(rename->to).match || cell_format_parse(rename->to).count > 0 ||
              word_names_x0(rename->to) || heading_as_tag(rename->to, &label)))
            continue;
        for (size_t r = 0; r < grid->rows.count && r < ROWS_SEARCHED; r++) {
            FOR_EACH (const char *, cell, &grid->rows.items[r]) {
                if (names_equal(*cell, rename->from)) {
                    *cell = rename->to;
                    rename->used = true;
                }
            }
        }
    }
}

static bool is_chosen(const ReadOptions *options, const FileTable *table)
{
    const char *number = arena_printf(table->import.arena, "%zu", table->number);
    const char *name = table->sheet.grid.name;
    FOR_EACH (const char *const, choice, &options->tables)
        if (strcmp(*choice, number) == 0 || (name && names_equal(*choice, name)))
            return true;
    if (options->tables.count == 0 && table->sheet.grid.hidden)
        warning("%s: this sheet is hidden, and is left out; --tables can choose it",
                table->sheet.grid.file);
    return options->tables.count == 0 && !table->sheet.grid.hidden;
}

static bool understand(Sheet *sheet)
{
    const ReadOptions *options = sheet->import->options;
    const size_t header = header_find(&sheet->grid), rows = sheet->grid.rows.count;
    const bool is_ours = header < rows && is_our_header(&sheet->grid.rows.items[header]);
    if (options->columns.count > 0 && !is_ours && rows > 0) {
        if (!options->several_files || header == rows ||
            list_fits_grid(&options->columns, &sheet->grid))
            return sheet_from_list(sheet, &options->columns);
        import_notice_at(sheet->import, NOTICE_OWN_HEADER, sheet->grid.rows.items[header].line);
    }
    return header < rows ? sheet_from_header(sheet, header) : sheet_from_matrix(sheet);
}

/* A paper or a workbook has other tables too: lists of problems, and summaries by method. */
static bool read_tables(FileTable *tables, size_t count, Error *error)
{
    bool names_problems = false;
    const FileTable *first_refused = NULL;
    size_t understood = 0;
    for (FileTable *table = tables; table < tables + count; table++) {
        table->import.error = &table->cause;
        table->understood = understand(&table->sheet);
        table->import.error = error;
        understood += table->understood;
        names_problems |= table->understood && sheet_names_problems(&table->sheet);
        if (!table->understood &&
            (!first_refused || table->sheet.grid.rows.count > first_refused->sheet.grid.rows.count))
            first_refused = table;
    }
    if (understood == 0 && first_refused) {
        *error = first_refused->cause;
        return false;
    }
    for (FileTable *table = tables; table < tables + count; table++) {
        if (table->understood && names_problems && !sheet_names_problems(&table->sheet)) {
            table->understood = false;
            error_set(&table->cause, ERROR_INPUT, table->import.place, "it names no problems");
        }
        if (table->understood && !body_read(&table->sheet)) {
            if (count > 1)
                error_append(error,
                             "\nThis is table %zu of the file, and --tables chooses among them.",
                             table->number);
            return false;
        }
    }
    Import *first = NULL;
    for (FileTable *table = tables; table < tables + count; table++) {
        if (!table->understood)
            warning("table %zu is left out: %.*s", table->number,
                    (int)strcspn(table->cause.message, ";\n"), table->cause.message);
        else if (first && strcmp(first->place.file, table->import.place.file) == 0)
            import_take_warnings(first, &table->import);
        else
            first = &table->import;
    }
    for (const FileTable *table = tables; table < tables + count; table++)
        if (table->understood)
            import_warn(&table->import);
    return true;
}

/* A row of totals would become a method's column, so it is left out first. */
static bool transpose(const Import *file, CellGrid *grid)
{
    size_t kept = 0;
    FOR_EACH (const CellRow, row, &grid->rows) {
        if (kept > 0 && row_filled(row) > 1 && word_is_total(row->items[0]))
            warning("%s:%d: a row of totals is left out", grid->file, row->line);
        else
            grid->rows.items[kept++] = *row;
    }
    grid->rows.count = kept;
    return grid_transpose(file->arena, grid, file->error);
}

/* Makes each grid what the options say it is, and cuts it into its tables. */
static bool split_grids(const Import *file, const CellGrids *grids, CellGrids *parts)
{
    ReadOptions *options = file->options;
    FOR_EACH (CellGrid, grid, grids) {
        titles_mark(file->arena, grid, options->titles);
        if (options->transpose && !transpose(file, grid))
            return false;
        rename_headings(options, grid);
        if (options->transpose)
            header_name_corner(grid);
        /* A list for the whole width means that the table is not two halves. */
        size_t rows = 0;
        header_split_tables(file->arena, grid,
                            options->columns.count != grid_usual_width(grid, &rows), parts);
    }
    return true;
}

static bool read_grids(const Import *file, const CellGrids *grids, FileEnd end)
{
    Arena *arena = file->arena;
    CellGrids parts = {0};
    if (!split_grids(file, grids, &parts))
        return false;
    if (parts.count > MOST_TABLES)
        return fail_import(file, "there are %zu tables, expected at most %d", parts.count,
                           MOST_TABLES);
    FileTable *tables = arena_new(arena, FileTable, parts.count);
    size_t count = 0;
    for (size_t i = 0; i < parts.count; i++) {
        FileTable *table = &tables[count];
        const CellGrid *grid = &parts.items[i];
        *table = (FileTable){.import = *file, .number = i + 1};
        table->import.place.file = arena_copy(file->table->arena, grid->file);
        table->sheet =
            (Sheet){.import = &table->import,
                    .grid = *grid,
                    .name = grid->name ? grid->name : path_stem(arena, file->place.file)};
        count +=
            (parts.count == 1 && file->options->several_files) || is_chosen(file->options, table);
    }
    if (count == 0 && file->options->tables.count == 0)
        return fail_import(file,
                           "every sheet with a table is hidden, expected --tables to name one");
    if (count == 0 || (count < file->options->tables.count && !file->options->several_files))
        return fail_import(file,
                           "--tables names one that is not there, expected a sheet's name or a "
                           "number from 1 to %zu",
                           parts.count);
    if (!read_tables(tables, count, file->error))
        return false;
    for (size_t i = 0; i < count; i++)
        if (end == END_UNKNOWN || tables[i].number == parts.count)
            warn_of_empty_end(&tables[i], end);
    return true;
}

static bool read_perprof(Import *import, char *text)
{
    if (!import_finish(import, perprof_read(import, text)))
        return false;
    import_warn(import);
    return true;
}

/* Cuts a text into grids. One of perprof-py's has none, and is read at once. */
static bool read_text(Import *import, char *text, CellGrids *grids)
{
    static const char ours[] = "problem,";
    const ReadOptions *options = import->options;
    if (strncmp(text, ours, strlen(ours)) ==
        0) { /* a runs.csv, whose labels may look like any form */
        list_push(import->arena, grids, (CellGrid){.file = import->place.file, .delimiter = ','});
        return cells_split(import->arena, text, SIZE_MAX, grids->items, import->error);
    }
    const bool stated = options->columns.count > 0;
    if (perprof_has_header(text) || (!stated && !options->transpose &&
                                     (perprof_has_only_rows(text) ||
                                      (perprof_has_rows(text) && !header_delimiter(text, true)))))
        return read_perprof(import, text);
    char delimiter = header_delimiter(text, false);
    if (stated && !options->transpose && !options->several_files)
        delimiter = list_delimiter(&options->columns, text, delimiter);
    return cells_from_text(import->arena, import->place.file, text, delimiter, grids,
                           import->error);
}

static bool has_runs(const RunTable *table, size_t first, const char *path, Error *error)
{
    return table->runs.count > first ||
           fail_input(error, ((Place){.file = path}),
                      "there are no runs, expected rows under the header");
}

/* Each form of the file is freed as soon as the next is made, starting with `bytes`. */
static bool read_and_free(RunTable *table, const char *path, Text *bytes, ReadOptions *options,
                          Error *error)
{
    Arena arena = {0}, decoded = {0};
    Import import = {.table = table,
                     .arena = &arena,
                     .options = options,
                     .error = error,
                     .place = {.file = arena_copy(table->arena, path)},
                     .first_of_file = table->runs.count};
    CellGrids grids = {0};
    char *text = NULL;
    bool ok = cells_decode(&decoded, import.place.file, text_string(bytes), bytes->length, &text,
                           &grids, error);
    text_free(bytes);
    const FileEnd end = text && !options->transpose ? end_of_text(text) : END_UNKNOWN;
    if (ok && text) {
        ok = read_text(&import, text, &grids);
        arena_free(&decoded);
    }
    /* Under --repeats, a file may hold nothing but runs that are there already. */
    ok = ok && (grids.count == 0 || read_grids(&import, &grids, end)) &&
         has_runs(table, options->repeats == REPEATS_REFUSED ? import.first_of_file : 0, path,
                  error);
    arena_free(&decoded);
    arena_free(&arena);
    return ok;
}

bool table_read_bytes(RunTable *table, const char *path, const char *bytes, size_t length,
                      ReadOptions *options, Error *error)
{
    Text copy = {0};
    text_add_bytes(&copy, bytes, length);
    return read_and_free(table, path, &copy, options, error);
}

static bool restates_runs(const ReadOptions *options)
{
    return options->solved.count > 0 || options->failed.count > 0 || options->renames.count > 0 ||
           options->tables.count > 0 || options->solved_if || options->repeats != REPEATS_REFUSED;
}

bool table_read_with(RunTable *table, const char *path, ReadOptions *options, Error *error)
{
    const size_t before = table->runs.count;
    const RunsCsvOutcome own =
        restates_runs(options) ? RUNS_CSV_OTHER_FORM : runs_csv_read(table, path, error);
    if (own != RUNS_CSV_OTHER_FORM)
        return own == RUNS_CSV_READ && has_runs(table, before, path, error);
    Text bytes = {0};
    const bool ok = file_read(path, MAX_DATA_BYTES, NOWHERE, &bytes, error) &&
                    read_and_free(table, path, &bytes, options, error);
    text_free(&bytes);
    return ok;
}

bool table_read(RunTable *table, const char *path, Error *error)
{
    return table_read_with(table, path, &(ReadOptions){0}, error);
}
