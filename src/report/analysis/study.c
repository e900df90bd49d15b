#include "report/analysis/study.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "core/base/names.h"

#define ORDER(a, b) (((a) > (b)) - ((a) < (b)))

typedef struct {
    const Instance *instance;
    const char *problem;
} NamedInstance;

bool clearly_worse(double f, double gnorm, double least)
{
    /* Printed values may have four digits. On a convex stretch f - f* <= |g| |x - x*|, so the last
     * term excuses a point up to 100 away from the minimiser; but a large gradient excuses nothing.
     */
    const double slope = isnan(gnorm) ? 0 : fmin(gnorm, 1e-3);
    return f - least > 1e-4 + 2e-3 * fabs(least) + 100 * slope;
}

static int compare_named(const void *left, const void *right)
{
    const NamedInstance *a = left, *b = right;
    int order = names_compare(a->problem, b->problem);
    if (order == 0)
        order = names_compare(a->instance->problem, b->instance->problem);
    if (order == 0)
        order = ORDER(a->instance->n, b->instance->n);
    return order ? order : ORDER(a->instance->m, b->instance->m);
}

static int compare_keys(const void *left, const void *right)
{
    return ORDER(*(const uint64_t *)left, *(const uint64_t *)right);
}

/* Sorts the keys, drops repeats, and returns how many are left. */
static size_t keep_distinct(uint64_t *keys, size_t count)
{
    qsort(keys, count, sizeof *keys, compare_keys);
    size_t kept = 0;
    for (size_t i = 0; i < count; i++)
        if (kept == 0 || keys[i] != keys[kept - 1])
            keys[kept++] = keys[i];
    return kept;
}

static size_t place_of(uint64_t key, const uint64_t *keys, size_t count)
{
    return (size_t)((const uint64_t *)bsearch(&key, keys, count, sizeof key, compare_keys) - keys);
}

static uint64_t case_key(uint32_t instance, uint32_t start)
{
    return (uint64_t)instance << 32 | start;
}

double study_size(const RunTable *table)
{
    uint64_t *keys = memory_resize(NULL, table->runs.count, sizeof *keys);
    for (size_t r = 0; r < table->runs.count; r++)
        keys[r] = case_key(table->runs.items[r].instance, table->runs.items[r].start);
    const size_t cases = keep_distinct(keys, table->runs.count);
    free(keys);
    return (double)cases * (double)table->methods.count;
}

static NamedInstance *sorted_instances(Arena *scratch, const RunTable *table)
{
    NamedInstance *named = arena_new(scratch, NamedInstance, table->instances.count);
    for (size_t i = 0; i < table->instances.count; i++) {
        const char *name = table->instances.items[i].problem;
        named[i].instance = &table->instances.items[i];
        named[i].problem = bare_name(scratch, name);
    }
    qsort(named, table->instances.count, sizeof *named, compare_named);
    return named;
}

/* Fills in the problems, starts and cases, and puts each run in its place. */
static void arrange(Arena *arena, Arena *scratch, Study *study)
{
    const RunTable *table = study->table;
    const NamedInstance *named = sorted_instances(scratch, table);
    uint32_t *rank = arena_new(scratch, uint32_t, table->instances.count);
    for (uint32_t i = 0; i < table->instances.count; i++) {
        rank[named[i].instance - table->instances.items] = i;
        study->main_case[i] = NO_CASE;
    }

    uint64_t *keys = arena_new(scratch, uint64_t, table->runs.count);
    for (size_t r = 0; r < table->runs.count; r++)
        keys[r] = case_key(rank[table->runs.items[r].instance], table->runs.items[r].start);
    const size_t cases = keep_distinct(keys, table->runs.count);

    uint64_t *starts = arena_new(scratch, uint64_t, cases);
    for (size_t c = 0; c < cases; c++)
        starts[c] = (uint32_t)keys[c];
    const size_t start_count = keep_distinct(starts, cases);
    for (size_t s = 0; s < start_count; s++)
        list_push(arena, &study->starts, (uint32_t)starts[s]);

    for (size_t c = 0; c < cases; c++) {
        const NamedInstance *own = &named[keys[c] >> 32];
        if (c == 0 || !names_equal(own->problem, named[keys[c - 1] >> 32].problem))
            list_push(arena, &study->problems, arena_copy(arena, own->problem));
        const Case case_ = {.problem = (uint32_t)study->problems.count - 1,
                            .instance = (uint32_t)(own->instance - table->instances.items),
                            .start = (uint32_t)place_of((uint32_t)keys[c], starts, start_count)};
        list_push(arena, &study->cases, case_);
        if (case_.start == 0)
            study->main_case[case_.instance] = c;
    }

    study->outcomes = arena_new(arena, RunOutcome, cases * study->methods);
    FOR_EACH (const Run, run, &table->runs) {
        const size_t c = place_of(case_key(rank[run->instance], run->start), keys, cases);
        study->outcomes[run->method * cases + c].run = run;
    }
}

