#include "models/sif/fortran.h"

#include <string.h>

#include "core/base/bounds.h"
#include "core/base/number.h"
#include "core/formula/scope.h"

enum { EQUIVALENCE = 1, DISJUNCTION, CONJUNCTION, NEGATION, RELATION, SUM, PRODUCT, POWER };

typedef struct {
    const char *text;
    int level;
    Operation operation;
    bool swapped;
} Operator;

/* Where one begins another, the longer comes first. */
static const Operator operators[] = {
    {.text = "**", .level = POWER, .operation = OP_POWER},
    {.text = "*", .level = PRODUCT, .operation = OP_MULTIPLY},
    {.text = "/=", .level = RELATION, .operation = OP_UNEQUAL},
    {.text = "/", .level = PRODUCT, .operation = OP_DIVIDE},
    {.text = "+", .level = SUM, .operation = OP_ADD},
    {.text = "-", .level = SUM, .operation = OP_SUBTRACT},
    {.text = ".lt.", .level = RELATION, .operation = OP_LESS},
    {.text = ".le.", .level = RELATION, .operation = OP_AT_MOST},
    {.text = ".gt.", .level = RELATION, .operation = OP_LESS, .swapped = true},
    {.text = ".ge.", .level = RELATION, .operation = OP_AT_MOST, .swapped = true},
    {.text = ".eq.", .level = RELATION, .operation = OP_EQUAL},
    {.text = ".ne.", .level = RELATION, .operation = OP_UNEQUAL},
    {.text = "<=", .level = RELATION, .operation = OP_AT_MOST},
    {.text = "<", .level = RELATION, .operation = OP_LESS},
    {.text = ">=", .level = RELATION, .operation = OP_AT_MOST, .swapped = true},
    {.text = ">", .level = RELATION, .operation = OP_LESS, .swapped = true},
    {.text = "==", .level = RELATION, .operation = OP_EQUAL},
    {.text = ".and.", .level = CONJUNCTION, .operation = OP_AND},
    {.text = ".or.", .level = DISJUNCTION, .operation = OP_OR},
    {.text = ".eqv.", .level = EQUIVALENCE, .operation = OP_EQUAL},
    {.text = ".neqv.", .level = EQUIVALENCE, .operation = OP_UNEQUAL},
};

typedef struct {
    const Fortran *fortran;
    Graph *graph;
    Arena scratch;
    SourceLocation start; /* of the text as it was given */
    char *text;           /* in lower case, without white space */
    size_t *offsets;      /* of each of its bytes in the text as it was given */
    size_t at;
    int depth;
    Error *error;
} FortranParser;

static bool read_expression(FortranParser *parser, int level, FortranValue *value);

static SourceLocation location_at(const FortranParser *parser, size_t at)
{
    return (SourceLocation){parser->start.text, parser->start.place, parser->offsets[at]};
}

static bool starts_with(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0;
}

static bool accept(FortranParser *parser, const char *word)
{
    const bool found = starts_with(parser->text + parser->at, word);
    parser->at += found ? strlen(word) : 0;
    return found;
}

static const Operator *operator_at(const char *text)
{
    for (size_t i = 0; i < COUNT_OF(operators); i++)
        if (starts_with(text, operators[i].text))
            return &operators[i];
    return NULL;
}

static bool expected(const FortranParser *parser, const char *what)
{
    return fail_at(parser->error, location_at(parser, parser->at), "%sexpected %s",
                   parser->text[parser->at] ? "" : "the expression ends early, ", what);
}

static bool has_kind(const FortranParser *parser, size_t at, FortranValue value, bool logical)
{
    if ((value.type == FORTRAN_LOGICAL) == logical)
        return true;
    return fail_at(parser->error, location_at(parser, at), "this is %s, expected %s",
                   logical ? "a number" : "a logical value",
                   logical ? "a logical value" : "a number");
}

static bool read_number(FortranParser *parser, FortranValue *value)
{
    /* In 1.EQ.N the point belongs to the operator. */
    const char *start = parser->text + parser->at;
    const size_t digits = strspn(start, "0123456789");
    const bool cut = start[digits] == '.' && operator_at(start + digits);
    double number = 0;
    const size_t length =
        number_scan(cut ? arena_copy_bytes(&parser->scratch, start, digits) : start, &number);
    if (length == 0)
        return expected(parser, "a number, a name or '('");
    if (isinf(number))
        return fail_at(parser->error, location_at(parser, parser->at), "this number is too large");
    parser->at += length;

    const bool single = parser->fortran->single_literals && !memchr(start, 'd', length);
    *value = (FortranValue){graph_constant(parser->graph, number),
                            length == digits ? FORTRAN_INTEGER : FORTRAN_REAL};
    if (single && length > digits)
        *value = fortran_convert(parser->graph, *value, FORTRAN_SINGLE);
    return true;
}

