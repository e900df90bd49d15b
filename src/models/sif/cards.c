#include "models/sif/cards.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "core/base/names.h"
#include "core/base/number.h"

/* Where fields start, counting columns from 0. */
enum { CODE_AT = 1, SUBJECT_AT = 4, NAME_AT = 14, NUMBER_AT = 24, PAIR_WIDTH = 25 };
enum { HEADING_WIDTH = 12 };

static const char *const PART_NAMES[PART_COUNT] = {"NAME", "ELEMENTS", "GROUPS"};

/* A section's first row has its usual name. */
static const struct {
    const char *name;
    SifSection section;
} INDICATORS[] = {
    {"VARIABLES", INDICATOR_VARIABLES},
    {"COLUMNS", INDICATOR_VARIABLES},
    {"GROUPS", INDICATOR_GROUPS},
    {"ROWS", INDICATOR_GROUPS},
    {"CONSTRAINTS", INDICATOR_GROUPS},
    {"CONSTANTS", INDICATOR_CONSTANTS},
    {"RHS", INDICATOR_CONSTANTS},
    {"RHS'", INDICATOR_CONSTANTS},
    {"RANGES", INDICATOR_RANGES},
    {"BOUNDS", INDICATOR_BOUNDS},
    {"START POINT", INDICATOR_START},
    {"QUADRATIC", INDICATOR_QUADRATIC},
    {"HESSIAN", INDICATOR_QUADRATIC},
    {"QUADS", INDICATOR_QUADRATIC},
    {"QUADOBJ", INDICATOR_QUADRATIC},
    {"QSECTION", INDICATOR_QUADRATIC},
    {"QMATRIX", INDICATOR_QUADRATIC},
    {"ELEMENT TYPE", INDICATOR_ELEMENT_TYPE},
    {"ELEMENT USES", INDICATOR_ELEMENT_USES},
    {"GROUP TYPE", INDICATOR_GROUP_TYPE},
    {"GROUP USES", INDICATOR_GROUP_USES},
    {"OBJECT BOUND", INDICATOR_OBJECT_BOUND},
    {"TEMPORARIES", INDICATOR_TEMPORARIES},
    {"GLOBALS", INDICATOR_GLOBALS},
    {"INDIVIDUALS", INDICATOR_INDIVIDUALS},
};

typedef struct {
    Arena *arena;
    Deck *deck;
    Error *error;
    Place place;
    bool begun[PART_COUNT];
    bool inside; /* a part has begun, and not ended */
    bool free_format;
    Part part;
    SifSection section;
} CardReader;

const char *section_name(SifSection section)
{
    for (size_t i = 0; i < COUNT_OF(INDICATORS); i++)
        if (INDICATORS[i].section == section)
            return INDICATORS[i].name;
    return "opening";
}

double field_number(const char *field)
{
    char plain[2 * NUMBER_WIDTH + 1];
    size_t length = 0;
    for (const char *c = field; *c; c++) {
        if ((*c == '+' || *c == '-') && length > 0 && !is_letter(plain[length - 1]))
            plain[length++] = 'E';
        if (*c != ' ')
            plain[length++] = *c;
    }
    plain[length] = '\0';
    double value = 0;
    return length == 0 || number_parse(plain, &value) ? value : NAN;
}

double card_value(const Card *card)
{
    return isnan(card->setting) ? field_number(card->numbers[0]) : card->setting;
}

bool card_bad_number(const Deck *deck, const Card *card, size_t pair, Error *error)
{
    const size_t first = NUMBER_AT + 1 + pair * PAIR_WIDTH;
    return fail_input(error, deck_place(deck, card->line),
                      "columns %zu to %zu hold '%s', expected a number", first,
                      first + NUMBER_WIDTH - 1, card->numbers[pair]);
}

static const double LEAST_DIGITS = 1e10, MOST_DIGITS = 1e11, LARGEST_EXACT_POWER = 1e22;

