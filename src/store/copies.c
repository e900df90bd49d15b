#include "store/copies.h"

#include <math.h>
#include <stdlib.h>
#include <sys/stat.h>

#include "core/base/hash.h"
#include "store/log.h"
#include "store/runs_csv.h"
#include "system/manifest.h"
#include "system/paths.h"

typedef LIST(uint64_t) RunDigests;

static uint64_t hash_result(uint64_t hash, const Run *run)
{
    const double numbers[] = {run->ni, run->nf, run->ng, run->cpu, run->f, run->gnorm};
    for (size_t i = 0; i < COUNT_OF(numbers); i++) {
        const double number = isfinite(numbers[i]) ? numbers[i] + 0.0 : INFINITY; /* no -0 */
        hash = hash_bytes(hash, &number, sizeof number);
    }
    return hash_number(hash, run->status);
}

static uint64_t digest_of(const RunTable *table, const Run *run)
{
    const Instance *instance = &table->instances.items[run->instance];
    uint64_t hash = hash_string(HASH_START, instance->problem);
    hash = hash_string(hash, table->methods.items[run->method]);
    return hash_result(hash_number(hash_number(hash, instance->n), run->start), run);
}

RunCopies run_copies_of(const RunTable *table, const StringList *paths)
{
    RunCopies copies = {.table = *table};
    FOR_EACH (const char *const, path, paths)
        list_push(table->arena, &copies.folders,
                  path_is_folder(*path) ? *path : path_folder(table->arena, *path));
    return copies;
}

static int by_value(const void *left, const void *right)
{
    const uint64_t a = *(const uint64_t *)left, b = *(const uint64_t *)right;
    return (a > b) - (a < b);
}

static void sort(RunDigests *digests)
{
    if (digests->count > 0)
        qsort(digests->items, digests->count, sizeof *digests->items, by_value);
}

static bool contains(const RunDigests *sorted, uint64_t digest)
{
    return sorted->count > 0 &&
           bsearch(&digest, sorted->items, sorted->count, sizeof digest, by_value);
}

typedef struct {
    Arena *arena;
    RunDigests digests;
} StoredResults;

/* A stored run is known by its numbers alone, since its labels may have changed since, and its
 * exact time tells it from others. */
static void add_stored(void *context, const Run *run)
{
    StoredResults *stored = context;
    list_push(stored->arena, &stored->digests, hash_result(HASH_START, run));
}

/* Adds the folder's store, and those that were set aside. */
static void add_stores(StoredResults *stored, const char *folder)
{
    const char *store = path_join(stored->arena, folder, STORE_NAME), *next = store;
    for (size_t number = 1; path_exists(next); number++) {
        store_visit(next, add_stored, stored);
        next = path_set_aside(stored->arena, store, number);
    }
}

bool folder_holds_only_copy(const char *folder, const RunCopies *elsewhere)
{
    Arena arena = {0};
    const char *path = path_join(&arena, folder, RUNS_NAME);
    RunTable table = {.arena = &arena};
    Error error;
    /* Of a file in any other form, nothing is known to be a copy. */
    struct stat status;
    bool only = stat(path, &status) == 0 && status.st_size > 0 &&
                runs_csv_read(&table, path, &error) != RUNS_CSV_READ;

    RunDigests copies = {0}, sought = {0};
    for (size_t i = 0; table.runs.count > 0 && i < elsewhere->table.runs.count; i++)
        list_push(&arena, &copies, digest_of(&elsewhere->table, &elsewhere->table.runs.items[i]));
    sort(&copies);
    FOR_EACH (const Run, run, &table.runs) {
        /* The store leaves these out, to try them again. */
        const bool aborted = run->status == STATUS_CRASHED || run->status == STATUS_OUT_OF_MEMORY;
        if (!aborted && !contains(&copies, digest_of(&table, run)))
            list_push(&arena, &sought, hash_result(HASH_START, run));
    }
    if (sought.count > 0) {
        StoredResults stored = {.arena = &arena};
        add_stores(&stored, folder);
        FOR_EACH (const char *const, source, &elsewhere->folders)
            add_stores(&stored, *source);
        sort(&stored.digests);
        FOR_EACH (const uint64_t, digest, &sought)
            only = only || !contains(&stored.digests, *digest);
    }
    arena_free(&arena);
    return only;
}
