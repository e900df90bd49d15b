/* The languages of users' scripts, and the text that is written in them for a script. */
#ifndef MODELS_SCRIPT_LANGUAGE_H
#define MODELS_SCRIPT_LANGUAGE_H

#include "core/base/text.h"
#include "core/formula/definition.h"

typedef struct {
    const char *key, *ending, *name;
    const char *command;          /* the default interpreter */
    const char *const *arguments; /* the last takes the driver's text; then NULL */
    const char *driver, *before, *after;
    bool shares_memory;      /* vectors pass through it, and not through the pipes */
    bool computes_with_text; /* text in arithmetic gives a number, and not an error */
    bool names_arguments;    /* a call may say tol=1e-6 */
    /* How a call receives several outputs: what stands around them, and for one that is unwanted.
     */
    const char *outputs_open, *outputs_close, *unwanted;
} Language;

/* Ends with a row without a key. */
extern const Language languages[];

/* Writes a config's value as a driver reads it: a number, word("text"), items(...) for a list, or
 * rows(...) for a list of lists. A formula becomes its value, and may read those of the `section`'s
 * keys that are numbers. It fails on text that the language would take for other numbers. */
bool value_write(const Language *language, const Definition *line, const Definitions *section,
                 Text *out, Error *error);

/* Writes text as a word, whatever it looks like. */
void word_write(const char *text, Text *out);

/* Each appends to the error the lines of a config that would call a function. `text` has a
 * line for the function's name, one for its arguments and one for its outputs. Commas part those,
 * and = follows an optional argument. `keys` are the values that the section has already. */
void advise_problem(const Language *language, const char *text, const Definitions *keys,
                    Error *error);
void advise_solver(const Language *language, const char *text, const Definitions *keys,
                   Error *error);

#endif
