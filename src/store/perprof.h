/* The files of perprof-py: one a solver, with a YAML header and rows of `name c|d cost`. */
#ifndef STORE_PERPROF_H
#define STORE_PERPROF_H

#include "core/base/text.h"
#include "store/table.h"

/* Begins the comment in which our files name their columns, since perprof-py has only "time". */
#define PERPROF_COLUMNS "# cgbench columns:"

/* The file of one method under one measure: cpu, ni, nf, ng or ntotal. `costs` has a number for
 * each instance: above zero for a success (perprof-py refuses a zero), infinity for a failure,
 * and NaN where there is no run. */
void perprof_write(const RunTable *table, size_t method, const char *measure, const double *costs,
                   Text *text);

#endif
