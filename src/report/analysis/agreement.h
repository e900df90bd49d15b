/* How far our runs agree with a printed table of the same experiment. */
#ifndef REPORT_ANALYSIS_AGREEMENT_H
#define REPORT_ANALYSIS_AGREEMENT_H

#include <stddef.h>
#include <stdint.h>

#include "report/analysis/measure.h"
#include "store/table.h"

typedef enum { SIDE_PRINTED, SIDE_OURS, SIDE_COUNT } Side;

/* What one side has and the other lacks. */
typedef struct {
    StringList instances, methods;
    StringList cells; /* of instances and methods that both have: "PRP on ROSE" */
} Unmatched;

/* The cells that both sides have, from the standard start. The two tables have the same instances,
 * methods and cells at the same places, in the printed order. */
typedef struct {
    RunTable tables[SIDE_COUNT];
    Unmatched only[SIDE_COUNT];
    LIST(const Run *) originals; /* of each cell: our run, in the table that it came from */
    RunList *reruns; /* of each cell: ours with rounding noise; none until they are filled in */
} Pairing;

Pairing pairing_make(Arena *arena, const RunTable *printed, const RunTable *ours);

/* A copy of one side without the measures that the other lacks, method by method, so that the two
 * sides' ratios are of the same thing. */
RunTable pairing_shared_measures(Arena *arena, const Pairing *pairing, Side side);

typedef enum {
    CELLS_EQUAL,
    CELLS_NOT_SOLVED, /* exact and printed as solved, but our run is no solution */
    CELLS_BOTH_FAIL,
    /* The cells that differ. */
    CELLS_ROUNDING, /* ours changes in some rerun */
    CELLS_STABLE,   /* ours is the same in every rerun */
    CELLS_UNTESTED,
} CellMatch;

CellMatch cells_match(const Run *printed, const Run *ours, const RunList *reruns);

static inline bool cells_differ(CellMatch match)
{
    return match >= CELLS_ROUNDING;
}

/* The counts that are compared: NI, NF and NG. Times depend on the machine. */
enum { COUNTED = 3 };
extern const Measure counted_measures[COUNTED];

/* How near our count is to the printed one. Each includes those before it. */
typedef enum { NEAR_EQUAL, NEAR_TENTH, NEAR_QUARTER, NEAR_TWOFOLD, NEAR_COUNT } Nearness;

/* The agreement in one count, over the cells that both sides solve and give it for. */
typedef struct {
    size_t cells;
    size_t within[NEAR_COUNT];
    double factor; /* the geometric mean of ours over printed, a 0 taken as 1; NaN without cells */
} CountAgreement;

typedef struct {
    size_t cells;
    size_t both_solve, both_fail;
    size_t only_fails[SIDE_COUNT];
    size_t exact, not_solved; /* the cells that are not solved are among the exact ones */
    size_t rounding, stable;
    CountAgreement counts[COUNTED];
} Agreement;

/* Returns an agreement for each method, and then one for all together. */
Agreement *agreements_make(Arena *arena, const Pairing *pairing);

#endif
