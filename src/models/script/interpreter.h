/* Python or Octave as a child process, and the messages that pass between it and this one.
 * The other end is driver.py or driver.m. */
#ifndef MODELS_SCRIPT_INTERPRETER_H
#define MODELS_SCRIPT_INTERPRETER_H

#include <stdint.h>

#include "models/script/script.h"

/* The drivers have the same numbers. */
typedef enum {
    MESSAGE_VALUE = 1, /* these three, at the vector, are an EvaluationRequest */
    MESSAGE_GRADIENT,
    MESSAGE_BOTH,
    MESSAGE_RESULT, /* f as the number, and any gradient; or a solver's answer */
    MESSAGE_OPEN_PROBLEM,
    MESSAGE_OPEN_SOLVER,
    MESSAGE_READY, /* the process's id; any x0; its versions, and then a watched file a line */
    MESSAGE_SOLVE, /* the tolerance; x0; the norm, and then a parameter a line */
    MESSAGE_STEP,
    MESSAGE_STOP,
    MESSAGE_FAULT, /* the line; the file, and on the next line what is wrong */
} MessageKind;

typedef struct {
    MessageKind kind;
    double number;
    size_t count;
    const double *vector;
    const char *text; /* or NULL */
} Message;

/* What an interpreter must open before it can serve a problem or a solver. */
typedef struct {
    Script script;
    MessageKind kind;
    const char *text; /* the file's name, two names of functions, and then a parameter a line */
} OpenRequest;

typedef struct Interpreter Interpreter;

/* Opens the script, with its answer in `ready`, and takes the interpreter's versions and the
 * watched files into the fingerprint. */
bool interpreter_describe(const OpenRequest *request, Message *ready, uint64_t *fingerprint,
                          Error *error);

/* This process's interpreter for the script, which is started and given the script if need be.
 * That does not count against the time limit. A failure is a fault. */
Interpreter *interpreter_for(const OpenRequest *request);

/* Sends a message and returns the reply, which lasts until the next. A failure is a fault. */
Message interpreter_exchange(Interpreter *interpreter, Message message);

/* Ends the process, through the handler of script_on_fault. */
_Noreturn void interpreter_fault(const Error *error);

#endif