double rounded_datum(double value)
{
    if (value == 0 || !isfinite(value))
        return value;
    /* An exact integer over an exact power of ten is what strtod would give, and far sooner. */
    double power = 1;
    while (fabs(value) * power < LEAST_DIGITS && power < LARGEST_EXACT_POWER)
        power *= 10;
    const double scaled = value * power, digits = rint(scaled);
    if (fabs(scaled) >= LEAST_DIGITS && fabs(scaled) < MOST_DIGITS && fabs(scaled - digits) < 0.499)
        return digits / power;
    char text[32];
    snprintf(text, sizeof text, "%.10e", value);
    return strtod(text, NULL);
}

double rounded_transform(double value)
{
    return fabs(value) < 1e6 ? (float)(rint(value * 1e5) / 1e5) : value;
}

bool declared_find(const Index *names, const char *noun, const char *name, Place place,
                   uint32_t *number, Error *error)
{
    size_t position = 0;
    if (index_find(names, name, &position)) {
        *number = (uint32_t)position;
        return true;
    }
    error_set(error, ERROR_INPUT, place, "there is no %s '%s', expected one declared earlier", noun,
              name);
    Suggestion suggestion = {.wanted = name};
    for (size_t i = 0; i < names->count && i < MOST_SUGGESTED; i++)
        suggestion_offer(&suggestion, index_name(names, i));
    error_suggest(error, &suggestion);
    return false;
}

/* CUTEst reads 12 columns of a heading, so ELEMENT TYPES is one. */
static bool opens_with(const char *line, const char *word)
{
    const size_t length = strlen(word);
    return strncmp(line, word, length) == 0 &&
           (length == HEADING_WIDTH || !line[length] || is_space(line[length]));
}

static void cut_field(const char *line, size_t length, size_t first, size_t width, char *field)
{
    size_t count = first >= length ? 0 : length - first < width ? length - first : width;
    while (count > 0 && is_space(line[first + count - 1]))
        count--;
    if (count > 0)
        memcpy(field, line + first, count);
    field[count] = '\0';
}

/* A $ at the head of one of fields 3 to 6 starts a comment. */
static size_t length_before_comment(const char *line)
{
    for (const char *mark = strchr(line, '$'); mark; mark = strchr(mark + 1, '$')) {
        const size_t at = (size_t)(mark - line);
        if (at == NAME_AT || at == NAME_AT + PAIR_WIDTH || (at > NAME_AT && mark[-1] == ' '))
            return at;
    }
    return strlen(line);
}

static Card cut_card(const CardReader *reader, const char *line)
{
    Card card = {.line = reader->place.line, .section = reader->section, .setting = NAN};
    const size_t length = length_before_comment(line);
    const bool indented = length > CODE_AT && line[CODE_AT] == ' ';
    cut_field(line, length, CODE_AT + indented, 2 - indented, card.code);
    cut_field(line, length, SUBJECT_AT, NAME_WIDTH, card.subject);
    for (size_t k = 0; k < 2; k++) {
        cut_field(line, length, NAME_AT + k * PAIR_WIDTH, NAME_WIDTH, card.names[k]);
        cut_field(line, length, NUMBER_AT + k * PAIR_WIDTH, NUMBER_WIDTH, card.numbers[k]);
    }
    card.adjustable = (strcmp(card.code, "IE") == 0 || strcmp(card.code, "RE") == 0) &&
                      strstr(line, "$-PARAMETER");
    if (reader->part != PART_DATA) {
        char expression[EXPRESSION_WIDTH + 1];
        cut_field(line, length, NUMBER_AT, EXPRESSION_WIDTH, expression);
        card.expression = arena_copy(reader->arena, expression);
    }
    return card;
}

