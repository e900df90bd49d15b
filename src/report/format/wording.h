/* Pieces of sentences. */
#ifndef REPORT_FORMAT_WORDING_H
#define REPORT_FORMAT_WORDING_H

#include "core/base/index.h"
#include "core/base/memory.h"

typedef struct {
    const char *key;
    StringList names;
} NameGroup;

/* Names gathered under their keys, in order of first mention. Starts as {0}. */
typedef struct {
    NameGroup *items;
    size_t count, capacity;
    Index index;
} NameGroups;

void groups_add(Arena *arena, NameGroups *groups, const char *key, const char *name);

/* "A", "A and B", "A, B and C"; beyond `most` names, "A, B and 7 more". */
const char *words_join(Arena *arena, const StringList *names, size_t most);

/* The same with semicolons, for parts that hold commas. */
const char *words_list(Arena *arena, const StringList *parts, size_t most);

/* Labels such as wolfe(delta=0.1, sigma=0.9), each with only the tags in which those of its name
 * differ. */
StringList words_distinguish(Arena *arena, const StringList *labels);

/* "1 run", "2 runs". */
const char *words_count(Arena *arena, size_t count, const char *noun);

/* With `decimals` places while that is neither too long nor all zeros; "-" for NaN. */
const char *words_ratio(Arena *arena, double ratio, int decimals);

/* The same, with more places if it takes them to show on which side of 1 the number lies. */
const char *words_bound(Arena *arena, double bound, int decimals);

/* "95%", "99.17%": never rounded to 100. */
const char *words_confidence(Arena *arena, double confidence);

#endif
