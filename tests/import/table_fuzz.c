#include "import/table_fuzz.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <zip.h>

#include "import/read.h"
#include "store/runs_csv.h"

static char *written(Arena *arena, const RunTable *table)
{
    Text text = {0};
    table_write_csv(table, &text);
    return text_finish(&text, arena);
}

static const char *broken_rule(Arena *arena, const char *bytes, size_t length, ReadOptions *options,
                               bool *accepted)
{
    RunTable table = {.arena = arena}, again = {.arena = arena};
    Error error = {0};
    *accepted = table_read_bytes(&table, "in.csv", bytes, length, options, &error);
    if (!*accepted)
        return error.kind == ERROR_INPUT && strstr(error.message, "in.csv:") == error.message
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
    return strcmp(csv, written(arena, &again)) == 0 ? NULL : "runs.csv must give the same runs";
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

const char *fuzz_reader(const char *bytes, size_t length, bool *accepted)
{
    Arena arena = {0};
    static const char *columns[] = {"-", "problem", "n", "ni/nf/ng", "..."},
                      *marks[] = {"*", "OF", "9"};
    ReadOptions stated = {.columns = {columns + length % 2, COUNT_OF(columns) - length % 2, 0},
                          .solved = {marks, 1, 0},
                          .failed = {marks + 1, 2, 0}};
    const char *copy = arena_copy_bytes(&arena, bytes, length);
    if (copy[0] == '<')
        copy = packed(&arena, copy, &length);
    const char *rule = broken_rule(&arena, copy, length, &stated, accepted);
    if (!rule)
        rule = broken_rule(&arena, copy, length, &(ReadOptions){0}, accepted);
    arena_free(&arena);
    return rule;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length)
{
    bool accepted = false;
    const char *rule = fuzz_reader((const char *)bytes, length, &accepted);
    if (rule) {
        puts(rule);
        fflush(stdout);
        abort();
    }
    return 0;
}
