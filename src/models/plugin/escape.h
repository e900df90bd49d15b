/* Takes control back from a plug-in that goes on calling after it has been told to return. */
#ifndef MODELS_PLUGIN_ESCAPE_H
#define MODELS_PLUGIN_ESCAPE_H

#include <setjmp.h>
#include <stdbool.h>

/* Enough for a library that cannot be stopped inside an iteration to finish it. */
enum { MOST_REFUSALS = 10000 };

typedef struct {
    jmp_buf target;
    int refusals;
} Escape;

/* Passes on the answer to a call, unless it is one refusal too many. */
static inline bool escape_or_answer(Escape *escape, bool granted)
{
    if (!granted && ++escape->refusals > MOST_REFUSALS)
        longjmp(escape->target, 1);
    return granted;
}

#endif
