/* Setting runs beside a printed table: what `compare` does, and `run` if the config names one. */
#ifndef CLI_COMPARING_H
#define CLI_COMPARING_H

#include "cli/reading.h"
#include "report/compare/comparison.h"

typedef struct {
    const char *source; /* a results folder, or a file of runs */
    const RunTable *runs;
    PrintedTable printed;
    const char *folder; /* for the files */
    bool ends_a_run;    /* the user has just run the config, and wants the conclusion alone */
} ComparisonRequest;

/* Makes the reruns and writes the comparison. `verdict` gets its last sentences, and is left alone
 * if nothing was compared. */
bool comparing_run(const Arguments *arguments, const ComparisonRequest *request,
                   ReportOptions options, Text *out, const char **verdict, Error *error);

#endif
