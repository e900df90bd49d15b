#include "models/script/interpreter.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "core/base/bounds.h"
#include "core/base/hash.h"
#include "models/plugin/inputs.h"
#include "system/alarm.h"
#include "system/child.h"
#include "system/embed.h"
#include "system/exit.h"
#include "system/files.h"
#include "system/paths.h"
#include "system/warning.h"

EMBED(python_driver, "src/models/script/driver.py");
EMBED(octave_driver, "src/models/script/driver.m");

const Language languages[] = {
    {.key = "python",
     .ending = ".py",
     .name = "Python",
     .command = "python3",
     .arguments = (const char *const[]){"-u", "-B", "-c", NULL},
     .before = "",
     .driver = python_driver,
     .after = "",
     .names_functions = true,
     .shares_memory = true},
    {.key = "octave",
     .ending = ".m",
     .name = "Octave",
     .command = "octave-cli",
     .arguments =
         (const char *const[]){"--quiet", "--no-init-file", "--no-history", "--eval", NULL},
     .before = "1;\n", /* makes a script of a file of functions */
     .driver = octave_driver,
     .after = "cgbench_driver();"},
    {0},
};

/* A message is this header, the text, and the vector unless that is in the shared memory. */
typedef struct {
    double kind, number, count, length;
} MessageHeader;

/* An interpreter serves one folder, since two folders may each have a module of one name. It serves
 * either problems or solvers, since solvers call problems. */
struct Interpreter {
    Script script; /* the one that is open */
    const char *folder;
    MessageKind role;
    const char *opened; /* the text of the request */
    Child child;
    Text outgoing, incoming;
};

static struct {
    Arena arena;
    LIST(Interpreter *) all;
    void (*on_fault)(const Error *error);
} interpreters;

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

double scripts_cpu(void)
{
    double seconds = 0;
    FOR_EACH (Interpreter *const, interpreter, &interpreters.all)
        seconds += child_cpu(&(*interpreter)->child);
    return seconds;
}

void scripts_pause(void)
{
    FOR_EACH (Interpreter *const, interpreter, &interpreters.all)
        child_unpin(&(*interpreter)->child);
}

void scripts_stop(void)
{
    FOR_EACH (Interpreter *const, interpreter, &interpreters.all) {
        child_stop(&(*interpreter)->child, false);
        text_free(&(*interpreter)->outgoing);
        text_free(&(*interpreter)->incoming);
    }
    arena_free(&interpreters.arena);
    memset(&interpreters.all, 0, sizeof interpreters.all);
}

static bool transmit(Interpreter *interpreter, Message message)
{
    Child *child = &interpreter->child;
    const size_t length = message.text ? strlen(message.text) : 0;
    const size_t bytes = message.count * sizeof(double);
    const MessageHeader header = {message.kind, message.number, (double)message.count,
                                  (double)length};
    Text *out = &interpreter->outgoing;
    text_truncate(out, 0);
    text_add_bytes(out, (const char *)&header, sizeof header);
    text_add(out, message.text ? message.text : "");
    if (bytes > 0 && !interpreter->script.language->shares_memory)
        text_add_bytes(out, (const char *)message.vector, bytes);
    else if (bytes > 0)
        memcpy(child_memory(child, bytes), message.vector, bytes);
    child_note_call(child);
    return file_write_all(child->requests, out->data, out->length);
}

static bool receive(Interpreter *interpreter, Message *message)
{
    Child *child = &interpreter->child;
    MessageHeader header;
    if (!child_read(child, &header, sizeof header) ||
        !(header.kind >= (double)MESSAGE_VALUE && header.kind <= (double)MESSAGE_FAULT &&
          header.count >= 0 && header.count <= MAX_VARIABLES && header.length >= 0 &&
          header.length <= MAX_CONFIG_BYTES))
        return false;
    Text *in = &interpreter->incoming;
    text_truncate(in, 0);
    text_repeat(in, ' ', (size_t)header.length);
    const size_t count = (size_t)header.count;
    double *vector = child_memory(child, count * sizeof *vector);
    *message = (Message){(MessageKind)header.kind, header.number, count, vector, text_string(in)};
    return child_read(child, in->data, in->length) &&
           (interpreter->script.language->shares_memory ||
            child_read(child, vector, count * sizeof *vector));
}

