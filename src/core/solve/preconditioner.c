/* The diagonal is that of the BFGS update, after a scaling to the newest pair. The idea is Gilbert
 * and Lemaréchal's, Math. Program. 45 (1989), which we know at second hand:
 *
 *   1. h is multiplied by s.y / y.(h y). For the first pair that is all, so h starts at s.y / y.y.
 *   2. With b = 1/h and w = b s, b becomes b - w^2 / w.s + y^2 / s.y, where that is positive and
 *      finite.
 *
 * A direction is preconditioned by running it in the variables x / sqrt(h). There a gradient is
 * sqrt(h) g and a direction d / sqrt(h), so products of gradients are taken with h, those of d and
 * s with 1/h, and those of a gradient with d or s are the plain ones. */
#include "core/solve/preconditioner.h"

Diagonal diagonal_open(VectorStore *store, const double *fixed)
{
    return (Diagonal){.n = store->n, .b = vector_new(store), .fixed = fixed};
}

void diagonal_reset(Diagonal *diagonal)
{
    for (size_t i = 0; i < diagonal->n; i++)
        diagonal->b[i] = diagonal->fixed ? diagonal->fixed[i] : 1;
    diagonal->has_pair = false;
}

DiagonalChange diagonal_learn(Diagonal *diagonal, PairLengths lengths, double sy)
{
    const double scale = lengths.yhy / sy;
    if (diagonal->fixed || !(scale > 0 && isnormal(scale)))
        return DIAGONAL_UNCHANGED;
    const bool is_first = !diagonal->has_pair;
    diagonal->has_pair = true;
    if (is_first)
        return (DiagonalChange){.scale = scale};
    return (DiagonalChange){.scale = scale, .drop = scale / lengths.sbs, .add = 1 / sy};
}

typedef struct {
    Direction plain;
    const double *fixed;
} PreconditionedDefinition;

typedef struct {
    const Direction *plain;
    void *plain_state;
    Diagonal diagonal;
    LastStep scaled; /* the last step, as the plain direction sees it */
} Preconditioned;

static void *open_state(const Direction *direction, VectorStore *store)
{
    const PreconditionedDefinition *definition = direction->definition;
    Preconditioned *self = arena_new(store->arena, Preconditioned, 1);
    self->plain = &definition->plain;
    self->plain_state = self->plain->open(self->plain, store);
    self->diagonal = diagonal_open(store, definition->fixed);
    return self;
}

static void reset(void *state)
{
    Preconditioned *self = state;
    self->plain->reset(self->plain_state);
    diagonal_reset(&self->diagonal);
}

/* The last d was formed under the old h, and a formula such as gg/pp takes it to be about as long
 * as p. So d is stretched as p.(h p) has been, and alpha shrinks to keep the step s. A change of h
 * by a mere factor then changes no iterate of FR or PRP, as it changes none of HS or DY. */
static bool update(void *state, const LastStep *step)
{
    Preconditioned *self = state;
    Diagonal *diagonal = &self->diagonal;
    const PairLengths lengths = diagonal_pair_lengths(step->n, diagonal->b, step_vectors(step));
    const DiagonalChange change = diagonal_learn(diagonal, lengths, step->scalars.sy);
    const ScaledProducts scaled = diagonal_change(step->n, diagonal->b, change, step_vectors(step));
    const double stretch = scaled.pp / self->scaled.scalars.gg;

    self->scaled = *step;
    self->scaled.scaling = (Scaling){.b = diagonal->b, .stretch = isnormal(stretch) ? stretch : 1};
    Scalars *s = &self->scaled.scalars;
    const double c = self->scaled.scaling.stretch;
    s->gg = scaled.gg;
    s->pp = scaled.pp;
    s->gp = scaled.gp;
    s->gy = scaled.gy;
    s->yy = scaled.yy;
    s->ss = s->alpha * s->alpha * scaled.dd;
    s->dd = c * c * scaled.dd;
    s->gd *= c;
    s->pd *= c;
    s->dy *= c;
    s->alpha /= c;
    return self->plain->update(self->plain_state, &self->scaled);
}

static void form(void *state, const LastStep *step, NextDirection *next)
{
    (void)step;
    const Preconditioned *self = state;
    self->plain->form(self->plain_state, &self->scaled, next);
    next->gg = self->scaled.scalars.gg;
}

static void steepest(void *state, const LastStep *step, NextDirection *next)
{
    Preconditioned *self = state;
    LastStep scaled = *step;
    scaled.scaling = (Scaling){.b = self->diagonal.b, .stretch = 1};
    direction_combine(&scaled, (Coefficients){.theta = 1}, next);
    next->gg = self->scaled.scalars.gg = -next->products.gd;
}

Direction preconditioned_direction(Arena *arena, Direction plain, const double *fixed)
{
    PreconditionedDefinition *definition = arena_new(arena, PreconditionedDefinition, 1);
    *definition = (PreconditionedDefinition){plain, fixed};
    return (Direction){.definition = definition,
                       .products = WANT_DY,
                       .vectors = 1,
                       .open = open_state,
                       .reset = reset,
                       .update = update,
                       .form = form,
                       .steepest = steepest};
}
