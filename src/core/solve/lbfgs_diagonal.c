/* L-BFGS whose initial matrix is gamma h, where gamma = s.y / y.(h y) of the newest pair. That is
 * lbfgs.c in the variables that h scales.
 *
 * With the pairs numbered from the newest, the two-loop recursion is
 *
 *   q = -g;          for i = 0, 1, ...:  a_i = s_i.q / s_i.y_i,        q = q - a_i y_i
 *   d = gamma h q;   for i = ..., 1, 0:  c_i = a_i - y_i.d / s_i.y_i,  d = d + c_i s_i
 *
 * As written it takes two passes for each pair. But the first loop needs only s_i.g, and the second
 * only y_i.(h q), if s_i.y_j is known for each pair j that is newer than i. Those products do not
 * involve h, and each is the change in s_i.g over step j. So three passes do all the work:
 *
 *   1. Store the new pair, measure it under h, and take each s_i.g.
 *   2. Update h, form h q, and take each y_i.(h q).
 *   3. Form d, and the search's first trial point. */
#include "core/solve/lbfgs_diagonal.h"

#include <string.h>

#include "core/solve/preconditioner.h"
#include "core/vector/elementary.h"
#include "core/vector/several.h"

/* The weight of the newest pair in the running mean of h's advantage. It was chosen on the league's
 * problems, as `margin` was. */
static const double NEWEST_WEIGHT = 0.1;

typedef struct {
    size_t capacity, count;
    /* An entry for each pair, newest first. */
    double **s, **y;
    double **sy;     /* sy[j][i - j] = s_i.y_j, for i >= j */
    double *sg, *sp; /* s_i.g, and the same at the step before */
    double *a, *c;

    Diagonal diagonal;
    DiagonalChange change; /* by the newest pair, which pass 2 has yet to make */
    bool is_new;           /* that pass has yet to find the pair's gamma */
    double gamma;
    double advantage, least_advantage; /* logarithms */
} LbfgsDiagonal;

static void *open_state(const Direction *direction, VectorStore *store)
{
    const LbfgsDiagonalSettings *settings = direction->definition;
    const size_t m = settings->pairs;
    Arena *arena = store->arena;
    LbfgsDiagonal *self = arena_new(arena, LbfgsDiagonal, 1);
    *self = (LbfgsDiagonal){
        .capacity = m,
        .s = arena_new(arena, double *, m),
        .y = arena_new(arena, double *, m),
        .sy = arena_new(arena, double *, m),
        .sg = arena_new(arena, double, m),
        .sp = arena_new(arena, double, m),
        .a = arena_new(arena, double, m),
        .c = arena_new(arena, double, m),
        .diagonal = diagonal_open(store, settings->fixed),
        .least_advantage = real_log(settings->margin),
    };
    for (size_t i = 0; i < m && !store->exhausted; i++) {
        self->s[i] = vector_new(store);
        self->y[i] = vector_new(store);
        self->sy[i] = arena_new(arena, double, m);
    }
    return self;
}

static void forget_pairs(void *state)
{
    ((LbfgsDiagonal *)state)->count = 0;
}

static void reset(void *state)
{
    LbfgsDiagonal *self = state;
    diagonal_reset(&self->diagonal);
    self->count = 0;
    self->change = DIAGONAL_UNCHANGED;
    self->is_new = false;
    self->gamma = 1;
    self->advantage = 0;
}

static PairVectors pairs_of(const LbfgsDiagonal *self)
{
    return (PairVectors){self->count, self->s, self->y};
}

/* Moves the last of `count` arrays to the front. */
static void rotate(double **arrays, size_t count)
{
    double *const last = arrays[count - 1];
    memmove(arrays + 1, arrays, (count - 1) * sizeof *arrays);
    arrays[0] = last;
}

/* y.(h y) s.(s/h) / (s.y)^2 is at least 1, and is 1 only if a multiple of h maps y to s. It is
 * taken before h has learnt from the pair, so it tests a prediction. h's advantage is the running
 * mean of the logarithm of a scalar's misfit over h's. Where that is small, h follows noise, and
 * its changes only spoil the conjugacy of the steps. */
