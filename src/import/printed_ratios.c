#include "import/printed_ratios.h"

#include <math.h>

#include "core/base/bounds.h"
#include "core/base/number.h"
#include "import/import.h"
#include "store/csv_reader.h"
#include "system/files.h"
#include "system/paths.h"

static bool read_row(const RunTable *table, const CsvReader *reader, PrintedRatios *printed,
                     Error *error)
{
    const char *label = csv_cell(reader, 0), *number = csv_cell(reader, 1);
    size_t method = 0;
    if (!table_has_method(table, label, &method)) {
        Suggestion suggestion = {.wanted = label};
        FOR_EACH (const char *const, known, &table->methods)
            suggestion_offer(&suggestion, *known);
        error_set(error, ERROR_INPUT, reader->place,
                  "the method is '%s', expected one of the table's", excerpt_of(label).text);
        error_suggest(error, &suggestion);
        return false;
    }
    double *ratio = &printed->ratios[method];
    if (!isnan(*ratio))
        return fail_input(error, reader->place, "a second ratio of %s, expected one", label);
    if (reader->cells.count != 2 || !number_parse(number, ratio) || !(*ratio > 0))
        return fail_input(error, reader->place,
                          "the ratio of %s is wrong, expected one number above 0, such as 1.25",
                          label);
    if (*ratio == 1 && !printed->baseline)
        printed->baseline = table->methods.items[method];
    return true;
}

static bool read_rows(const RunTable *table, CsvReader *reader, PrintedRatios *printed,
                      Error *error)
{
    const Place file = {.file = reader->place.file};
    if (!csv_next_row(reader, error) || !names_equal(csv_cell(reader, 0), "method") ||
        !names_equal(csv_cell(reader, 1), "ratio"))
        return fail_input(error, reader->place, "the header is wrong, expected method,ratio");
    while (csv_next_row(reader, error))
        if (!read_row(table, reader, printed, error))
            return false;
    return !reader->failed &&
           (printed->baseline ||
            fail_input(error, file, "no ratio is 1, expected the baseline's among them"));
}

bool printed_ratios_read(const RunTable *table, const char *table_path, PrintedRatios *printed,
                         Error *error)
{
    Arena *arena = table->arena;
    const char *name = arena_printf(arena, "%s.ratios.csv", path_stem(arena, table_path));
    const char *path = path_join(arena, path_folder(arena, table_path), name);
    *printed = (PrintedRatios){0};
    if (!path_exists(path))
        return true;
    const char *text = file_read_text(arena, path, MAX_CONFIG_BYTES, NOWHERE, error);
    if (!text)
        return false;

    printed->ratios = arena_new(arena, double, table->methods.count);
    for (size_t i = 0; i < table->methods.count; i++)
        printed->ratios[i] = NAN;
    CsvReader reader;
    csv_open(&reader, text, ',', path);
    const bool ok = read_rows(table, &reader, printed, error);
    csv_close(&reader);
    return ok;
}
