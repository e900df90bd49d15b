/* The columns of store/run.h as a table, which readers and writers walk. */
#ifndef STORE_COLUMNS_H
#define STORE_COLUMNS_H

#include <stddef.h>

#include "store/table.h"

/* One row of the file. */
typedef struct {
    Instance instance;
    const char *method;
    Run run;
} Record;

typedef enum {
    CELL_LABEL,  /* a string */
    CELL_SIZE,   /* a size_t, blank for 0 */
    CELL_STATUS, /* a Status */
    CELL_REASON, /* a Reason */
    CELL_START,  /* a uint32_t */
    CELL_COUNT,  /* these three are doubles, blank for NaN */
    CELL_TIME,
    CELL_REAL,
} CellKind;

#define COLUMN_ID(id, ...) COLUMN_##id,
typedef enum { RUN_COLUMNS(COLUMN_ID, COLUMN_ID) COLUMN_COUNT } ColumnId;

typedef struct {
    const char *name;
    CellKind kind;
    bool is_result;
    size_t offset; /* in a Record */
} RunColumn;

extern const RunColumn run_columns[COLUMN_COUNT];

static inline void *record_field(Record *record, ColumnId column)
{
    return (char *)record + run_columns[column].offset;
}

static inline bool column_is_numeric_result(ColumnId column)
{
    return run_columns[column].is_result && run_columns[column].kind >= CELL_COUNT;
}

#endif