static bool read_data_card(CardReader *reader, const char *line)
{
    Cards *cards = &reader->deck->parts[reader->part];
    if (line[strspn(line, " ")] == '$')
        return true;
    const char *tab = memchr(line, '\t', length_before_comment(line));
    if (tab && (reader->part == PART_DATA || line[CODE_AT] == 'R' || tab < line + NUMBER_AT))
        return fail_input(reader->error, reader->place,
                          "the card holds a tab, expected spaces: fields are found by column");
    if (cards->count >= MAX_SIF_CARDS)
        return fail_input(reader->error, reader->place, "too many cards, expected at most %zu",
                          MAX_SIF_CARDS);
    Card card = cut_card(reader, line);
    const bool is_use =
        card.section == INDICATOR_GROUP_USES || card.section == INDICATOR_ELEMENT_USES;
    if (is_use && !card.code[0] && strcmp(card.subject, "'DEFAULT'") == 0)
        card.code[0] = 'T'; /* as in 3PK */
    list_push(reader->arena, cards, card);
    return true;
}

static void read_comment(CardReader *reader, const char *line)
{
    static const char LABEL[] = "classification";
    Deck *deck = reader->deck;
    const char *words = line + strspn(line, "* \t");
    if (!deck->classification[0] && strcasestr(words, LABEL) == words) {
        const char *code = words + strlen(LABEL) + strspn(words + strlen(LABEL), " \t:");
        const size_t length = strcspn(code, " \t");
        if (memchr(code, '-', length))
            deck->classification = arena_copy_bytes(reader->arena, code, length);
    }
    if (reader->part == PART_DATA && strstr(line, "$-PARAMETER")) {
        const Card card = cut_card(reader, line);
        if (card.adjustable && !isnan(field_number(card.numbers[0])))
            list_push(reader->arena, &deck->proposals, card);
    }
}

/* Fortran routines may stand between the parts, and after them. */
static bool read_outside(CardReader *reader, const char *line)
{
    if (!reader->begun[PART_DATA] && !opens_with(line, PART_NAMES[PART_DATA]))
        return fail_input(reader->error, reader->place,
                          "the file starts with '%.20s', expected the NAME card of a SIF file",
                          line);
    for (Part part = 0; part < PART_COUNT; part++) {
        if (!opens_with(line, PART_NAMES[part]))
            continue;
        if (reader->begun[part])
            return fail_input(reader->error, reader->place,
                              "a second %s card, expected one problem a file", PART_NAMES[part]);
        reader->begun[part] = reader->inside = true;
        reader->part = part;
        reader->section = INDICATOR_OPENING;
    }
    return true;
}

/* Executes the line if it is an indicator card, and says whether it is one. */
static bool take_indicator(CardReader *reader, const char *line, Suggestion *suggestion)
{
    if (opens_with(line, "ENDATA")) {
        reader->inside = reader->free_format = false;
        return true;
    }
    if (opens_with(line, "FREE FORMAT") || opens_with(line, "FIXED FORMAT")) {
        reader->free_format = opens_with(line, "FREE FORMAT");
        return true;
    }
    for (size_t i = 0; i < COUNT_OF(INDICATORS); i++) {
        if ((INDICATORS[i].section < INDICATOR_TEMPORARIES) != (reader->part == PART_DATA))
            continue;
        if (opens_with(line, INDICATORS[i].name)) {
            reader->section = INDICATORS[i].section;
            return true;
        }
        if (suggestion)
            suggestion_offer(suggestion, INDICATORS[i].name);
    }
    return false;
}

static bool read_fixed_line(CardReader *reader, const char *line)
{
    /* As in CUTEst, a data card without a code or a name is blank. */
    const size_t indent = strspn(line, " ");
    if (reader->part == PART_DATA && indent >= NUMBER_AT &&
        (strlen(line) <= NAME_AT + PAIR_WIDTH || indent >= NUMBER_AT + PAIR_WIDTH))
        return true;
    if (is_space(line[0]))
        return read_data_card(reader, line);
    Suggestion suggestion = {.wanted = line};
    if (take_indicator(reader, line, &suggestion))
        return true;
    error_set(reader->error, ERROR_INPUT, reader->place,
              "'%.24s' starts in column 1, expected a section of the %s part or ENDATA", line,
              reader->part == PART_DATA ? "data" : PART_NAMES[reader->part]);
    suggestion_offer(&suggestion, "ENDATA");
    error_suggest(reader->error, &suggestion);
    return false;
}

