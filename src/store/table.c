#include "store/table.h"

#include <math.h>
#include <string.h>

#include "core/base/bounds.h"
#include "core/base/names.h"
#include "core/base/random.h"
#include "core/base/text.h"
#include "equations/equations.h"
#include "registry/registry.h"

static Text instance_key(const Instance *instance)
{
    Text key = {0};
    text_printf(&key, "%zu %zu %d %s", instance->n, instance->m, instance->without_m,
                instance->problem);
    return key;
}

static size_t intern_instance(RunTable *table, const Instance *instance, size_t place)
{
    Text key = instance_key(instance);
    place = index_intern(table->arena, &table->instance_index, text_string(&key), place);
    text_free(&key);
    return place;
}

/* NULL if there is none. With a space, as in "Beale (modified)", the brackets are part of a name.
 */
static const Problem *built_in_of(RunTable *table, const Instance *instance)
{
    const char *name = instance->variant.name;
    if (strcspn(instance->problem, "(") != strlen(name))
        return NULL;
    const size_t place =
        index_intern(table->arena, &table->problem_index, name, table->built_ins.count);
    if (place == table->built_ins.count)
        list_push(table->arena, &table->built_ins, problem_find(table->arena, name));
    return table->built_ins.items[place];
}

/* The built-in problem of an instance, with its sizes in full. NULL if there is none, or if the
 * sizes are unknown or impossible for it: then the instance is somebody else's problem. */
static const Problem *resolve_built_in(RunTable *table, const Instance *instance, size_t *n,
                                       size_t *m)
{
    const Problem *problem = built_in_of(table, instance);
    if (!problem)
        return NULL;
    *n = instance->n == 0 && size_rule_is_fixed(&problem->n) ? problem->n.default_n : instance->n;
    *m = instance->m;
    Error ignored;
    const bool valid =
        size_rule_allows(&problem->n, *n) && problem_resolve_size(problem, n, m, NOWHERE, &ignored);
    return valid ? problem : NULL;
}

/* The one form that all the ways of writing an instance share. */
static Instance normal_form(RunTable *table, Instance instance)
{
    size_t n = 0, m = 0;
    const Problem *problem = resolve_built_in(table, &instance, &n, &m);
    instance.without_m = instance.without_m && instance.m == 0 && problem && problem->m.adjustable;
    if (instance.without_m)
        problem = NULL;
    instance.n_implied = problem && size_rule_is_fixed(&problem->n);
    instance.m_implied = problem && m == problem->m.constant + problem->m.per_variable * n;
    if (problem) {
        instance.n = n;
        instance.m = problem->m.adjustable ? m : 0;
    }
    return instance;
}

uint32_t table_instance(RunTable *table, Instance instance)
{
    size_t place = 0;
    if (!table_has_instance(table, &instance, &place)) {
        if (!instance.variant.name)
            instance.variant = variant_parse(table->arena, instance.problem);
        Instance normal = normal_form(table, instance);
        place = intern_instance(table, &normal, table->instances.count);
        intern_instance(table, &instance, place);
        if (place == table->instances.count) {
            normal.problem = arena_copy(table->arena, normal.problem);
            list_push(table->arena, &table->instances, normal);
        }
    }
    if (isnan(table->instances.items[place].minimum))
        table->instances.items[place].minimum = instance.minimum;
    return (uint32_t)place;
}

void table_look_up_minimum(RunTable *table, size_t instance)
{
    size_t n = 0, m = 0;
    const Problem *problem = resolve_built_in(table, &table->instances.items[instance], &n, &m);
    if (problem)
        table->instances.items[instance].minimum = problem_minimum(problem, n, m);
}

uint32_t table_method_variant(RunTable *table, const char *label, Variant variant)
{
    const size_t place =
        index_intern(table->arena, &table->method_index, label, table->methods.count);
    if (place == table->methods.count) {
        list_push(table->arena, &table->methods, arena_copy(table->arena, label));
        list_push(table->arena, &table->variants, variant);
    }
    return (uint32_t)place;
}

uint32_t table_method(RunTable *table, const char *label)
{
    size_t place = 0;
    if (table_has_method(table, label, &place))
        return (uint32_t)place;
    return table_method_variant(table, label, variant_parse(table->arena, label));
}

bool table_has_instance(const RunTable *table, const Instance *instance, size_t *place)
{
    Text key = instance_key(instance);
    const bool found = index_find(&table->instance_index, text_string(&key), place);
    text_free(&key);
    return found;
}

bool table_has_method(const RunTable *table, const char *label, size_t *place)
{
    return index_find(&table->method_index, label, place);
}

static uint32_t hash_run(const Run *run)
{
    Random mixer = {(uint64_t)run->instance << 40 ^ (uint64_t)run->method << 24 ^ run->start};
    return (uint32_t)random_bits(&mixer);
}

static bool same_run(const void *runs, uint32_t place, const void *run)
{
    const Run *a = (const Run *)runs + place, *b = run;
    return a->instance == b->instance && a->method == b->method && a->start == b->start;
}

