#include "import/table_fuzz.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>
#include <zip.h>

#include "import/cells/latex.h"
#include "import/numbers.h"
#include "import/read.h"
#include "store/runs_csv.h"

static char *written(Arena *arena, const RunTable *table)
{
    Text text = {0};
    table_write_csv(table, &text);
    return text_finish(&text, arena);
}

/* The name of a file in memory that holds the bytes, until the next call. */
static const char *file_of(const char *bytes, size_t length)
{
    static int descriptor = -1;
    static char path[32];
    if (descriptor < 0)
        descriptor = memfd_create("table", 0);
    if (ftruncate(descriptor, 0) != 0 || pwrite(descriptor, bytes, length, 0) != (ssize_t)length)
        abort();
    snprintf(path, sizeof path, "/proc/self/fd/%d", descriptor);
    return path;
}

static const char *broken_rule(Arena *arena, const char *bytes, size_t length, ReadOptions *options,
                               bool *accepted)
{
    RunTable table = {.arena = arena}, again = {.arena = arena};
    Error error = {0};
    *accepted = table_read_bytes(&table, "in.csv", bytes, length, options, &error);
    if (!*accepted)
        return error.kind == ERROR_INPUT && (strstr(error.message, "in.csv:") == error.message ||
                                             strstr(error.message, "--columns") == error.message)
                   ? NULL
                   : "a refusal must name the file";

    FOR_EACH (const Run, run, &table.runs) {
        const bool has_cost = run->ni >= 0 || run->nf >= 0 || run->ng >= 0 || run->cpu >= 0;
        if (run->status == STATUS_SOLVED && !has_cost)
            return "a solved run must have a cost";
    }
    const char *csv = written(arena, &table);
    if (!table_read_bytes(&again, "runs.csv", csv, strlen(csv), &(ReadOptions){0}, &error))
        return "runs.csv must be accepted";
    RunTable strict = {.arena = arena};
    if (runs_csv_read(&strict, file_of(csv, strlen(csv)), &error) != RUNS_CSV_READ)
        return "the strict reader must accept runs.csv";
    return strcmp(csv, written(arena, &again)) == 0 && strcmp(csv, written(arena, &strict)) == 0
               ? NULL
               : "runs.csv must give the same runs";
}

/* Damage to an archive stops at its checksums, so XML is packed after it has been damaged. The one
 * text is the workbook's strings, its styles and its sheet. */
static const char *packed(Arena *arena, const char *xml, size_t *length)
{
    const char *const parts[][2] = {{"xl/workbook.xml", "<sheet name='S' id='1'/>"},
                                    {"xl/_rels/workbook.xml.rels",
                                     "<r><Relationship Id='1' Type='/worksheet' Target='a'/>"
                                     "<Relationship Type='/styles' Target='a'/></r>"},
                                    {"xl/a", xml}};
    zip_source_t *buffer = zip_source_buffer_create(NULL, 0, 0, NULL);
    zip_source_keep(buffer);
    zip_t *archive = zip_open_from_source(buffer, ZIP_TRUNCATE, NULL);
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        zip_file_add(archive, parts[i][0],
                     zip_source_buffer(archive, parts[i][1], strlen(parts[i][1]), 0), 0);
        zip_set_file_compression(archive, i, ZIP_CM_STORE, 0);
    }
    const size_t room = *length + 1000;
    char *bytes = arena_new(arena, char, room + 1);
    if (zip_close(archive) != 0 || zip_source_open(buffer) != 0)
        abort();
    *length = (size_t)zip_source_read(buffer, bytes, room);
    zip_source_close(buffer);
    zip_source_free(buffer);
    return bytes;
}

