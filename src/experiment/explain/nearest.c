#include "experiment/explain/nearest.h"

#include <stdlib.h>

#include "core/base/number.h"
#include "core/formula/extras.h"
#include "core/method/notation.h"
#include "core/solve/catalogue.h"
#include "experiment/explain/small_step.h"

/* Directions agree if they differ by this share of their length. That is far more than two ways of
 * writing one formula differ by, and far less than changes the course of a run at once. */
static const double TOLERANCE = 1e-8;
/* Where d is much longer than g, a change in beta too small to turn it still stretches it. */
static const double LENGTH_TOLERANCE = 1e-4;

enum { MOST_CONSTANTS = 12 };

/* A direction u, with its products with the vectors of the step. */
typedef struct {
    const LastStep *step;
    const double *u;
    double uu, ug, ud, uy;
} Subject;

/* False if the direction has no length to compare. */
static bool subject_of(const LastStep *step, const double *u, Subject *subject)
{
    const size_t n = step->n;
    const double *g = step->g, *p = step->p;
    *subject = (Subject){.step = step,
                         .u = u,
                         .uu = vector_dot(n, u, u),
                         .ug = vector_dot(n, u, g),
                         .ud = vector_dot(n, u, step->d)};
    SUM_OVER(subject->uy, i, 0, n, u[i] * (g[i] - p[i]));
    return isnormal(subject->uu) &&
           subject->uu > TOLERANCE * TOLERANCE * TOLERANCE * step->scalars.gg;
}

static double component(const LastStep *step, Coefficients by, size_t i)
{
    return -by.theta * step->g[i] + by.beta * step->d[i] + by.gamma * (step->g[i] - step->p[i]);
}

/* Inner products cannot resolve the tolerance, but they rule out most rivals without a pass. */
static bool may_be_parallel(const Subject *subject, Coefficients by)
{
    const Scalars *s = &subject->step->scalars;
    const double t = -by.theta, b = by.beta, c = by.gamma;
    const double squares = t * t * s->gg + b * b * s->dd + c * c * s->yy;
    const double vv = squares + 2 * (t * b * s->gd + t * c * s->gy + b * c * s->dy);
    const double uv = t * subject->ug + b * subject->ud + c * subject->uy;
    return isfinite(squares) && vv - uv / subject->uu * uv <= 1e-10 * squares;
}

static void compare(const Subject *subject, const Rival *rival, Likeness *likeness)
{
    const LastStep *step = subject->step;
    const Coefficients by = formulas_evaluate(rival->formulas, &step->scalars, rival->memory);
    if (!may_be_parallel(subject, by))
        return;
    const double *u = subject->u;
    double uv = 0, residual = 0;
    SUM_OVER(uv, i, 0, step->n, u[i] * component(step, by, i));
    const double length = uv / subject->uu; /* the rival's direction v is nearest to length u */
    SUM_OVER(residual, i, 0, step->n, square(component(step, by, i) / length - u[i]));
    if (length > 0 && residual <= TOLERANCE * TOLERANCE * subject->uu) {
        likeness->parallel++;
        likeness->same += fabs(length - 1) <= LENGTH_TOLERANCE;
    }
}

typedef struct {
    SmallStep step;
    LastStep record;
    double next[SMALL_N];
    Subject subject;
} MadeUp;

typedef struct {
    MadeUp *steps;
    size_t count;
    double constants[MOST_CONSTANTS]; /* the sizes of the numbers in the formulas */
    size_t constant_count;
} Sample;

static void draw_steps(Arena *arena, const Direction *direction, const Search *search,
                       Sample *sample)
{
    SmallDirection small;
    Random random = {1};
    if (!small_direction_open(arena, direction, &small))
        return;
    sample->steps = arena_new(arena, MadeUp, MADE_UP_STEPS);
    for (size_t i = 0; i < MADE_UP_STEPS; i++) {
        MadeUp *made = &sample->steps[sample->count];
        double z[STEP_COORDINATES];
        small_step_draw(&random, z);
        made->step = small_step_at(z, i % 2 ? 1 : 2, 0.1);
        made->record = small_step_record(&made->step, search);
        small_direction_form(&small, &made->record, made->next);
        sample->count += subject_of(&made->record, made->next, &made->subject);
    }
}

static void find_constants(const Direction *direction, Sample *sample)
{
    FOR_EACH (const NodeInfo, node, &formulas_extras(direction->definition)->nodes) {
        bool is_new = node->operation == OP_CONSTANT && isfinite(node->value);
        for (size_t i = 0; i < sample->constant_count; i++)
            is_new = is_new && sample->constants[i] != fabs(node->value);
        if (is_new && sample->constant_count < MOST_CONSTANTS)
            sample->constants[sample->constant_count++] = fabs(node->value);
    }
}

