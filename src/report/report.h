/* Runs -> the tables, ratios, profiles and pages of a results folder. */
#ifndef REPORT_REPORT_H
#define REPORT_REPORT_H

#include "report/findings/report_options.h"
#include "store/table.h"

/* Finds what is wrong with the request, such as an unknown baseline, before anything is written. */
bool report_check(const RunTable *table, const ReportOptions *options, Error *error);

/* Writes all that follows from runs.csv, and removes such files of an earlier report that this one
 * lacks. If a file cannot be written, the earlier report stays whole. `summary` gets the table and
 * the ratios, for standard output. */
bool report_write(const RunTable *table, const ReportOptions *options, const char *folder,
                  Text *summary, Error *error);

/* Removes the files of an earlier report, and no others. It succeeds if there is none. */
bool report_remove(const char *folder, Error *error);

#endif
