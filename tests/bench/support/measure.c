#include "measure.h"

#include <math.h>
#include <stdbool.h>
#include <stdio.h>

#include "system/clock.h"

static double round_seconds(TimedWork *timed)
{
    const double long_enough = 1e-3;
    for (;; timed->calls *= 2) {
        const double begun = clock_cpu();
        for (int i = 0; i < timed->calls; i++)
            timed->work(timed->context);
        const double seconds = clock_cpu() - begun;
        if (seconds >= long_enough)
            return seconds / timed->calls;
    }
}

void time_in_turn(TimedWork *works, size_t count, double budget)
{
    const double end = clock_cpu() + budget;
    for (size_t k = 0; k < count; k++) {
        works[k].seconds = INFINITY;
        works[k].calls = 1;
    }
    for (int rounds = 0; rounds < 2 || clock_cpu() < end; rounds++)
        for (size_t k = 0; k < count; k++)
            works[k].seconds = fmin(works[k].seconds, round_seconds(&works[k]));
}

double least_seconds(void (*work)(void *), void *context, double budget)
{
    TimedWork timed = {.work = work, .context = context};
    time_in_turn(&timed, 1, budget);
    return timed.seconds;
}

void evaluation_run(void *evaluation)
{
    const Evaluation *asked = evaluation;
    objective_evaluate(asked->objective, asked->x, asked->g);
}

static void print_target(const char *what, double measured, const char *side, double bound,
                         bool met)
{
    printf("target: %s: %.2f (at %s %.3g): %s\n", what, measured, side, bound,
           met ? "met" : "missed");
}

void target_at_least(const char *what, double measured, double least)
{
    print_target(what, measured, "least", least, measured >= least);
}

void target_at_most(const char *what, double measured, double most)
{
    print_target(what, measured, "most", most, measured <= most);
}
