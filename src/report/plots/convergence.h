/* The plot of the gradient norm and f against the iteration, for several methods on one instance.
 * Equations have the norm of F alone.
 */
#ifndef REPORT_PLOTS_CONVERGENCE_H
#define REPORT_PLOTS_CONVERGENCE_H

#include "report/output/figure.h"

typedef struct {
    double k, f, gnorm;
} TracePoint;

typedef struct {
    const char *label;
    size_t style;
    LIST(TracePoint) points;
} Trace;

/* Writes STEM.csv, STEM.gp and the pictures. */
bool report_convergence(const Trace *traces, size_t count, const char *title, const char *stem,
                        bool of_equations, const PlotForm *form, Error *error);

#endif
