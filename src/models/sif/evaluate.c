/* f by one pass through a model, and its gradient by one pass back. Where a plan has been
 * compiled, its steps do all but the kernels that are not inline. */
#include <string.h>

#include "core/vector/lanes.h"
#include "models/sif/plan.h"
#include "system/alarm.h"

typedef struct {
    Executor *value, *both;
} KernelExecutors;

typedef struct {
    KernelExecutors *elements, *groups; /* by kernel */
    const double **inputs;
    double **outputs;
    double *u, *slopes;
    double *e;     /* on the way back, this holds the derivatives of f in e */
    double *alpha; /* and this those in alpha */
    double *group_values, *group_slopes;
    double *Hx;
    const NativeFunction *compiled; /* the plan's functions, or NULL */
    double *totals;
    StridedSum *sums;
} ModelWorkspace;

static const Model *model_of(const Objective *objective)
{
    return objective->problem->definition;
}

/* NULL if memory is short. `widest` grows to the most columns that a kernel takes or gives. */
static KernelExecutors *open_executors(Arena *arena, const FunctionLayer *layer, size_t *widest)
{
    KernelExecutors *executors = arena_new(arena, KernelExecutors, layer->kernels.count);
    for (size_t k = 0; k < layer->kernels.count; k++) {
        const Kernel *kernel = &layer->kernels.items[k];
        executors[k].value = executor_open(arena, kernel->value);
        executors[k].both = executor_open(arena, kernel->both);
        if (!executors[k].value || !executors[k].both)
            return NULL;
        const size_t width = 1 + kernel->argument_count + kernel->parameter_count;
        *widest = width > *widest ? width : *widest;
    }
    return executors;
}

const Plan *model_plan(const Model *model)
{
    LazyPlan *lazy = model->plan;
    if (!lazy->is_made) {
        /* Like compiling, this is no part of a run's time. */
        const bool timed = alarm_running();
        alarm_stop();
        lazy->plan = plan_build(lazy->arena, model);
        lazy->is_made = true;
        if (timed)
            alarm_start();
    }
    return lazy->plan;
}

static bool prepare(Objective *objective, Arena *arena)
{
    const Model *model = model_of(objective);
    const Plan *plan = model_plan(model);
    ModelWorkspace *work = arena_new(arena, ModelWorkspace, 1);
    size_t widest = 0;
    objective->data = work;
    work->elements = open_executors(arena, &model->elements, &widest);
    work->groups = open_executors(arena, &model->groups, &widest);
    work->inputs = arena_new(arena, const double *, widest);
    work->outputs = arena_new(arena, double *, widest);
    const struct {
        double **array;
        size_t count;
    } arrays[] = {{&work->u, model->u_count},
                  {&work->slopes, model->slope_count},
                  {&work->e, model->elements.count},
                  {&work->alpha, model->groups.count + 1},
                  {&work->group_values, GROUP_CHUNK},
                  {&work->group_slopes, GROUP_CHUNK},
                  {&work->Hx, model->has_quadratic ? model->n : 0},
                  {&work->totals, plan ? plan->total_count : 0}};
    for (size_t i = 0; i < COUNT_OF(arrays); i++) {
        *arrays[i].array = arena_try_alloc(arena, arrays[i].count, sizeof(double));
        if (!*arrays[i].array)
            return false;
    }
    work->sums = arena_try_alloc(arena, plan ? plan->total_count : 0, sizeof *work->sums);
    work->compiled = plan ? native_compile(plan->source) : NULL;
    return work->sums && work->elements && work->groups;
}

static void start(const Objective *objective, double *x)
{
    memcpy(x, model_of(objective)->start, objective->n * sizeof *x);
}

/* A NULL source stands for zeros. */
static void fill(double *array, const double *source, size_t count)
{
    if (source)
        memcpy(array, source, count * sizeof *array);
    else
        memset(array, 0, count * sizeof *array);
}

static void point_at_parameters(const ModelWorkspace *work, const Kernel *kernel,
                                const Batch *batch, size_t from)
{
    for (size_t k = 0; k < kernel->parameter_count; k++)
        work->inputs[kernel->argument_count + k] =
            batch->parameters[k] ? batch->parameters[k] + from : NULL;
}

static void run_elements(const Model *model, const ModelWorkspace *work, const double *x,
                         bool with_slopes)
{
    FOR_EACH (const Batch, batch, &model->elements.batches) {
        const Kernel *kernel = &model->elements.kernels.items[batch->kernel];
        const KernelExecutors *executors = &work->elements[batch->kernel];
        if (work->compiled && kernel->is_inline)
            continue;
        work->outputs[0] = work->e + batch->first;
        for (size_t k = 0; k < kernel->argument_count; k++) {
            const ArgumentSource *source = &batch->sources[k];
            work->inputs[k] = (source->in_x ? x : work->u) + source->at;
            work->outputs[1 + k] = work->slopes + source->slope_at;
        }
        point_at_parameters(work, kernel, batch, 0);
        executor_run(with_slopes ? executors->both : executors->value, batch->count, work->inputs,
                     work->outputs);
    }
}

/* The sum of a[i] b[i], or with a NULL b of a[i] c. */
VECTORISED static double weighted_sum(size_t count, const double *a, const double *b, double c)
{
    double sum = 0;
    if (b) {
        SUM_OVER(sum, i, 0, count, a[i] * b[i]);
        return sum;
    }
    SUM_OVER(sum, i, 0, count, a[i]);
    return c * sum;
}

