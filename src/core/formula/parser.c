#include "core/formula/parser.h"

#include <string.h>

#include "core/base/bounds.h"
#include "core/base/number.h"
#include "core/base/utf8.h"
#include "core/formula/functions.h"
#include "core/formula/mistakes.h"
#include "core/formula/vectors.h"

enum { DISJUNCTION = 1, CONJUNCTION, RELATION, SUM, PRODUCT, POWER };

typedef struct {
    const char *text;
    int level;
    Operation operation;
    bool swapped;
} Infix;

/* Where one begins another, the longer comes first. */
static const Infix infixes[] = {
    {.text = "+", .level = SUM, .operation = OP_ADD},
    {.text = "-", .level = SUM, .operation = OP_SUBTRACT},
    {.text = "^", .level = POWER, .operation = OP_POWER},
    {.text = "**", .level = POWER, .operation = OP_POWER},
    {.text = "*", .level = PRODUCT, .operation = OP_MULTIPLY},
    {.text = "/", .level = PRODUCT, .operation = OP_DIVIDE},
    {.text = "<=", .level = RELATION, .operation = OP_AT_MOST},
    {.text = "<", .level = RELATION, .operation = OP_LESS},
    {.text = ">=", .level = RELATION, .operation = OP_AT_MOST, .swapped = true},
    {.text = ">", .level = RELATION, .operation = OP_LESS, .swapped = true},
    {.text = "==", .level = RELATION, .operation = OP_EQUAL},
    {.text = "!=", .level = RELATION, .operation = OP_UNEQUAL},
    {.text = "~=", .level = RELATION, .operation = OP_UNEQUAL},
    {.text = "and", .level = CONJUNCTION, .operation = OP_AND},
    {.text = "&&", .level = CONJUNCTION, .operation = OP_AND},
    {.text = "or", .level = DISJUNCTION, .operation = OP_OR},
    {.text = "||", .level = DISJUNCTION, .operation = OP_OR},
};

static bool read_level(Parser *parser, int level, Node *value);

static const char *next_text(const Parser *parser)
{
    return parser->at.text + parser->at.offset;
}

static void advance(Parser *parser, size_t length)
{
    parser->last_end = parser->at.offset += length;
    while (is_space(*next_text(parser)))
        parser->at.offset++;
}

/* Whether a symbol, or a whole word in any letter case, comes next. */
static bool sees(const Parser *parser, const char *token)
{
    const char *next = next_text(parser);
    size_t i = 0;
    while (token[i] && lower_case(next[i]) == token[i])
        i++;
    return !token[i] && !(is_letter(token[0]) && is_name_part(next[i]));
}

bool parse_accept(Parser *parser, const char *token)
{
    const bool found = sees(parser, token);
    if (found)
        advance(parser, strlen(token));
    return found;
}

static bool go_deeper(Parser *parser, SourceLocation location)
{
    return ++parser->scope->depth <= MAX_FORMULA_DEPTH ||
           fail_at(parser->error, location,
                   "the formula is nested more than %d deep; name its parts on earlier lines",
                   MAX_FORMULA_DEPTH);
}

static bool read_nested(Parser *parser, int level, Node *value)
{
    const bool ok = go_deeper(parser, parser->at) && read_level(parser, level, value);
    parser->scope->depth--;
    return ok;
}

bool parse_value(Parser *parser, Node *value)
{
    return read_nested(parser, DISJUNCTION, value);
}

bool parse_expression(Parser *parser, Node *value)
{
    return parse_value(parser, value) &&
           expect_number(parser->scope->space, *value, NULL, parser->error);
}

bool parse_comma(Parser *parser)
{
    return parse_accept(parser, ",") || mistake_after_value(parser, "','");
}

static bool expected_in_form(const Parser *parser, const char *what)
{
    return fail_at(parser->error, parser->at, "expected %s; the form is %s", what,
                   parser->form->usage);
}

static const char *take_word(Parser *parser)
{
    const char *start = next_text(parser);
    size_t length = 0;
    while (is_name_part(start[length]))
        length++;
    advance(parser, length);
    return arena_copy_bytes(parser->graph->arena, start, length);
}

bool parse_word(Parser *parser, const char **word)
{
    if (!is_name_start(*next_text(parser)))
        return expected_in_form(parser, "a name");
    *word = take_word(parser);
    return true;
}

bool parse_quoted(Parser *parser, const char **text)
{
    const char *start = next_text(parser);
    const char *end = *start == '"' || *start == '\'' ? strchr(start + 1, *start) : NULL;
    if (!end)
        return expected_in_form(parser, "a name between two quotes");
    *text = trimmed_copy(parser->graph->arena, start + 1, (size_t)(end - start) - 1);
    advance(parser, (size_t)(end - start) + 1);
    return true;
}

