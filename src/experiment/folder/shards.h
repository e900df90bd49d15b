/* The part of [results] by which the shards of one experiment find each other. */
#ifndef EXPERIMENT_FOLDER_SHARDS_H
#define EXPERIMENT_FOLDER_SHARDS_H

#include "experiment/config/ini.h"
#include "experiment/run/jobs.h"
#include "store/table.h"

#define MISSING_SHARDS "these results are incomplete; missing shards: "

/* Reads K/N. */
bool shard_parse(const char *text, Shard *shard, Error *error);

/* The shards that have been seen. Starts as {0}. */
typedef struct {
    const Ini *first;
    const char *first_folder;
    size_t count;
    const char **folders; /* of each shard; NULL where it is missing */
} ShardSet;

/* Does nothing for a folder that is no shard. The first shard gives the table its order. */
bool shards_add(ShardSet *set, const Ini *config, const char *folder, RunTable *table,
                Error *error);

/* Rewrites the joined config for the shards that it holds. Returns a sentence that names the
 * missing ones, or NULL. */
const char *shards_settle(const ShardSet *set, Ini *joined);

#endif
