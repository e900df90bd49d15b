#include "experiment/explain/descent_claim.h"

#include <fenv.h>
#include <stdio.h>
#include <string.h>

#include "core/base/number.h"
#include "core/formula/extras.h"
#include "core/formula/parser.h"

/* A condition must be met, and the claim broken, by this share at least. */
static const double MARGIN = 1e-10;

enum { SAMPLES = 3000, POPULATION = 40, GENERATIONS = 400 };
enum { QUICK_DISTURBANCES = 3, THOROUGH_DISTURBANCES = 90 };

/* Gives the scope the search's numbers, but for those whose names the method has taken. */
static void give_search_values(Scope *scope, const Search *search)
{
    const Setting *settings = search->rule->settings;
    for (size_t i = 0; settings[i].name; i++)
        if (!settings[i].words && !scope_find(scope, settings[i].name))
            scope_give(scope, settings[i].name,
                       graph_constant(scope->graph, search->settings.values[i]));
    if (!isnan(search_sigma(search)) && !scope_find(scope, "sigma"))
        scope_give(scope, "sigma", graph_constant(scope->graph, search_sigma(search)));
}

static bool read_constant(Scope *scope, const Definition *formula, double *c, Error *error)
{
    Error ignored;
    FOR_EACH (Symbol, symbol, &scope->values) {
        const int depth = scope->depth;
        if (!scope_read(scope, symbol, &ignored))
            symbol->refusal = arena_printf(scope->graph->arena,
                                           "%s changes from step to step, expected a formula in "
                                           "the method's parameters",
                                           symbol->name);
        scope->depth = depth;
    }
    Symbol root = {.name = formula->name, .definition = formula};
    const bool read = scope_read(scope, &root, error);
    if (strpbrk(formula->text, "<>") && (!read || is_condition(scope->graph, root.value)))
        return fail_input(
            error, formula->place,
            "this is a condition, expected only the c of g'd <= -c |g|^2, such as 7/8");
    if (!read)
        return false;
    graph_is_constant(scope->graph, root.value, c);
    return (*c >= 0 && isfinite(*c)) ||
           fail_input(error, formula->place,
                      "c is %s, expected a number from 0; the claim is g'd <= -c |g|^2",
                      number_text(*c).text);
}

bool descent_constant(const Definition *formula, const Definitions *method_values,
                      const Search *search, double *c, Error *error)
{
    Arena scratch = {0};
    Graph graph = {.arena = &scratch};
    Scope scope = {.graph = &graph};
    bool ok = true;
    FOR_EACH (const Definition, value, method_values)
        ok = ok && scope_define(&scope, value, "", error);
    give_search_values(&scope, search);
    ok = ok && read_constant(&scope, formula, c, error);
    arena_free(&scratch);
    return ok;
}

typedef struct {
    SmallDirection direction;
    const Search *search;
    void *search_state;
    Line line;
    double c;
    Random random;
    size_t tried;
} Hunt;

/* Sets the line to the step's, as the first of a run. It points to `room`. */
static void set_line(Hunt *hunt, const SmallStep *step, SmallStep *room)
{
    Line *line = &hunt->line;
    *room = *step;
    line->g = room->p;
    line->d = room->d;
    line->trial_g = room->g;
    line->origin = (LinePoint){0, step->f + step->fall, vector_dot(SMALL_N, step->p, step->d)};
    line->gg = vector_dot(SMALL_N, step->p, step->p);
    line->dd = vector_dot(SMALL_N, step->d, step->d);
    line_formulas_begin(line);
}

static bool has_fixed_step(const Search *search)
{
    return search->formulas && search->formulas->compiled[RULE_STEP];
}

/* Imposes the conditions that are equations, which no random step would meet. */
static void impose_equations(Hunt *hunt, SmallStep *step)
{
    SmallStep room;
    if (hunt->search->rule == &rule_exact)
        step->g[0] = 0;
    if (has_fixed_step(hunt->search)) {
        set_line(hunt, step, &room);
        step->alpha = hunt->search->rule->initial_step(hunt->search, &hunt->line);
    }
}

/* Whether the last direction met the claim, and the search accepts the step with room to spare. */
static bool is_possible(Hunt *hunt, const SmallStep *step)
{
    const SearchRule *rule = hunt->search->rule;
    const Line *line = &hunt->line;
    SmallStep room;
    set_line(hunt, step, &room);
    if (!(line->origin.slope < -hunt->c * line->gg * (1 + MARGIN) && step->alpha > 0 &&
          step->k >= 2 && step->k == floor(step->k)))
        return false;
    const double slope = vector_dot(SMALL_N, step->g, step->d);
    for (int side = -1; rule->holds && side <= 1; side += 2) {
        const double factor = 1 + side * MARGIN;
        const LinePoint end = {step->alpha, line->origin.f - step->fall * factor, slope * factor};
        memset(hunt->search_state, 0, rule->state_size);
        if (!rule->holds(hunt->search, line, end, hunt->search_state))
            return false;
    }
    return true;
}

