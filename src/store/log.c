#include "store/log.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "core/base/hash.h"
#include "system/files.h"
#include "system/machine.h"
#include "system/manifest.h"
#include "system/paths.h"

/* A line is: checksum, key, status, the results, numbers in C's exact %a form, any metrics as
 * name=value; and after tabs the problem, n, m, method and start for people to read, the machine,
 * and a plug-in's remark. */
enum { CHECKSUM_WIDTH = 16, LONGEST_REMARK = 1000, LONGEST_LINE = 4096, TABS_BEFORE_MACHINE = 6 };

static bool cannot(const char *verb, const Store *store, Error *error)
{
    return fail_system(error, "cannot %s %s: %s", verb, store->path, strerror(errno));
}

/* A store starts with a checksum, or with as much of one as was written. */
static bool is_foreign(const char *path)
{
    FILE *file = fopen(path, "re");
    if (!file)
        return false;
    char start[CHECKSUM_WIDTH + 3] = "";
    const size_t length = fread(start, 1, sizeof start - 1, file);
    (void)fclose(file);
    const size_t blank = strspn(start, "\r\n"), digits = strspn(start + blank, "0123456789abcdef");
    const bool cut_short = length == 0 || (blank > 0 && strchr("\r\n", start[blank + digits]));
    return digits != CHECKSUM_WIDTH && !cut_short;
}

bool store_open(Store *store, Arena *arena, const char *folder, bool fresh, Error *error)
{
    *store =
        (Store){.path = path_join(arena, folder, STORE_NAME), .folder = folder, .descriptor = -1};
    if ((fresh || is_foreign(store->path)) &&
        !file_set_aside(store->path, fresh ? "has the earlier runs" : "is not a store of runs",
                        error))
        return false;
    store->descriptor = open(store->path, O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0666);
    return store->descriptor >= 0 || cannot("write", store, error);
}

bool store_flush(const Store *store, Error *error)
{
    return fdatasync(store->descriptor) == 0 || errno == EINVAL || cannot("write", store, error);
}

bool store_close(Store *store, Error *error)
{
    const bool flushed = store_flush(store, error);
    const bool closed = close(store->descriptor) == 0 || cannot("write", store, error);
    store->descriptor = -1;
    return flushed && closed;
}

bool store_append_record(const Store *store, uint64_t key, const Record *record, const char *remark,
                         Error *error)
{
    const Instance *instance = &record->instance;
    const Run *run = &record->run;
    Text body = {0}, line = {0};
    text_printf(&body, " %016" PRIx64 " %s", key, statuses[run->status].name);
    Record row = *record;
    const Reason reason = run->reason ? run->reason : reason_of_status(run->status);
    for (ColumnId column = 0; column < COLUMN_COUNT; column++) {
        if (column_is_numeric_result(column))
            text_printf(&body, " %a", *(double *)record_field(&row, column));
        else if (column == COLUMN_REASON)
            text_printf(&body, " %s", reason ? reasons[reason].name : "-");
    }
    for (size_t i = 0; run->metrics && i < run->metrics->count; i++)
        text_printf(&body, " %s=%a", run->metrics->items[i].name, run->metrics->items[i].value);
    const size_t remark_length = strcspn(remark, "\r\n");
    text_printf(&body, "\t%s\t%zu\t%zu\t%s\t%" PRIu32 "\t%s\t%.*s", instance->problem, instance->n,
                instance->m, record->method, run->start, machine_description(),
                remark_length < LONGEST_REMARK ? (int)remark_length : LONGEST_REMARK, remark);
    text_printf(&line, "\n%016" PRIx64 "%s\n", hash_string(HASH_START, body.data), body.data);
    const bool ok =
        file_write_all(store->descriptor, line.data, line.length) || cannot("write", store, error);
    text_free(&body);
    text_free(&line);
    return ok;
}

/* Returns what follows the key, or NULL if the line is not whole. */
static char *read_key(char *line, uint64_t *key)
{
    char *body = NULL;
    size_t length = strcspn(line, "\n");
    length -= length > 0 && line[length - 1] == '\r'; /* it has been on Windows */
    line[length] = '\0';
    const uint64_t checksum = strtoull(line, &body, 16);
    if (body != line + CHECKSUM_WIDTH || checksum != hash_string(HASH_START, body))
        return NULL;
    *key = strtoull(body, &body, 16);
    return body;
}

/* `machine` is that of the line before, which is nearly always this line's too. */
static void read_result(Arena *arena, char *rest, const char **machine, StoredRun *result)
{
    rest += strspn(rest, " ");
    const size_t length = strcspn(rest, " ");
    for (Status status = 0; status < STATUS_COUNT; status++) {
        if (strncmp(rest, statuses[status].name, length) == 0 && !statuses[status].name[length]) {
            result->run.status = status;
            result->found = true;
        }
    }
    rest += length;
    /* A line from before a column was added reaches its tab early, and leaves the rest unknown. */
    Record row = {.run = result->run};
    for (ColumnId column = 0; column < COLUMN_COUNT && *rest == ' '; column++) {
        if (column_is_numeric_result(column)) {
            *(double *)record_field(&row, column) = strtod(rest, &rest);
        } else if (column == COLUMN_REASON) {
            char word[32];
            const int letters = (int)strcspn(++rest, " \t");
            snprintf(word, sizeof word, "%.*s", letters, rest);
            row.run.reason = reason_find(word);
            rest += letters;
        }
    }
    while (*rest == ' ' && rest[strcspn(rest + 1, " \t=") + 1] == '=') {
        const char *name = strsep(&rest, "=") + 1;
        metric_add(arena, &row.run.metrics, name, strtod(rest, &rest));
    }
    result->run = row.run;
    for (int tabs = 0; *rest && tabs < TABS_BEFORE_MACHINE; rest++)
        tabs += *rest == '\t';
    const char *own_machine = strsep(&rest, "\t");
    if (strcmp(own_machine, *machine) != 0)
        *machine = arena_copy(arena, own_machine);
    result->machine = *machine;
    result->remark = rest && *rest ? arena_copy(arena, rest) : NULL;
}

bool store_scan(const char *path, Arena *arena, StoreLookUp *look_up, void *context,
                UnusedLines *unused, Error *error)
{
    const Store store = {.path = path};
    FILE *file = fopen(path, "re");
    if (!file)
        return cannot("read", &store, error);
    char line[LONGEST_LINE];
    const char *machine = "";
    *unused = (UnusedLines){0};
    while (fgets(line, sizeof line, file)) {
        uint64_t key = 0;
        char *rest = read_key(line, &key);
        StoredRun *result = rest ? look_up(context, key) : NULL;
        unused->others += rest && !result;
        unused->damaged += !rest && line[0];
        if (result && !result->found)
            read_result(arena, rest, &machine, result);
    }
    const bool read_whole = !ferror(file);
    return (fclose(file) == 0 && read_whole) || cannot("read", &store, error);
}

void store_visit(const char *path, void (*visit)(void *context, const Run *run), void *context)
{
    FILE *file = fopen(path, "re");
    if (!file)
        return;
    Arena arena = {0};
    char line[LONGEST_LINE];
    const char *machine = "";
    while (fgets(line, sizeof line, file)) {
        StoredRun result = {.run = run_blank()};
        char *rest = read_key(line, &(uint64_t){0});
        if (rest)
            read_result(&arena, rest, &machine, &result);
        if (result.found)
            visit(context, &result.run);
    }
    arena_free(&arena);
    (void)fclose(file);
}
