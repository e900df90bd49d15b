/* The data of a typed problem. */
#ifndef MODELS_FORMULA_NAMED_LIST_H
#define MODELS_FORMULA_NAMED_LIST_H

#include "core/formula/graph.h"

/* A list, or a matrix row by row. It must outlive the bytecode that reads it. */
typedef struct {
    const char *name;
    DataList entries;
    size_t columns;      /* 0 for a list */
    const char *refusal; /* if not NULL, why it may not be used */
} NamedList;

typedef LIST(NamedList) NamedLists;

/* Whether one index is enough for it. */
static inline bool named_list_is_vector(const NamedList *list)
{
    return list->columns <= 1 || list->columns == list->entries.count;
}

#endif