static bool use_name(Parser *parser, const char *name, SourceLocation location, bool recalls,
                     Symbol **symbol)
{
    *symbol = scope_find(parser->scope, name);
    if (!*symbol) {
        mistake_unknown_name(parser, name, location);
        return false;
    }
    if ((*symbol)->refusal && !(recalls && (*symbol)->recallable))
        return fail_at(parser->error, location, "%s", (*symbol)->refusal);
    list_push(parser->graph->arena, &parser->subject->uses,
              (size_t)(*symbol - parser->scope->values.items));
    return true;
}

bool parse_sees_name(const Parser *parser, char after)
{
    const char *next = next_text(parser), *end = next;
    while (is_name_part(*end))
        end++;
    while (is_space(*end))
        end++;
    return is_name_start(*next) && *end == after;
}

bool parse_recalled_name(Parser *parser, Symbol **symbol)
{
    const SourceLocation location = parser->at;
    const char *name = NULL;
    return parse_word(parser, &name) && use_name(parser, name, location, true, symbol);
}

static bool check_indices(const Parser *parser, const Symbol *symbol, SourceLocation location)
{
    const IndexSet loose = graph_info(parser->graph, symbol->value).free & ~parser->indices;
    if (!loose || !parser->subject->closed)
        return true;
    const Symbol *index = symbol;
    FOR_EACH (const Symbol, other, &parser->scope->values)
        if (!other->definition && graph_info(parser->graph, other->value).free & loose)
            index = other;
    if (index == symbol)
        return fail_at(parser->error, location, "%.60s is used outside any sum over it",
                       symbol->name);
    return fail_at(parser->error, location,
                   "%.60s depends on %.60s, and is used outside any sum over it", symbol->name,
                   index->name);
}

static bool read_value_name(Parser *parser, const char *name, SourceLocation location, Node *value)
{
    Symbol *symbol = NULL;
    if (names_equal(name, "pi") && !scope_find(parser->scope, name)) {
        *value = graph_constant(parser->graph, PI);
        return true;
    }
    if (!use_name(parser, name, location, false, &symbol))
        return false;
    if (symbol == parser->subject && strcmp(name, symbol->name) != 0)
        return fail_at(parser->error, location,
                       "%.60s is defined by itself, since names ignore letter case; expected "
                       "another name",
                       symbol->name);
    if (symbol == parser->subject)
        return fail_at(parser->error, location,
                       "%.60s is defined by itself, expected another name%s", name,
                       names_equal(name, "d") && parser->scope->space
                           ? "; write the new direction as next = ..."
                           : "");
    if (symbol->state == BEING_READ)
        return fail_at(parser->error, location,
                       "%.60s and %.60s are defined by each other, in a cycle",
                       parser->subject->name, name);
    if (symbol->state == UNREAD) {
        if (!go_deeper(parser, location) || !scope_read(parser->scope, symbol, parser->error))
            return false;
        parser->scope->depth--;
    }
    /* With Y = g - p + t*s, y would silently stop being g - p. */
    if (symbol->definition && !name[1] && name[0] != symbol->name[0] &&
        vector_of(parser->scope->space, symbol->value, NULL))
        return fail_at(parser->error, location,
                       "%s and %s are one vector, since names ignore letter case; expected "
                       "another name for %s",
                       name, symbol->name, symbol->name);
    *value = vector_located(parser->scope->space, symbol->value, location);
    return check_indices(parser, symbol, location);
}

/* The text from `start` to the end of the last token, for the scope's choices. */
static const char *text_since(const Parser *parser, SourceLocation start)
{
    return arena_copy_bytes(parser->scope->choices->arena, start.text + start.offset,
                            parser->last_end - start.offset);
}

/* Records a choice, and returns its marker. max(a, a) is a, and the tag keeps it from being
 * shared with another call. */
static Node note_choice(Parser *parser, Choice choice, const NodeList *arguments, Node value)
{
    Choices *choices = parser->scope->choices;
    choice.subject = arena_copy(choices->arena, parser->subject->name);
    choice.marker = graph_add(parser->graph, (NodeInfo){.operation = OP_MAX,
                                                        .operands = {value, value},
                                                        .tag = (uint32_t)choices->calls.count + 1});
    FOR_EACH (const Node, argument, arguments)
        list_push(choices->arena, &choice.arguments, *argument);
    list_push(choices->arena, &choices->calls, choice);
    return choice.marker;
}

