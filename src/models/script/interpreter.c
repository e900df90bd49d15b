/* No script may see what another has done, and no run what an earlier one has. Starting Python or
 * Octave for each run would ensure that, but would take longer than most runs. So an interpreter is
 * a stack of processes, each a fork of the one below it, of which the topmost serves. The bottom
 * one runs no user's code; above it are one that has loaded a file, one that has opened a section,
 * and one for a single run. To undo a level, its process is killed. */
#include "models/script/interpreter.h"

#include <errno.h>
#include <signal.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "system/alarm.h"
#include "system/exit.h"
#include "system/paths.h"
#include "system/warning.h"

typedef enum { LEVEL_BARE, LEVEL_FILE, LEVEL_SECTION, LEVEL_RUN, LEVEL_COUNT } ForkLevel;

struct Interpreter {
    Channel channel;
    const char *command, *folder;
    MessageKind role;
    ForkLevel level;
    /* The process of each level. It is 0 where the level below could not be copied, and so serves
     * this one too. */
    pid_t copies[LEVEL_COUNT];
    const char *path; /* of the file that it has loaded, or is to load */
    size_t opened;    /* the id of the request that it has opened */
    bool is_warm;
};

static struct {
    Arena arena;
    LIST(Interpreter *) all;
    bool in_run;
    void (*on_fault)(const Error *error);
} interpreters;

OpenRequest open_request(const Script *script, MessageKind kind, const char *text)
{
    static size_t count;
    return (OpenRequest){.script = *script, .kind = kind, .text = text, .id = ++count};
}

void script_on_fault(void (*handler)(const Error *error))
{
    interpreters.on_fault = handler;
}

void interpreter_fault(const Error *error)
{
    if (interpreters.on_fault)
        interpreters.on_fault(error);
    warning("%s", error->message);
    _exit(EXIT_FAILED);
}

static int stop(Interpreter *interpreter, bool leaving)
{
    interpreter->level = LEVEL_BARE;
    return channel_close(&interpreter->channel, leaving);
}

static bool exchange(Interpreter *interpreter, Message message, Message *reply, Error *error)
{
    Channel *channel = &interpreter->channel;
    /* One that ends as it starts may not take the message, but may have printed why. */
    const bool sent = channel_send(channel, message);
    const bool replied = channel_receive(channel, reply) && sent;
    if (replied && reply->kind != MESSAGE_ENDED)
        return true;
    const int of_copy = replied ? (int)reply->number : 0, of_all = stop(interpreter, !replied);
    const int status = replied ? of_copy : of_all;
    const Place file = {.file = interpreter->path};
    const char *name = channel->language->name;
    if (WIFSIGNALED(status))
        return fail_input(error, file, "%s died (%s)", name, strsignal(WTERMSIG(status)));
    return fail_input(error, file, "%s exited with status %d", name, WEXITSTATUS(status));
}

/* Fails if the reply reports an error. `keys` are those of the section, for the advice. */
static bool check(const Interpreter *interpreter, Message reply, const Definitions *keys,
                  Error *error)
{
    if (reply.kind != MESSAGE_FAULT && reply.kind != MESSAGE_MISMATCH)
        return true;
    Arena *arena = &interpreters.arena;
    char *rest = arena_copy(arena, reply.text);
    const char *file = path_join(arena, interpreter->folder, strsep(&rest, "\n"));
    const char *what = strsep(&rest, reply.kind == MESSAGE_MISMATCH ? "\n" : "");
    error_set(error, ERROR_INPUT, (Place){file, (int)reply.number}, "%s", what ? what : "");
    if (rest && interpreter->role == MESSAGE_OPEN_PROBLEM)
        advise_problem(interpreter->channel.language, rest, keys, error);
    else if (rest)
        advise_solver(interpreter->channel.language, rest, keys, error);
    return false;
}

Message interpreter_exchange(Interpreter *interpreter, Message message)
{
    Message reply;
    Error error;
    if (!exchange(interpreter, message, &reply, &error))
        interpreter_fault(&error);
    return reply;
}

void interpreter_check(const Interpreter *interpreter, Message reply)
{
    Error error;
    if (!check(interpreter, reply, &(Definitions){0}, &error))
        interpreter_fault(&error);
}

/* A fork has only the thread that made it, so it would hang on a library that has started others,
 * as JAX does. Such a process is not copied, and undoing its level undoes the one below too. */
static bool go_up(Interpreter *interpreter, Error *error)
{
    Child *child = &interpreter->channel.child;
    const ForkLevel below = interpreter->level;
    const bool copies =
        below == LEVEL_BARE || (interpreter->copies[below] && child_has_one_thread(child));
    Message ready = {0};
    if (copies && (!exchange(interpreter, (Message){.kind = MESSAGE_FORK}, &ready, error) ||
                   !check(interpreter, ready, &(Definitions){0}, error)))
        return false;
    /* Inside a container the copy's id may not be one that can be reached from here. */
    const pid_t copy = (pid_t)ready.number;
    interpreter->level = below + 1;
    interpreter->copies[below + 1] = child_time_by(child, copy) ? copy : 0;
    return true;
}

