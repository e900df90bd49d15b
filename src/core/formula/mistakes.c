#include "core/formula/mistakes.h"

#include <string.h>

#include "core/base/number.h"
#include "core/base/utf8.h"

enum { LONGEST_SHOWN = 40 };

typedef struct {
    const char *text;
    const char *advice;
} Hint;

static const char norm_advice[] =
    "a method has norm(g), and a problem writes sqrt(sum(i, 1, n, x[i]^2))";
static const char product_advice[] =
    "a method has g'*y, and a problem writes sum(i, 1, n, x[i]*x[i])";
static const char iteration_advice[] = "names stand for this iteration alone, and in a method p is "
                                       "the previous gradient, d the previous "
                                       "direction, and prev(...) what came before";
static const char size_advice[] = "the number of variables is n";

static const Hint symbol_hints[] = {
    {"‖", norm_advice},
    {"∥", norm_advice},
    {"||", norm_advice},
    {"|", "write an absolute value as abs(...), and join conditions with or"},
    {"&", "join conditions with and"},
    {"=<", "write <="},
    {"=>", "write >="},
    {"=", "compare with ==, and put each assignment on a line of its own"},
    {";", "put each assignment on a line of its own"},
    {"%", "start a comment with ; and write a remainder as mod(a, b)"},
    {"...", "go on with an indented line, without the dots"},
    {"~", "write not"},
    {"!", "write not"},
    {"'", product_advice},
    {":", "write a range as the bounds of sum(i, first, last, term)"},
    {"?", "write a choice as if(condition, a, b)"},
    {".*", "write * without the point"},
    {"./", "write / without the point"},
    {".^", "write ^ without the point"},
    {"[", "group with ( and )"},
    {"{", "group with ( and )"},
    {"\\", "write plain text, not LaTeX: a/b for \\frac{a}{b}"},
    {"²", "write a square as ^2"},
    {"√", "write a root as sqrt(...)"},
    {"π", "write pi"},
    {"≠", "write !="},
    {0},
};

static const char random_advice[] =
    "only a [problem] draws random numbers, on a line of their own such as A = randn(200, 50)";

static const Hint name_hints[] = {
    {"norm", norm_advice},
    {"dot", product_advice},
    {"sum", product_advice},
    {"transpose", product_advice},
    {"length", size_advice},
    {"numel", size_advice},
    {"size", size_advice},
    {"ones", "write the value of one component, as in x0 = 1"},
    {"zeros", "write the value of one component, as in x0 = 0"},
    {"eps", "write the number; MATLAB's eps is 2^-52"},
    {"nan", "expected a number"},
    {"inf", "expected a number that is finite"},
    {"none", "expected a number"},
    {"power", "did you mean pow?"},
    {"e", "write a power of e as exp(...)"},
    {"sgn", "did you mean sign?"},
    {"arctan", "did you mean atan?"},
    {"arcsin", "did you mean asin?"},
    {"arccos", "did you mean acos?"},
    {"rand", random_advice},
    {"randn", random_advice},
    {"rem", "did you mean mod?"},
    {0},
};

static const char *skip(const char *text, const char *bytes)
{
    return text + strspn(text, bytes);
}

static int word_length(const char *text)
{
    int length = 0;
    while (length < LONGEST_SHOWN && (is_name_part(text[length]) || text[length] == '.'))
        length++;
    return length;
}

/* The length of the name or number that ends at `end`. */
static int word_length_before(const char *text, size_t end)
{
    size_t first = end;
    while (first > 0 && end - first < LONGEST_SHOWN &&
           (is_name_part(text[first - 1]) || text[first - 1] == '.'))
        first--;
    return (int)(end - first);
}

/* Starts the message with what stands at the parser's place, and returns the location to show. */
static SourceLocation describe(const Parser *parser, const char *expected)
{
    SourceLocation location = parser->at;
    const char *next = location.text + location.offset;
    uint32_t code = 0;
    if (!*next)
        location.offset = parser->last_end;
    error_set(parser->error, ERROR_INPUT, location_place(location), "%s", "");
    if (!*next)
        error_append(parser->error, "the formula %s", location.offset ? "ends early" : "is empty");
    else if (is_name_part(*next))
        error_append(parser->error, "unexpected '%.*s'", word_length(next), next);
    else if (utf8_decode(next, &code) && code >= ' ' && code != 0x7F)
        error_append(parser->error, "unexpected '%.*s'", (int)utf8_decode(next, &code), next);
    else
        error_append(parser->error, "unexpected byte 0x%02X", (unsigned char)*next);
    error_append(parser->error, ", expected %s", expected);
    return location;
}

