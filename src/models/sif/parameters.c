#include "models/sif/parameters.h"

#include <math.h>
#include <string.h>

#include "core/base/names.h"
#include "core/base/number.h"
#include "core/vector/elementary.h"
#include "models/sif/bounds.h"

/* An operand's value is its place among an assignment's names. */
typedef enum { NUMBER, FIELD_3, FIELD_5 } Operand;

struct Arithmetic {
    const char *kinds; /* the code's first letter: I for an integer, R for a real, A for an array */
    char letter;       /* its second */
    char operation;    /* = + - * /, or ( for the function in field 3 */
    bool converts;     /* the operand is of the other kind */
    Operand left, right;
};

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

/* What follows the closing bracket is dropped, as in the official decoder. */
bool name_parse(Parameters *parameters, const Card *card, const char *text, bool is_array,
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

void name_bind_integer(Parameters *parameters, Name *name)
{
    *name = (Name){.text = name->text};
    name->cells[0] = cell_named(parameters, true, name->text);
}

void name_bind_real(Parameters *parameters, Name *name)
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
    error_set(parameters->error, EXIT_BAD_INPUT, place_of(parameters, card),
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

const char *name_expand(const Parameters *parameters, const Card *card, const Name *name,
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

bool parameter_get(Parameters *parameters, const Card *card, const Name *name, double *value)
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

const Arithmetic *arithmetic_find(const Card *card)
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

bool assignment_parse(Parameters *parameters, const Card *card, Name names[3],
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
bool assignment_execute(Parameters *parameters, const Card *card, const Name names[3],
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
