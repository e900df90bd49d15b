/* What the names in somebody else's table mean here. */
#ifndef IMPORT_MEANINGS_H
#define IMPORT_MEANINGS_H

#include "store/table.h"

/* Starts as {.arena = arena}. */
typedef struct {
    Arena *arena;
    Index index;
    LIST(StringList) built_ins; /* that each name may mean */
} MeaningCache;

typedef struct {
    const char *name;   /* as the table has it, without its tags */
    StringList named;   /* the built-ins that the name may mean, the likeliest first */
    StringList fitting; /* those of them that allow the sizes */
    /* The tags in a config's words, as "x0=cycle(i, -1.2, 1)" for x0=[-1.2,1,...]. */
    const char *tags;
    bool tags_known; /* whether a built-in takes them */
} InstanceMeaning;

InstanceMeaning instance_meaning(MeaningCache *cache, const Instance *instance);
/* A sentence on a name that may mean several functions, of which `taken` is, or NULL for none. */
const char *meaning_doubt(Arena *arena, const InstanceMeaning *meaning, const char *taken);

/* A sentence on a name that CUTEst gives to another problem than the built-in `taken`; or NULL. */
const char *cutest_doubt(Arena *arena, const InstanceMeaning *meaning, const char *taken);

/* The label of the built-in direction or program, with the same tags; NULL if there is none. */
const char *method_meaning(Arena *arena, const char *label);

/* The printed table under our names, where they mean the same; its methods keep their places.
 * `notes` gets a sentence on what was matched, and on each name that is in doubt. */
RunTable table_match_names(const RunTable *printed, const RunTable *ours, StringList *notes);

#endif