static bool advise_symbol(const Parser *parser)
{
    const char *next = parser->at.text + parser->at.offset;
    const int inside = *next == '|' ? word_length(next + 1) : 0;
    if (inside && next[inside + 1] == '|') {
        error_append(parser->error, "; did you mean abs(%.*s)?", inside, next + 1);
        return true;
    }
    if ((*next == ',' || *next == '[') && !parser->form && parser->subject->name &&
        names_equal(parser->subject->name, "x0")) {
        error_append(parser->error, "; write a start as a list, as [-1.2, 1]");
        return true;
    }
    if (parser->scope->space && (*next == '.' || *next == '<') && is_letter(next[1])) {
        error_append(parser->error, "; write an inner product as g'*y or dot(g, y)");
        return true;
    }
    for (const Hint *hint = symbol_hints; hint->text; hint++) {
        if (strncmp(next, hint->text, strlen(hint->text)) == 0) {
            error_append(parser->error, "; %s", hint->advice);
            return true;
        }
    }
    uint32_t code = 0;
    const bool greek = utf8_decode(next, &code) && code >= 0x391 && code <= 0x3C9;
    if (greek)
        error_append(parser->error, "; spell out a Greek letter, as in alpha");
    return greek;
}

static bool advise_decimal_comma(const char *text, size_t at, Error *error)
{
    if (at == 0 || text[at] != ',' || !is_digit(text[at - 1]) || !is_digit(text[at + 1]))
        return false;
    const int before = word_length_before(text, at);
    const char *start = text + at - before;
    if (skip(start, "0123456789") != text + at)
        return false;
    error_append(error, "; did you mean %.*s.%.*s?", before, start, word_length(text + at + 1),
                 text + at + 1);
    return true;
}

static bool advise_product(const Parser *parser)
{
    const char *text = parser->at.text, *next = text + parser->at.offset;
    const int before = word_length_before(text, parser->last_end);
    if (!is_name_part(*next) && *next != '(')
        return false;
    error_append(parser->error, "; did you mean %.*s*%.*s?", before ? before : 5,
                 before ? text + parser->last_end - before : "(...)",
                 *next == '(' ? 5 : word_length(next), *next == '(' ? "(...)" : next);
    return true;
}

static void advise_form(const Parser *parser)
{
    if (parser->form)
        error_append(parser->error, "; the form is %s", parser->form->usage);
}

bool mistake_no_value(const Parser *parser)
{
    const SourceLocation location = describe(parser, "a number, a name or '('");
    advise_symbol(parser);
    location_show(location, parser->error);
    return false;
}

bool mistake_after_value(const Parser *parser, const char *expected)
{
    const SourceLocation location = describe(parser, expected);
    const char next = parser->at.text[parser->at.offset];
    const bool assigns_index = next == '=' && strcmp(expected, "','") == 0; /* sum(i = 1, ...) */
    if (next == ')' && !parser->form)
        error_append(parser->error, "; this ')' closes nothing");
    else if (assigns_index ||
             !(advise_decimal_comma(location.text, location.offset, parser->error) ||
               advise_product(parser) || advise_symbol(parser)))
        advise_form(parser);
    location_show(location, parser->error);
    return false;
}

/* For g_k, gk1, dk and y_old, which lie one slip away from gg, dd and yy. */
static bool advise_subscript(const Parser *parser, const char *name)
{
    static const char *const endings[] = {"",  "k", "k1",  "km1", "kp1",
                                          "0", "1", "old", "new", "prev"};
    bool found = false;
    for (size_t i = 0; i < COUNT_OF(endings); i++)
        found |= names_equal(skip(name + 1, "_"), endings[i]);
    if (!found || !name[1] || !parser->scope->space || !strchr("gdys", lower_case(name[0])))
        return false;
    error_append(parser->error, "; %s", iteration_advice);
    return true;
}

/* NULL if there is none. */
static const char *name_hint(const char *name)
{
    const Hint *hint = name_hints;
    while (hint->text && !names_equal(hint->text, name))
        hint++;
    return hint->advice;
}

