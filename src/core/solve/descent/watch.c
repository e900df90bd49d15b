#include "core/solve/descent/watch.h"

#include <math.h>
#include <string.h>

/* On the share of |g| that lies in the span: of a full window, and of any. */
static const double NEARLY_ALL = 1 - 1e-3, ALL = 1 - 1e-10;

Watch watch_open(VectorStore *store, size_t memory)
{
    return (Watch){
        .window = window_open(store, memory),
        .steps = arena_new(store->arena, WindowStep, memory),
        .g = arena_new(store->arena, double, memory),
        .d = arena_new(store->arena, double, memory),
    };
}

void watch_reset(Watch *watch, size_t k)
{
    watch->window.count = 0;
    watch->paused = false;
    watch->since = k;
    watch->pause = 4 * watch->window.capacity;
}

/* Watching costs a pass over each direction, so it pauses ever longer while it finds nothing. */
static bool watching(Watch *watch, size_t k)
{
    if (k - watch->since > (watch->paused ? watch->pause : 8 * watch->window.capacity)) {
        watch->pause *= watch->paused ? 2 : 1;
        watch->paused = !watch->paused;
        watch->since = k;
        watch->window.count = 0;
    }
    return !watch->paused;
}

/* The new direction's coordinates follow from those of g and of the direction before it, and what
 * lies outside the span is all g's. So no pass is needed. */
static void add_step(Watch *watch, const Line *line, double beta)
{
    StepWindow *window = &watch->window;
    const size_t count = window->count;
    for (size_t i = 0; i < count; i++)
        watch->d[i] = beta * window->columns[count - 1][i] - watch->g[i];
    window_add(window, line->d, watch->d,
               sqrt(count == 0 ? line->last.dd : (1 - watch->share) * line->pp));

    watch->dropped = count == window->capacity;
    if (watch->dropped)
        memmove(watch->steps, watch->steps + 1, (count - 1) * sizeof *watch->steps);
    else if (count == 0 && beta != 0)
        memcpy(window->directions[window->capacity], line->trial_g, line->n * sizeof(double));
    const double alpha = line->last.step, dy = line->trial.products.gd - line->last.slope;
    watch->steps[window->count - 1] = (WindowStep){alpha, beta, alpha * dy};
}

bool watch_step(Watch *watch, const Line *line, double beta)
{
    StepWindow *window = &watch->window;
    if (!watching(watch, line->k))
        return false;
    add_step(watch, line, beta);
    window_coordinates(window, line->g, line->trial.products.gd, watch->g);
    watch->share = vector_dot(window->count, watch->g, watch->g) / line->gg;

    const double nu = sqrt(watch->share);
    if (!isfinite(nu) || (window->count == 1 && nu > ALL)) {
        window->count = 0;
        return false;
    }
    return nu > (window->count == window->capacity ? NEARLY_ALL : ALL);
}

void watch_gradient(const Watch *watch, size_t j, double *coordinates)
{
    const StepWindow *window = &watch->window;
    const double beta = watch->steps[j].beta;
    const double *before = j > 0 ? window->columns[j - 1] : coordinates;
    if (j == 0 && beta != 0) {
        window_coordinates(window, window->directions[window->capacity], NAN, coordinates);
        if (!watch->dropped)
            return;
    }
    for (size_t i = 0; i < window->count; i++)
        coordinates[i] = (beta != 0 ? beta * before[i] : 0) - window->columns[j][i];
}