static bool read_call(FortranParser *parser, const char *name, SourceLocation location,
                      FortranValue *value)
{
    Suggestion suggestion = {.wanted = name};
    const Intrinsic *intrinsic = intrinsic_find(name, &suggestion);
    if (!intrinsic)
        return fail_near(parser->error, location, &suggestion,
                         "unknown function %.60s, expected one of Fortran's own", name);
    LIST(FortranValue) arguments = {0};
    do {
        const size_t at = parser->at;
        if (!read_expression(parser, EQUIVALENCE, value) || !has_kind(parser, at, *value, false))
            return false;
        list_push(&parser->scratch, &arguments, *value);
    } while (accept(parser, ","));
    if (!accept(parser, ")"))
        return expected(parser, "',' or ')'");
    const char *takes = intrinsic_refuses(intrinsic, arguments.count);
    if (takes)
        return fail_at(parser->error, location, "%s takes %s, not %zu", name, takes,
                       arguments.count);
    *value = intrinsic_apply(parser->graph, parser->fortran->single_literals, intrinsic,
                             arguments.items, arguments.count);
    return true;
}

static bool read_name(FortranParser *parser, FortranValue *value)
{
    const Fortran *fortran = parser->fortran;
    const size_t start = parser->at;
    while (is_name_part(parser->text[parser->at]))
        parser->at++;
    char *name = arena_alloc(&parser->scratch, parser->at - start + 1, 1);
    for (size_t i = start; i < parser->at; i++)
        name[i - start] = parser->start.text[parser->offsets[i]];
    if (accept(parser, "("))
        return read_call(parser, name, location_at(parser, start), value);

    size_t position = 0;
    if (index_find(&fortran->names, name, &position)) {
        const FortranVariable *variable = &fortran->variables.items[position];
        *value = (FortranValue){variable->value, variable->type};
        return variable->assigned || fail_at(parser->error, location_at(parser, start),
                                             "%.60s is used before it is given a value", name);
    }
    Suggestion suggestion = {.wanted = name};
    FOR_EACH (const FortranVariable, variable, &fortran->variables)
        suggestion_offer(&suggestion, variable->name);
    return fail_near(parser->error, location_at(parser, start), &suggestion, "unknown name %.60s",
                     name);
}

/* A sign binds like that of a sum, but no more loosely than what stands before it: compilers take
 * A**-B*C as (A**(-B))*C. */
static bool read_operand(FortranParser *parser, int level, FortranValue *value)
{
    const size_t at = parser->at;
    if (accept(parser, "-") || accept(parser, "+")) {
        if (!read_expression(parser, level > PRODUCT ? level : PRODUCT, value))
            return false;
        if (parser->text[at] == '-')
            value->node = graph_unary(parser->graph, OP_NEGATE, value->node);
        return has_kind(parser, at + 1, *value, false);
    }
    if (accept(parser, ".not.")) {
        if (!read_expression(parser, NEGATION, value))
            return false;
        value->node = graph_unary(parser->graph, OP_NOT, value->node);
        return has_kind(parser, at + strlen(".not."), *value, true);
    }
    if (accept(parser, ".true.") || accept(parser, ".false.")) {
        *value = (FortranValue){graph_constant(parser->graph, parser->text[at + 1] == 't'),
                                FORTRAN_LOGICAL};
        return true;
    }
    if (accept(parser, "("))
        return read_expression(parser, EQUIVALENCE, value) &&
               (accept(parser, ")") || expected(parser, "an operator or ')'"));
    return is_name_start(parser->text[at]) ? read_name(parser, value) : read_number(parser, value);
}

static FortranValue combine(Graph *graph, const Operator *infix, FortranValue a, FortranValue b)
{
    if (infix->level > RELATION)
        return fortran_binary(graph, infix->operation, a, b);
    return (FortranValue){graph_binary(graph, infix->operation, infix->swapped ? b.node : a.node,
                                       infix->swapped ? a.node : b.node),
                          FORTRAN_LOGICAL};
}

