/* All that a line search sees: phi(a) = f(x + a d), a function of one variable.
 *
 * Each request is counted. A value that is not finite comes back as NaN, and so does everything
 * once the run has reached a limit, so a test that NaN fails is all the care a search needs. */
#ifndef CORE_SEARCH_LINE_H
#define CORE_SEARCH_LINE_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    double step, f, slope; /* a, phi(a) and phi'(a); NaN where not known */
} LinePoint;

typedef struct Ray Ray;

typedef struct {
    size_t k;         /* the number of steps taken */
    LinePoint origin; /* at a = 0, where the slope is negative unless uphill = keep */
    double dd;        /* |d|^2 */
    bool restarted;   /* d is -g, after a restart */
    struct {
        double step;         /* the one taken */
        double f, slope, dd; /* at its origin */
        double dy, yy;       /* if they are among the search's products */
    } last;                  /* the line before this one; NaN at k = 0 */
    Ray *ray;
} Line;

double line_value(const Line *line, double step);
double line_slope(const Line *line, double step);
LinePoint line_point(const Line *line, double step);
/* The same as line_slope, but cheaper at a step that is not then taken, and dearer at one that is.
 */
double line_probe_slope(const Line *line, double step);

/* phi or its slope, for a search that has no guards: an infinity comes back as it is, and a step
 * that is not finite is counted too. */
double line_unguarded(const Line *line, double step, bool slope);

/* Names the step that exhausted = accept takes, in place of the last trial. */
void line_fall_back_on(const Line *line, double step);

/* Offers a step that meets the rule, and evaluates what has not been asked for there yet. False
 * tells the search to go on: f or the gradient is not finite. */
bool line_accept(const Line *line, double step);

/* Whether more trials are useless: a limit was reached. */
bool line_halted(const Line *line);
/* Whether the last trial was too short to change x at all. */
bool line_stalled(const Line *line);

/* max |x_i| and max |d_i|, each for the price of a pass. */
double line_largest_x(const Line *line);
double line_largest_d(const Line *line);

#endif
