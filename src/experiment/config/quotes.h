/* Quoted text in a config. Inside quotes ; # , and ( are plain, and a doubled quote is one. */
#ifndef EXPERIMENT_CONFIG_QUOTES_H
#define EXPERIMENT_CONFIG_QUOTES_H

#include <stddef.h>

#include "core/base/memory.h"

/* The length of the quoted text that begins at text[at], with its quotes; 0 if none begins there.
 * A quote opens only at the start of a value or an item, so Liu's needs no care. */
size_t quoted_length(const char *text, size_t at);

/* The text without its quotes if it is quoted as a whole; else the text itself. */
const char *unquoted(Arena *arena, const char *text);

/* The text, in quotes if it holds a quote, a comment sign or one of the `special` characters. */
const char *quoted_if_needed(Arena *arena, const char *text, const char *special);

#endif
