/* Seeded SIF files whose loops have the patterns that the collection's have. */
#ifndef SIF_RANDOM_FILE_H
#define SIF_RANDOM_FILE_H

#include <stdint.h>

#include "core/base/memory.h"

/* Its longest loops have `length` iterations. */
const char *random_sif_file(Arena *arena, uint64_t seed, int length);

#endif
