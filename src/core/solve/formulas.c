#include "core/solve/formulas.h"

#include <string.h>

#include "core/solve/basis.h"
#include "core/solve/compiled.h"

static size_t outputs_start(const DirectionFormulas *formulas)
{
    return SCALARS + formulas->extras.count;
}

size_t formulas_memory_size(const DirectionFormulas *formulas)
{
    return outputs_start(formulas) + formulas->outputs + bytecode_memory_size(formulas->code);
}

void formulas_reset(const DirectionFormulas *formulas, double *memory)
{
    for (size_t i = SCALARS; i < outputs_start(formulas); i++)
        memory[i] = NAN;
    bytecode_reset(formulas->code, memory + outputs_start(formulas) + formulas->outputs);
}

/* Returns the outputs. */
static const double *run(const DirectionFormulas *formulas, const Scalars *scalars, double *memory)
{
    double *outputs = memory + outputs_start(formulas);
    memcpy(memory, scalars, sizeof *scalars);
    bytecode_run(formulas->code, memory, outputs, outputs + formulas->outputs);
    return outputs;
}

Coefficients formulas_evaluate(const DirectionFormulas *formulas, const Scalars *scalars,
                               double *memory)
{
    const double *outputs = run(formulas, scalars, memory);
    for (size_t i = 0; i < formulas->extras.count; i++)
        if (formulas->extras.items[i].kind == EXTRA_RECALLED)
            memory[SCALARS + i] = outputs[formulas->extras.items[i].output];
    return (Coefficients){outputs[THETA], outputs[BETA], outputs[GAMMA], outputs[RESTART] != 0};
}

typedef struct {
    const DirectionFormulas *formulas;
    Coefficients next;
    double *memory;
    Basis basis;
} FormulaState;

static void *open_state(const Direction *direction, VectorStore *store)
{
    FormulaState *state = arena_new(store->arena, FormulaState, 1);
    *state = (FormulaState){
        .formulas = direction->definition,
        .memory = arena_new(store->arena, double, formulas_memory_size(direction->definition)),
        .basis = basis_open(store, direction->vectors / 2),
    };
    return state;
}

static void reset(void *state)
{
    FormulaState *self = state;
    formulas_reset(self->formulas, self->memory);
    basis_reset(&self->basis);
}

/* Computes the inputs that take a pass each. A norm's vector may depend on any input before it. */
static void measure(FormulaState *self, const Scalars *scalars)
{
    const DirectionFormulas *formulas = self->formulas;
    for (size_t i = 0; i < formulas->extras.count; i++) {
        const ExtraInput *extra = &formulas->extras.items[i];
        if (extra->kind == EXTRA_PRODUCT)
            self->memory[SCALARS + i] = basis_product(&self->basis, extra->u, extra->v);
        else if (extra->kind == EXTRA_MAX_NORM)
            self->memory[SCALARS + i] =
                basis_max_norm(&self->basis, run(formulas, scalars, self->memory) + extra->output);
    }
}

/* The restart conditions may read beta and the named values, so they run with the formulas. */
static bool update(void *state, const LastStep *step)
{
    FormulaState *self = state;
    const DirectionFormulas *formulas = self->formulas;
    basis_advance(&self->basis, step);
    measure(self, &step->scalars);
    self->next = formulas_evaluate(formulas, &step->scalars, self->memory);
    const double *kept = self->memory + outputs_start(formulas) + formulas->kept;
    for (size_t j = 0; j < formulas->older; j++)
        basis_keep(&self->basis, j, kept + j * MAX_BASIS);
    return self->next.restart;
}

static void form(void *state, const LastStep *step, NextDirection *next)
{
    const FormulaState *self = state;
    const DirectionFormulas *formulas = self->formulas;
    Coefficients by = self->next;
    if (!formulas->tail) {
        direction_combine(step, by, next);
        return;
    }
    basis_combine(&self->basis, self->memory + outputs_start(formulas) + formulas->tail, next->d);
    by.beta = 1;
    direction_combine(step, by, next);
    next->by.theta = next->by.beta = next->by.gamma = NAN;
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
    Direction direction = {.definition = formulas,
                           .vectors = 2 * formulas->older,
                           .open = open_state,
                           .reset = reset,
                           .update = update,
                           .form = form};
    for (size_t i = 0; i < COUNT_OF(needs); i++)
        if (bytecode_reads(formulas->code, needs[i].scalar / sizeof(double)))
            direction.products |= needs[i].product;
    return method_compose(direction, search, &restart_never);
}
