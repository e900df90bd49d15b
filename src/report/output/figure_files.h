/* A figure that is laid out -> the gnuplot script that draws it, and the LaTeX that labels it. */
#ifndef REPORT_OUTPUT_FIGURE_FILES_H
#define REPORT_OUTPUT_FIGURE_FILES_H

#include "report/output/figure_layout.h"

/* The script holds its own points, and draws the pictures that the form asks for. `stem` names them
 * if gnuplot cannot tell the script's own name. */
void figure_script(const FigureLayout *layout, const PlotForm *form, const char *stem, Text *text);

/* `picture` is the name of the PDF without text. It must be a name that LaTeX can read. */
void figure_latex(const FigureLayout *layout, const char *picture, Text *text);

#endif
