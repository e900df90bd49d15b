/* The range and the ticks of a panel's axis. */
#ifndef REPORT_OUTPUT_AXIS_H
#define REPORT_OUTPUT_AXIS_H

#include "report/output/figure.h"

/* The panel's axis 'x' or 'y', with a definite scale and a range that is not empty. */
PlotAxis axis_fit(const Panel *panel, char name);

bool axis_shows(const PlotAxis *axis, double value);

/* The value at a share of the way along a fitted axis. */
double axis_value_at(const PlotAxis *axis, double share);

/* The other way. */
double axis_share_at(const PlotAxis *axis, double value);

typedef struct {
    double value;
    const char *text; /* one of the axis's words, or else a number in markup such as 10^{-3} */
} Tick;

typedef LIST(Tick) Ticks;

/* The ticks of a fitted axis that is `length` printer's points long. */
Ticks axis_ticks(Arena *arena, const PlotAxis *axis, char name, double length);

#endif
