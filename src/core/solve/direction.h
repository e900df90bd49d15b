/* The two parts of a method that choose d: the direction and the restart rule. */
#ifndef CORE_SOLVE_DIRECTION_H
#define CORE_SOLVE_DIRECTION_H

#include <math.h>

#include "core/search/search.h"
#include "core/vector/storage.h"

/* Of d = -theta g + beta d + gamma y; NaN for a direction of another form. */
typedef struct {
    double theta, beta, gamma;
    bool restart; /* it starts afresh */
} Coefficients;

typedef struct Direction Direction;

struct Direction {
    const void *definition; /* what its constructor made */
    unsigned products;      /* those that it reads, of each step's Products */
    size_t vectors;         /* how many `open` takes from the store */

    /* Unless NULL, what takes its place on a problem of n variables. */
    Direction (*for_size)(const Direction *direction, size_t n);
    /* Allocates a run's state, which the other functions are given. */
    void *(*open)(const Direction *direction, const Search *search, VectorStore *store);
    /* Before the first step, which is along -g. */
    void (*reset)(void *state);
    /* After every step. The line still has its d and products, and the old gradient in trial_g. */
    void (*update)(void *state, Line *line);
    /* Unless NULL, whether that update found that d is to be -g, by a condition of its own. */
    bool (*wants_restart)(const void *state);
    /* Overwrites d and begins the line. `first` is the search's first trial step, or NaN.
     * The loop restarts unless g.d is finite and negative. */
    DirectionProducts (*form)(void *state, Line *line, double first, Coefficients *used);
    /* Unless NULL, told that d is -g after a restart, whatever its cause. */
    void (*restart)(void *state);
};

typedef struct RestartRule RestartRule;

/* Its first five members are as a direction's. */
struct RestartRule {
    const void *definition;
    unsigned products;
    size_t vectors;
    void *(*open)(const RestartRule *rule, const Search *search, VectorStore *store);
    void (*reset)(void *state);
    /* Whether d is to be -g. Asked after every `update` of the direction, when `line->restarted`
     * still tells of the step just made. */
    bool (*due)(void *state, Line *line);
};

extern const RestartRule restart_never;

/* Forms d, and in the same pass the point of the first trial step unless that is NaN. */
static inline DirectionProducts direction_combine(Line *line, Coefficients by, double first)
{
    const DirectionUpdate update = {
        .theta = by.theta,
        .beta = by.beta,
        .gamma = by.gamma,
        .step = first,
        .g = line->g,
        .p = line->trial_g,
        .x = line->x,
        .d = line->d,
        .trial = isnan(first) ? NULL : line->trial_x,
    };
    line_begin(line, first);
    return vector_next_direction(line->n, &update);
}

#endif