static bool advise_name(const Parser *parser, const char *name)
{
    const Function *function = function_find(name);
    if (function) {
        error_append(parser->error, "; it is a function, so write %s(...)", function->name);
        return true;
    }
    for (const Form *form = parser->scope->forms; form && form->name; form++) {
        const bool numbered = lower_case(name[0]) == form->name[0] && form->opening == '[' &&
                              (name[1] == '_' || is_digit(name[1]) || lower_case(name[1]) == 'i');
        if (numbered || names_equal(form->name, name)) {
            error_append(parser->error, "; the form is %s", form->usage);
            return true;
        }
    }
    if (names_equal(name, "norm") && scope_find(parser->scope, "xnorm")) {
        error_append(parser->error,
                     scope_find(parser->scope, "gnorm")
                         ? "; write gnorm for the gradient's, and sqrt(ss) for the step's"
                         : "; write xnorm for that of x, and gnorm0 for the first gradient's");
        return true;
    }
    const char *advice = name_hint(name);
    if (advice)
        error_append(parser->error, "; %s", advice);
    return advice != NULL;
}

static void list_names(const Parser *parser)
{
    enum { MOST_LISTED = 32 };
    size_t listed = 0;
    FOR_EACH (const Symbol, symbol, &parser->scope->values)
        if (symbol != parser->subject && !symbol->refusal && !symbol->unlisted &&
            listed++ < MOST_LISTED)
            error_append(parser->error, "%s%.*s", listed == 1 ? ", expected one of " : ", ",
                         LONGEST_SHOWN, symbol->name);
    if (listed == 0 || listed > MOST_LISTED)
        error_append(parser->error, "%s", listed ? " and more" : ", expected a number");
}

bool mistake_unknown_name(const Parser *parser, const char *name, SourceLocation location)
{
    Suggestion suggestion = {.wanted = name};
    FOR_EACH (const Symbol, symbol, &parser->scope->values)
        if (symbol != parser->subject && !symbol->unlisted)
            suggestion_offer(&suggestion, symbol->name);
    error_set(parser->error, ERROR_INPUT, location_place(location), "unknown name '%.60s'", name);
    if (!advise_subscript(parser, name) && !advise_name(parser, name) &&
        !error_suggest(parser->error, &suggestion))
        list_names(parser);
    location_show(location, parser->error);
    return false;
}

/* Whether the bracket just opened holds what a subscript does, and so no factor of a product:
 * whole numbers and + - * : with the indices, n and k. */
static bool holds_subscript(const Parser *parser)
{
    const char *c = parser->at.text + parser->at.offset;
    bool has_name = false, has_operator = false, has_index = false;
    while (*c != ')') {
        int length = 1;
        if (is_name_start(*c)) {
            const char *word = arena_copy_bytes(parser->graph->arena, c, (size_t)word_length(c));
            const Symbol *symbol = scope_find(parser->scope, word);
            has_index |= names_equal(word, "k") ||
                         (symbol && !symbol->definition &&
                          graph_info(parser->graph, symbol->value).operation == OP_INDEX);
            if (!has_index && !names_equal(word, "n") && !names_equal(word, "end"))
                return false;
            has_name = true;
            length = word_length(c);
        } else if (!*c || !strchr("0123456789+-*:, ", *c)) {
            return false;
        }
        has_operator |= *c == '+' || *c == '-' || *c == '*';
        c += length;
    }
    return has_index || !has_name || !has_operator;
}

static bool has_variables(const Scope *scope)
{
    for (const Form *form = scope->forms; form && form->name; form++)
        if (names_equal(form->name, "x"))
            return true;
    return false;
}

/* To offer a product for x0(i) or alpha(k) would lead to a formula that runs, and is wrong. */
static void advise_brackets(const Parser *parser)
{
    const char *inside = parser->at.text + parser->at.offset;
    const int length = (int)strcspn(inside, ")");
    if (!has_variables(parser->scope))
        error_append(parser->error, "; %s", iteration_advice);
    else if (memchr(inside, ':', (size_t)length) || memchr(inside, ',', (size_t)length) ||
             length > LONGEST_SHOWN)
        error_append(parser->error, "; write one variable at a time, as in "
                                    "sum(i, 1, n-1, (x[i+1] - x[i])^2)");
    else
        error_append(parser->error,
                     "; write a variable as x[%.*s], an entry of a list likewise, and a named "
                     "value by its name alone",
                     length, inside);
}