/* out[i] = a[i] b[i], or with a NULL b, a[i] c. The output may be a. */
VECTORISED static void multiply(size_t count, const double *a, const double *b, double c,
                                double *out)
{
    if (b) {
        INDEPENDENT
        for (size_t i = 0; i < count; i++)
            out[i] = a[i] * b[i];
    } else {
        INDEPENDENT
        for (size_t i = 0; i < count; i++)
            out[i] = a[i] * c;
    }
}

VECTORISED static void add_products(size_t count, const double *a, const double *b, double *out)
{
    INDEPENDENT
    for (size_t i = 0; i < count; i++)
        out[i] += a[i] * b[i];
}

static double run_groups(const Model *model, const ModelWorkspace *work, const Batch *batch,
                         bool with_slopes)
{
    const KernelExecutors *executors = &work->groups[batch->kernel];
    double sum = 0;
    work->outputs[0] = work->group_values;
    work->outputs[1] = work->group_slopes;
    for (size_t from = 0; from < batch->count; from += GROUP_CHUNK) {
        const size_t count = batch->count - from < GROUP_CHUNK ? batch->count - from : GROUP_CHUNK;
        const double *weights = batch->weights ? batch->weights + from : NULL;
        double *alpha = work->alpha + batch->first + from;
        work->inputs[0] = alpha;
        point_at_parameters(work, &model->groups.kernels.items[batch->kernel], batch, from);
        executor_run(with_slopes ? executors->both : executors->value, count, work->inputs,
                     work->outputs);
        sum += weighted_sum(count, work->group_values, weights, batch->weight);
        if (with_slopes)
            multiply(count, work->group_slopes, weights, batch->weight, alpha);
    }
    return sum;
}

/* f, once alpha and Hx are known. */
static double sum_up(const Model *model, const ModelWorkspace *work, const double *x,
                     bool with_slopes)
{
    double f = work->alpha[model->groups.count];
    work->alpha[model->groups.count] = 1;
    for (size_t b = 0; b < model->groups.batches.count; b++) {
        const Batch *batch = &model->groups.batches.items[b];
        if (work->compiled && model->groups.kernels.items[batch->kernel].is_inline)
            f += work->totals[b];
        else
            f += run_groups(model, work, batch, with_slopes);
    }
    if (model->has_quadratic)
        f += weighted_sum(model->n, x, work->Hx, 1) / 2;
    return f;
}

static void go_back(const Model *model, const ModelWorkspace *work, double *g)
{
    fill(g, model->has_quadratic ? work->Hx : NULL, model->n);
    map_apply_transposed(&model->A, work->alpha, g);
    fill(work->e, NULL, model->elements.count);
    map_apply_transposed(&model->W, work->alpha, work->e);
    FOR_EACH (const Batch, batch, &model->elements.batches) {
        const double *factors = work->e + batch->first;
        for (size_t k = 0; k < model->elements.kernels.items[batch->kernel].argument_count; k++) {
            const ArgumentSource *source = &batch->sources[k];
            double *slopes = work->slopes + source->slope_at;
            if (source->in_x)
                add_products(batch->count, slopes, factors, g + source->at);
            else
                multiply(batch->count, slopes, factors, 1, slopes);
        }
    }
    map_apply_transposed(&model->U, work->slopes, g);
}

static double interpret(const Model *model, const ModelWorkspace *work, const double *x, double *g)
{
    fill(work->u, model->u0, model->u_count);
    map_apply(&model->U, x, work->u);
    run_elements(model, work, x, g);
    fill(work->alpha, model->alpha0, model->groups.count + 1);
    map_apply(&model->A, x, work->alpha);
    map_apply(&model->W, work->e, work->alpha);
    const double f = sum_up(model, work, x, g);
    if (g)
        go_back(model, work, g);
    return f;
}

static double follow_plan(const Model *model, const ModelWorkspace *work, const double *x,
                          double *g)
{
    const Plan *plan = model->plan->plan;
    const double *const arrays[ARRAYS] = {[ARRAY_X] = x,
                                          [ARRAY_U] = work->u,
                                          [ARRAY_E] = work->e,
                                          [ARRAY_SLOPES] = work->slopes,
                                          [ARRAY_ALPHA] = work->alpha,
                                          [ARRAY_HX] = work->Hx,
                                          [ARRAY_G] = g,
                                          [ARRAY_TOTALS] = work->totals,
                                          [ARRAY_SUMS] = (double *)work->sums};
    const PlanRun run = {work->compiled, arrays, work->totals, work->sums};
    fill(work->totals, NULL, plan->total_count);
    steps_run(&plan->arguments, &run);
    run_elements(model, work, x, g);
    steps_run(&plan->forward[g != NULL], &run);
    const double f = sum_up(model, work, x, g);
    if (g)
        steps_run(&plan->backward, &run);
    return f;
}

/* g may be NULL. */
static double both(const Objective *objective, const double *x, double *g)
{
    const ModelWorkspace *work = objective->data;
    const Model *model = model_of(objective);
    if (model->has_quadratic) {
        fill(work->Hx, NULL, model->n);
        map_apply(&model->H, x, work->Hx);
    }
    return (work->compiled ? follow_plan : interpret)(model, work, x, g);
}

static double value(const Objective *objective, const double *x)
{
    return both(objective, x, NULL);
}

bool model_is_compiled(const Objective *objective)
{
    return ((const ModelWorkspace *)objective->data)->compiled != NULL;
}

Problem model_problem(const Model *model)
{
    return (Problem){.n.default_n = model->n,
                     .prepare = prepare,
                     .start = start,
                     .value = value,
                     .both = both,
                     .definition = model};
}
