/* Running gnuplot, without a shell. */
#ifndef REPORT_OUTPUT_GNUPLOT_H
#define REPORT_OUTPUT_GNUPLOT_H

#include "core/base/error.h"
#include "core/base/memory.h"

/* The endings of the pictures that every script draws: svg, pdf and png. */
enum { PICTURE_KINDS = 3 };
extern const char *const picture_endings[PICTURE_KINDS];

typedef struct {
    const char *stem;
    const char *second_script; /* to draw what the first does not; or NULL */
} PlotScript;

typedef LIST(PlotScript) PlotScripts;

/* Runs the draft of each STEM.gp, in the folder and `jobs` at a time. The scripts are
 * figure_script's. Each picture gets a whole draft or none. Without gnuplot this warns, and
 * succeeds. */
bool gnuplot_draw(const char *folder, const PlotScripts *scripts, size_t jobs, Error *error);

void gnuplot_remove_drafts(const char *folder, const char *stem);

#endif
