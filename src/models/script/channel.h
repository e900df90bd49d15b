/* Python or Octave as a child process, and the messages that pass between it and this one.
 * The other end is driver.py or driver.m. */
#ifndef MODELS_SCRIPT_CHANNEL_H
#define MODELS_SCRIPT_CHANNEL_H

#include "models/script/language.h"
#include "system/child.h"

/* The drivers have the same numbers. Each comment says what the number, vector and text hold. */
typedef enum {
    /* These ask for an evaluation at the vector, in either direction. They are the values of an
     * EvaluationRequest. */
    MESSAGE_VALUE = 1,
    MESSAGE_GRADIENT,
    MESSAGE_BOTH,
    MESSAGE_RESULT, /* f and any gradient; or a solver's ni, which may be NaN, and its answer */
    MESSAGE_STEP,   /* a solver has stepped to the vector */
    MESSAGE_STOP,   /* the reply to a solver whose run is over */
    MESSAGE_SOLVE,  /* the tolerance; x0; the norm and the limit on iterations */
    MESSAGE_FORK,   /* a copy of the process is to take over, and say READY with its id */
    MESSAGE_LOAD,   /* the file's name */
    /* The text of these two has a line :KEY=CODE or KEY=VALUE for each line of the section. If the
     * number is not 0, then READY has any x0, and these lines: the versions; the keys that nothing
     * uses, between commas; and each of the user's files of code. The number of READY is 1 for
     * equations, whose F is then the gradient of BOTH. */
    MESSAGE_OPEN_PROBLEM,
    MESSAGE_OPEN_SOLVER,
    MESSAGE_READY,
    MESSAGE_ENDED,    /* a copy has ended, with this wait status, and its parent serves again */
    MESSAGE_FAULT,    /* the line; the file, and on the next line what is wrong */
    MESSAGE_MISMATCH, /* the same, and then the signature of a function that cannot be called */
} MessageKind;

typedef struct {
    MessageKind kind;
    double number;
    size_t count;
    const double *vector;
    const char *text; /* or NULL */
} Message;

/* Starts as {.language = language}. */
typedef struct {
    const Language *language;
    Child child;
    Text outgoing, incoming;
    Text printed;       /* the unfinished last line of its standard error */
    bool within_repeat; /* whether the line before that belonged to a repeated warning */
} Channel;

/* Starts the interpreter in the folder. On failure errno says why. */
bool channel_open(Channel *channel, const char *command, const char *folder);

/* Both return false if the interpreter has gone. A message lasts until the next is sent. Receiving
 * passes on what was written to standard error, except a warning that has been shown before. */
bool channel_send(Channel *channel, Message message);
bool channel_receive(Channel *channel, Message *message);

/* Ends the interpreter as child_stop does, and returns its wait status. */
int channel_close(Channel *channel, bool leaving);

#endif
