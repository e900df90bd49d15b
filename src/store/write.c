/* Runs -> runs.csv. */
#include <math.h>

#include "store/columns.h"
#include "store/csv_writer.h"
#include "store/files.h"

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
    FOR_EACH (const char *const, name, &table->figure_names)
        csv_add_text(&writer, *name);
    csv_end_row(&writer);

    FOR_EACH (const Run, run, &table->runs) {
        Record record = {.instance = table->instances.items[run->instance],
                         .method = table->methods.items[run->method],
                         .run = *run};
        for (ColumnId column = 0; column < COLUMN_COUNT; column++)
            write_cell(&writer, run_columns[column].kind, record_field(&record, column));
        FOR_EACH (const char *const, name, &table->figure_names) {
            const ProblemFigure *figure = problem_figure_find(run->figures, *name);
            if (figure && isnan(figure->value))
                csv_add_text(&writer, "nan");
            else
                csv_add_number(&writer, figure ? figure->value : NAN);
        }
        csv_end_row(&writer);
    }
}
