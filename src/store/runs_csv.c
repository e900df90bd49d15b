#include "store/runs_csv.h"

#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "core/base/bounds.h"
#include "core/base/names.h"
#include "core/base/number.h"
#include "core/base/utf8.h"
#include "store/csv_reader.h"
#include "store/csv_writer.h"
#include "system/files.h"

/* The oldest format ends with this column. */
enum { FEWEST_COLUMNS = COLUMN_VIOLATIONS + 1 };
/* Two labels and every number of a row take a quarter of this. */
enum { LONGEST_LINE = 8192 };

static void write_cell(CsvWriter *writer, CellKind kind, const void *field)
{
    switch (kind) {
    case CELL_LABEL:
        csv_add_text(writer, *(const char *const *)field);
        break;
    case CELL_SIZE:
        csv_add_number(writer, *(const size_t *)field ? (double)*(const size_t *)field : NAN);
        break;
    case CELL_STATUS:
        csv_add_text(writer, statuses[*(const Status *)field].name);
        break;
    case CELL_REASON:
        csv_add_text(writer, reasons[*(const Reason *)field].name);
        break;
    case CELL_START:
        csv_add_number(writer, *(const uint32_t *)field);
        break;
    case CELL_COUNT:
    case CELL_TIME:
    case CELL_REAL:
        csv_add_number(writer, *(const double *)field);
        break;
    }
}

void table_write_csv(const RunTable *table, Text *text)
{
    CsvWriter writer = {.text = text};
    for (ColumnId column = 0; column < COLUMN_COUNT; column++)
        csv_add_text(&writer, run_columns[column].name);
    FOR_EACH (const char *const, name, &table->metric_names)
        csv_add_text(&writer, *name);
    csv_end_row(&writer);

    FOR_EACH (const Run, run, &table->runs) {
        Record record = {.instance = table->instances.items[run->instance],
                         .method = table->methods.items[run->method],
                         .run = *run};
        for (ColumnId column = 0; column < COLUMN_COUNT; column++)
            write_cell(&writer, run_columns[column].kind, record_field(&record, column));
        FOR_EACH (const char *const, name, &table->metric_names) {
            const Metric *metric = metric_find(run->metrics, *name);
            if (metric && isnan(metric->value))
                csv_add_text(&writer, "nan");
            else
                csv_add_number(&writer, metric ? metric->value : NAN);
        }
        csv_end_row(&writer);
    }
}

typedef struct {
    FILE *file;
    Place place;
    Arena arena;
    CsvReader csv;
    char line[LONGEST_LINE];
    bool irregular;          /* whether a line is none that the writer could have written */
    size_t fixed;            /* the number of columns before the metrics */
    StringList metric_names; /* of the columns after those */
    Record record;           /* of the row in hand */
    Metrics metrics;
} RunsReader;

/* False at the end of the file, and at a line that is irregular. */
static bool next_line(RunsReader *reader)
{
    if (!fgets(reader->line, sizeof reader->line, reader->file))
        return false;
    reader->place.line++;
    Error ignored;
    csv_continue(&reader->csv, reader->line);
    reader->irregular = reader->line[strcspn(reader->line, "\r\n")] != '\n' ||
                        !csv_next_row(&reader->csv, &ignored);
    return !reader->irregular;
}

static bool read_header(RunsReader *reader)
{
    reader->place.line = 0;
    if (fseek(reader->file, 0, SEEK_SET) != 0 || !next_line(reader) || !is_letter(reader->line[0]))
        return false;
    const CsvReader *csv = &reader->csv;
    reader->fixed = reader->metric_names.count = 0;
    while (reader->fixed < COLUMN_COUNT &&
           strcmp(csv_cell(csv, reader->fixed), run_columns[reader->fixed].name) == 0)
        reader->fixed++;
    for (size_t i = reader->fixed; i < csv->cells.count; i++) {
        if (!is_metric_name(csv_cell(csv, i)))
            return false;
        list_push(&reader->arena, &reader->metric_names,
                  arena_copy(&reader->arena, csv_cell(csv, i)));
    }
    return reader->fixed >= FEWEST_COLUMNS;
}

static bool is_label(const char *cell)
{
    uint32_t code = 0;
    for (size_t at = 0, length = 0; cell[at]; at += length)
        if ((length = utf8_decode(cell + at, &code)) == 0 || utf8_is_control(code))
            return false;
    return cell[0] && strlen(cell) <= MAX_LABEL_BYTES;
}

/* A blank is 0. */
static bool read_whole(const char *cell, size_t most, size_t *number)
{
    *number = 0;
    return !cell[0] || (!cell[count_digits(cell)] && count_parse(cell, number) && *number <= most);
}

/* A blank is NaN. */
static bool read_real(const char *cell, double *value)
{
    *value = strcmp(cell, "inf") == 0 ? INFINITY : strcmp(cell, "-1e999") == 0 ? -INFINITY : NAN;
    return !cell[0] || isinf(*value) || number_parse(cell, value);
}