static bool read_call(Parser *parser, const char *name, SourceLocation location, Node *value)
{
    const Function *function = function_find(name);
    if (!function)
        return mistake_unknown_function(parser, name, location);
    const bool chooses = names_equal(name, "if");
    Choice choice = {.operation = chooses ? OP_SELECT : function->operation};
    const bool noted = parser->scope->choices &&
                       (chooses || choice.operation == OP_MAX || choice.operation == OP_MIN);
    NodeList arguments = {0};
    do {
        const SourceLocation start = parser->at;
        if (!(chooses ? parse_value : parse_expression)(parser, value))
            return false;
        list_push(parser->graph->arena, &arguments, *value);
        if (noted)
            list_push(parser->scope->choices->arena, &choice.texts, text_since(parser, start));
    } while (parse_accept(parser, ","));
    if (!parse_accept(parser, ")"))
        return mistake_after_value(parser, "an operator, ',' or ')'");
    if (arguments.count < function->arguments ||
        (arguments.count > function->arguments && !function->or_more))
        return mistake_argument_count(parser, function, arguments.count, location);
    choice.text = noted ? text_since(parser, location) : NULL;
    if (chooses && noted && !vector_of(parser->scope->space, arguments.items[0], NULL))
        arguments.items[0] = note_choice(parser, choice, &arguments, arguments.items[0]);
    if (chooses)
        return operand_select(parser, arguments.items[0], arguments.items[1], arguments.items[2],
                              value);
    *value = function_apply(parser->graph, function, &arguments);
    if (noted)
        *value = note_choice(parser, choice, &arguments, *value);
    return true;
}

static bool read_dot(Parser *parser, SourceLocation location, Node *value)
{
    Node u = 0, v = 0;
    return parse_value(parser, &u) && parse_comma(parser) && parse_value(parser, &v) &&
           operand_dot(parser, location, u, v, value);
}

static bool read_norm(Parser *parser, SourceLocation location, Node *value)
{
    if (!parse_value(parser, value))
        return false;
    if (!parse_accept(parser, ",") || parse_accept(parser, "2"))
        return operand_norm(parser, location, value);
    if (parse_accept(parser, "inf") || parse_accept(parser, "'inf'"))
        return operand_max_norm(parser, location, value);
    return fail_at(parser->error, parser->at, "expected 2 or inf; the form is %s",
                   parser->form->usage);
}

static const Form vector_forms[] = {
    {.name = "dot", .opening = '(', .closing = ')', .usage = "dot(u, v)", .read = read_dot},
    {.name = "norm",
     .opening = '(',
     .closing = ')',
     .usage = "norm(v) or norm(v, inf)",
     .read = read_norm},
    {0},
};

static bool read_form(Parser *parser, const Form *form, SourceLocation location, Node *value)
{
    const Form *outer = parser->form;
    parser->form = form;
    const bool ok = form->read(parser, location, value) &&
                    (parse_accept(parser, (const char[]){form->closing, '\0'}) ||
                     mistake_after_value(parser, (const char[]){'\'', form->closing, '\'', '\0'}));
    parser->form = outer;
    return ok;
}

static bool read_name(Parser *parser, Node *value)
{
    const SourceLocation location = parser->at;
    const char *name = take_word(parser);
    const Form *const tables[] = {parser->scope->forms, parser->scope->space ? vector_forms : NULL};
    for (size_t i = 0; i < COUNT_OF(tables); i++)
        for (const Form *form = tables[i]; form && form->name; form++)
            if (names_equal(form->name, name) &&
                parse_accept(parser, (const char[]){form->opening, '\0'}))
                return read_form(parser, form, location, value);
    return parse_accept(parser, "(") ? read_call(parser, name, location, value)
                                     : read_value_name(parser, name, location, value);
}

static bool read_number(Parser *parser, Node *value)
{
    double number = 0;
    const size_t length = number_scan(next_text(parser), &number);
    if (length == 0)
        return mistake_no_value(parser);
    if (isinf(number))
        return fail_at(parser->error, parser->at,
                       "this number is too large, expected at most 1e308");
    advance(parser, length);
    *value = graph_constant(parser->graph, number);
    return true;
}

static bool read_prefixed(Parser *parser, Operation operation, int level, Node *value)
{
    return read_nested(parser, level, value) && operand_unary(parser, operation, value);
}

/* A name, a call, a number, or what stands in brackets or between the bars of a norm. */
static bool read_primary(Parser *parser, Node *value)
{
    static const char *const bars[] = {"||", "‖", "∥"};
    const SourceLocation location = parser->at;
    for (size_t i = 0; i < COUNT_OF(bars) && parser->scope->space; i++)
        if (parse_accept(parser, bars[i]))
            return read_nested(parser, SUM, value) &&
                   (parse_accept(parser, bars[i]) ||
                    mistake_after_value(parser, "the bars that end the norm")) &&
                   operand_norm(parser, location, value);
    if (parse_accept(parser, "("))
        return parse_value(parser, value) &&
               (parse_accept(parser, ")") || mistake_after_value(parser, "an operator or ')'"));
    return is_name_start(*next_text(parser)) ? read_name(parser, value)
                                             : read_number(parser, value);
}

