/* A sparse matrix, laid out for speed. What a file's loops generate lies mostly along rows and
 * diagonals, so it is kept as runs with fixed steps, which need no indices and vectorise. */
#ifndef MODELS_SIF_MAP_H
#define MODELS_SIF_MAP_H

#include <stdint.h>

#include "core/base/memory.h"

typedef struct {
    uint32_t row, column;
    double value;
} Term;

typedef LIST(Term) Terms;

typedef struct {
    uint32_t row, column, count;
    int32_t row_step, column_step;
    double value;         /* the coefficient that all the terms share */
    const double *values; /* that of each term if they differ, or else NULL */
} TermRun;

typedef struct {
    LIST(TermRun) runs;
    Terms loose;
} Map;

/* A stable sort by row, in time linear in the count and the largest row. */
void terms_sort(Terms *terms);

/* Terms in one place are summed. The list is used up. */
Map map_build(Arena *arena, Terms *terms);

size_t map_term_count(const Map *map);

/* y += A x and x += A'y. The order of each sum depends on the matrix alone. */
void map_apply(const Map *map, const double *x, double *y);
void map_apply_transposed(const Map *map, const double *y, double *x);

#endif