static bool read_cell(CellKind kind, const char *cell, void *field)
{
    size_t whole = 0;
    switch (kind) {
    case CELL_LABEL:
        *(const char **)field = cell;
        return is_label(cell);
    case CELL_SIZE:
        return read_whole(cell, MAX_VARIABLES, field);
    case CELL_STATUS:
        for (Status *status = field; *status < STATUS_COUNT; ++*status)
            if (strcmp(cell, statuses[*status].name) == 0)
                return true;
        return false;
    case CELL_REASON:
        *(Reason *)field = reason_find(cell);
        return !cell[0] || *(Reason *)field != REASON_NONE;
    case CELL_START:
        if (!read_whole(cell, MAX_RUNS, &whole))
            return false;
        *(uint32_t *)field = (uint32_t)whole;
        return true;
    case CELL_COUNT:
        /* A count is plain digits, or a mean in the form that number_text gives. */
        return !cell[0] || (is_digit(cell[0]) && number_parse(cell, field) &&
                            count_from_number(ceil(*(double *)field), &whole) &&
                            (!cell[count_digits(cell)] ||
                             strcmp(cell, number_text(*(double *)field).text) == 0));
    case CELL_TIME:
        return !cell[0] || (is_digit(cell[0]) && number_parse(cell, field));
    case CELL_REAL:
        return read_real(cell, field);
    }
    return false;
}

/* A run that ended well has a cost, and neither its f nor its gradient is infinite. */
static bool is_possible(const Run *run)
{
    const bool has_cost = !(isnan(run->ni) && isnan(run->nf) && isnan(run->ng) && isnan(run->cpu));
    return (run->status != STATUS_SOLVED && run->status != STATUS_SMALL_CHANGE) ||
           (has_cost && !isinf(run->f) && !isinf(run->gnorm));
}

/* Fills in the record from the line in hand. False if the writer could not have written it. */
static bool read_record(RunsReader *reader)
{
    const CsvReader *csv = &reader->csv;
    Record *record = &reader->record;
    *record = (Record){.instance.minimum = NAN, .run = run_blank()};
    if (csv->cells.count != reader->fixed + reader->metric_names.count)
        return false;
    for (ColumnId column = 0; column < reader->fixed; column++)
        if (!read_cell(run_columns[column].kind, csv_cell(csv, column),
                       record_field(record, column)))
            return false;
    reader->metrics.count = 0;
    for (size_t i = 0; i < reader->metric_names.count; i++) {
        const char *cell = csv_cell(csv, reader->fixed + i);
        Metric metric = {reader->metric_names.items[i], NAN};
        if (strcmp(cell, "nan") != 0 && !read_real(cell, &metric.value))
            return false;
        if (cell[0])
            list_push(&reader->arena, &reader->metrics, metric);
    }
    record->run.metrics = &reader->metrics;
    return is_possible(&record->run);
}

static bool has_own_form(RunsReader *reader)
{
    if (!read_header(reader))
        return false;
    while (next_line(reader))
        if (!read_record(reader))
            return false;
    return !reader->irregular && !ferror(reader->file);
}

static bool add_record(RunsReader *reader, RunTable *table, Error *error)
{
    Arena arena = {0};
    Record *record = &reader->record;
    record->instance.without_m = record->instance.n > 0;
    if (record->instance.n == 0)
        instance_take_sizes(&arena, &record->instance);
    record->run.instance = table_instance(table, record->instance);
    record->run.method = table_method(table, record->method);
    arena_free(&arena);
    return table_add_from(table, &record->run, reader->place, error);
}

static bool add_records(RunsReader *reader, RunTable *table, Error *error)
{
    bool regular = read_header(reader);
    while (regular && next_line(reader)) {
        regular = read_record(reader);
        if (regular && !add_record(reader, table, error))
            return false;
    }
    if (ferror(reader->file))
        return fail_system(error, "cannot read %s: %s", reader->place.file, strerror(errno));
    return (regular && !reader->irregular) ||
           fail_system(error, "%s changed while it was being read", reader->place.file);
}

/* The whole file is checked before its first run is added. */
RunsCsvOutcome runs_csv_read(RunTable *table, const char *path, Error *error)
{
    RunsReader reader = {.file = file_open_regular(path),
                         .place = {.file = arena_copy(table->arena, path)}};
    if (!reader.file)
        return RUNS_CSV_OTHER_FORM;
    csv_open(&reader.csv, "", ',', path);
    RunsCsvOutcome outcome = RUNS_CSV_OTHER_FORM;
    if (has_own_form(&reader))
        outcome = add_records(&reader, table, error) ? RUNS_CSV_READ : RUNS_CSV_FAILED;
    csv_close(&reader.csv);
    arena_free(&reader.arena);
    (void)fclose(reader.file); /* nothing was written to it */
    return outcome;
}
