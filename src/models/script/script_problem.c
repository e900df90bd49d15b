/* A script's problem, as a Problem. */
#include <string.h>

#include "core/base/hash.h"
#include "core/base/number.h"
#include "models/plugin/inputs.h"
#include "models/script/interpreter.h"
#include "system/paths.h"

typedef struct {
    OpenRequest request;
    const double *x0; /* or NULL */
} ScriptProblem;

static Message ask(const Objective *objective, MessageKind kind, const double *x)
{
    const ScriptProblem *problem = objective->problem->definition;
    return interpreter_exchange(interpreter_for(&problem->request),
                                (Message){.kind = kind, .count = objective->n, .vector = x});
}

/* The objective's data is the last reply to `value`. */
static bool prepare(Objective *objective, Arena *arena)
{
    const ScriptProblem *problem = objective->problem->definition;
    interpreter_for(&problem->request);
    objective->data = arena_new(arena, Message, 1);
    return true;
}

static void start(const Objective *objective, double *x)
{
    const ScriptProblem *problem = objective->problem->definition;
    for (size_t i = 0; i < objective->n; i++)
        x[i] = problem->x0 ? problem->x0[i] : 0;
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

/* Of a file, the fingerprint has the bytes but not the path, so that a folder can be moved. */
static bool write_parameters(Arena *arena, const Script *script, const Definitions *parameters,
                             Text *text, uint64_t *fingerprint, Error *error)
{
    FOR_EACH (const Definition, parameter, parameters) {
        const char *given = parameter->text;
        *fingerprint = hash_string(*fingerprint, parameter->name);
        if (!strchr(given, '/') || !path_exists(given) || path_is_folder(given)) {
            *fingerprint = hash_string(*fingerprint, given);
        } else {
            if (!fingerprint_file(fingerprint, given, INPUT_REOPENED, parameter->place, error))
                return false;
            given = path_relative(arena, path_folder(arena, script->path), given);
            given = arena_printf(arena, "./%s", given);
        }
        text_printf(text, "\n%s=%s", parameter->name, given);
    }
    return true;
}

Problem *script_problem(Arena *arena, const char *name, const Script *script,
                        const Definitions *parameters, size_t n, bool needs_start, Error *error)
{
    uint64_t fingerprint = hash_string(hash_string(HASH_START, script->function), script->gradient);
    Text text = {0};
    text_printf(&text, "%s\n%s\n%s", path_name(script->path), script->function, script->gradient);
    if (n > 0)
        text_printf(&text, "\nn=%zu", n);
    const bool written = write_parameters(arena, script, parameters, &text, &fingerprint, error);
    ScriptProblem *own = arena_new(arena, ScriptProblem, 1);
    own->request = (OpenRequest){*script, MESSAGE_OPEN_PROBLEM, text_finish(&text, arena)};
    Message ready;
    if (!written || !interpreter_describe(&own->request, &ready, &fingerprint, error))
        return NULL;

    if (needs_start ? ready.count == 0 : ready.count == 0 && n == 0) {
        error_set(error, ERROR_INPUT, script->place, "%s has no %s, expected a line such as %s",
                  name, needs_start ? "start" : "size",
                  needs_start ? "x0 = [1, 2], or an x0 in a Python file" : "n = 100");
        return NULL;
    }
    if (needs_start && n > 0 && ready.count != n) {
        error_set(error, ERROR_INPUT, script->place,
                  "n is %zu, but the x0 of %s has %zu entries; expected a function x0(n)", n,
                  path_name(script->path), ready.count);
        return NULL;
    }
    if (ready.count > 0 && (n == 0 || ready.count == n)) {
        const size_t bytes = ready.count * sizeof(double);
        own->x0 = memcpy(arena_new(arena, double, ready.count), ready.vector, bytes);
        fingerprint = hash_bytes(fingerprint, own->x0, bytes);
    }

    Problem *problem = arena_new(arena, Problem, 1);
    *problem = (Problem){
        .name = arena_copy(arena, name),
        .title = arena_printf(arena, "a function in %s", script->language->name),
        .source = script->path,
        .n = {.default_n = n ? n : ready.count},
        .warms_up = true,
        .prepare = prepare,
        .start = start,
        .value = value,
        .gradient = gradient,
        .both = both,
        .definition = own,
        .fingerprint = fingerprint,
    };
    return problem;
}
