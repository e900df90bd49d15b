/* The files that are being written into one folder. They are drafts until all are written. */
#ifndef REPORT_OUTPUT_OUTPUT_H
#define REPORT_OUTPUT_OUTPUT_H

#include "report/output/figure.h"
#include "report/output/gnuplot.h"
#include "system/manifest.h"

typedef struct {
    const char *stem, *caption;
} Picture;

/* Starts with its first five fields set; the folder must exist. After the first failure nothing
 * more is written, so a caller need only ask at the end. */
typedef struct {
    Arena *arena;
    const char *folder;
    Purpose purpose;
    Error *error;
    PlotForm form;
    bool failed;
    StringList files; /* with the pictures of every script */
    PlotScripts scripts;
    LIST(Picture) pictures;
} Output;

/* Drafts a file, and frees the content. */
void output_file(Output *output, const char *name, Text *content);

/* Drafts STEM.gp, and STEM.tex if the form asks for it. */
void output_figure(Output *output, const Figure *figure);

/* Drafts the pictures, if they are `wanted`, with `jobs` processes at once. False if this or any
 * write before it failed; but a picture that fails does not stop the other files. */
bool output_draw(Output *output, bool wanted, size_t jobs);

/* Puts the drafts in place, and removes the earlier pictures that were not drawn again, or all that
 * is left of an earlier report. If a write has failed, it removes the drafts instead and leaves the
 * earlier files as they were. */
bool output_commit(Output *output);

#endif
