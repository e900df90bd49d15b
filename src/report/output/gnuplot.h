/* Running gnuplot, without a shell. */
#ifndef REPORT_OUTPUT_GNUPLOT_H
#define REPORT_OUTPUT_GNUPLOT_H

#include "report/output/figure.h"

typedef struct {
    const char *stem;
    const char *second_script; /* to draw what the first does not; or NULL */
} PlotScript;

typedef LIST(PlotScript) PlotScripts;

/* Runs the draft of each STEM.gp, in the folder and `jobs` at a time. The scripts are
 * figure_script's, for that form. Each picture gets a whole draft or none. Without gnuplot this
 * warns, and succeeds. */
bool gnuplot_draw(const char *folder, const PlotScripts *scripts, const PlotForm *form, size_t jobs,
                  Error *error);

void gnuplot_remove_drafts(const char *folder, const char *stem);

#endif
