/* A figure -> the gnuplot script that draws it. */
#ifndef REPORT_OUTPUT_FIGURE_SCRIPT_H
#define REPORT_OUTPUT_FIGURE_SCRIPT_H

#include "report/output/figure.h"

/* A script that holds its own points, and draws STEM.svg, STEM.pdf and STEM.png. */
void figure_script(const Figure *figure, Text *text);

#endif
