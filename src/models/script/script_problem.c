/* A script's problem, as a Problem. */
#include <string.h>

#include "core/base/hash.h"
#include "models/script/script_section.h"
#include "system/paths.h"

static Message ask(const Objective *objective, MessageKind kind, const double *x)
{
    const OpenedSection *section = objective->problem->definition;
    Interpreter *interpreter = interpreter_for(&section->request);
    const Message reply = interpreter_exchange(
        interpreter, (Message){.kind = kind, .count = objective->n, .vector = x});
    interpreter_check(interpreter, reply);
    return reply;
}

/* The objective's data is the last reply to `value`. */
static bool prepare(Objective *objective, Arena *arena)
{
    const OpenedSection *section = objective->problem->definition;
    interpreter_for(&section->request);
    objective->data = arena_new(arena, Message, 1);
    return true;
}

void script_warm_up(const Objective *objective, const double *x)
{
    const OpenedSection *section = objective->problem->definition;
    Interpreter *interpreter = interpreter_for(&section->request);
    if (interpreter_was_cold(interpreter))
        interpreter_exchange(interpreter,
                             (Message){.kind = MESSAGE_BOTH, .count = objective->n, .vector = x});
}

static void start(const Objective *objective, double *x)
{
    const OpenedSection *section = objective->problem->definition;
    for (size_t i = 0; i < objective->n; i++)
        x[i] = section->x0_count == objective->n ? section->x0[i] : 0;
}

static double value(const Objective *objective, const double *x)
{
    Message *reply = objective->data;
    *reply = ask(objective, MESSAGE_VALUE, x);
    return reply->number;
}

/* A function that gives both has sent the gradient already. */
static void gradient(const Objective *objective, const double *x, double *g)
{
    const Message *last = objective->data;
    const Message reply = last->count > 0 ? *last : ask(objective, MESSAGE_GRADIENT, x);
    memcpy(g, reply.vector, objective->n * sizeof *g);
}

static double both(const Objective *objective, const double *x, double *g)
{
    const Message reply = ask(objective, MESSAGE_BOTH, x);
    memcpy(g, reply.vector, objective->n * sizeof *g);
    return reply.number;
}

static void residual(const Objective *objective, const double *x, double *F)
{
    both(objective, x, F);
}

static bool check_start(const char *name, const Script *script, size_t count, size_t n,
                        bool needs_start, Error *error)
{
    if (count == 0 && needs_start)
        return fail_input(error, script->place,
                          "%s has no start, expected a line such as x0 = [1, 2], or an x0 in a "
                          "Python file",
                          name);
    if (count == 0 && n == 0)
        return fail_input(error, script->place, "%s has no size, expected a line such as n = 100",
                          name);
    return !needs_start || n == 0 || count == n ||
           fail_input(error, script->place,
                      "n is %zu, but the x0 of %s has %zu entries; expected a function x0(n)", n,
                      path_name(script->path), count);
}

Problem *script_problem(Arena *arena, const char *name, const Script *script, size_t n,
                        bool needs_start, Error *error)
{
    OpenedSection *section = arena_new(arena, OpenedSection, 1);
    if (!script_section_open(arena, script, MESSAGE_OPEN_PROBLEM, section, error) ||
        !check_start(name, script, section->x0_count, n, needs_start, error))
        return NULL;
    Problem *problem = arena_new(arena, Problem, 1);
    *problem = (Problem){
        .name = arena_copy(arena, name),
        .title = arena_printf(arena, "a function in %s", script->language->name),
        .source = script->path,
        .n = {.default_n = n ? n : section->x0_count},
        .warms_up = true,
        .prepare = prepare,
        .start = start,
        .definition = section,
        .fingerprint =
            hash_bytes(section->fingerprint, section->x0, section->x0_count * sizeof(double)),
    };
    if (section->of_equations) {
        problem->residual = residual;
    } else {
        problem->value = value;
        problem->gradient = gradient;
        problem->both = both;
    }
    return problem;
}
