#include "experiment/explain/small_step.h"

#include <string.h>

#include "core/formula/extras.h"

enum { Z_SIZE, Z_SLOPE, Z_CURVATURE, Z_P2, Z_P3, Z_LENGTH, Z_ALPHA, Z_FALL, Z_F, Z_K };

static double power_of_ten(double exponent)
{
    return formula_power(10, exponent);
}

/* An odd function of z that resolves 10^-below near 0, and reaches 10^above at z = 1. */
static double either_sign(double z, double below, double above)
{
    return copysign((power_of_ten((below + above) * fabs(z)) - 1) * power_of_ten(-below), z);
}

SmallStep small_step_at(const double z[STEP_COORDINATES], double decades, double least_descent)
{
    const double size = power_of_ten(decades * z[Z_SIZE]);
    const double along = -size * power_of_ten(decades * z[Z_SLOPE]);
    SmallStep step = {
        .g = {along * either_sign(z[Z_CURVATURE], decades + 1, decades), size, 0},
        .p = {along, size * either_sign(z[Z_P2], decades, decades),
              size * either_sign(z[Z_P3], decades, decades)},
        .alpha = power_of_ten(decades * z[Z_ALPHA]),
        .k = 1 + round(power_of_ten(decades * (z[Z_K] + 1) / 2)),
    };
    const double pp = vector_dot(SMALL_N, step.p, step.p);
    step.d[0] = least_descent * pp / -along * (1 + power_of_ten(decades * z[Z_LENGTH]));
    /* A parabola falls by half of what the slope promises, and a decrease test allows far less. */
    step.fall = -step.alpha * along * step.d[0] * power_of_ten(decades * (z[Z_FALL] - 0.5));
    step.f = step.fall * power_of_ten(decades * z[Z_F] / 2);
    return step;
}

void small_step_draw(Random *random, double z[STEP_COORDINATES])
{
    for (size_t i = 0; i < STEP_COORDINATES; i++)
        z[i] = random_between(random, -1, 1);
}

LastStep small_step_record(const SmallStep *step, const Search *search)
{
    static const double origin[SMALL_N] = {0};
    LastStep record = {
        .n = SMALL_N,
        .k = (size_t)step->k,
        .x = origin,
        .g = step->g,
        .p = step->p,
        .d = step->d,
        .scalars = {.pp = vector_dot(SMALL_N, step->p, step->p),
                    .pd = vector_dot(SMALL_N, step->p, step->d),
                    .dd = vector_dot(SMALL_N, step->d, step->d),
                    .alpha = step->alpha,
                    .f = step->f,
                    .fprev = step->f + step->fall,
                    .k = step->k,
                    .n = SMALL_N,
                    .delta = search_delta(search),
                    .sigma = search_sigma(search)},
    };
    Products products;
    vector_products(SMALL_N, step->g, step->p, step->d, WANT_GY | WANT_DY | WANT_YY | WANT_GP,
                    &products);
    scalars_set_products(&record.scalars, &products);
    return record;
}

bool small_direction_open(Arena *arena, const Direction *direction, SmallDirection *small)
{
    const Extras *extras = formulas_extras(direction->definition);
    FOR_EACH (const Extra, extra, &extras->list)
        if (extra->kind != EXTRA_MAX_NORM)
            return false;
    if (extras->older > 0)
        return false;
    *small = (SmallDirection){
        *direction, direction->open(direction, &(VectorStore){.arena = arena, .n = SMALL_N})};
    direction->reset(small->state);
    return true;
}

Coefficients small_direction_form(const SmallDirection *small, const LastStep *record,
                                  double next[SMALL_N])
{
    memcpy(next, record->d, SMALL_N * sizeof *next);
    NextDirection formed = {.d = next, .initial_step = NAN};
    const bool restart = small->direction.update(small->state, record);
    small->direction.form(small->state, record, &formed);
    formed.by.restart = restart;
    return formed.by;
}