/* A run that broke down, or failed for no known reason, may hold a placeholder for f. */
static bool has_true_f(const Run *run)
{
    return isfinite(run->f) && run->status != STATUS_FAILED && run->status != STATUS_CRASHED &&
           run->status != STATUS_NON_FINITE && run->status != STATUS_OUT_OF_MEMORY;
}

static void judge(Arena *scratch, Study *study)
{
    const RunTable *table = study->table;
    double *least = arena_new(scratch, double, table->instances.count);
    for (size_t i = 0; i < table->instances.count; i++)
        least[i] = table->instances.items[i].minimum;
    FOR_EACH (const Run, run, &table->runs)
        if (has_true_f(run))
            least[run->instance] = fmin(least[run->instance], run->f);

    for (size_t i = 0; i < study->methods * study->cases.count; i++) {
        RunOutcome *outcome = &study->outcomes[i];
        const Run *run = outcome->run;
        if (!run)
            continue;
        const bool stopped = run->status == STATUS_SOLVED || (run->status == STATUS_SMALL_CHANGE &&
                                                              study->rules.small_change_solves);
        /* Only a run that met the gradient test is allowed a gap in f for its gradient. */
        const double gnorm = run->status == STATUS_SOLVED ? run->gnorm : 0;
        outcome->worse_minimum = stopped && clearly_worse(run->f, gnorm, least[run->instance]);
        outcome->solved = stopped && !(outcome->worse_minimum && study->rules.worse_minimum_fails);
    }
}

static void survey_measure(Study *study, Measure measure)
{
    for (size_t method = 0; method < study->methods; method++) {
        bool solves = false, gives = false;
        for (size_t c = 0; c < study->cases.count; c++) {
            const RunOutcome *outcome = study_outcome(study, method, c);
            const bool known = outcome->run && !isnan(measure_of(outcome->run, measure,
                                                                 study->rules.gradient_weight));
            study->has[measure] |= known;
            /* NI is 0 where the start is solved already, even for a solver that never gives it. */
            if (known && measure == MEASURE_NI && outcome->run->ni == 0)
                continue;
            solves |= outcome->solved;
            gives |= outcome->solved && known;
        }
        study->lacks[method][measure] = solves && !gives;
    }
}

static double least_positive_time(const RunTable *table)
{
    double least = INFINITY;
    FOR_EACH (const Run, run, &table->runs)
        if (run->cpu > 0 && run->cpu < least)
            least = run->cpu;
    return isfinite(least) ? least : 1;
}

Study study_make(Arena *arena, const RunTable *table, Rules rules)
{
    Study study = {
        .table = table,
        .rules = rules,
        .of_equations = table_is_of_equations(table),
        .methods = table->methods.count,
        .main_case = arena_new(arena, size_t, table->instances.count),
        .lacks = arena_alloc(arena, table->methods.count, sizeof *study.lacks),
        .zero_time = least_positive_time(table) / 2,
    };
    Arena scratch = {0};
    arrange(arena, &scratch, &study);
    judge(&scratch, &study);
    arena_free(&scratch);
    for (Measure measure = 0; measure < MEASURE_COUNT; measure++)
        if (!study.of_equations || (measure != MEASURE_NG && measure != MEASURE_NTOTAL))
            survey_measure(&study, measure);
    return study;
}

Study study_as_printed(Arena *arena, const Study *study)
{
    const size_t count = study->methods * study->cases.count;
    Study copy = *study;
    if (!study->rules.printed_as_solved)
        return copy;
    copy.outcomes = arena_new(arena, RunOutcome, count);
    for (size_t i = 0; i < count; i++) {
        RunOutcome *outcome = &copy.outcomes[i];
        *outcome = study->outcomes[i];
        outcome->solved |=
            outcome->worse_minimum ||
            (outcome->run && status_set_has(study->rules.printed_as_solved, outcome->run->status));
        outcome->worse_minimum = false;
    }
    return copy;
}

double study_cost(const Study *study, const RunOutcome *outcome, Measure measure)
{
    if (!outcome->solved)
        return INFINITY;
    const double cost = measure_of(outcome->run, measure, study->rules.gradient_weight);
    if (cost == 0)
        return measure == MEASURE_CPU ? study->zero_time : 1;
    return isnan(cost) ? INFINITY : cost;
}

Measure study_main_measure(const Study *study, Measure wanted)
{
    Measure best = wanted;
    size_t most = 0;
    for (Measure measure = 0; measure < MEASURE_COUNT; measure++) {
        size_t givers = 0;
        for (size_t method = 0; method < study->methods; method++)
            givers += study->has[measure] && !study->lacks[method][measure];
        if (givers > most || (givers == most && measure == wanted)) {
            most = givers;
            best = measure;
        }
    }
    return best;
}