/* Reads operands joined by operators of this level and tighter ones. */
static bool read_expression(FortranParser *parser, int level, FortranValue *value)
{
    const size_t start = parser->at;
    if (parser->depth++ > MAX_FORMULA_DEPTH)
        return fail_at(parser->error, location_at(parser, start),
                       "the expression is nested more than %d deep", MAX_FORMULA_DEPTH);
    if (!read_operand(parser, level, value))
        return false;
    for (const Operator *infix = NULL;
         (infix = operator_at(parser->text + parser->at)) && infix->level >= level;) {
        const bool logical = infix->level < RELATION;
        const size_t right_at = parser->at += strlen(infix->text);
        FortranValue right = {0};
        if (!has_kind(parser, start, *value, logical) ||
            !read_expression(parser, infix->level + (infix->level != POWER), &right) ||
            !has_kind(parser, right_at, right, logical))
            return false;
        *value = combine(parser->graph, infix, *value, right);
    }
    parser->depth--;
    return true;
}

/* The expression must be a logical one if `logical`, and else a number. */
static bool fortran_parse(const Fortran *fortran, const char *text, Place place, bool logical,
                          FortranValue *value, Error *error)
{
    FortranParser parser = {
        .fortran = fortran, .graph = fortran->graph, .start = {text, place, 0}, .error = error};
    const size_t length = strlen(text);
    parser.text = arena_alloc(&parser.scratch, length + 1, 1);
    parser.offsets = arena_new(&parser.scratch, size_t, length + 1);
    for (size_t i = 0, kept = 0; i < length; i++) {
        if (!is_space(text[i])) {
            parser.text[kept] = lower_case(text[i]);
            parser.offsets[kept++] = i;
            parser.offsets[kept] = i + 1;
        }
    }
    const bool ok = read_expression(&parser, EQUIVALENCE, value) &&
                    (!parser.text[parser.at] || expected(&parser, "an operator")) &&
                    has_kind(&parser, 0, *value, logical);
    arena_free(&parser.scratch);
    return ok;
}

/* Makes the variable if it is new. The pointer is good until the next is made. */
static FortranVariable *variable_named(Fortran *fortran, const char *name)
{
    Arena *arena = fortran->graph->arena;
    const size_t position = index_intern(arena, &fortran->names, name, fortran->variables.count);
    if (position == fortran->variables.count)
        list_push(arena, &fortran->variables,
                  (FortranVariable){.name = arena_copy(arena, name), .type = FORTRAN_REAL});
    return &fortran->variables.items[position];
}

void fortran_declare(Fortran *fortran, const char *name, FortranType type)
{
    variable_named(fortran, name)->type = type;
}

void fortran_set(Fortran *fortran, const char *name, Node value)
{
    FortranVariable *variable = variable_named(fortran, name);
    variable->value = value;
    variable->assigned = true;
}

bool fortran_expression(Fortran *fortran, const char *text, Place place, Node *value, Error *error)
{
    FortranValue parsed = {0};
    const bool ok = fortran_parse(fortran, text, place, false, &parsed, error);
    *value = parsed.node;
    return ok;
}

static bool assign_where(Fortran *fortran, Node condition, const Definition *assignment,
                         Error *error)
{
    Graph *graph = fortran->graph;
    FortranVariable *variable = variable_named(fortran, assignment->name);
    FortranValue value = {0};
    if (!fortran_parse(fortran, assignment->text, assignment->place,
                       variable->type == FORTRAN_LOGICAL, &value, error))
        return false;
    const Node before = variable->assigned ? variable->value : graph_constant(graph, 0);
    const Node after = fortran_convert(graph, value, variable->type).node;
    variable->value = graph_select(graph, condition, after, before);
    variable->assigned = true;
    return true;
}

bool fortran_assign(Fortran *fortran, const Definition *assignment, Error *error)
{
    return assign_where(fortran, graph_constant(fortran->graph, 1), assignment, error);
}

bool fortran_assign_if(Fortran *fortran, const char *condition, bool when,
                       const Definition *assignment, Error *error)
{
    FortranValue test = {0};
    if (!fortran_parse(fortran, condition, assignment->place, true, &test, error))
        return false;
    const Node holds = when ? test.node : graph_unary(fortran->graph, OP_NOT, test.node);
    return assign_where(fortran, holds, assignment, error);
}