static Rival rival_of(Arena *arena, const CatalogueEntry *entry, const Definitions *parameters,
                      const Sample *sample)
{
    DirectionText text = {
        .has_delta = true, .has_sigma = true, .for_equations = entry->usage != NULL};
    FOR_EACH (const Definition, parameter, parameters)
        list_push(arena, &text.assignments, *parameter);
    definitions_split(arena, entry->formula, NOWHERE, &text.assignments);
    Error never; /* the tests compile the whole catalogue */
    Rival rival = {.name = entry->name, .formulas = formulas_compile(arena, &text, &never)};
    rival.memory = arena_new(arena, double, formulas_memory_size(rival.formulas));
    formulas_reset(rival.formulas, rival.memory);
    for (size_t i = 0; i < sample->count; i++)
        compare(&sample->steps[i].subject, &rival, &rival.on_made_up);
    return rival;
}

/* Gives each parameter its default or one of the constants, by the digits of `choice`. The name
 * shows those that were changed. */
static Rival variant_of(Arena *arena, const CatalogueEntry *entry, size_t choice,
                        const Sample *sample)
{
    Definitions parameters = {0}, changed = {0};
    definitions_split(arena, entry->parameters, NOWHERE, &parameters);
    FOR_EACH (Definition, parameter, &parameters) {
        const size_t digit = choice % (sample->constant_count + 1);
        choice /= sample->constant_count + 1;
        if (digit == 0)
            continue;
        const double size = sample->constants[digit - 1];
        const double value = parameter->text[0] == '-' && size > 0 ? -size : size;
        parameter->text = arena_copy(arena, number_text(value).text);
        list_push(
            arena, &changed,
            (Definition){.name = parameter->name, .text = arena_printf(arena, "%.6g", value)});
    }
    Rival rival = rival_of(arena, entry, &parameters, sample);
    rival.name = call_text(arena, entry->name, &changed);
    return rival;
}

/* Adds the entry's best variant, if that agrees on more than `to_beat` of the made-up steps. */
static void add_variant(Arena *arena, const CatalogueEntry *entry, const Sample *sample,
                        size_t to_beat, Nearest *nearest)
{
    Definitions parameters = {0};
    definitions_split(arena, entry->parameters, NOWHERE, &parameters);
    size_t choices = 1, best = 0;
    for (size_t i = 0; i < parameters.count; i++)
        choices *= sample->constant_count + 1;
    for (size_t choice = 1; choice < choices; choice++) {
        Arena scratch = {0};
        const size_t agreed = variant_of(&scratch, entry, choice, sample).on_made_up.parallel;
        arena_free(&scratch);
        if (agreed > to_beat) {
            to_beat = agreed;
            best = choice;
        }
    }
    if (best > 0)
        list_push(arena, &nearest->rivals, variant_of(arena, entry, best, sample));
}

Nearest nearest_open(Arena *arena, const Direction *direction, const Search *search)
{
    Sample sample = {0};
    draw_steps(arena, direction, search, &sample);
    find_constants(direction, &sample);
    Nearest nearest = {.made_up_steps = sample.count};
    size_t best = 0;
    for (const CatalogueEntry *entry = equation_catalogue;
         search->rule == &rule_projection && entry->name; entry++)
        list_push(arena, &nearest.rivals, variant_of(arena, entry, 0, &sample));
    for (const CatalogueEntry *entry = catalogue; entry->name; entry++) {
        const Rival rival = variant_of(arena, entry, 0, &sample);
        list_push(arena, &nearest.rivals, rival);
        best = rival.on_made_up.parallel > best ? rival.on_made_up.parallel : best;
    }
    /* A variant must go half the way from the best default to full agreement. */
    for (const CatalogueEntry *entry = catalogue; entry->name && best < sample.count; entry++)
        add_variant(arena, entry, &sample, (best + sample.count) / 2, &nearest);
    FOR_EACH (Rival, rival, &nearest.rivals)
        rival->order = (size_t)(rival - nearest.rivals.items);
    return nearest;
}

void nearest_add(Nearest *nearest, const LastStep *step, const double *next)
{
    Subject subject;
    if (!subject_of(step, next, &subject))
        return;
    nearest->steps++;
    FOR_EACH (Rival, rival, &nearest->rivals)
        compare(&subject, rival, &rival->on_runs);
}

static int nearer_first(const void *left, const void *right)
{
    const Rival *a = left, *b = right;
    const size_t keys[][2] = {
        {b->on_runs.parallel, a->on_runs.parallel},
        {b->on_runs.same, a->on_runs.same},
        {b->on_made_up.parallel, a->on_made_up.parallel},
        {b->on_made_up.same, a->on_made_up.same},
        {a->order, b->order},
    };
    for (size_t i = 0; i < COUNT_OF(keys); i++)
        if (keys[i][0] != keys[i][1])
            return keys[i][0] < keys[i][1] ? -1 : 1;
    return 0;
}

void nearest_sort(Nearest *nearest)
{
    qsort(nearest->rivals.items, nearest->rivals.count, sizeof(Rival), nearer_first);
}
