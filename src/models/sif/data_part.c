#include "models/sif/data_part.h"

#include <math.h>
#include <string.h>

#include "core/base/names.h"
#include "core/base/number.h"
#include "models/sif/bounds.h"
#include "models/sif/sections.h"
#include "system/machine.h"

static const double INFINITE_BOUND = 1e20; /* as in CUTEst */

/* `kinds` are the codes that a section takes, without their X or Z, each between bars. */
static const struct {
    const char *kinds;
    const char *codes; /* the same for a message */
    SectionReader *read;
} SECTIONS[INDICATOR_TEMPORARIES] = {
    [INDICATOR_VARIABLES] = {"||V|", "X, Z, blanks", read_variable},
    [INDICATOR_GROUPS] = {"|N|DN|", "N, XN, ZN, DN", read_group},
    [INDICATOR_CONSTANTS] = {"||N|E|G|L|V|", "X, Z, blanks", read_constant},
    [INDICATOR_RANGES] = {"||N|E|G|L|", "X, Z, blanks", NULL},
    [INDICATOR_BOUNDS] = {"|LO|UP|FX|FR|MI|PL|L|U|X|R|M|P|",
                          "LO, UP, FX, FR, MI, PL, their X and Z forms", read_bound},
    [INDICATOR_START] = {"||V|M|", "V, XV, ZV, X, Z, blanks", read_start},
    [INDICATOR_QUADRATIC] = {"||", "X, Z, blanks", read_quadratic},
    [INDICATOR_ELEMENT_TYPE] = {"|EV|IV|EP|", "EV, IV, EP", read_element_type},
    [INDICATOR_ELEMENT_USES] = {"|T|V|P|", "T, XT, V, ZV, P, XP, ZP", read_element_use},
    [INDICATOR_GROUP_TYPE] = {"|GV|GP|", "GV, GP", read_group_type},
    [INDICATOR_GROUP_USES] = {"|T|E|P|", "T, XT, E, XE, ZE, P, XP, ZP", read_group_use},
    [INDICATOR_OBJECT_BOUND] = {"|LO|UP|L|U|", "LO, UP, XL, XU, ZL, ZU", NULL},
};

bool record_find(const DataReader *reader, const DataRecord *record, const Index *names,
                 const char *noun, const char *name, uint32_t *number)
{
    return declared_find(names, noun, name, record_place(reader, record), number,
                         reader->failure->error);
}

bool record_declare(DataReader *reader, const DataRecord *record, Index *names, const char *noun,
                    const char *name, uint32_t *number)
{
    if (!name[0])
        return fail_record(reader, record, "a field is empty, expected the %s's name", noun);
    *number = declared_add(reader->arena, names, name);
    return *number < MAX_SIF_NAMES ||
           fail_record(reader, record, "too many %ss, expected at most %zu", noun, MAX_SIF_NAMES);
}

bool record_check_value(const DataReader *reader, const DataRecord *record, size_t pair)
{
    const double value = record->pairs[pair].value;
    if (isfinite(value))
        return true;
    if (record->card->code[0] != 'Z')
        return card_bad_number(reader->deck, record->card, pair, reader->failure->error);
    return fail_record(reader, record, "'%s' is %s, expected a finite number",
                       record->card->names[1], number_text(value).text);
}

bool name_is_default(const char *name)
{
    return name[0] == '\'' && strcmp(name, "'DEFAULT'") == 0;
}

static bool is_among(const char *kinds, const char *kind)
{
    const size_t length = strlen(kind);
    for (const char *bar = strchr(kinds, '|'); bar; bar = strchr(bar + 1, '|'))
        if (strncmp(bar + 1, kind, length) == 0 && bar[1 + length] == '|')
            return true;
    return false;
}

bool card_is_constraint(const Card *card)
{
    return card->section == INDICATOR_GROUPS && is_among("|E|G|L|DE|DG|DL|", card_kind(card));
}