static void judge_diagonal(LbfgsDiagonal *self, const Scalars *s, PairLengths lengths)
{
    const double advantage = real_log(s->yy / lengths.yhy * (s->ss / lengths.sbs));
    if (isfinite(advantage))
        self->advantage += NEWEST_WEIGHT * (advantage - self->advantage);
}

/* Pass 1. A step without positive curvature gives no pair. While there is none, d is -gamma h g. */
static bool update(void *state, const LastStep *step)
{
    LbfgsDiagonal *self = state;
    const Scalars *s = &step->scalars;
    const double scale = s->sy / s->yy;
    if (!(scale > 0 && isfinite(scale))) {
        vectors_dot(step->n, self->count, self->s, step->g, self->sg);
        return self->count == 0;
    }
    self->count += self->count < self->capacity;
    rotate(self->s, self->count);
    rotate(self->y, self->count);
    rotate(self->sy, self->count);
    memcpy(self->sp + 1, self->sg, (self->count - 1) * sizeof *self->sp);

    const PairLengths lengths = diagonal_store_pair(step->n, self->diagonal.b, step_vectors(step),
                                                    pairs_of(self), self->sg);
    self->sg[0] = s->gs;
    self->sy[0][0] = s->sy;
    for (size_t i = 1; i < self->count; i++)
        self->sy[0][i] = self->sg[i] - self->sp[i];
    judge_diagonal(self, s, lengths);
    self->change = diagonal_learn(&self->diagonal, lengths, s->sy);
    self->is_new = true;
    return false;
}

/* The first loop. It stores -a_i, which is the factor of y_i in q. */
static void first_loop(LbfgsDiagonal *self)
{
    for (size_t i = 0; i < self->count; i++) {
        double sq = -self->sg[i];
        for (size_t j = 0; j < i; j++)
            sq += self->a[j] * self->sy[j][i - j];
        self->a[i] = -sq / self->sy[i][0];
    }
}

/* The second loop. On entry c_i holds y_i.(h q). */
static void second_loop(LbfgsDiagonal *self)
{
    for (size_t i = self->count; i-- > 0;) {
        double yd = self->gamma * self->c[i];
        for (size_t j = i + 1; j < self->count; j++)
            yd += self->c[j] * self->sy[i][j - i];
        self->c[i] = -self->a[i] - yd / self->sy[i][0];
    }
}

/* Passes 2 and 3. */
static void form(void *state, const LastStep *step, NextDirection *next)
{
    LbfgsDiagonal *self = state;
    first_loop(self);
    const MiddlePass pass = {.change = self->change,
                             .uses_h = self->advantage > self->least_advantage,
                             .a = self->a,
                             .g = step->g,
                             .r = next->d,
                             .yr = self->c};
    const double yhy = diagonal_middle_pass(step->n, self->diagonal.b, pairs_of(self), &pass);
    if (self->is_new)
        self->gamma = self->sy[0][0] / yhy;
    self->change = DIAGONAL_UNCHANGED;
    self->is_new = false;
    second_loop(self);

    const LinearCombination terms = {
        .count = self->count, .u = self->s, .a = self->c, .kept = self->gamma};
    direction_finish(step, terms, next);
}

static QuasiNewton quasi_newton(const void *state)
{
    const LbfgsDiagonal *self = state;
    return (QuasiNewton){self->diagonal.n, self->count};
}

Direction lbfgs_diagonal_direction(Arena *arena, LbfgsDiagonalSettings settings)
{
    LbfgsDiagonalSettings *definition = arena_new(arena, LbfgsDiagonalSettings, 1);
    *definition = settings;
    return (Direction){.definition = definition,
                       .products = WANT_DY | WANT_YY,
                       .vectors = 2 * settings.pairs + 1,
                       .open = open_state,
                       .reset = reset,
                       .update = update,
                       .form = form,
                       .restart = forget_pairs,
                       .steepest = form,
                       .quasi_newton = quasi_newton};
}
