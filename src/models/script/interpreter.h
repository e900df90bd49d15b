/* The interpreters that serve this process's scripts. Private to this folder. */
#ifndef MODELS_SCRIPT_INTERPRETER_H
#define MODELS_SCRIPT_INTERPRETER_H

#include <stdint.h>

#include "models/script/channel.h"
#include "models/script/script.h"

/* A problem or a solver, as an interpreter is asked to open it. */
typedef struct {
    Script script;
    MessageKind kind; /* MESSAGE_OPEN_PROBLEM or MESSAGE_OPEN_SOLVER */
    const char *text; /* of that message */
    size_t id;        /* no other request of this process has it */
} OpenRequest;

typedef struct Interpreter Interpreter;

/* Makes a request for `interpreter_for`. */
OpenRequest open_request(const Script *script, MessageKind kind, const char *text);

/* Opens the request afresh, and returns the driver's description of it in `ready`. */
bool interpreter_describe(const OpenRequest *request, Message *ready, Error *error);

/* Returns this process's interpreter for the request, which is started and given the script if need
 * be. That does not count against the time limit. A failure is a fault. */
Interpreter *interpreter_for(const OpenRequest *request);

/* Says whether this is the first such call since the interpreter opened its request. */
bool interpreter_was_cold(Interpreter *interpreter);

/* Sends a message and returns the reply, which lasts until the next. It is a fault if the
 * interpreter has ended. */
Message interpreter_exchange(Interpreter *interpreter, Message message);

/* Makes it a fault if the reply reports an error in the user's code. */
void interpreter_check(const Interpreter *interpreter, Message reply);

/* Ends the process, through the handler of script_on_fault. */
_Noreturn void interpreter_fault(const Error *error);

#endif