bool fail_constraint(const DataReader *reader, const Card *card)
{
    return fail_unsupported(reader->failure, deck_place(reader->deck, card->line),
                            "the problem has constraints (the group %s is of kind %c), "
                            "expected objective groups alone",
                            card->subject, card->code[strlen(card->code) - 1]);
}

/* Whether two names could be the same once their indices are written out. */
static bool may_coincide(const char *a, const char *b)
{
    for (; *a && *a == *b && *a != '('; a++)
        b++;
    if (*a != '(' && *b != '(')
        return *a == *b;
    const char *other = *a == '(' ? b : a;
    return *other == '(' || *other == '-' || is_digit(*other);
}

/* A group has the kind of its first card. Where the names decide that, constraints
 * are refused before the loops run, so at once whatever the size; read_group sees to the rest. */
static bool check_first_constraint(const DataReader *reader, const Card *constraint)
{
    for (const Card *card = reader->deck->parts[PART_DATA].items; card < constraint; card++)
        if (card->section == INDICATOR_GROUPS && card_is_data(card) &&
            may_coincide(card->subject, constraint->subject))
            return true;
    return fail_constraint(reader, constraint);
}

static bool check_card(const DataReader *reader, const Card *card)
{
    if (card->section == INDICATOR_OPENING || !card_is_data(card) ||
        is_among(SECTIONS[card->section].kinds, card_kind(card)) || card_is_constraint(card))
        return true;
    return fail_input(reader->failure->error, deck_place(reader->deck, card->line),
                      "the code '%s' has no place in the %s section, expected %s or the code of a "
                      "parameter or a loop",
                      card->code, section_name(card->section), SECTIONS[card->section].codes);
}

static bool check_cards(const DataReader *reader)
{
    bool past_constraint = false;
    FOR_EACH (const Card, card, &reader->deck->parts[PART_DATA]) {
        if (!check_card(reader, card))
            return false;
        if (!past_constraint && card_is_constraint(card)) {
            if (!check_first_constraint(reader, card))
                return false;
            past_constraint = true;
        }
    }
    return true;
}

static bool read_record(void *context, const DataRecord *record)
{
    SectionReader *read = SECTIONS[record->card->section].read;
    return !read || read(context, record);
}

static double or_default(double value, double fallback)
{
    return isnan(value) ? fallback : value;
}

static bool finish_variable(DataReader *reader, Variable *variable)
{
    const Variable *defaults = &reader->default_variable;
    variable->start = or_default(variable->start, defaults->start);
    variable->lower = or_default(variable->lower, defaults->lower);
    variable->upper = or_default(variable->upper, defaults->upper);
    if ((variable->lower <= -INFINITE_BOUND && variable->upper >= INFINITE_BOUND) ||
        (variable_is_fixed(variable) && fabs(variable->lower) < INFINITE_BOUND))
        return true;
    const bool stated = variable->bound_given || defaults->bound_given;
    const int line = stated && !variable->bound_given ? defaults->line : variable->line;
    const size_t number = (size_t)(variable - reader->data_part->variables.items);
    return fail_unsupported(
        reader->failure, deck_place(reader->deck, line),
        "the problem has bounds (%s <= %s <= %s%s), expected free or fixed variables",
        number_text(variable->lower).text, index_name(&reader->variable_names, number),
        number_text(variable->upper).text, stated ? "" : ", the format's default");
}

static bool is_plain(const DataPart *data_part, const bool *has_elements, uint32_t group)
{
    return !has_elements[group] && data_part->groups.items[group].constant == 0 &&
           data_part->groups.items[group].weight == 1 &&
           data_part->group_family.uses.items[group].type == UNSET;
}

