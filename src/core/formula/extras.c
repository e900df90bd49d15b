#include "core/formula/extras.h"

#include <string.h>

#include "core/vector/kernels.h"

size_t extras_vectors(const Extras *extras)
{
    return 2 * extras->older + extras->gradients + extras->evaluates;
}

static double any_input(void *owner, size_t input)
{
    ExtrasRun *run = owner;
    const size_t given = run->extras->given;
    return input < given ? run->inputs[input] : extras_input(run, input - given);
}

ExtrasRun *extras_open(const Extras *extras, size_t spare, VectorStore *store)
{
    Arena *arena = store->arena;
    const size_t inputs = extras->given + extras->list.count;
    ExtrasRun *run = arena_new(arena, ExtrasRun, 1);
    run->extras = extras;
    run->inputs = arena_new(arena, double, inputs + extras->outputs.count + spare);
    run->outputs = run->inputs + inputs;
    run->basis.n = store->n;
    run->basis.count = extras->nodes.count > 0 ? MAX_BASIS : BASIS_OLDER + extras->older;
    run->known = arena_new(arena, bool, extras->list.count);
    run->kept_values = arena_new(arena, double, extras->list.count);
    run->lazy = (LazyGraph){.nodes = extras->nodes.items,
                            .count = extras->nodes.count,
                            .input = any_input,
                            .owner = run};
    lazy_open(arena, &run->lazy);
    for (size_t j = 0; j < extras->older; j++) {
        run->older[j] = vector_new(store);
        run->kept[j] = vector_new(store);
    }
    for (size_t j = 0; j < extras->gradients; j++)
        run->basis.vectors[BASIS_GRADIENTS + j] = run->gradients[j] = vector_new(store);
    run->offset = extras->evaluates ? vector_new(store) : NULL;
    FOR_EACH (const Extra, extra, &extras->list)
        if (extra->kind == EXTRA_LARGEST_F && !run->recent_f)
            run->recent_f = arena_new(arena, double, MAX_RECENT_VALUES);
    return run;
}

void extras_reset(ExtrasRun *run)
{
    for (size_t i = 0; i < run->extras->list.count; i++)
        run->kept_values[i] = NAN;
    for (size_t j = 0; j < run->extras->older; j++)
        memset(run->kept[j], 0, run->basis.n * sizeof(double));
    run->f_count = 0;
}

void extras_advance(ExtrasRun *run)
{
    const Extras *extras = run->extras;
    for (size_t i = 0; i < extras->list.count; i++) {
        run->known[i] = extras->list.items[i].kind == EXTRA_RECALLED;
        run->inputs[extras->given + i] = run->kept_values[i];
    }
    for (size_t j = 0; j < extras->older; j++) {
        double *const free_now = run->older[j];
        run->basis.vectors[BASIS_OLDER + j] = run->older[j] = run->kept[j];
        run->kept[j] = free_now;
    }
    lazy_forget(&run->lazy);
}

void extras_add_f(ExtrasRun *run, double f)
{
    if (run->recent_f)
        run->recent_f[run->f_count++ % MAX_RECENT_VALUES] = f;
}

void extras_change(ExtrasRun *run, InputSet changed)
{
    for (size_t i = 0; i < run->extras->list.count; i++)
        if (run->extras->list.items[i].reads & changed)
            run->known[i] = false;
    lazy_forget(&run->lazy);
}

const double *extras_outputs(ExtrasRun *run, size_t first, size_t count)
{
    for (size_t i = first; run->lazy.count > 0 && i < first + count; i++)
        run->outputs[i] = lazy_value(&run->lazy, run->extras->outputs.items[i]);
    return run->outputs + first;
}

static bool all_finite(const double *factors, size_t count)
{
    bool finite = true;
    for (size_t u = 0; u < count; u++)
        finite &= isfinite(factors[u]) != 0;
    return finite;
}

const double *extras_vector(ExtrasRun *run, size_t first)
{
    const double *factors = extras_outputs(run, first, MAX_BASIS);
    for (size_t j = 0; j < run->extras->gradients; j++)
        if (factors[BASIS_GRADIENTS + j] != 0)
            extras_input(run, run->extras->gradient_extras[j]);
    return factors;
}

/* The newest value always counts, so that fmax(min(k, 10)) has a value at k = 0. */
static double largest_f(const ExtrasRun *run, double count)
{
    if (isnan(count) || fmin(count, (double)run->f_count) > MAX_RECENT_VALUES)
        return NAN;
    double largest = run->recent_f[(run->f_count - 1) % MAX_RECENT_VALUES];
    for (size_t back = 2; back <= run->f_count && (double)back <= count; back++)
        largest = fmax(largest, run->recent_f[(run->f_count - back) % MAX_RECENT_VALUES]);
    return largest;
}

/* Returns f, or else fills g. A point that is not finite is not evaluated, and gives NaN. */
static double evaluate_at(ExtrasRun *run, const double *factors, double *g)
{
    const size_t n = run->basis.n;
    double f = NAN;
    basis_combine(&run->basis, factors, run->offset);
    INDEPENDENT
    for (size_t i = 0; i < n; i++)
        run->offset[i] += run->x[i];
    if (!isfinite(vector_max_norm(n, run->offset))) {
        for (size_t i = 0; g && i < n; i++)
            g[i] = NAN;
        return NAN;
    }
    evaluator_evaluate(run->evaluator, run->offset, g ? NULL : &f, g);
    if (run->interrupted && run->interrupted->parts == ASK_VALUE)
        run->interrupted->parts = 0;
    return f;
}

static double compute(ExtrasRun *run, const Extra *extra)
{
    if (extra->kind == EXTRA_PRODUCT)
        return basis_product(&run->basis, extra->u, extra->v);
    if (extra->kind == EXTRA_LARGEST_F)
        return largest_f(run, *extras_outputs(run, extra->output, 1));
    const double *factors = extras_vector(run, extra->output);
    if (extra->kind == EXTRA_DOT)
        return basis_dot(&run->basis, factors, extras_vector(run, extra->output + MAX_BASIS));
    if (extra->kind == EXTRA_MAX_NORM)
        return basis_max_norm(&run->basis, factors);
    return evaluate_at(run, factors,
                       extra->kind == EXTRA_GRADIENT_AT ? run->gradients[extra->u - BASIS_GRADIENTS]
                                                        : NULL);
}

double extras_input(ExtrasRun *run, size_t extra)
{
    double *value = &run->inputs[run->extras->given + extra];
    if (!run->known[extra])
        *value = compute(run, &run->extras->list.items[extra]);
    run->known[extra] = true;
    return *value;
}

void extras_keep(ExtrasRun *run)
{
    static const double zero[MAX_BASIS] = {0};
    const Extras *extras = run->extras;
    for (size_t i = 0; i < extras->list.count; i++)
        if (extras->list.items[i].kind == EXTRA_RECALLED)
            run->kept_values[i] = *extras_outputs(run, extras->list.items[i].output, 1);
    for (size_t j = 0; j < extras->older; j++) {
        const double *factors = extras_vector(run, extras->kept + j * MAX_BASIS);
        basis_combine(&run->basis, all_finite(factors, run->basis.count) ? factors : zero,
                      run->kept[j]);
    }
}