static bool exchange(Interpreter *interpreter, Message message, Message *reply, Error *error)
{
    const Script *script = &interpreter->script;
    Arena *arena = &interpreters.arena;
    const char *name = script->language->name;
    if (transmit(interpreter, message) && receive(interpreter, reply)) {
        if (reply->kind != MESSAGE_FAULT)
            return true;
        char *what = arena_copy(arena, reply->text);
        const char *file = path_join(arena, interpreter->folder, strsep(&what, "\n"));
        return fail_input(error, ((Place){file, (int)reply->number}), "%s", what ? what : "");
    }
    const int status = child_stop(&interpreter->child, true);
    const Place file = {.file = script->path};
    if (WIFSIGNALED(status))
        return fail_input(error, file, "%s died (%s)", name, strsignal(WTERMSIG(status)));
    return fail_input(error, file, "%s exited with status %d", name, WEXITSTATUS(status));
}

Message interpreter_exchange(Interpreter *interpreter, Message message)
{
    Message reply;
    Error error;
    if (!exchange(interpreter, message, &reply, &error))
        interpreter_fault(&error);
    return reply;
}

static bool launch(Interpreter *interpreter, Error *error)
{
    /* Threads would make the order of sums, and so the counts, depend on the machine. */
    static const char *const environment[] = {"OMP_NUM_THREADS=1", "OPENBLAS_NUM_THREADS=1",
                                              "MKL_NUM_THREADS=1", "PYTHONHASHSEED=0", NULL};
    Arena *arena = &interpreters.arena;
    const Language *language = interpreter->script.language;
    StringList words = {0};
    list_push(arena, &words, interpreter->script.command);
    for (const char *const *argument = language->arguments; *argument; argument++)
        list_push(arena, &words, *argument);
    list_push(arena, &words,
              arena_printf(arena, "%s%s%s", language->before, language->driver, language->after));
    list_push(arena, &words, NULL);
    if (child_start(&interpreter->child, words.items, environment, interpreter->folder))
        return true;
    if (errno == ENOMEM || errno == EAGAIN || errno == EMFILE)
        return fail_system(error, "cannot start %s: %s", language->name, strerror(errno));
    return fail_input(error, interpreter->script.place,
                      "cannot run %s, expected %s to be installed or interpreter = PATH",
                      interpreter->script.command, language->name);
}

static Interpreter *find_or_add(const OpenRequest *request)
{
    const Script *script = &request->script;
    const size_t folder_length = (size_t)(path_name(script->path) - script->path);
    FOR_EACH (Interpreter *const, known, &interpreters.all) {
        const Script *its = &(*known)->script;
        if ((*known)->role == request->kind && (*known)->child.id > 0 &&
            its->language == script->language && strcmp(its->command, script->command) == 0 &&
            (size_t)(path_name(its->path) - its->path) == folder_length &&
            strncmp(its->path, script->path, folder_length) == 0)
            return *known;
    }
    Arena *arena = &interpreters.arena;
    Interpreter *interpreter = arena_new(arena, Interpreter, 1);
    *interpreter = (Interpreter){.folder = path_folder(arena, script->path), .role = request->kind};
    list_push(arena, &interpreters.all, interpreter);
    return interpreter;
}

static bool open_script(Interpreter *interpreter, const OpenRequest *request, Message *ready,
                        Error *error)
{
    Arena *arena = &interpreters.arena;
    interpreter->script = request->script;
    interpreter->script.command = arena_copy(arena, request->script.command);
    interpreter->script.path = arena_copy(arena, request->script.path);
    interpreter->opened = NULL;
    if ((interpreter->child.id == 0 && !launch(interpreter, error)) ||
        !exchange(interpreter, (Message){.kind = request->kind, .text = request->text}, ready,
                  error))
        return false;
    child_time_by(&interpreter->child, (pid_t)ready->number);
    interpreter->opened = arena_copy(arena, request->text);
    return true;
}

bool interpreter_describe(const OpenRequest *request, Message *ready, uint64_t *fingerprint,
                          Error *error)
{
    const Script *script = &request->script;
    if (!fingerprint_file(fingerprint, script->path, INPUT_REOPENED, script->place, error))
        return false;
    Interpreter *interpreter = find_or_add(request);
    if (!open_script(interpreter, request, ready, error))
        return false;
    Arena *arena = &interpreters.arena;
    char *rest = arena_copy(arena, ready->text);
    *fingerprint = hash_string(*fingerprint, strsep(&rest, "\n"));
    while (rest)
        if (!fingerprint_file(fingerprint,
                              path_join(arena, interpreter->folder, strsep(&rest, "\n")),
                              INPUT_REOPENED, script->place, error))
            return false;
    return true;
}

Interpreter *interpreter_for(const OpenRequest *request)
{
    Interpreter *interpreter = find_or_add(request);
    if (interpreter->opened && strcmp(interpreter->opened, request->text) == 0)
        return interpreter;
    Message ready;
    Error error;
    alarm_stop();
    if (!open_script(interpreter, request, &ready, &error))
        interpreter_fault(&error);
    alarm_start();
    return interpreter;
}
