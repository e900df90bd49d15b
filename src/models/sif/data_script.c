#include "models/sif/data_script.h"

#include <math.h>
#include <string.h>

#include "core/base/names.h"
#include "core/base/number.h"
#include "core/vector/elementary.h"

/* Integer and real parameters, their arithmetic, and the names that they index. */

typedef struct {
    double value;
    bool assigned;
    const Card *changed_in; /* the latest outermost loop that assigns it */
} ParameterCell;

/* Integers and reals are named apart, and both are held as doubles. */
typedef struct {
    Arena *arena;
    const Deck *deck;
    Error *error;
    Index keys; /* of the cells, with exact case */
    LIST(ParameterCell) cells;
} Parameters;

#define fail_card(parameters, card, ...) \
    fail_input((parameters)->error, deck_place((parameters)->deck, (card)->line), __VA_ARGS__)

enum { MAX_NAME_INDICES = 5 }; /* all that a field has room for */

/* A field, taken apart once so that loops need not look its parameters up. */
typedef struct {
    const char *text;
    uint8_t stem_length;
    uint8_t index_count;
    bool indexed;                     /* as X(I,J) is */
    uint32_t cells[MAX_NAME_INDICES]; /* of the indices; else, for a parameter, its own */
} Name;

typedef struct {
    char text[NAME_WIDTH + MAX_NAME_INDICES * sizeof "-2147483647"];
} Expansion;

/* An operand's value is its place among an assignment's names. */
typedef enum { NUMBER, FIELD_3, FIELD_5 } Operand;

typedef struct {
    const char *kinds; /* the code's first letter: I for an integer, R for a real, A for an array */
    char letter;       /* its second */
    char operation;    /* = + - * /, or ( for the function in field 3 */
    bool converts;     /* the operand is of the other kind */
    Operand left, right;
} Arithmetic;

/* A card such as IA or R*. */
typedef struct {
    const Arithmetic *arithmetic;
    double (*function)(double);
    double number;
} Assignment;

static const Arithmetic ARITHMETIC[] = {
    {.letter = 'E', .kinds = "IRA", .operation = '=', .left = NUMBER},
    {.letter = 'R', .kinds = "I", .operation = '=', .left = FIELD_3, .converts = true},
    {.letter = 'I', .kinds = "RA", .operation = '=', .left = FIELD_3, .converts = true},
    {.letter = 'A', .kinds = "IRA", .operation = '+', .left = NUMBER, .right = FIELD_3},
    {.letter = 'S', .kinds = "IRA", .operation = '-', .left = NUMBER, .right = FIELD_3},
    {.letter = 'M', .kinds = "IRA", .operation = '*', .left = NUMBER, .right = FIELD_3},
    {.letter = 'D', .kinds = "IRA", .operation = '/', .left = NUMBER, .right = FIELD_3},
    {.letter = 'F', .kinds = "RA", .operation = '(', .left = NUMBER},
    {.letter = '=', .kinds = "IRA", .operation = '=', .left = FIELD_3},
    {.letter = '+', .kinds = "IRA", .operation = '+', .left = FIELD_3, .right = FIELD_5},
    {.letter = '-', .kinds = "IRA", .operation = '-', .left = FIELD_3, .right = FIELD_5},
    {.letter = '*', .kinds = "IRA", .operation = '*', .left = FIELD_3, .right = FIELD_5},
    {.letter = '/', .kinds = "IRA", .operation = '/', .left = FIELD_3, .right = FIELD_5},
    {.letter = '(', .kinds = "RA", .operation = '(', .left = FIELD_5},
};

static const char *const FUNCTION_NAMES[] = {"ABS",    "SQRT",   "EXP",    "LOG",    "LOG10",
                                             "SIN",    "COS",    "TAN",    "ARCSIN", "ARCCOS",
                                             "ARCTAN", "HYPSIN", "HYPCOS", "HYPTAN", NULL};
static double (*const FUNCTIONS[])(double) = {
    fabs,     sqrt,      real_exp,  real_log,  real_log10, real_sin,  real_cos,
    real_tan, real_asin, real_acos, real_atan, real_sinh,  real_cosh, real_tanh};

static Place place_of(const Parameters *parameters, const Card *card)
{
    return deck_place(parameters->deck, card->line);
}