/* Undoes the levels above `level`, and more if they share a process with it. */
static void go_down_to(Interpreter *interpreter, ForkLevel level)
{
    Channel *channel = &interpreter->channel;
    child_unpin(&channel->child);
    while (interpreter->level > level) {
        pid_t copy = 0;
        while (copy == 0 && interpreter->level > LEVEL_BARE)
            copy = interpreter->copies[interpreter->level--];
        Message ended;
        if (copy == 0 || kill(copy, SIGKILL) != 0 || !channel_receive(channel, &ended) ||
            ended.kind != MESSAGE_ENDED)
            stop(interpreter, false);
        else if (!child_time_by(&channel->child, interpreter->copies[interpreter->level]))
            child_time_by(&channel->child, channel->child.id);
    }
}

static bool start(Interpreter *interpreter, const Script *script, Error *error)
{
    const char *name = script->language->name;
    if (interpreter->channel.child.id > 0 ||
        channel_open(&interpreter->channel, interpreter->command, interpreter->folder))
        return true;
    if (errno == ENOMEM || errno == EAGAIN || errno == EMFILE)
        return fail_system(error, "cannot start %s: %s", name, strerror(errno));
    return fail_input(error, script->place,
                      "cannot run %s, expected %s to be installed or interpreter = PATH",
                      script->command, name);
}

/* Brings the interpreter to the level, with the request open. `describes` asks for `ready`. */
static bool reach(Interpreter *interpreter, const OpenRequest *request, ForkLevel level,
                  bool describes, Message *ready, Error *error)
{
    const Script *script = &request->script;
    if (strcmp(interpreter->path, script->path) != 0) {
        go_down_to(interpreter, LEVEL_BARE);
        interpreter->path = arena_copy(&interpreters.arena, script->path);
    }
    if (interpreter->opened != request->id)
        go_down_to(interpreter, LEVEL_FILE);
    interpreter->opened = request->id;
    const Message messages[LEVEL_COUNT] = {
        [LEVEL_FILE] = {.kind = MESSAGE_LOAD, .text = path_name(script->path)},
        [LEVEL_SECTION] = {.kind = request->kind, .number = describes, .text = request->text},
    };
    while (interpreter->level < level) {
        interpreter->is_warm &= interpreter->level == LEVEL_SECTION;
        if (!start(interpreter, script, error) || !go_up(interpreter, error))
            return false;
        const Message message = messages[interpreter->level];
        if (message.kind && (!exchange(interpreter, message, ready, error) ||
                             !check(interpreter, *ready, &script->values, error))) {
            stop(interpreter, false);
            return false;
        }
    }
    return true;
}

/* An interpreter starts in its file's folder, where a wrapper may choose an environment. Problems
 * come one after another, and so share one; solvers take turns, so each file of them has its own.
 */
static Interpreter *find_or_add(const OpenRequest *request)
{
    const Script *script = &request->script;
    const size_t folder_length = (size_t)(path_name(script->path) - script->path);
    FOR_EACH (Interpreter *const, each, &interpreters.all) {
        const Interpreter *known = *each;
        if (known->role == request->kind && known->channel.language == script->language &&
            strcmp(known->command, script->command) == 0 &&
            (size_t)(path_name(known->path) - known->path) == folder_length &&
            strncmp(known->path, script->path, folder_length) == 0 &&
            (known->role == MESSAGE_OPEN_PROBLEM || strcmp(known->path, script->path) == 0))
            return *each;
    }
    Arena *arena = &interpreters.arena;
    Interpreter *interpreter = arena_new(arena, Interpreter, 1);
    *interpreter = (Interpreter){.channel = {.language = script->language},
                                 .command = arena_copy(arena, script->command),
                                 .folder = path_folder(arena, script->path),
                                 .role = request->kind,
                                 .path = arena_copy(arena, script->path)};
    list_push(arena, &interpreters.all, interpreter);
    return interpreter;
}

bool interpreter_describe(const OpenRequest *request, Message *ready, Error *error)
{
    Interpreter *interpreter = find_or_add(request);
    go_down_to(interpreter, LEVEL_FILE);
    return reach(interpreter, request, LEVEL_SECTION, true, ready, error);
}

Interpreter *interpreter_for(const OpenRequest *request)
{
    const ForkLevel level = interpreters.in_run ? LEVEL_RUN : LEVEL_SECTION;
    FOR_EACH (Interpreter *const, known, &interpreters.all)
        if ((*known)->opened == request->id && (*known)->level == level)
            return *known;
    Interpreter *interpreter = find_or_add(request);
    Message ready;
    Error error;
    alarm_stop();
    if (!reach(interpreter, request, level, false, &ready, &error))
        interpreter_fault(&error);
    alarm_start();
    return interpreter;
}

bool interpreter_was_cold(Interpreter *interpreter)
{
    const bool was_warm = interpreter->is_warm;
    interpreter->is_warm = true;
    return !was_warm;
}

void scripts_begin_run(void)
{
    interpreters.in_run = true;
}

void scripts_end_run(void)
{
    interpreters.in_run = false;
    FOR_EACH (Interpreter *const, interpreter, &interpreters.all)
        go_down_to(*interpreter, LEVEL_SECTION);
}

double scripts_cpu(void)
{
    double seconds = 0;
    FOR_EACH (Interpreter *const, interpreter, &interpreters.all)
        seconds += child_cpu(&(*interpreter)->channel.child);
    return seconds;
}

void scripts_stop(void)
{
    FOR_EACH (Interpreter *const, interpreter, &interpreters.all)
        stop(*interpreter, false);
    arena_free(&interpreters.arena);
    memset(&interpreters.all, 0, sizeof interpreters.all);
}