static bool accept_transpose(Parser *parser, Node value)
{
    const VectorSpace *space = parser->scope->space;
    if (!space)
        return false;
    if (vector_of(space, value, NULL) && strncmp(next_text(parser), "^T", 2) == 0) {
        advance(parser, 2);
        return true;
    }
    return parse_accept(parser, "'") || parse_accept(parser, "′") || parse_accept(parser, "ᵀ");
}

static bool read_operand(Parser *parser, int level, Node *value)
{
    if (parse_accept(parser, "-"))
        return read_prefixed(parser, OP_NEGATE, POWER, value);
    if (parse_accept(parser, "+"))
        return read_nested(parser, POWER, value);
    if (parse_accept(parser, "not"))
        return read_prefixed(parser, OP_NOT, level > RELATION ? POWER : RELATION, value);
    if (!read_primary(parser, value))
        return false;
    const SourceLocation location = parser->at;
    if (!accept_transpose(parser, *value))
        return true;
    if (!operand_transpose(parser, location, value))
        return false;
    /* u'v is one operand, so that 1/d'y and g'y^2 mean what they do in print. */
    Node right = 0;
    return !(is_name_start(*next_text(parser)) || *next_text(parser) == '(') ||
           (read_primary(parser, &right) &&
            operand_binary(parser, OP_MULTIPLY, location, *value, right, value));
}

static const Infix *next_infix(const Parser *parser)
{
    for (size_t i = 0; i < COUNT_OF(infixes); i++)
        if (sees(parser, infixes[i].text))
            return &infixes[i];
    return NULL;
}

/* u*v'*w is u*(v'*w), since there are no matrices. */
static bool regroup_outer_product(Parser *parser, Node left, Node *right)
{
    const SourceLocation location = parser->at;
    FormulaVector u, v;
    Node third = 0;
    if (!vector_of(parser->scope->space, left, &u) ||
        !vector_of(parser->scope->space, *right, &v) || u.transposed || !v.transposed ||
        !parse_accept(parser, "*"))
        return true;
    return read_nested(parser, POWER, &third) &&
           operand_binary(parser, OP_MULTIPLY, location, *right, third, right);
}

/* Reads operands joined by operators of this level and tighter ones. */
static bool read_level(Parser *parser, int level, Node *value)
{
    if (!read_operand(parser, level, value))
        return false;
    bool compared = false;
    for (const Infix *infix = NULL; (infix = next_infix(parser)) && infix->level >= level;) {
        if (compared && infix->level == RELATION)
            return fail_at(parser->error, parser->at,
                           "comparisons do not chain; write a < b and b < c");
        compared = infix->level == RELATION;
        const SourceLocation location = parser->at;
        advance(parser, strlen(infix->text));
        Node right = 0;
        if (!(infix->level == POWER ? read_nested(parser, POWER, &right)
                                    : read_level(parser, infix->level + 1, &right)))
            return false;
        if (infix->operation == OP_MULTIPLY && !regroup_outer_product(parser, *value, &right))
            return false;
        if (!operand_binary(parser, infix->operation, location, infix->swapped ? right : *value,
                            infix->swapped ? *value : right, value))
            return false;
    }
    return true;
}

static bool parse_definition(Scope *scope, Symbol *symbol, Error *error)
{
    const Definition *definition = symbol->definition;
    Parser parser = {
        .scope = scope,
        .graph = scope->graph,
        .subject = symbol,
        .at = {utf8_plain_copy(scope->graph->arena, definition->text), definition->place, 0},
        .indices = symbol->indices,
        .error = error,
    };
    advance(&parser, 0);
    return read_level(&parser, DISJUNCTION, &symbol->value) &&
           (!*next_text(&parser) || mistake_after_value(&parser, "an operator"));
}

bool scope_read(Scope *scope, Symbol *symbol, Error *error)
{
    if (symbol->state == READ)
        return true;
    symbol->state = BEING_READ;
    if (!parse_definition(scope, symbol, error))
        return false;
    symbol->state = READ;
    return true;
}

bool scope_read_all(Scope *scope, Error *error)
{
    FOR_EACH (Symbol, symbol, &scope->values)
        if (!scope_read(scope, symbol, error))
            return false;
    return true;
}