static uint32_t cell_named(Parameters *parameters, bool is_integer, const char *name)
{
    /* The name behind the letter of its kind. */
    char key[1 + sizeof(Expansion)] = {is_integer ? 'I' : 'R'};
    memcpy(key + 1, name, strlen(name) + 1);
    const uint32_t cell = declared_add(parameters->arena, &parameters->keys, key);
    if (cell == parameters->cells.count)
        list_push(parameters->arena, &parameters->cells, (ParameterCell){0});
    return cell;
}

/* `is_array` says that brackets hold indices. What follows the closing bracket is dropped, as in
 * the official decoder. */
static bool name_parse(Parameters *parameters, const Card *card, const char *text, bool is_array,
                       Name *name)
{
    const char *mark = is_array ? strchr(text, '(') : NULL;
    *name = (Name){.text = text, .indexed = mark != NULL};
    if (!mark)
        return true;
    if (!strchr(mark, ')'))
        return fail_card(parameters, card, "'%s' is cut short, expected a ) within its ten columns",
                         text);
    name->stem_length = (uint8_t)(mark - text);
    while (*mark != ')') {
        char index[NAME_WIDTH + 1] = "";
        size_t length = strcspn(++mark, ",)");
        memcpy(index, mark, length);
        mark += length;
        while (length > 0 && index[length - 1] == ' ')
            index[--length] = '\0';
        if (length > 0)
            name->cells[name->index_count++] = cell_named(parameters, true, index);
    }
    return true;
}

/* Makes a parsed name that of an integer parameter. */
static void name_bind_integer(Parameters *parameters, Name *name)
{
    *name = (Name){.text = name->text};
    name->cells[0] = cell_named(parameters, true, name->text);
}

static void name_bind_real(Parameters *parameters, Name *name)
{
    if (!name->indexed)
        name->cells[0] = cell_named(parameters, false, name->text);
}

static bool fail_empty(const Parameters *parameters, const Card *card)
{
    return fail_card(parameters, card, "a field of the %s card is empty, expected a parameter",
                     card->code);
}

static bool fail_unassigned(const Parameters *parameters, const Card *card, uint32_t cell)
{
    const char *key = index_name(&parameters->keys, cell);
    if (!key[1])
        return fail_empty(parameters, card);
    error_set(parameters->error, ERROR_INPUT, place_of(parameters, card),
              "the %s parameter '%s' has no value, expected an earlier card to set it",
              key[0] == 'I' ? "integer" : "real", key + 1);
    Suggestion suggestion = {.wanted = key + 1};
    for (size_t i = 0; i < parameters->cells.count && i < MOST_SUGGESTED; i++) {
        const char *other = index_name(&parameters->keys, i);
        if (parameters->cells.items[i].assigned && other[0] == key[0])
            suggestion_offer(&suggestion, other + 1);
    }
    error_suggest(parameters->error, &suggestion);
    return false;
}

/* printf would take most of the time that loading takes. */
static char *write_integer(char *out, int64_t value)
{
    char digits[12];
    size_t count = 0;
    if (value < 0)
        *out++ = '-';
    uint32_t size = (uint32_t)(value < 0 ? -value : value);
    do
        digits[count++] = (char)('0' + size % 10);
    while (size /= 10);
    while (count > 0)
        *out++ = digits[--count];
    return out;
}

/* X(I,J) becomes X3,4. NULL on failure. */
static const char *name_expand(const Parameters *parameters, const Card *card, const Name *name,
                               Expansion *room)
{
    if (!name->indexed)
        return name->text;
    memcpy(room->text, name->text, NAME_WIDTH);
    char *out = room->text + name->stem_length;
    for (size_t k = 0; k < name->index_count; k++) {
        const ParameterCell *index = &parameters->cells.items[name->cells[k]];
        if (!index->assigned) {
            fail_unassigned(parameters, card, name->cells[k]);
            return NULL;
        }
        if (k > 0)
            *out++ = ',';
        out = write_integer(out, (int64_t)index->value);
    }
    *out = '\0';
    return room->text;
}

static bool find_entry(Parameters *parameters, const Card *card, const Name *name, uint32_t *cell)
{
    Expansion room;
    const char *text = name_expand(parameters, card, name, &room);
    if (!text)
        return false;
    *cell = cell_named(parameters, false, text);
    return *cell < MAX_SIF_PARAMETERS ||
           fail_card(parameters, card, "too many parameters, expected at most %zu",
                     MAX_SIF_PARAMETERS);
}

