/* The three settings that end most rules' tables: the first trial, and how many may follow. */
#ifndef CORE_SEARCH_TRIALS_H
#define CORE_SEARCH_TRIALS_H

#include <math.h>

#include "core/search/search.h"

typedef enum {
    FIRST_ONE,
    FIRST_NEWTON,
    FIRST_LAST,
    FIRST_SLOPE,
    FIRST_SLOPE_RESET,
    FIRST_LENGTH,
    FIRST_QUADRATIC,
    FIRST_PROBE,
} FirstTrial;

extern const char *const first_trial_words[];

/* clang-format off */
#define TRIAL_SETTINGS(first, trials)                                                   \
    {.name = "first", .default_value = (first), .words = first_trial_words,             \
     .help = "how the first trial step is chosen"},                                     \
    {.name = "scale", .default_value = 1, .help = "a factor on the first trial step",   \
     .range = {RANGE_OPEN, 0, INFINITY}},                                               \
    TRIALS_SETTING(trials)
#define TRIALS_SETTING(trials)                                                          \
    {.name = "trials", .default_value = (trials),                                       \
     .help = "the most trial steps in one search", .range = {RANGE_WHOLE, 1, 100000}}
/* clang-format on */

typedef struct {
    double first;
    int most;
} Trials;

/* The first trial of a line, for which it may evaluate a probe, and the limit on trials. */
Trials trials_plan(const Search *search, Line *line);
/* The first trial, or NaN if it depends on what the line does not know yet. */
double trials_initial_step(const Search *search, const Line *line);

#endif
