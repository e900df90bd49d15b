#include "core/solve/descent/descent.h"

#include "core/solve/descent/subspace.h"
#include "core/solve/lbfgs.h"

typedef enum { WHOLE_SPACE, IN_SUBSPACE, LEAVING } DescentPhase;

typedef struct {
    DescentSettings settings;
    DescentPhase phase;
    Line *line;
    double beta; /* of the last direction */
    Watch watch;
    Subspace subspace;
} Descent;

static void *open_state(const Direction *direction, const Search *search, VectorStore *store)
{
    (void)search;
    Descent *self = arena_new(store->arena, Descent, 1);
    self->settings = *(const DescentSettings *)direction->definition;
    if (self->settings.memory > 0) {
        self->watch = watch_open(store, self->settings.memory);
        self->subspace = subspace_open(store, self->settings.memory);
    }
    return self;
}

static void reset(void *state)
{
    Descent *self = state;
    self->phase = WHOLE_SPACE;
    self->beta = 0;
    watch_reset(&self->watch, 0);
}

static void restart(void *state)
{
    Descent *self = state;
    self->phase = WHOLE_SPACE;
    self->beta = 0;
    self->watch.window.count = 0;
    self->line->quasi_newton.dimension = 0;
}

static void update(void *state, Line *line)
{
    Descent *self = state;
    Subspace *subspace = &self->subspace;
    QuasiNewton *hints = &line->quasi_newton;
    self->line = line;
    if (self->settings.memory == 0)
        return;
    if (self->phase == IN_SUBSPACE) {
        self->phase = subspace_step(subspace, line) ? LEAVING : IN_SUBSPACE;
    } else if (watch_step(&self->watch, line, self->beta)) {
        subspace_enter(subspace, &self->watch);
        self->phase = IN_SUBSPACE;
    } else {
        self->phase = WHOLE_SPACE;
        hints->dimension = 0;
        return;
    }
    watch_reset(&self->watch, line->k);
    hints->dimension = subspace->window.count;
    if (self->phase == IN_SUBSPACE &&
        (line->restart_advised || subspace->steps == 6 * hints->dimension))
        subspace_restart(subspace);
    hints->pairs = subspace->pairs.count;
}

static DirectionProducts form(void *state, Line *line, double first, Coefficients *used)
{
    Descent *self = state;
    if (self->phase == WHOLE_SPACE) {
        const Products *at = &line->trial.products;
        const double dy = at->gd - line->last.slope;
        self->beta = fmax((at->gy - at->yy * at->gd / dy) / dy,
                          self->settings.eta * line->last.slope / line->last.dd);
        *used = (Coefficients){.theta = 1, .beta = self->beta};
        return direction_combine(line, *used, first);
    }
    *used = (Coefficients){.theta = NAN, .beta = NAN, .gamma = NAN};
    if (self->phase == LEAVING) {
        self->beta = NAN;
        return subspace_leave(&self->subspace, line, self->settings.eta);
    }
    used->restart = self->subspace.pairs.count == 0;
    return subspace_direction(&self->subspace, line);
}

static Direction for_size(const Direction *direction, size_t n)
{
    const DescentSettings *settings = direction->definition;
    return n <= settings->memory ? lbfgs_direction(n) : *direction;
}

Direction descent_direction(Arena *arena, DescentSettings settings)
{
    DescentSettings *definition = arena_new(arena, DescentSettings, 1);
    *definition = settings;
    return (Direction){.definition = definition,
                       .products = WANT_GY | WANT_YY,
                       .vectors = settings.memory > 0 ? settings.memory + 1 : 0,
                       .for_size = for_size,
                       .open = open_state,
                       .reset = reset,
                       .update = update,
                       .form = form,
                       .restart = restart};
}