/* The format leaves open what a combination takes from groups that are more than linear. */
static bool combine_groups(DataReader *reader)
{
    DataPart *data_part = reader->data_part;
    bool *has_elements = arena_new(reader->arena, bool, data_part->groups.count);
    FOR_EACH (const Term, weight, &data_part->weights)
        has_elements[weight->row] = true;
    size_t steps = 0;
    FOR_EACH (const GroupCombination, combination, &reader->combinations) {
        const Term mix = combination->term;
        const Place place = deck_place(reader->deck, combination->line);
        if (!is_plain(data_part, has_elements, mix.column))
            return fail_unsupported(reader->failure, place,
                                    "the card combines a group that has a constant, a scale, a "
                                    "type or elements, expected only linear terms");
        const size_t count = data_part->linear.count;
        steps += count;
        if (steps > MAX_SIF_STEPS || 2 * count > MAX_SIF_TERMS)
            return fail_input(reader->failure->error, place,
                              "the combined groups are too large, expected at most %zu terms",
                              MAX_SIF_TERMS);
        for (size_t i = 0; i < count; i++) {
            const Term term = data_part->linear.items[i];
            if (term.row == mix.column)
                list_push(reader->arena, &data_part->linear,
                          (Term){mix.row, term.column, mix.value * term.value});
        }
    }
    return true;
}

static bool finish(DataReader *reader)
{
    DataPart *data_part = reader->data_part;
    const Place file = deck_place(reader->deck, 0);
    size_t n = 0;
    FOR_EACH (Variable, variable, &data_part->variables) {
        if (!finish_variable(reader, variable))
            return false;
        n += !variable_is_fixed(variable);
    }
    if (data_part->variables.count == 0)
        return fail_input(reader->failure->error, file,
                          "the problem has no variables, expected at least one");
    if (n == 0)
        return fail_unsupported(reader->failure, file,
                                "every variable is fixed, expected at least one that is free");
    if (data_part->groups.count == 0 && data_part->quadratic.count == 0)
        return fail_input(reader->failure->error, file,
                          "the problem has no objective, expected groups or quadratic terms");
    FOR_EACH (Group, group, &data_part->groups)
        group->constant = or_default(group->constant, reader->default_constant);
    return uses_finish(reader) && combine_groups(reader);
}

static Family family_of(const char *noun)
{
    return (Family){.noun = noun,
                    .type_names.exact_case = true,
                    .use_names.exact_case = true,
                    .default_type = UNSET};
}

static bool check_memory(const Deck *deck, SifFailure *failure)
{
    /* For each data card. On 14 large problems the sum is 0.8 to 1.8 times the peak of loading. */
    static const double bytes[INDICATOR_TEMPORARIES] = {
        [INDICATOR_VARIABLES] = 220, [INDICATOR_GROUPS] = 55,       [INDICATOR_CONSTANTS] = 40,
        [INDICATOR_QUADRATIC] = 55,  [INDICATOR_ELEMENT_USES] = 60, [INDICATOR_GROUP_USES] = 50};
    size_t records[INDICATOR_TEMPORARIES] = {0};
    if (!data_part_count(deck, records, failure->error))
        return false;
    double needed = 0;
    for (size_t i = 0; i < COUNT_OF(records); i++)
        needed += (double)records[i] * bytes[i];
    const double left = needed > (double)MEBIBYTE ? process_memory_left() : INFINITY;
    failure->short_of_memory = needed > left;
    return !failure->short_of_memory ||
           fail_input(failure->error, deck_place(deck, 0),
                      "loading needs about %.2f GiB of memory, expected a size that fits in the "
                      "%.2f GiB that are left",
                      needed / 0x1p30, left / 0x1p30);
}

bool data_part_read(Arena *arena, const Deck *deck, DataPart *data_part, SifFailure *failure)
{
    *data_part =
        (DataPart){.element_family = family_of("element"), .group_family = family_of("group")};
    DataReader reader = {.arena = arena,
                         .deck = deck,
                         .data_part = data_part,
                         .failure = failure,
                         .variable_names.exact_case = true,
                         .default_variable.upper = INFINITY};
    return check_cards(&reader) && check_memory(deck, failure) &&
           data_part_execute(deck, read_record, &reader, failure->error) && finish(&reader);
}
