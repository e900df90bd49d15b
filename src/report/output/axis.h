/* The range and the ticks of a panel's axis. */
#ifndef REPORT_OUTPUT_AXIS_H
#define REPORT_OUTPUT_AXIS_H

#include "report/output/figure.h"

/* The panel's axis 'x' or 'y', with a definite scale and a range that is not empty. */
PlotAxis axis_fit(const Panel *panel, char name);

bool axis_shows(const PlotAxis *axis, double value);

/* The value at a share of the way along a fitted axis. */
double axis_value_at(const PlotAxis *axis, double share);

/* The commands that set up a fitted axis, `length` printer's points long. */
void axis_write(const PlotAxis *axis, char name, double length, Text *text);

/* Whether the ticks of a fitted axis may have more than three characters. */
bool axis_has_long_numbers(const PlotAxis *axis);

/* Whether the words of an x axis are too long to stand side by side. */
bool axis_slants(const PlotAxis *axis, double length);
size_t axis_longest_word(const PlotAxis *axis);

#endif