static bool parameter_get(Parameters *parameters, const Card *card, const Name *name, double *value)
{
    uint32_t cell = name->cells[0];
    if (name->indexed && !find_entry(parameters, card, name, &cell))
        return false;
    *value = parameters->cells.items[cell].value;
    return parameters->cells.items[cell].assigned || fail_unassigned(parameters, card, cell);
}

static bool parameter_set(Parameters *parameters, const Card *card, const Name *name, double value)
{
    uint32_t cell = name->cells[0];
    if (name->indexed && !find_entry(parameters, card, name, &cell))
        return false;
    parameters->cells.items[cell].value = value;
    parameters->cells.items[cell].assigned = true;
    return true;
}

/* NULL unless the card assigns a parameter. */
static const Arithmetic *arithmetic_find(const Card *card)
{
    for (size_t i = 0; i < COUNT_OF(ARITHMETIC); i++)
        if (ARITHMETIC[i].letter == card->code[1] && strchr(ARITHMETIC[i].kinds, card->code[0]))
            return &ARITHMETIC[i];
    return NULL;
}

static bool parse_parameter(Parameters *parameters, const Card *card, const char *text,
                            bool is_integer, Name *name)
{
    if (!name_parse(parameters, card, text, card->code[0] == 'A' && !is_integer, name))
        return false;
    (is_integer ? name_bind_integer : name_bind_real)(parameters, name);
    return true;
}

/* `names` are fields 2, 3 and 5. */
static bool assignment_parse(Parameters *parameters, const Card *card, Name names[3],
                             Assignment *assignment)
{
    const Arithmetic *arithmetic = arithmetic_find(card);
    const bool is_integer = card->code[0] == 'I';
    const double number = card_value(card);
    *assignment = (Assignment){arithmetic, .number = is_integer ? trunc(number) : number};
    if (!card->subject[0])
        return fail_empty(parameters, card);
    if (arithmetic->left == NUMBER && isnan(number))
        return card_bad_number(parameters->deck, card, 0, parameters->error);
    if (arithmetic->operation == '(') {
        size_t position = 0;
        if (!word_parse(FUNCTION_NAMES, "the function", card->names[0], place_of(parameters, card),
                        &position, parameters->error))
            return false;
        assignment->function = FUNCTIONS[position];
    }
    for (Operand field = FIELD_3; field <= FIELD_5; field++)
        if ((arithmetic->left == field || arithmetic->right == field) &&
            !parse_parameter(parameters, card, card->names[field - FIELD_3],
                             is_integer != arithmetic->converts, &names[field]))
            return false;
    return parse_parameter(parameters, card, card->subject, is_integer, &names[0]);
}

static double calculate(const Assignment *assignment, double left, double right)
{
    switch (assignment->arithmetic->operation) {
    case '+':
        return left + right;
    case '-':
        return left - right;
    case '*':
        return left * right;
    case '/':
        return left / right;
    case '(':
        return assignment->function(left);
    default:
        return left;
    }
}

/* A real may become infinite, for some files never use it; a card that does use it fails. */
static bool assignment_execute(Parameters *parameters, const Card *card, const Name names[3],
                               const Assignment *assignment)
{
    const Arithmetic *arithmetic = assignment->arithmetic;
    double left = assignment->number, right = 0;
    if (arithmetic->left != NUMBER &&
        !parameter_get(parameters, card, &names[arithmetic->left], &left))
        return false;
    if (arithmetic->right != NUMBER &&
        !parameter_get(parameters, card, &names[arithmetic->right], &right))
        return false;
    double value = calculate(assignment, left, right);
    if (card->code[0] == 'I') {
        if (arithmetic->operation == '/' && right == 0)
            return fail_card(parameters, card, "'%s' is a division by zero, expected an integer",
                             card->subject);
        if (!(fabs(value) <= INT32_MAX))
            return fail_card(parameters, card,
                             "'%s' would be %s, expected an integer of at most %d in size",
                             card->subject, number_text(value).text, INT32_MAX);
        value = (int32_t)value;
    }
    return parameter_set(parameters, card, &names[0], value);
}

