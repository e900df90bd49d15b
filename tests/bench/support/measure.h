/* Timing, and the verdict on a target. */
#ifndef BENCH_MEASURE_H
#define BENCH_MEASURE_H

#include "core/problem/problem.h"

typedef struct {
    void (*work)(void *);
    void *context;
    double seconds; /* of one call */
    int calls;      /* in a round */
} TimedWork;

/* Gives each its least_seconds, with their rounds in turn, so that all meet the same disturbances.
 */
void time_in_turn(TimedWork *works, size_t count, double budget);

/* The processor seconds of one call: the least of several rounds, each long enough to time, that
 * together take about `budget` seconds. There are at least two. */
double least_seconds(void (*work)(void *), void *context, double budget);

typedef struct {
    const Objective *objective;
    double *x, *g; /* g may be NULL */
} Evaluation;

/* Its argument is an Evaluation, so that it can be timed. */
void evaluation_run(void *evaluation);

/* Each prints a line that ends in "met" or "missed". */
void target_at_least(const char *what, double measured, double least);
void target_at_most(const char *what, double measured, double most);

#endif
