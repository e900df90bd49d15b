/* Vectors laid out for passes that read and write several of them together. */
#ifndef CORE_VECTOR_STORAGE_H
#define CORE_VECTOR_STORAGE_H

#include <stddef.h>

#include "core/base/memory.h"

/* Starts as {.arena = arena, .n = n}. */
typedef struct {
    Arena *arena;
    size_t n;
    size_t count;
    bool exhausted; /* some vector could not be had */
} VectorStore;

/* n zeros, with their pages mapped so that no run pays for that. NULL if memory is short. */
double *vector_new(VectorStore *store);
/* n zeros that may never be used, whose pages are mapped only when they are. */
double *vector_reserve(VectorStore *store);

/* Exchanges two vectors without copying them. */
static inline void vector_swap(double **a, double **b)
{
    double *const held = *a;
    *a = *b;
    *b = held;
}

/* The most bytes that one vector takes. */
double vector_bytes(size_t n);

#endif
