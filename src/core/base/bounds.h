/* The stated limits on input, all far above real use. docs/reference/long-runs.md lists them. */
#ifndef CORE_BASE_BOUNDS_H
#define CORE_BASE_BOUNDS_H

#include <stddef.h>

#define MEBIBYTE ((size_t)1 << 20)

#define MAX_CONFIG_BYTES (16 * MEBIBYTE)
#define MAX_DATA_BYTES (2048 * MEBIBYTE) /* a CSV file of runs, or a point */
#define MAX_ROW_BYTES (4 * MEBIBYTE)     /* one row of such a file */
#define MAX_INCLUDE_DEPTH 16
#define MAX_SECTIONS ((size_t)100000)
#define MAX_SECTION_KEYS ((size_t)1000)
#define MAX_LIST_ITEMS ((size_t)1000000)
#define MAX_FORMULA_DEPTH 200
#define MAX_SUM_TERMS 2e9 /* in one evaluation of a typed problem */
#define MAX_LABEL_BYTES 200
#define MAX_METRICS 32 /* of one problem, and the bytes of the name of one */
#define MAX_METHODS ((size_t)10000)
#define MAX_INSTANCES ((size_t)100000)
#define MAX_RUNS ((size_t)10000000)
#define MAX_RERUNS ((size_t)1000) /* of one cell, in a comparison */
#define MAX_SHARDS ((size_t)100000)
#define MAX_WORKERS ((size_t)4096)
#define MAX_VARIABLES ((size_t)2000000000) /* n and m; memory usually binds first */

#endif