/* The run with a copy of its metrics, whose names the table then knows. */
static Run with_own_metrics(RunTable *table, Run run)
{
    const Metrics given = run.metrics ? *run.metrics : (Metrics){0};
    run.metrics = NULL;
    FOR_EACH (const Metric, metric, &given) {
        metric_add(table->arena, &run.metrics, metric->name, metric->value);
        const size_t count = table->metric_names.count;
        const char *name = run.metrics->items[run.metrics->count - 1].name;
        if (index_intern(table->arena, &table->metric_index, name, count) == count)
            list_push(table->arena, &table->metric_names, name);
    }
    return run;
}

static RunOrigin origin_of(RunTable *table, Place place)
{
    if (table->files.count == 0 || table->files.items[table->files.count - 1] != place.file)
        list_push(table->arena, &table->files, place.file);
    return (RunOrigin){(uint32_t)table->files.count - 1, place.line};
}

Place table_origin(const RunTable *table, size_t run)
{
    const RunOrigin origin = table->origins.items[run];
    return (Place){table->files.items[origin.file], origin.line};
}

/* Returns the place of the earlier run that keeps this one out, plus 1; 0 if it was added. */
static size_t add(RunTable *table, Run run, Place origin)
{
    const uint32_t hash = hash_run(&run);
    uint32_t earlier = 0;
    if (hash_table_find(&table->run_index, hash, same_run, table->runs.items, &run, &earlier))
        return (size_t)earlier + 1;
    list_push(table->arena, &table->runs, with_own_metrics(table, run));
    list_push(table->arena, &table->origins, origin_of(table, origin));
    hash_table_add(table->arena, &table->run_index, hash);
    if (run.start >= table->starts)
        table->starts = (size_t)run.start + 1;
    return 0;
}

bool table_add(RunTable *table, const Run *run)
{
    return add(table, *run, NOWHERE) == 0;
}

static bool check_limits(const RunTable *table, Place place, Error *error)
{
    const size_t instances = table->instances.count, methods = table->methods.count;
    if (methods > MAX_METHODS)
        return fail_input(error, place, "too many methods, expected at most %zu", MAX_METHODS);
    if (instances > MAX_INSTANCES)
        return fail_input(error, place, "too many instances, expected at most %zu", MAX_INSTANCES);
    /* Missing runs count too: a report has a cell for each. */
    if (instances * methods > MAX_RUNS / table->starts)
        return fail_input(error, place,
                          "%zu instances, %zu methods and %zu starts make too many runs, "
                          "expected at most %zu",
                          instances, methods, table->starts, MAX_RUNS);
    return true;
}

bool table_add_from(RunTable *table, const Run *run, Place origin, Error *error)
{
    const size_t earlier = add(table, *run, origin);
    if (earlier == 0)
        return check_limits(table, origin, error);

    error_set(error, ERROR_INPUT, origin, "a second run of %s on %s",
              table->methods.items[run->method],
              instance_label(table->arena, &table->instances.items[run->instance]));
    if (run->start > 0)
        error_append(error, " from start %u", run->start);
    error_append(error, ", expected one");
    const Place first = table_origin(table, earlier - 1);
    if (first.file)
        error_append(error, "; the first is at %s:%d", first.file, first.line);
    return false;
}

const Run *table_find(const RunTable *table, size_t instance, size_t method, size_t start)
{
    const Run key = {
        .instance = (uint32_t)instance, .method = (uint32_t)method, .start = (uint32_t)start};
    uint32_t place = 0;
    if (!hash_table_find(&table->run_index, hash_run(&key), same_run, table->runs.items, &key,
                         &place))
        return NULL;
    return &table->runs.items[place];
}

void table_replace(RunTable *table, const Run *run, Place origin)
{
    const size_t place =
        (size_t)(table_find(table, run->instance, run->method, run->start) - table->runs.items);
    table->runs.items[place] = with_own_metrics(table, *run);
    table->origins.items[place] = origin_of(table, origin);
}

bool table_has_counting(const RunTable *table, bool by_searches)
{
    FOR_EACH (const Run, run, &table->runs)
        if (!(isnan(run->ni) && isnan(run->nf) && isnan(run->ng)) &&
            !isnan(run->uncounted) == by_searches)
            return true;
    return false;
}

static bool same_count(double a, double b)
{
    return a == b || (isnan(a) && isnan(b));
}

bool runs_agree(const Run *a, const Run *b)
{
    return a->status == b->status && same_count(a->ni, b->ni) && same_count(a->nf, b->nf) &&
           same_count(a->ng, b->ng);
}

static bool is_built_in_equation(const Instance *instance)
{
    const Problem *problem = equation_problems;
    while (problem->name && !names_equal(problem->name, instance->variant.name))
        problem++;
    return problem->name != NULL;
}

bool table_is_of_equations(const RunTable *table)
{
    bool has_residuals = false, all_built_in = table->instances.count > 0;
    FOR_EACH (const Run, run, &table->runs) {
        if (run->ng > 0 || !isnan(run->f))
            return false;
        has_residuals |= run->ng == 0 && run->nf > 0 && !isnan(run->gnorm);
    }
    FOR_EACH (const Instance, instance, &table->instances)
        all_built_in = all_built_in && is_built_in_equation(instance);
    return has_residuals || all_built_in;
}
