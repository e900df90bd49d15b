/* Reads the formulas of a config into a graph. docs/reference/formulas.md describes the language.
 */
#ifndef CORE_FORMULA_PARSER_H
#define CORE_FORMULA_PARSER_H

#include "core/formula/scope.h"

/* Reads a name's definition, unless that has been done, and first those that it uses. */
bool scope_read(Scope *scope, Symbol *symbol, Error *error);
bool scope_read_all(Scope *scope, Error *error);

/* The rest is for forms. Each function fails with a message. */
bool parse_expression(Parser *parser, Node *value);
/* The same, but it may be a vector. */
bool parse_value(Parser *parser, Node *value);
/* Passes a symbol or a word in lower case, and says whether it came next. */
bool parse_accept(Parser *parser, const char *token);
bool parse_comma(Parser *parser);
bool parse_word(Parser *parser, const char **word);
/* Whether a name comes next, and after it this symbol. */
bool parse_sees_name(const Parser *parser, char after);
/* A name whose earlier value is wanted. It counts as used, but its definition is not read. */
bool parse_recalled_name(Parser *parser, Symbol **symbol);
bool parse_quoted(Parser *parser, const char **text);

#endif
