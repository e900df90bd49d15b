/* Messages for a broken formula, which try to say what was meant. All return false. */
#ifndef CORE_FORMULA_MISTAKES_H
#define CORE_FORMULA_MISTAKES_H

#include "core/formula/functions.h"
#include "core/formula/scope.h"

/* The text at the parser's place is not a value; or it cannot follow the value before it. */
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
