/* A script's solver, as a Program. An ExternalRun counts for it and examines its answer. */
#include <math.h>
#include <string.h>

#include "core/base/hash.h"
#include "core/base/number.h"
#include "core/solve/external.h"
#include "models/plugin/library.h"
#include "models/script/interpreter.h"
#include "system/paths.h"

typedef struct {
    OpenRequest request;
    const Setting *settings;
    uint64_t fingerprint;
} ScriptSolver;

static void prepare(const void *definition)
{
    const ScriptSolver *solver = definition;
    interpreter_for(&solver->request);
}

static _Noreturn void fault(const ScriptSolver *solver, const char *what)
{
    Error error;
    error_set(&error, ERROR_SYSTEM, (Place){.file = solver->request.script.path}, "%s", what);
    interpreter_fault(&error);
}

/* `at` is what has been computed at run->asked_x, and so need not be again. A step names only its
 * point, whose f and gradient are then ours and not the solver's word. */
static Message answer(ExternalRun *run, Message request, Computed *at)
{
    const size_t bytes = run->n * sizeof(double);
    if (!at->parts || memcmp(run->asked_x, request.vector, bytes) != 0) {
        memcpy(run->asked_x, request.vector, bytes);
        *at = (Computed){0};
    }
    Evaluator *evaluator = &run->progress.evaluator;
    const bool is_step = request.kind == MESSAGE_STEP;
    const EvaluationRequest parts = is_step ? ASK_BOTH : (EvaluationRequest)request.kind;
    if (is_step ? evaluator->halt : !evaluator_count(evaluator, parts))
        return (Message){.kind = MESSAGE_STOP};
    evaluator_compute(evaluator, parts, run->asked_x, run->g, at);
    if (!is_step)
        return (Message){MESSAGE_RESULT, at->f, parts & ASK_GRADIENT ? run->n : 0, run->g, NULL};
    memcpy(run->x, run->asked_x, bytes);
    return (Message){.kind =
                         external_step(run, run->x, at->f, run->g) ? MESSAGE_RESULT : MESSAGE_STOP};
}

static void minimise(const void *definition, const Settings *settings, ExternalRun *run)
{
    const ScriptSolver *solver = definition;
    Interpreter *interpreter = interpreter_for(&solver->request);
    Text text = {0};
    text_add(&text, run->task->stopping.norm == NORM_INFINITY ? "inf" : "2");
    for (size_t i = 0; solver->settings[i].name; i++)
        text_printf(&text, "\n%s=%s", solver->settings[i].name,
                    number_text(settings->values[i]).text);
    Message request =
        interpreter_exchange(interpreter, (Message){MESSAGE_SOLVE, run->progress.bound, run->n,
                                                    run->x, text_string(&text)});
    text_free(&text);

    Computed at = {0};
    for (size_t idle = 0, stops = 0; request.kind != MESSAGE_RESULT;) {
        idle = request.kind == MESSAGE_STEP ? 0 : idle + 1;
        const Message reply = idle > external_most_idle(run) ? (Message){.kind = MESSAGE_STOP}
                                                             : answer(run, request, &at);
        if (reply.kind == MESSAGE_STOP && ++stops > MOST_REFUSALS)
            fault(solver, "the solver goes on after it was stopped, expected it not to catch that");
        request = interpreter_exchange(interpreter, reply);
    }
    /* One that was stopped has no answer but its last step. */
    if (request.count == 0 || run->progress.evaluator.halt)
        return;
    const size_t bytes = run->n * sizeof(double);
    if (run->progress.iterate.k == 0 && memcmp(run->x, request.vector, bytes) != 0)
        fault(solver, "the solver never called problem.step, expected a call after each iteration");
    memcpy(run->x, request.vector, bytes);
}

static bool compose(const Program *program, const Settings *settings, Arena *arena, Method *method,
                    Place place, Error *error)
{
    (void)arena, (void)place, (void)error;
    const ScriptSolver *solver = program->definition;
    *method = external_method(
        (ExternalSolver){
            .prepare = prepare, .minimise = minimise, .definition = solver, .settings = *settings},
        solver->fingerprint);
    return true;
}

const Program *script_program(Arena *arena, const Script *script, const Definitions *parameters,
                              Error *error)
{
    if (parameters->count > MAX_SETTINGS) {
        error_set(error, ERROR_INPUT, script->place,
                  "there are %zu parameters, expected at most %d", parameters->count, MAX_SETTINGS);
        return NULL;
    }
    Setting *settings = arena_new(arena, Setting, parameters->count + 1);
    Text text = {0};
    text_printf(&text, "%s\n%s\n", path_name(script->path), script->function);
    for (size_t i = 0; i < parameters->count; i++) {
        settings[i] = (Setting){.name = parameters->items[i].name, .help = ""};
        text_printf(&text, "\n%s=0", settings[i].name);
    }
    ScriptSolver *solver = arena_new(arena, ScriptSolver, 1);
    *solver = (ScriptSolver){.request = {*script, MESSAGE_OPEN_SOLVER, text_finish(&text, arena)},
                             .settings = settings,
                             .fingerprint = hash_string(HASH_START, script->function)};
    Message ready;
    if (!interpreter_describe(&solver->request, &ready, &solver->fingerprint, error))
        return NULL;
    Program *program = arena_new(arena, Program, 1);
    *program = (Program){.name = path_name(script->path),
                         .help = "a script",
                         .source = script->path,
                         .settings = settings,
                         .definition = solver,
                         .compose = compose};
    return program;
}
