#include "models/sif/statements.h"

#include <string.h>

#include "models/sif/bounds.h"
#include "models/sif/rounding.h"

typedef struct {
    Parameters *parameters;
    Statements *statements;
    size_t open[MAX_SIF_LOOP_DEPTH], depth; /* the loops not yet closed */
} StatementParser;

static bool has_code(const Card *card, const char *code)
{
    return strcmp(card->code, code) == 0;
}

static bool is_array_card(const Card *card)
{
    return card->code[0] == 'X' || card->code[0] == 'Z';
}

const char *card_kind(const Card *card)
{
    return card->code + is_array_card(card);
}

bool card_is_data(const Card *card)
{
    return !has_code(card, "DO") && !has_code(card, "DI") && !has_code(card, "OD") &&
           !has_code(card, "ND") && !arithmetic_find(card);
}

static Name integer_name(StatementParser *parser, const char *text)
{
    Name name = {.text = text};
    name_bind_integer(parser->parameters, &name);
    return name;
}

static bool parse_loop(StatementParser *parser, const Card *card, Statement *statement)
{
    if (parser->depth == MAX_SIF_LOOP_DEPTH)
        return fail_card(parser->parameters, card, "loops lie too deep, expected at most %d levels",
                         MAX_SIF_LOOP_DEPTH);
    if (!card->subject[0])
        return fail_card(parser->parameters, card,
                         "the DO card names no index, expected one in column 5");
    statement->loop.is_outermost = parser->depth == 0;
    parser->open[parser->depth++] = parser->statements->count;
    statement->kind = STATEMENT_LOOP;
    statement->names[0] = integer_name(parser, card->subject);
    statement->names[1] = integer_name(parser, card->names[0]);
    statement->names[2] = integer_name(parser, card->names[1]);
    return true;
}

static bool parse_increment(StatementParser *parser, const Card *card)
{
    Statement *loop =
        parser->depth ? &parser->statements->items[parser->open[parser->depth - 1]] : NULL;
    if (!loop || loop->card + 1 != card || strcmp(loop->card->subject, card->subject) != 0)
        return fail_card(parser->parameters, card,
                         "a stray DI card, expected it straight after DO %s", card->subject);
    loop->loop.increment = integer_name(parser, card->names[0]);
    return true;
}

/* OD closes the innermost loop whatever index it names: files of the collection rely on that. */
static bool close_loops(StatementParser *parser, const Card *card)
{
    if (parser->depth == 0 && has_code(card, "OD"))
        return fail_card(parser->parameters, card,
                         "OD closes no loop, expected a DO card before it");
    const size_t depth = has_code(card, "OD") ? parser->depth - 1 : 0;
    while (parser->depth > depth)
        parser->statements->items[parser->open[--parser->depth]].loop.end =
            parser->statements->count;
    return true;
}

static bool parse_data(StatementParser *parser, const Card *card, Statement *statement)
{
    statement->kind = STATEMENT_DATA;
    const char *const fields[] = {card->subject, card->names[0], card->names[1]};
    for (size_t k = 0; k < COUNT_OF(fields); k++)
        if (!name_parse(parser->parameters, card, fields[k], is_array_card(card),
                        &statement->names[k]))
            return false;
    for (size_t k = 0; k < 2; k++) {
        const double number = field_number(card->numbers[k]);
        statement->data.pairs[k] =
            (Pair){.value = rounded_datum(number), .exact = number, .blank = !card->numbers[k][0]};
    }
    const bool names_variable = card->section == INDICATOR_ELEMENT_USES && card->code[1] == 'V';
    statement->data.takes_parameter =
        card->code[0] == 'Z' && card->names[0][0] && !names_variable && card->code[1] != 'T' &&
        card->code[1] != 'R' && card->section != INDICATOR_OBJECT_BOUND;
    if (statement->data.takes_parameter)
        name_bind_real(parser->parameters, &statement->names[2]);
    return true;
}

static bool parse_card(StatementParser *parser, const Card *card)
{
    /* CUTEst passes over a stray card before the first section, as in GILBERT and LOADBAL. */
    if (card->section == INDICATOR_OPENING && card_is_data(card))
        return true;
    if (has_code(card, "DI"))
        return parse_increment(parser, card);
    if (has_code(card, "OD") || has_code(card, "ND"))
        return close_loops(parser, card);
    Statement statement = {.kind = STATEMENT_ASSIGN, .card = card, .loop.end = 0};
    const bool parsed =
        has_code(card, "DO") ? parse_loop(parser, card, &statement)
        : arithmetic_find(card)
            ? assignment_parse(parser->parameters, card, statement.names, &statement.assignment)
            : parse_data(parser, card, &statement);
    if (parsed)
        list_push(parser->parameters->arena, parser->statements, statement);
    return parsed;
}

/* `next` is the card to come, or NULL at the end. */
static bool check_loops_closed(const StatementParser *parser, const Card *next)
{
    if (parser->depth == 0)
        return true;
    const Card *loop = parser->statements->items[parser->open[parser->depth - 1]].card;
    return (next && next->section == loop->section) ||
           fail_card(parser->parameters, loop,
                     "the loop over %s has no end, expected OD or ND in its section",
                     loop->subject);
}

bool statements_parse(Parameters *parameters, Statements *statements)
{
    StatementParser parser = {.parameters = parameters, .statements = statements};
    FOR_EACH (const Card, card, &parameters->deck->parts[PART_DATA])
        if (!check_loops_closed(&parser, card) || !parse_card(&parser, card))
            return false;
    return check_loops_closed(&parser, NULL);
}