/* g.d / |g|^2 of the next direction. */
static double ratio_after(const Hunt *hunt, const LastStep *record)
{
    double next[SMALL_N];
    if (small_direction_form(&hunt->direction, record, next).restart)
        return -1;
    return vector_dot(SMALL_N, record->g, next) / record->scalars.gg;
}

/* How far rounding may have moved the ratio. Each product is disturbed by hundreds of times its
 * rounding error, which shows up terms that cancel, and the arithmetic rounds up and down in turn,
 * which shows up digits that a large term absorbs. */
static double uncertainty(Hunt *hunt, const LastStep *record, double ratio, size_t disturbances)
{
    static const int modes[] = {FE_TONEAREST, FE_UPWARD, FE_DOWNWARD};
    double largest = 0;
    for (size_t i = 0; i < disturbances; i++) {
        LastStep disturbed = *record;
        Scalars *s = &disturbed.scalars;
        double *const numbers[] = {&s->gg, &s->pp, &s->gp,    &s->gd, &s->pd,
                                   &s->gy, &s->dy, &s->yy,    &s->dd, &s->ss,
                                   &s->sy, &s->gs, &s->alpha, &s->f,  &s->fprev};
        for (size_t j = 0; j < COUNT_OF(numbers); j++)
            *numbers[j] *= 1 + random_between(&hunt->random, -1e-13, 1e-13);
        fesetround(modes[i % COUNT_OF(modes)]);
        const double other = ratio_after(hunt, &disturbed);
        fesetround(FE_TONEAREST);
        largest = fabs(other - ratio) <= largest ? largest : fabs(other - ratio);
        if (isnan(largest))
            break;
    }
    return 10 * largest;
}

/* A lower bound on the step's ratio; -inf if the step is not possible, or if the bound is not above
 * `to_beat`. */
static double sure_ratio(Hunt *hunt, const SmallStep *step, double to_beat, size_t disturbances)
{
    if (!is_possible(hunt, step))
        return -INFINITY;
    const LastStep record = small_step_record(step, hunt->search);
    const double ratio = ratio_after(hunt, &record);
    hunt->tried += isfinite(ratio) != 0;
    if (!(ratio > to_beat && isfinite(ratio)))
        return -INFINITY;
    const double bound = ratio - uncertainty(hunt, &record, ratio, disturbances);
    return bound > to_beat ? bound : -INFINITY;
}

typedef struct {
    double z[STEP_COORDINATES];
    SmallStep step;
    double ratio;
} Candidate;

/* The point z takes the candidate's place if its ratio is larger. */
static void challenge(Hunt *hunt, const double *z, double decades, Candidate *candidate)
{
    SmallStep step = small_step_at(z, decades, hunt->c > 0 ? hunt->c : 0.01);
    impose_equations(hunt, &step);
    const double ratio = sure_ratio(hunt, &step, candidate->ratio, QUICK_DISTURBANCES);
    if (ratio > candidate->ratio) {
        memcpy(candidate->z, z, sizeof candidate->z);
        candidate->step = step;
        candidate->ratio = ratio;
    }
}

/* Differential evolution (Storn and Price, J. Global Optim. 11, 1997), which needs no slopes and
 * copes with kinks and with conditions. */
static void evolve(Hunt *hunt, double decades, Candidate population[POPULATION])
{
    Random *random = &hunt->random;
    for (size_t i = 0; i < (size_t)GENERATIONS * POPULATION; i++) {
        Candidate *target = &population[i % POPULATION];
        const double *of[3], weight = random_between(random, 0.3, 0.9);
        for (size_t j = 0; j < COUNT_OF(of); j++)
            of[j] = population[random_below(random, POPULATION)].z;
        double z[STEP_COORDINATES];
        for (size_t j = 0; j < STEP_COORDINATES; j++)
            z[j] = random_below(random, 10) == 0
                       ? target->z[j]
                       : fmax(-1, fmin(1, of[0][j] + weight * (of[1][j] - of[2][j])));
        challenge(hunt, z, decades, target);
    }
}

/* Draws steps of that range, refines the worst of them, and keeps any that is worse than `worst`.
 */
