/* A file with a row a run, such as runs.csv. */
#include <stdlib.h>
#include <string.h>

#include "import/sheet.h"

bool is_our_header(const CellRow *header)
{
    size_t i = 0;
    while (i < header->count && i < COLUMN_COUNT &&
           strcmp(header->items[i], run_columns[i].name) == 0)
        i++;
    return i > COLUMN_VIOLATIONS; /* the last column of format 1 */
}

/* After our own columns come the problems' figures. Their headings move to `figure_names`, so that
 * one named time or error is not taken for a cost. */
static void take_figure_names(Sheet *sheet)
{
    Arena *arena = sheet->import->arena;
    const char **headings = arena_new(arena, const char *, sheet->header.count);
    sheet->header.items =
        memcpy(headings, sheet->header.items, sheet->header.count * sizeof *headings);
    for (size_t i = 0; i < sheet->header.count && is_our_header(&sheet->header); i++) {
        const bool is_figure = i > COLUMN_VIOLATIONS && is_figure_name(sheet->header.items[i]);
        list_push(arena, &sheet->figure_names, is_figure ? sheet->header.items[i] : NULL);
        if (is_figure)
            sheet->header.items[i] = "";
    }
}

static void read_figures(Sheet *sheet, Run *run)
{
    Import *import = sheet->import;
    for (size_t i = 0; i < sheet->figure_names.count; i++) {
        const char **name = &sheet->figure_names.items[i], *cell = row_cell(sheet->row, i);
        if (!*name || !cell[0])
            continue;
        char *end = NULL;
        double value = strtod(cell, &end);
        if (!*end || numeral_read(&import->numerals, cell, false, &value) == NUMERAL_CLEAR) {
            problem_figure_add(import->arena, &run->figures, *name, value);
        } else { /* somebody's notes */
            import_ignore(import, *name);
            *name = NULL;
        }
    }
}

bool long_header_read(Sheet *sheet)
{
    take_figure_names(sheet);
    if (!sheet_locate(sheet, COLUMN_STATUS, COLUMN_RESTARTS) ||
        !sheet_locate(sheet, COLUMN_MINIMUM, COLUMN_COUNT - 1))
        return false;
    if (!sheet_has(sheet, COLUMN_NI) && !sheet_has(sheet, COLUMN_NF) &&
        !sheet_has(sheet, COLUMN_NG) && !sheet_has(sheet, COLUMN_CPU)) {
        error_set(sheet->import->error, EXIT_BAD_INPUT, sheet->import->place,
                  "no column holds a cost, expected ni, nf, ng or cpu");
        return sheet_suggest_columns(sheet);
    }
    if (!sheet_has(sheet, COLUMN_STATUS))
        import_notice(sheet->import, NOTICE_NO_STATUS);
    /* Where there is no f, "minimum" is a run's own last value, as Optim.jl has it. */
    if (!sheet_has(sheet, COLUMN_F))
        sheet->columns[COLUMN_MINIMUM] = (SheetColumn){0};
    sheet->import->has_minimum = sheet_has(sheet, COLUMN_MINIMUM);
    for (size_t i = 0; i < sheet->header.count; i++)
        if (!sheet_uses(sheet, i))
            import_ignore(sheet->import, sheet->header.items[i]);
    if (!is_our_header(&sheet->header))
        return sheet_read_notes(sheet);
    sheet->import->labels = LABELS_OF_RUNS;
    return true;
}

static bool read_row(Sheet *sheet)
{
    Import *import = sheet->import;
    PendingRun pending = pending_run_blank();
    if (!sheet_read_instance(sheet, &pending))
        return false;
    size_t furthest = 0;
    for (ColumnId column = 0; column < COLUMN_COUNT; column++) {
        const SheetColumn *located = &sheet->columns[column];
        if (located->position > furthest)
            furthest = located->position;
        if (column >= COLUMN_METHOD &&
            !import_cell(import, &pending, located->field, sheet_cell(sheet, column)))
            return false;
    }

    /* A failure may leave out its costs. A success that does may have lost digits too. */
    const bool failure =
        pending.has_status ? pending.record.run.status != STATUS_SOLVED : pending.marked;
    if (!failure && !sheet_reaches(sheet, furthest))
        return false;
    if (!failure && !pending.has_status && sheet_has(sheet, COLUMN_STATUS))
        return fail_import(import, "status is blank, expected a word such as solved or failed");
    read_figures(sheet, &pending.record.run);
    return import_run(import, &pending);
}

bool long_form_read(Sheet *sheet)
{
    sheet->import->has_status_column = sheet_has(sheet, COLUMN_STATUS);
    while (sheet_next_row(sheet))
        if (!read_row(sheet))
            return false;
    return !sheet->ragged;
}
