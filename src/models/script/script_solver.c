/* A script's solver, as a Program. An ExternalRun counts for it and examines its answer. */
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "core/base/number.h"
#include "core/solve/external.h"
#include "models/script/script_section.h"
#include "system/paths.h"

/* A solver may catch the error that stops it, as one that bisects on any error does. After this
 * many refusals it is left waiting, until its copy of the interpreter is killed. */
enum { MOST_STOPS = 1000 };

static void prepare(const void *definition)
{
    const OpenedSection *section = definition;
    interpreter_for(&section->request);
}

static _Noreturn void fault(const OpenedSection *section, const char *what, const char *detail)
{
    Error error;
    error_set(&error, ERROR_SYSTEM, (Place){.file = section->request.script.path}, "%s%s", what,
              detail);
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
    if (request.kind == MESSAGE_STEP) {
        if (evaluator->halt)
            return (Message){.kind = MESSAGE_STOP};
        evaluator_compute(evaluator, ASK_BOTH, run->asked_x, run->g, at);
        memcpy(run->x, run->asked_x, bytes);
        const bool goes_on = external_step(run, run->x, at->f, run->g);
        return (Message){.kind = goes_on ? MESSAGE_RESULT : MESSAGE_STOP};
    }
    const EvaluationRequest parts = (EvaluationRequest)request.kind;
    if (external_is_stuck(run) || !evaluator_count(evaluator, parts))
        return (Message){.kind = MESSAGE_STOP};
    evaluator_compute(evaluator, parts, run->asked_x, run->g, at);
    if (parts & ASK_VALUE)
        external_note_value(run, run->asked_x, at->f);
    return (Message){MESSAGE_RESULT, at->f, parts & ASK_GRADIENT ? run->n : 0, run->g, NULL};
}

static bool is_request(Message message)
{
    return message.kind <= MESSAGE_BOTH || message.kind == MESSAGE_STEP;
}

static void minimise(const void *definition, const Settings *settings, ExternalRun *run)
{
    (void)settings;
    const OpenedSection *section = definition;
    const Stopping *stopping = &run->task->stopping;
    Interpreter *interpreter = interpreter_for(&section->request);
    char text[80];
    snprintf(text, sizeof text, "%s %zu", stopping->norm == NORM_INFINITY ? "inf" : "2",
             stopping->max_iterations);
    Message message = interpreter_exchange(
        interpreter, (Message){MESSAGE_SOLVE, run->progress.bound, run->n, run->x, text});

    Computed at = {0};
    size_t stops = 0;
    while (is_request(message) && stops < MOST_STOPS) {
        if (message.count != run->n) {
            snprintf(text, sizeof text, "%zu entries, expected %zu", message.count, run->n);
            fault(section, "x has ", text);
        }
        const Message reply = answer(run, message, &at);
        stops += reply.kind == MESSAGE_STOP;
        message = interpreter_exchange(interpreter, reply);
    }
    if (is_request(message) && run->progress.iterate.k > 0)
        fault(section, "the solver goes on after it was stopped, expected it not to catch that",
              "");
    /* A solver that was stopped has no answer but its last step, and its errors are our doing. */
    if (stops > 0)
        return;
    interpreter_check(interpreter, message);
    if (!isnan(message.number) && !count_from_number(message.number, &(size_t){0}))
        fault(section, "expected ni to be a whole number of iterations, but it is ",
              number_text(message.number).text);
    run->claimed_ni = message.number;
    memcpy(run->x, message.vector, run->n * sizeof *run->x);
}

static bool compose(const Program *program, const Settings *settings, Arena *arena, Method *method,
                    Place place, Error *error)
{
    (void)settings, (void)arena, (void)place, (void)error;
    const OpenedSection *section = program->definition;
    *method = external_method(
        (ExternalSolver){.prepare = prepare, .minimise = minimise, .definition = section},
        section->fingerprint);
    return true;
}

const Program *script_program(Arena *arena, const Script *script, Error *error)
{
    static const Setting none[] = {{0}}; /* Its values have gone to the script, and may be words. */
    OpenedSection *section = arena_new(arena, OpenedSection, 1);
    if (!script_section_open(arena, script, MESSAGE_OPEN_SOLVER, section, error))
        return NULL;
    Program *program = arena_new(arena, Program, 1);
    *program = (Program){.name = path_name(script->path),
                         .help = "a script",
                         .source = script->path,
                         .settings = none,
                         .definition = section,
                         .compose = compose};
    return program;
}
