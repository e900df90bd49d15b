/* A second look at every step. It trusts no number of the search or the loop: it evaluates both
 * ends afresh, uncounted, and sums the slopes again. */
#ifndef CORE_SOLVE_AUDIT_H
#define CORE_SOLVE_AUDIT_H

#include "core/search/search.h"
#include "core/vector/storage.h"

typedef struct {
    const Search *search;
    double *scratch;
    void *state; /* the rule's history, apart from the search's own */
    double last_f;
    size_t violations;
} Audit;

Audit audit_open(VectorStore *store, const Search *search);
void audit_reset(Audit *audit);

/* Checks the result of a search as step k + 1. A stall is a violation, whatever it meets. */
void audit_step(Audit *audit, const Line *searched, SearchResult found);

#endif
