#include "core/solve/formulas.h"

#include <string.h>

#include "core/solve/compiled.h"

bool formulas_read(const DirectionFormulas *formulas, size_t offset)
{
    return bytecode_reads(formulas->code, offset / sizeof(double));
}

const Extras *formulas_extras(const DirectionFormulas *formulas)
{
    return &formulas->extras;
}

static size_t outputs_start(const DirectionFormulas *formulas)
{
    return SCALARS + formulas->extras.list.count;
}

static size_t registers_start(const DirectionFormulas *formulas)
{
    return outputs_start(formulas) + formulas->extras.outputs.count;
}

size_t formulas_memory_size(const DirectionFormulas *formulas)
{
    return registers_start(formulas) + bytecode_memory_size(formulas->code);
}

void formulas_reset(const DirectionFormulas *formulas, double *memory)
{
    for (size_t i = SCALARS; i < outputs_start(formulas); i++)
        memory[i] = NAN;
    bytecode_reset(formulas->code, memory + registers_start(formulas));
}

/* Returns the outputs. */
static const double *run(const DirectionFormulas *formulas, const Scalars *scalars, double *memory)
{
    double *outputs = memory + outputs_start(formulas);
    memcpy(memory, scalars, sizeof *scalars);
    bytecode_run(formulas->code, memory, outputs, memory + registers_start(formulas));
    return outputs;
}

static Coefficients coefficients_in(const double *outputs)
{
    return (Coefficients){outputs[THETA], outputs[BETA], outputs[GAMMA], outputs[RESTART] != 0};
}

Coefficients formulas_evaluate(const DirectionFormulas *formulas, const Scalars *scalars,
                               double *memory)
{
    const double *outputs = run(formulas, scalars, memory);
    for (size_t i = 0; i < formulas->extras.list.count; i++)
        if (formulas->extras.list.items[i].kind == EXTRA_RECALLED)
            memory[SCALARS + i] = outputs[formulas->extras.list.items[i].output];
    return coefficients_in(outputs);
}

typedef struct {
    const DirectionFormulas *formulas;
    ExtrasRun *values;
} FormulaState;

ExtrasRun *formulas_values(void *state)
{
    return ((FormulaState *)state)->values;
}

static void *open_state(const Direction *direction, VectorStore *store)
{
    const DirectionFormulas *formulas = direction->definition;
    FormulaState *state = arena_new(store->arena, FormulaState, 1);
    *state = (FormulaState){
        formulas, extras_open(&formulas->extras, bytecode_memory_size(formulas->code), store)};
    return state;
}

static void reset(void *state)
{
    const FormulaState *self = state;
    formulas_reset(self->formulas, self->values->inputs);
    extras_reset(self->values);
}

static void take_in(ExtrasRun *values, const LastStep *step)
{
    const double **vectors = values->basis.vectors;
    vectors[BASIS_G] = step->g;
    vectors[BASIS_P] = step->p;
    vectors[BASIS_D] = step->d;
    vectors[BASIS_S] = step->s;
    values->basis.scaling = step->scaling;
    values->x = step->x;
    values->evaluator = step->evaluator;
    extras_advance(values);
    if (step->k == 1)
        extras_add_f(values, step->scalars.fprev);
    extras_add_f(values, step->scalars.f);
}

/* The restart conditions may read beta and the named values, so they run with the formulas. An
 * extra input's arguments may depend on any input before it. */
static bool update(void *state, const LastStep *step)
{
    const FormulaState *self = state;
    const DirectionFormulas *formulas = self->formulas;
    ExtrasRun *values = self->values;
    if (formulas->extras.list.count == 0 && formulas->extras.older == 0 && !formulas->tail)
        return run(formulas, &step->scalars, values->inputs)[RESTART] != 0;
    take_in(values, step);
    FOR_EACH (const size_t, extra, &formulas->measured) {
        if (formulas->extras.list.items[*extra].arguments > 0)
            run(formulas, &step->scalars, values->inputs);
        extras_input(values, *extra);
    }
    run(formulas, &step->scalars, values->inputs);
    extras_keep(values);
    return values->outputs[RESTART] != 0;
}

static void form(void *state, const LastStep *step, NextDirection *next)
{
    const FormulaState *self = state;
    Coefficients by = coefficients_in(self->values->outputs);
    if (!self->formulas->tail) {
        direction_combine(step, by, next);
        return;
    }
    basis_combine(&self->values->basis, extras_vector(self->values, self->formulas->tail), next->d);
    by.beta = 1;
    direction_combine(step, by, next);
    next->by.theta = next->by.beta = next->by.gamma = NAN;
}

/* Formulas with f_at or g_at evaluate only what is needed. So the coefficients wait for `form`,
 * which a restart never calls. */
static bool update_on_demand(void *state, const LastStep *step)
{
    ExtrasRun *values = formulas_values(state);
    take_in(values, step);
    memcpy(values->inputs, &step->scalars, sizeof step->scalars);
    extras_keep(values);
    return *extras_outputs(values, RESTART, 1) != 0;
}

static void form_on_demand(void *state, const LastStep *step, NextDirection *next)
{
    extras_outputs(formulas_values(state), THETA, RESTART);
    form(state, step, next);
}

Method formulas_method(const DirectionFormulas *formulas, const Search *search)
{
    static const struct {
        size_t scalar;
        unsigned product;
    } needs[] = {
        {offsetof(Scalars, gy), WANT_GY}, {offsetof(Scalars, dy), WANT_DY},
        {offsetof(Scalars, sy), WANT_DY}, {offsetof(Scalars, yy), WANT_YY},
        {offsetof(Scalars, gp), WANT_GP},
    };
    const bool on_demand = formulas->extras.nodes.count > 0;
    Direction direction = {.definition = formulas,
                           .vectors = extras_vectors(&formulas->extras),
                           .evaluates = formulas->extras.evaluates,
                           .open = open_state,
                           .reset = reset,
                           .update = on_demand ? update_on_demand : update,
                           .form = on_demand ? form_on_demand : form};
    for (size_t i = 0; i < COUNT_OF(needs); i++)
        if (formulas_read(formulas, needs[i].scalar))
            direction.products |= needs[i].product;
    return method_compose(direction, search, &restart_never);
}
