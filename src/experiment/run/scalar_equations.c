#include "experiment/run/scalar_equations.h"

#include "core/vector/storage.h"
#include "experiment/run/start.h"
#include "models/equation_check.h"
#include "system/alarm.h"
#include "system/process.h"

enum { MOST_NAMED = 30 };

typedef struct {
    const Experiment *experiment;
    size_t *next;    /* the instance to test next; both are in shared memory, to outlast a crash */
    bool *is_scalar; /* of each instance */
} ScalarTest;

static void test_instances(const void *context, void *result)
{
    (void)result;
    const ScalarTest *test = context;
    const Experiment *experiment = test->experiment;
    Error ignored;
    const bool timed = alarm_open(experiment->options.time_limit, &ignored);
    for (; *test->next < experiment->instances.count; ++*test->next) {
        const ExperimentInstance *instance = &experiment->instances.items[*test->next];
        Arena arena = {0};
        VectorStore store = {.arena = &arena, .n = instance->n};
        double *x0 = vector_new(&store), *scratch = vector_new(&store);
        Objective objective;
        if (timed)
            alarm_start();
        if (!store.exhausted &&
            objective_open(&objective, &arena, instance->problem, instance->n, instance->m)) {
            start_write(&experiment->options, instance, &objective, 0, x0);
            test->is_scalar[*test->next] =
                is_scalar_equation(&objective, &instance->set, x0, scratch);
        }
        arena_free(&arena);
    }
}

static const char *note_of(Arena *arena, const ExperimentInstances *instances,
                           const bool *is_scalar)
{
    StringList labels = {0};
    Index seen = {0};
    size_t count = 0;
    for (size_t i = 0; i < instances->count; i++) {
        const size_t known = seen.count;
        count += is_scalar[i];
        if (is_scalar[i] &&
            index_intern(arena, &seen, instances->items[i].source, known) == known &&
            known < MOST_NAMED)
            list_push(arena, &labels, instances->items[i].source);
    }
    if (seen.count > MOST_NAMED)
        list_push(arena, &labels, arena_printf(arena, "and %zu more", seen.count - MOST_NAMED));
    if (count == 0)
        return NULL;
    return arena_printf(arena,
                        "%zu of the %zu instances %s a single scalar equation, whatever n is, "
                        "since all components stay equal: %s from a constant start.",
                        count, instances->count, count == 1 ? "is" : "are each",
                        strings_join(arena, &labels, ", "));
}

const char *scalar_equations_note(Arena *arena, const Experiment *experiment)
{
    const size_t count = experiment->instances.count, bytes = sizeof(size_t) + count;
    size_t *shared = experiment->of_equations ? shared_memory_new(bytes) : NULL;
    if (!shared)
        return NULL;
    const ScalarTest test = {experiment, shared, (bool *)(shared + 1)};
    /* An instance whose code crashes is passed over; its runs will show the crash. */
    for (Error ignored; *test.next < count; ++*test.next)
        if (!subprocess_run(
                &(Subprocess){
                    .work = test_instances, .context = &test, .result = &(char){0}, .size = 1},
                &ignored))
            break;
    const char *note = note_of(arena, &experiment->instances, test.is_scalar);
    shared_memory_free(shared, bytes);
    return note;
}
