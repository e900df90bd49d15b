/* Messages for a broken formula, which try to say what was meant. All return false.
 * Private to this folder. */
#ifndef CORE_FORMULA_MISTAKES_H
#define CORE_FORMULA_MISTAKES_H

#include "core/formula/functions.h"
#include "core/formula/parser.h"

/* At the parser's place stands something else than a value, or than what may follow one. */
bool mistake_no_value(const Parser *parser);
bool mistake_after_value(const Parser *parser, const char *expected);

/* The parser has passed the name, which began at `location`. */
bool mistake_unknown_name(const Parser *parser, const char *name, SourceLocation location);
bool mistake_unknown_function(const Parser *parser, const char *name, SourceLocation location);

/* The parser has passed the bracket of a sum or a product, which no index follows. */
bool mistake_no_index(const Parser *parser);

/* The parser has passed the last argument. */
bool mistake_argument_count(const Parser *parser, const Function *function, size_t count,
                            SourceLocation location);

#endif
