#include "experiment/folder/shards.h"

#include <string.h>

#include "core/base/bounds.h"
#include "core/base/number.h"
#include "core/base/text.h"
#include "experiment/config/results.h"
#include "experiment/folder/inventory.h"

static bool read_fraction(Arena *arena, const char *text, Shard *shard)
{
    const char *slash = strchr(text, '/');
    return slash &&
           count_parse(arena_copy_bytes(arena, text, (size_t)(slash - text)), &shard->index) &&
           count_parse(slash + 1, &shard->count) && shard->index >= 1 &&
           shard->index <= shard->count && shard->count <= MAX_SHARDS;
}

bool shard_parse(const char *text, Shard *shard, Error *error)
{
    Arena arena = {0};
    const bool ok = read_fraction(&arena, text, shard);
    arena_free(&arena);
    return ok || fail_input(error, NOWHERE,
                            "the shard is '%s', expected K/N with K from 1 to N and N at most %zu",
                            text, MAX_SHARDS);
}

bool shards_add(ShardSet *set, const Ini *config, const char *folder, RunTable *table, Error *error)
{
    const Place place = {.file = folder};
    const StringList held = results_lines(config, "shard");
    for (size_t i = 0; i < held.count; i++) {
        Shard shard;
        if (!read_fraction(config->arena, held.items[i], &shard))
            return fail_input(error, place, "config.ini has the shard '%s', expected K/N",
                              held.items[i]);
        if (!set->first) {
            *set = (ShardSet){config, folder, shard.count,
                              arena_new(config->arena, const char *, shard.count)};
            inventory_give_order(config, table);
        }
        if (!results_of_one_experiment(set->first, config))
            return fail_input(
                error, place,
                "this shard and %s are of different experiments, expected shards of one "
                "config, run by one version of cgbench",
                set->first_folder);
        if (shard.count != set->count)
            return fail_input(error, place,
                              "this is one of %zu shards, expected one of %zu as %s is",
                              shard.count, set->count, set->first_folder);
        if (set->folders[shard.index - 1])
            return fail_input(error, place,
                              "shard %zu is given twice, here and as %s; expected it once",
                              shard.index, set->folders[shard.index - 1]);
        set->folders[shard.index - 1] = folder;
    }
    return true;
}

const char *shards_settle(const ShardSet *set, Ini *joined)
{
    Arena *arena = joined->arena;
    StringList held = {0}, missing = {0};
    for (size_t i = 0; i < set->count; i++)
        list_push(arena, set->folders[i] ? &held : &missing,
                  arena_printf(arena, "%zu/%zu", i + 1, set->count));
    const bool stays_shard = missing.count > 0 && results_of_one_experiment(set->first, joined);
    results_set_lines(joined, "shard", stays_shard ? &held : &(StringList){0});
    if (missing.count == 0)
        return NULL;
    return arena_printf(arena, MISSING_SHARDS "%s", strings_join(arena, &missing, ", "));
}