/* The length picks among the options, so that damage to a file tries them in turn. */
static ReadOptions options_for(size_t length)
{
    static const char *columns[] = {"-", "problem", "n", "ni/nf/ng", "..."},
                      *tagged[] = {"problem", "method+k", "measure", "A", "B"},
                      *marks[] = {"*", "OF", "9"};
    ReadOptions options = {.solved = {marks, 1, 0},
                           .failed = {marks + 1, 2, 0},
                           .solved_if = length % 7 == 0 ? "ni < 100 or n > 5" : NULL,
                           .blank_fails = length % 3 == 0,
                           .repeats = (Repeats)(length / 3 % 3),
                           .transpose = length % 5 == 0,
                           .titles = length % 11 < 2,
                           .decimal_mark = length % 13 == 0 ? ',' : '\0'};
    if (length % 4 < 2)
        options.columns = (StringList){columns + length % 2, COUNT_OF(columns) - length % 2, 0};
    else if (length % 8 == 2)
        options.columns = (StringList){tagged, COUNT_OF(tagged), 0};
    return options;
}

static const char *rule_of_import(Arena *arena, const char *bytes, size_t length, bool *accepted)
{
    ReadOptions stated = options_for(length);
    const char *rule = broken_rule(arena, bytes, length, &stated, accepted);
    return rule ? rule : broken_rule(arena, bytes, length, &(ReadOptions){0}, accepted);
}

static const char *rule_of_runs_csv(Arena *arena, const char *bytes, size_t length, bool *accepted)
{
    RunTable table = {.arena = arena}, again = {.arena = arena};
    Error error;
    const RunsCsvOutcome outcome = runs_csv_read(&table, file_of(bytes, length), &error);
    *accepted = outcome == RUNS_CSV_READ;
    if (!*accepted)
        return outcome == RUNS_CSV_FAILED || table.instances.count == 0
                   ? NULL
                   : "a file of another form must add nothing";
    const char *csv = written(arena, &table);
    return runs_csv_read(&again, file_of(csv, strlen(csv)), &error) == RUNS_CSV_READ &&
                   strcmp(csv, written(arena, &again)) == 0
               ? NULL
               : "runs.csv must give the same runs";
}

static const char *rule_of_numbers(Arena *arena, const char *bytes, size_t length, bool *accepted)
{
    const NumberRequest request = {file_of(bytes, length), length % 2, (Stated)(length / 2 % 3),
                                   (Stated)(length / 6 % 3)};
    Error error;
    const NumberTable *table =
        number_table_read(arena, &(NumberTables){0}, request, NOWHERE, &error);
    *accepted = table != NULL;
    if (!table)
        return strstr(error.message, request.path) ? NULL : "a refusal must name the file";
    if (table->rows == 0 || table->columns.count == 0)
        return "data must have a row and a column";
    for (size_t i = 0; request.is_matrix && i < table->rows * table->columns.count; i++)
        if (!isfinite(table->entries[i]))
            return "a matrix must be finite";
    return NULL;
}

TableReader reader_of(const char *text)
{
    return text[0] == '<' ? READER_WORKBOOK : latex_has_rows(text) ? READER_LATEX : READER_TEXT;
}

const char *fuzz_reader(TableReader reader, const char *bytes, size_t length, bool *accepted)
{
    Arena arena = {0};
    const char *copy = arena_copy_bytes(&arena, bytes, length);
    if (reader == READER_WORKBOOK)
        copy = packed(&arena, copy, &length);
    const char *rule =
        (reader == READER_RUNS_CSV  ? rule_of_runs_csv
         : reader == READER_NUMBERS ? rule_of_numbers
                                    : rule_of_import)(&arena, copy, length, accepted);
    arena_free(&arena);
    return rule;
}

#ifdef FUZZED_READER
int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length)
{
    /* The first three readers take only the inputs of their own form. */
    char *text = strndup((const char *)bytes, length);
    const bool is_other_form = FUZZED_READER < READER_RUNS_CSV && reader_of(text) != FUZZED_READER;
    free(text);
    if (is_other_form)
        return -1;
    bool accepted = false;
    const char *rule = fuzz_reader(FUZZED_READER, (const char *)bytes, length, &accepted);
    if (rule) {
        puts(rule);
        fflush(stdout);
        abort();
    }
    return 0;
}
#endif
