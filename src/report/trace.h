/* A line for each iteration of a run, as text or as CSV. */
#ifndef REPORT_TRACE_H
#define REPORT_TRACE_H

#include "core/base/text.h"
#include "core/solve/solve.h"

void trace_write_heading(bool as_csv, Text *out);
void trace_write_line(bool as_csv, const char *method, const Iterate *iterate, Text *out);

#endif