/* The cards are taken apart once so that loops run quickly. */

typedef enum { STATEMENT_ASSIGN, STATEMENT_LOOP, STATEMENT_DATA } StatementKind;

typedef struct {
    StatementKind kind;
    const Card *card;
    Name names[3]; /* fields 2, 3 and 5 */
    union {
        Assignment assignment;
        struct {
            Name increment; /* without text if it is 1 */
            size_t end;     /* the statement after the body */
            bool is_outermost;
        } loop;
        struct {
            Pair pairs[2];
            bool takes_parameter;
        } data;
    };
} Statement;

typedef LIST(Statement) Statements;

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
        return fail_card(parser->parameters, card,
                         "loops are nested too deeply, expected at most %d levels",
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

/* Parses the data part of the parameters' deck. */
static bool statements_parse(Parameters *parameters, Statements *statements)
{
    StatementParser parser = {.parameters = parameters, .statements = statements};
    FOR_EACH (const Card, card, &parameters->deck->parts[PART_DATA])
        if (!check_loops_closed(&parser, card) || !parse_card(&parser, card))
            return false;
    return check_loops_closed(&parser, NULL);
}

/* The statements are executed. */

/* Counts, as doubles because a nest of loops can multiply them past any integer. */
typedef struct {
    double statements, records;
} ScriptCost;

typedef struct {
    Parameters parameters;
    Statements statements;
    ScriptCost cost;
    RecordReader *reader;
    void *context;
    size_t *records; /* where there is no reader */
} DataExecution;

static bool emit_record(DataExecution *execution, const Statement *statement)
{
    const Card *card = statement->card;
    Expansion room[3];
    const char *texts[3] = {"", "", ""};
    for (size_t k = 0; k < (statement->data.takes_parameter ? 2 : 3); k++) {
        texts[k] = name_expand(&execution->parameters, card, &statement->names[k], &room[k]);
        if (!texts[k])
            return false;
    }
    DataRecord record = {.card = card, .kind = card_kind(card), .subject = texts[0]};
    for (size_t k = 0; k < 2; k++) {
        record.pairs[k] = statement->data.pairs[k];
        record.pairs[k].name = texts[k + 1];
    }
    if (statement->data.takes_parameter) {
        record.pairs[0].blank = false;
        if (!parameter_get(&execution->parameters, card, &statement->names[2],
                           &record.pairs[0].exact))
            return false;
        record.pairs[0].value = rounded_datum(record.pairs[0].exact);
    }
    return execution->reader(execution->context, &record);
}

static bool check_cost(const DataExecution *execution, const Card *card, ScriptCost more)
{
    if (execution->cost.records + more.records > MAX_SIF_TERMS)
        return fail_card(
            &execution->parameters, card,
            "the problem is too large, expected its loops to give at most %zu data cards",
            MAX_SIF_TERMS);
    return execution->cost.statements + more.statements <= MAX_SIF_STEPS ||
           fail_card(&execution->parameters, card,
                     "the problem is too large, expected its loops to take at most %zu steps",
                     MAX_SIF_STEPS);
}

static double count_iterations(double first, double last, double increment)
{
    const double span = (last - first) / increment;
    return span >= 0 && increment != 0 ? floor(span) + 1 : 0;
}

/* An integer's value if it stays the same throughout the outermost loop, and otherwise NaN. */
static double invariant_value(const DataExecution *execution, const Statement *outermost,
                              const Name *name)
{
    const ParameterCell *cell = &execution->parameters.cells.items[name->cells[0]];
    return cell->assigned && cell->changed_in != outermost->card ? cell->value : NAN;
}

/* Inner loops count only if `outermost` is given and their length is known. */
static ScriptCost cost_of_iteration(const DataExecution *execution, const Statement *loop,
                                    const Statement *outermost)
{
    const Statement *all = execution->statements.items;
    ScriptCost cost = {.statements = 1};
    for (const Statement *statement = loop + 1; statement < all + loop->loop.end;) {
        cost.statements++;
        cost.records += statement->kind == STATEMENT_DATA;
        if (statement->kind == STATEMENT_LOOP && outermost) {
            const Name *increment = &statement->loop.increment;
            const double iterations = count_iterations(
                invariant_value(execution, outermost, &statement->names[1]),
                invariant_value(execution, outermost, &statement->names[2]),
                increment->text ? invariant_value(execution, outermost, increment) : 1);
            const ScriptCost inner = cost_of_iteration(execution, statement, outermost);
            cost.statements += iterations * inner.statements;
            cost.records += iterations * inner.records;
        }
        statement = statement->kind == STATEMENT_LOOP ? all + statement->loop.end : statement + 1;
    }
    return cost;
}

/* Refuses a nest of loops before its first iteration if what can be foreseen of it is too much. */
static bool check_loop_nest(DataExecution *execution, const Statement *loop, double iterations)
{
    for (const Statement *statement = loop;
         statement < execution->statements.items + loop->loop.end; statement++)
        if (statement->kind != STATEMENT_DATA && !statement->names[0].indexed)
            execution->parameters.cells.items[statement->names[0].cells[0]].changed_in = loop->card;
    const ScriptCost iteration = cost_of_iteration(execution, loop, loop);
    return check_cost(
        execution, loop->card,
        (ScriptCost){iterations * iteration.statements, iterations * iteration.records});
}

/* Counts the cards that stand in the body itself, for all its iterations at once. */
static bool count_loop(DataExecution *execution, const Statement *loop, double iterations)
{
    const ScriptCost iteration = cost_of_iteration(execution, loop, NULL);
    execution->cost.statements += iterations * iteration.statements;
    execution->cost.records += iterations * iteration.records;
    return check_cost(execution, loop->card, (ScriptCost){0});
}

static bool execute_range(DataExecution *execution, size_t first, size_t end);

/* Afterwards the index keeps the value of its last iteration. */
static bool execute_loop(DataExecution *execution, size_t at)
{
    const Statement *statement = &execution->statements.items[at];
    Parameters *parameters = &execution->parameters;
    double first = 0, last = 0, increment = 1;
    if (!parameter_get(parameters, statement->card, &statement->names[1], &first) ||
        !parameter_get(parameters, statement->card, &statement->names[2], &last) ||
        (statement->loop.increment.text &&
         !parameter_get(parameters, statement->card + 1, &statement->loop.increment, &increment)))
        return false;
    if (increment == 0)
        return fail_card(&execution->parameters, statement->card + 1,
                         "the increment is 0, expected a loop that ends");
    const double iterations = count_iterations(first, last, increment);
    if (iterations > 0 &&
        ((statement->loop.is_outermost && !check_loop_nest(execution, statement, iterations)) ||
         !count_loop(execution, statement, iterations)))
        return false;
    for (size_t iteration = 0; iteration < (size_t)iterations; iteration++) {
        ParameterCell *index = &parameters->cells.items[statement->names[0].cells[0]];
        index->value = first + (double)iteration * increment;
        index->assigned = true;
        if (!execute_range(execution, at + 1, statement->loop.end))
            return false;
    }
    return true;
}

static bool execute_range(DataExecution *execution, size_t first, size_t end)
{
    for (size_t at = first; at < end;) {
        const Statement *statement = &execution->statements.items[at];
        bool done = true;
        if (statement->kind == STATEMENT_LOOP)
            done = execute_loop(execution, at);
        else if (statement->kind == STATEMENT_ASSIGN)
            done = assignment_execute(&execution->parameters, statement->card, statement->names,
                                      &statement->assignment);
        else if (execution->reader)
            done = emit_record(execution, statement);
        else
            execution->records[statement->card->section]++;
        if (!done)
            return false;
        at = statement->kind == STATEMENT_LOOP ? statement->loop.end : at + 1;
    }
    return true;
}

static bool execute(DataExecution *execution, const Deck *deck, Error *error)
{
    Arena arena = {0};
    execution->parameters =
        (Parameters){.arena = &arena, .deck = deck, .error = error, .keys.exact_case = true};
    const bool done = statements_parse(&execution->parameters, &execution->statements) &&
                      execute_range(execution, 0, execution->statements.count);
    arena_free(&arena);
    return done;
}

bool data_part_count(const Deck *deck, size_t *records, Error *error)
{
    return execute(&(DataExecution){.records = records}, deck, error);
}

bool data_part_execute(const Deck *deck, RecordReader *reader, void *context, Error *error)
{
    return execute(&(DataExecution){.reader = reader, .context = context}, deck, error);
}