static void hunt_over(Hunt *hunt, double decades, Candidate *worst)
{
    Candidate population[POPULATION];
    for (size_t i = 0; i < POPULATION; i++)
        population[i] = (Candidate){.ratio = -INFINITY};
    for (size_t i = 0; i < SAMPLES; i++) {
        double z[STEP_COORDINATES];
        small_step_draw(&hunt->random, z);
        challenge(hunt, z, decades, &population[i % POPULATION]);
    }
    evolve(hunt, decades, population);
    for (size_t i = 0; i < POPULATION; i++) {
        Candidate *found = &population[i];
        if (!(found->ratio > worst->ratio))
            continue;
        found->ratio = sure_ratio(hunt, &found->step, worst->ratio, THOROUGH_DISTURBANCES);
        if (found->ratio > worst->ratio)
            *worst = *found;
    }
}

/* The simplest numbers first, and then the value with more and more of its digits. */
static double simpler_number(double value, size_t rank)
{
    static const double simplest[] = {0, 1, 2, 3, 0.5, 5, 10, 0.1};
    if (rank < COUNT_OF(simplest))
        return simplest[rank] == 0 ? 0 : copysign(simplest[rank], value);
    char text[40];
    snprintf(text, sizeof text, "%.*e", (int)(rank - COUNT_OF(simplest)), value);
    number_parse(text, &value);
    return value;
}

/* Makes each number of the step as simple as it can be while the ratio stays above `floor`. */
static void simplify(Hunt *hunt, double floor, SmallStep *step)
{
    enum { ROUNDS = 4, RANKS = 24 };
    SmallStep trial;
    double *const numbers[] = {&trial.f,    &trial.k,    &trial.p[2], &trial.p[1],  &trial.g[1],
                               &trial.p[0], &trial.g[0], &trial.d[0], &trial.alpha, &trial.fall};
    for (size_t i = 0; i < ROUNDS * COUNT_OF(numbers); i++) {
        double *number = numbers[i % COUNT_OF(numbers)];
        for (size_t rank = 0; rank < RANKS; rank++) {
            trial = *step;
            *number = simpler_number(*number, rank);
            impose_equations(hunt, &trial);
            if (sure_ratio(hunt, &trial, floor, THOROUGH_DISTURBANCES) > floor) {
                *step = trial;
                break;
            }
        }
    }
}

static ClaimTest not_tested(double c, const char *obstacle)
{
    return (ClaimTest){.c = c, .outcome = CLAIM_NOT_TESTED, .obstacle = obstacle};
}

ClaimTest descent_claim_test(Arena *arena, const Direction *direction, const Search *search,
                             double c, uint64_t seed)
{
    static const double ranges[] = {1, 2, 3, 4, 4, 6}; /* small numbers are easier to check */
    Hunt *hunt = arena_new(arena, Hunt, 1);
    *hunt = (Hunt){.search = search, .c = c, .random = {seed}};
    if (search->rule == &rule_projection)
        return not_tested(c, "a step of a projection method is not along d");
    if (!small_direction_open(arena, direction, &hunt->direction))
        return not_tested(
            c, "the formulas read more than the last step, through prev, fmax, f_at or g_at");
    if (search->formulas && search->formulas->extras->evaluates)
        return not_tested(c, "the search has f_at or g_at, and a made-up step has no function");
    hunt->search_state = arena_alloc(arena, 1, search->rule->state_size);
    hunt->line =
        (Line){.n = SMALL_N,
               .last = {NAN, NAN, NAN, NAN, NAN, NAN},
               .formulas = search_open(search, &(VectorStore){.arena = arena, .n = SMALL_N})};

    const double bound = -c + MARGIN * fmax(c, 1);
    Candidate worst = {.ratio = -INFINITY};
    for (size_t i = 0; i < COUNT_OF(ranges) && !(worst.ratio > bound); i++)
        hunt_over(hunt, ranges[i], &worst);
    if (worst.ratio == -INFINITY)
        return not_tested(
            c, "no made-up step met the search's conditions and gave a finite direction");
    ClaimTest test = {.c = c,
                      .outcome = worst.ratio > bound ? CLAIM_REFUTED : CLAIM_NOT_REFUTED,
                      .tried = hunt->tried,
                      .step = worst.step};
    /* Half of the excess is kept, and a direction that is clearly uphill stays so. */
    if (test.outcome == CLAIM_REFUTED)
        simplify(hunt, fmin((bound + worst.ratio) / 2, 0.1), &test.step);
    const LastStep record = small_step_record(&test.step, search);
    test.by = small_direction_form(&hunt->direction, &record, test.next);
    test.ratio = ratio_after(hunt, &record);
    return test;
}
