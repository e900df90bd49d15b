/* The three settings that end most rules' tables: the first trial, and how many may follow. */
#ifndef CORE_SEARCH_TRIALS_H
#define CORE_SEARCH_TRIALS_H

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
#define TRIAL_SETTINGS(first, trials)                                             \
    {"first", first, first_trial_words, "how the first trial step is chosen"},    \
    {"scale", 1, NULL, "a factor on the first trial step"},                       \
    {"trials", trials, NULL, "the most trial steps in one search"}
/* clang-format on */

typedef struct {
    double first;
    int most;
} Trials;

/* In these two, `values` points to the first of the three. */
bool trials_validate(const double *values, Place place, Error *error);
/* For a setting that acts only between one trial and the next. */
bool trials_check_use(const double *values, const Setting *setting, double value, Place place,
                      Error *error);
Trials trials_plan(const Search *search, Line *line);
/* The first trial, or NaN if it depends on what the line does not know yet. */
double trials_initial_step(const Search *search, const Line *line);

#endif