bool mistake_unknown_function(const Parser *parser, const char *name, SourceLocation location)
{
    /* A problem's variables go by any name, and a method's vectors by short ones. */
    const bool is_value = scope_find(parser->scope, name) != NULL;
    const bool may_be_data = has_variables(parser->scope)
                                 ? !names_equal(name, "x") && (is_value || !name_hint(name))
                                 : parser->scope->space && (is_value || strlen(name) <= 2);
    const bool may_be_subscript = may_be_data && holds_subscript(parser);
    if (is_value && may_be_subscript) {
        error_set(parser->error, ERROR_INPUT, location_place(location),
                  "%.60s takes no subscript in round brackets", name);
        advise_brackets(parser);
        location_show(location, parser->error);
        return false;
    }
    if (is_value)
        return fail_at(parser->error, location,
                       "%.60s is a value, expected a function; did you mean %.60s*(...)?", name,
                       name);
    Suggestion suggestion = {.wanted = name};
    for (const Function *function = formula_functions; function->name; function++)
        suggestion_offer(&suggestion, function->name);
    for (const Form *form = parser->scope->forms; form && form->name; form++)
        suggestion_offer(&suggestion, form->name);
    error_set(parser->error, ERROR_INPUT, location_place(location), "unknown function '%.60s'",
              name);
    if (!advise_name(parser, name) && !error_suggest(parser->error, &suggestion))
        for (const Function *function = formula_functions; function->name; function++)
            error_append(parser->error, "%s%s",
                         function == formula_functions ? ", expected one of " : ", ",
                         function->name);
    if (may_be_subscript && !suggestion.best)
        advise_brackets(parser);
    location_show(location, parser->error);
    return false;
}

bool mistake_argument_count(const Parser *parser, const Function *function, size_t count,
                            SourceLocation location)
{
    error_set(parser->error, ERROR_INPUT, location_place(location),
              "%s has %zu argument%s, expected %zu%s", function->name, count, count == 1 ? "" : "s",
              function->arguments, function->or_more ? " or more" : "");
    for (size_t at = location.offset; count > function->arguments && at < parser->last_end; at++)
        if (advise_decimal_comma(location.text, at, parser->error))
            break;
    location_show(location, parser->error);
    return false;
}

/* The argument of a sum with x[i] for x and without the points of .^, or NULL unless it is plainly
 * a function of each component by itself. */
static const char *by_components(const Parser *parser, const char *text)
{
    Arena *arena = parser->graph->arena;
    Text term = {0};
    size_t depth = 0;
    bool plain = true, has_x = false;
    for (const char *c = text; plain && (*c != ')' || depth > 0);) {
        size_t length = 0;
        while (is_name_start(*c) && is_name_part(c[length]))
            length++;
        const char *word = arena_copy_bytes(arena, c, length);
        const Function *function = function_find(word);
        double number = 0;
        if (names_equal(word, "x")) {
            plain = !strchr("([", *skip(c + 1, " "));
            has_x = true;
            text_add(&term, "x[i]");
        } else if (length > 0) {
            plain = (function && function->arguments == 1) || names_equal(word, "pi") ||
                    names_equal(word, "n");
            text_add(&term, word);
        } else if (*c == '.' && c[1] && strchr("*/^", c[1])) {
            length = 1;
        } else if ((length = number_scan(c, &number)) > 0) {
            text_add_bytes(&term, c, length);
        } else {
            plain = *c && strchr("+-*/^() ", *c);
            depth += (size_t)((*c == '(') - (*c == ')'));
            text_add_char(&term, *c);
            length = 1;
        }
        c += length;
    }
    const char *finished = text_finish(&term, arena);
    return plain && has_x && strlen(finished) <= 200 ? finished : NULL;
}

bool mistake_no_index(const Parser *parser)
{
    const char *term =
        parser->indices ? NULL : by_components(parser, parser->at.text + parser->at.offset);
    error_set(parser->error, ERROR_INPUT, location_place(parser->at),
              "%s has no index; the form is %s", parser->form->name, parser->form->usage);
    if (term)
        error_append(parser->error, "; did you mean %s(i, 1, n, %s)?", parser->form->name, term);
    location_show(parser->at, parser->error);
    return false;
}