typedef struct {
    char text[66];
} FixedCard;

static const struct {
    size_t first, width;
} FIELDS[] = {{1, 2},           {4, NAME_WIDTH},   {14, NAME_WIDTH}, {24, NUMBER_WIDTH},
              {39, NAME_WIDTH}, {49, NUMBER_WIDTH}};

enum { EXPRESSION_FIELD = 3 };

/* Free form is defined by its translation into fixed form. This lays one card's strings out in
 * their columns. With `has_expression` the fourth is the last, and fills field 7. A string too long
 * for its field is refused, where the format would cut it. */
static bool free_format_translate(const char *strings, bool has_expression, FixedCard *card,
                                  Place place, Error *error)
{
    const size_t fields = has_expression ? EXPRESSION_FIELD + 1 : COUNT_OF(FIELDS);
    *card = (FixedCard){0};
    memset(card->text, ' ', sizeof card->text - 1);
    for (size_t k = 0; *strings; k++) {
        if (k == fields)
            return fail_input(error, place, "'%.24s' is left over, expected %zu strings at most",
                              strings, fields);
        const size_t width =
            has_expression && k == EXPRESSION_FIELD ? EXPRESSION_WIDTH : FIELDS[k].width;
        const size_t length = strcspn(strings, " \t_");
        if (length > width)
            return fail_input(error, place,
                              "'%.*s' is too long for field %zu, expected at most %zu characters",
                              (int)length, strings, k + 1, width);
        memcpy(card->text + FIELDS[k].first, strings, length);
        strings += length > 0 ? length : 1; /* an underscore is an empty string */
        strings += strspn(strings, " \t");
    }
    return true;
}

static bool read_free_line(CardReader *reader, char *line)
{
    const char *mark = strstr(line, "$-PARAMETER");
    line[strcspn(line, "$")] = '\0';
    for (char *rest = line; rest && reader->inside;) {
        const char *piece = strsep(&rest, ";");
        piece += strspn(piece, " \t");
        if (!piece[0] || take_indicator(reader, piece, NULL))
            continue;
        const bool has_expression = reader->part != PART_DATA && piece[0] != 'R';
        FixedCard fixed;
        if (!free_format_translate(piece, has_expression, &fixed, reader->place, reader->error) ||
            !read_data_card(reader, fixed.text))
            return false;
        Cards *cards = &reader->deck->parts[reader->part];
        Card *card = &cards->items[cards->count - 1];
        card->adjustable = mark && !rest && strchr("IR", card->code[0]) && card->code[1] == 'E';
    }
    return true;
}

static bool read_line(CardReader *reader, char *line)
{
    for (size_t end = strlen(line); end > 0 && is_space(line[end - 1]); end--)
        line[end - 1] = '\0';
    if (line[0] == '*')
        read_comment(reader, line);
    if (line[0] == '*' || !line[0])
        return true;
    if (!reader->inside)
        return read_outside(reader, line);
    return reader->free_format ? read_free_line(reader, line) : read_fixed_line(reader, line);
}

bool deck_read(Arena *arena, const char *path, const char *text, Deck *deck, Error *error)
{
    *deck = (Deck){.path = path, .classification = ""};
    CardReader reader = {.arena = arena, .deck = deck, .error = error, .place.file = path};
    for (char *rest = arena_copy(arena, text); rest && rest[0];) {
        reader.place.line++;
        if (!read_line(&reader, strsep(&rest, "\n")))
            return false;
    }
    if (!reader.begun[PART_DATA])
        return fail_input(error, reader.place, "there are no cards, expected a NAME card");
    return !reader.inside || fail_input(error, reader.place, "the file ends here, expected ENDATA");
}
