#include "models/sif/data_part.h"

#include <math.h>
#include <string.h>

#include "core/base/names.h"
#include "core/base/number.h"
#include "models/sif/data_script.h"
#include "system/machine.h"

/* A DN card: a group's linear part takes in a multiple of another's. */
typedef struct {
    Term term;
    int line;
} GroupCombination;

typedef struct {
    Arena *arena;
    const Deck *deck;
    DataPart *data_part;
    SifFailure *failure;
    Index variable_names;
    LIST(GroupCombination) combinations;
    const char *vectors[INDICATOR_TEMPORARIES]; /* by section, the first that it names */
    Variable default_variable;
    double default_constant;
} DataReader;

static inline Place record_place(const DataReader *reader, const DataRecord *record)
{
    return deck_place(reader->deck, record->card->line);
}

#define fail_record(reader, record, ...) \
    fail_input((reader)->failure->error, record_place(reader, record), __VA_ARGS__)

typedef bool SectionReader(DataReader *reader, const DataRecord *record);

static const double INFINITE_BOUND = 1e20; /* as in CUTEst */

static bool record_find(const DataReader *reader, const DataRecord *record, const Index *names,
                        const char *noun, const char *name, uint32_t *number)
{
    return declared_find(names, noun, name, record_place(reader, record), number,
                         reader->failure->error);
}

/* Finds a name, or gives it the next number. */
static bool record_declare(DataReader *reader, const DataRecord *record, Index *names,
                           const char *noun, const char *name, uint32_t *number)
{
    if (!name[0])
        return fail_record(reader, record, "a field is empty, expected the %s's name", noun);
    *number = declared_add(reader->arena, names, name);
    return *number < MAX_SIF_NAMES ||
           fail_record(reader, record, "too many %ss, expected at most %zu", noun, MAX_SIF_NAMES);
}

/* Checks that a pair's value is a finite number. */
static bool record_check_value(const DataReader *reader, const DataRecord *record, size_t pair)
{
    const double value = record->pairs[pair].value;
    if (isfinite(value))
        return true;
    if (record->card->code[0] != 'Z')
        return card_bad_number(reader->deck, record->card, pair, reader->failure->error);
    return fail_record(reader, record, "'%s' is %s, expected a finite number",
                       record->card->names[1], number_text(value).text);
}

static bool name_is_default(const char *name)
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

/* Whether the card would make a new group a constraint. */
static bool card_is_constraint(const Card *card)
{
    return card->section == INDICATOR_GROUPS && is_among("|E|G|L|DE|DG|DL|", card_kind(card));
}

static bool fail_constraint(const DataReader *reader, const Card *card)
{
    return fail_unsupported(reader->failure, deck_place(reader->deck, card->line),
                            "the problem has constraints (the group %s is of kind %c), "
                            "expected objective groups alone",
                            card->subject, card->code[strlen(card->code) - 1]);
}

/* The sections that SIF has in common with MPS: variables, groups, and their numbers. */

static bool is_scale(const char *name)
{
    return name[0] == '\'' && strcmp(name, "'SCALE'") == 0;
}

static bool is_integer_mark(const char *name)
{
    return name[0] == '\'' && (strcmp(name, "'INTEGER'") == 0 || strcmp(name, "'ZERO-ONE'") == 0 ||
                               strcmp(name, "'MARKER'") == 0);
}

static bool find_variable(const DataReader *reader, const DataRecord *record, const char *name,
                          uint32_t *number)
{
    return record_find(reader, record, &reader->variable_names, "variable", name, number);
}

static bool find_group(const DataReader *reader, const DataRecord *record, const char *name,
                       uint32_t *number)
{
    return record_find(reader, record, &reader->data_part->group_family.use_names, "group", name,
                       number);
}

/* A section may hold several vectors of values. As in CUTEst, the first is the problem's. */
static bool is_first_vector(DataReader *reader, const DataRecord *record)
{
    const char **first = &reader->vectors[record->card->section];
    if (!*first)
        *first = arena_copy(reader->arena, record->subject);
    return strcmp(*first, record->subject) == 0;
}

static bool record_declare_variable(DataReader *reader, const DataRecord *record, const char *name,
                                    uint32_t *number)
{
    if (!record_declare(reader, record, &reader->variable_names, "variable", name, number))
        return false;
    if (*number == reader->data_part->variables.count)
        list_push(reader->arena, &reader->data_part->variables,
                  (Variable){.start = NAN, .lower = NAN, .upper = NAN, .line = record->card->line});
    return true;
}

/* A variable's scale is advice to a solver: CUTEst's values do not depend on it. */
static bool read_variable(DataReader *reader, const DataRecord *record)
{
    uint32_t variable = 0, group = 0;
    if (!record_declare_variable(reader, record, record->subject, &variable))
        return false;
    for (size_t k = 0; k < 2; k++) {
        const Pair *pair = &record->pairs[k];
        if (is_integer_mark(pair->name))
            return fail_unsupported(reader->failure, record_place(reader, record),
                                    "the problem has integer variables, expected real ones");
        if (!pair->name[0] || is_scale(pair->name))
            continue;
        if (!find_group(reader, record, pair->name, &group) ||
            !record_check_value(reader, record, k))
            return false;
        list_push(reader->arena, &reader->data_part->linear, (Term){group, variable, pair->value});
    }
    return true;
}

static bool read_group_pair(DataReader *reader, const DataRecord *record, uint32_t group, Pair pair)
{
    uint32_t other = 0;
    if (record->kind[0] == 'D') {
        if (!find_group(reader, record, pair.name, &other))
            return false;
        list_push(reader->arena, &reader->combinations,
                  (GroupCombination){{group, other, pair.value}, record->card->line});
    } else if (is_scale(pair.name)) {
        if (!isfinite(1 / pair.exact))
            return fail_record(reader, record, "the scale of %s is 0, expected a divisor",
                               record->subject);
        reader->data_part->groups.items[group].weight = rounded_datum(1 / pair.exact);
    } else {
        if (!find_variable(reader, record, pair.name, &other))
            return false;
        list_push(reader->arena, &reader->data_part->linear, (Term){group, other, pair.value});
    }
    return true;
}

static bool read_group(DataReader *reader, const DataRecord *record)
{
    DataPart *data_part = reader->data_part;
    Family *family = &data_part->group_family;
    uint32_t group = 0;
    if (!record_declare(reader, record, &family->use_names, "group", record->subject, &group))
        return false;
    if (group == data_part->groups.count) {
        if (card_is_constraint(record->card))
            return fail_constraint(reader, record->card);
        list_push(reader->arena, &data_part->groups, (Group){.constant = NAN, .weight = 1});
        list_push(reader->arena, &family->uses, (Use){.type = UNSET, .line = record->card->line});
    }
    for (size_t k = 0; k < 2; k++)
        if (record->pairs[k].name[0] && !(record_check_value(reader, record, k) &&
                                          read_group_pair(reader, record, group, record->pairs[k])))
            return false;
    return true;
}

static bool read_constant(DataReader *reader, const DataRecord *record)
{
    const bool counts = is_first_vector(reader, record);
    for (size_t k = 0; k < 2; k++) {
        const Pair *pair = &record->pairs[k];
        const bool is_default = name_is_default(pair->name);
        uint32_t group = 0;
        if (k > 0 && !pair->name[0])
            continue;
        if ((!is_default && !find_group(reader, record, pair->name, &group)) ||
            !record_check_value(reader, record, k))
            return false;
        if (counts && is_default)
            reader->default_constant = pair->value;
        else if (counts)
            reader->data_part->groups.items[group].constant = pair->value;
    }
    return true;
}

/* The variable that a pair names, or the default one. NULL on failure. */
static Variable *variable_or_default(DataReader *reader, const DataRecord *record, const char *name)
{
    uint32_t number = 0;
    if (name_is_default(name))
        return &reader->default_variable;
    return find_variable(reader, record, name, &number)
               ? &reader->data_part->variables.items[number]
               : NULL;
}

/* The letter that the X form of a bound's code has. */
static char bound_letter(const char *kind)
{
    return kind[kind[0] == 'F'];
}

static bool read_bound(DataReader *reader, const DataRecord *record)
{
    const char letter = bound_letter(record->kind);
    const double value = record->pairs[0].value;
    Variable *variable = variable_or_default(reader, record, record->pairs[0].name);
    if (!variable ||
        (strchr("LUX", letter) && isnan(value) && !record_check_value(reader, record, 0)))
        return false;
    if (!is_first_vector(reader, record))
        return true;

    /* Two habits of MPS, which hold while the bounds are still the initial 0 and infinity. */
    const Variable *defaults = &reader->default_variable;
    const bool initial =
        !variable->bound_given && defaults->lower == 0 && defaults->upper == INFINITY;
    if (initial && letter == 'M')
        variable->upper = 0;
    if (initial && letter == 'U' && value == 0)
        variable->lower = -INFINITY;

    if (strchr("LXRM", letter))
        variable->lower = strchr("RM", letter) ? -INFINITY : value;
    if (strchr("UXRP", letter))
        variable->upper = strchr("RP", letter) ? INFINITY : value;
    variable->line = record->card->line;
    variable->bound_given = true;
    return true;
}

static bool names_multiplier(const DataReader *reader, const DataRecord *record, const char *name)
{
    return record->kind[0] == 'M' ||
           (!record->kind[0] && !declared_has(&reader->variable_names, name) &&
            declared_has(&reader->data_part->group_family.use_names, name));
}

static bool read_start(DataReader *reader, const DataRecord *record)
{
    const bool counts = is_first_vector(reader, record);
    for (size_t k = 0; k < 2; k++) {
        const Pair *pair = &record->pairs[k];
        if ((k > 0 && !pair->name[0]) || names_multiplier(reader, record, pair->name))
            continue;
        Variable *variable = variable_or_default(reader, record, pair->name);
        if (!variable || !record_check_value(reader, record, k))
            return false;
        if (counts)
            variable->start = pair->value;
    }
    return true;
}

static bool read_quadratic(DataReader *reader, const DataRecord *record)
{
    uint32_t row = 0, column = 0;
    if (!find_variable(reader, record, record->subject, &row))
        return false;
    for (size_t k = 0; k < 2; k++) {
        const Pair *pair = &record->pairs[k];
        if (!pair->name[0])
            continue;
        if (!find_variable(reader, record, pair->name, &column) ||
            !record_check_value(reader, record, k))
            return false;
        list_push(reader->arena, &reader->data_part->quadratic, (Term){row, column, pair->value});
    }
    return true;
}

/* The sections that declare types of elements and groups, and put them to use. */

static bool declare_names(DataReader *reader, const DataRecord *record, Family *family, Role role)
{
    uint32_t number = 0;
    if (!record_declare(reader, record, &family->type_names, "type", record->subject, &number))
        return false;
    if (number == family->types.count)
        list_push(reader->arena, &family->types,
                  (FunctionType){.name = arena_copy(reader->arena, record->subject),
                                 .line = record->card->line});
    if (family->variables.count + family->parameters.count > 0)
        return fail_record(reader, record, "%s is declared late, expected types before their uses",
                           record->subject);
    FunctionType *type = &family->types.items[number];
    for (size_t k = 0; k < 2; k++) {
        const char *name = record->pairs[k].name;
        const size_t count = type_count(type, role);
        if (name[0] && declared_add(reader->arena, &type->roles[role], name) < count)
            return fail_record(reader, record, "the type %s has '%s' twice, expected once",
                               type->name, name);
    }
    return true;
}

static bool read_element_type(DataReader *reader, const DataRecord *record)
{
    const Role role = record->kind[1] == 'P'   ? ROLE_PARAMETER
                      : record->kind[0] == 'I' ? ROLE_INTERNAL
                                               : ROLE_VARIABLE;
    return declare_names(reader, record, &reader->data_part->element_family, role);
}

static bool read_group_type(DataReader *reader, const DataRecord *record)
{
    return declare_names(reader, record, &reader->data_part->group_family,
                         record->kind[1] == 'P' ? ROLE_PARAMETER : ROLE_VARIABLE);
}

/* Makes room for what the type needs. */
static bool give_type(DataReader *reader, Family *family, Use *use, uint32_t number)
{
    if (use->type == number)
        return true;
    const FunctionType *type = &family->types.items[number];
    if (family->variables.count + family->parameters.count > MAX_SIF_TERMS)
        return fail_input(reader->failure->error, deck_place(reader->deck, use->line),
                          "the %ss have too many variables and parameters, expected at most %zu",
                          family->noun, MAX_SIF_TERMS);
    use->type = number;
    use->first_variable = (uint32_t)family->variables.count;
    use->first_parameter = (uint32_t)family->parameters.count;
    for (size_t k = 0; k < type_count(type, ROLE_VARIABLE); k++)
        list_push(reader->arena, &family->variables, UNSET);
    for (size_t k = 0; k < type_count(type, ROLE_PARAMETER); k++)
        list_push(reader->arena, &family->parameters, NAN);
    return true;
}

/* A NULL use stands for the default. */
static bool read_type(DataReader *reader, const DataRecord *record, Family *family, Use *use)
{
    uint32_t type = 0;
    if (!record_find(reader, record, &family->type_names, "type", record->pairs[0].name, &type))
        return false;
    if (!use)
        family->default_type = type;
    return !use || give_type(reader, family, use, type);
}

/* The use's type, which is the default if it has none yet. NULL on failure. */
static const FunctionType *resolve_type(DataReader *reader, const DataRecord *record,
                                        Family *family, Use *use)
{
    if (use->type == UNSET && family->default_type == UNSET) {
        (void)fail_record(reader, record, "the %s %s has no type, expected a T card before this",
                          family->noun, record->subject);
        return NULL;
    }
    if (use->type == UNSET && !give_type(reader, family, use, family->default_type))
        return NULL;
    return &family->types.items[use->type];
}

static bool read_parameters(DataReader *reader, const DataRecord *record, Family *family, Use *use)
{
    const FunctionType *type = resolve_type(reader, record, family, use);
    if (!type)
        return false;
    for (size_t k = 0; k < 2; k++) {
        const Pair *pair = &record->pairs[k];
        uint32_t number = 0;
        if (k > 0 && !pair->name[0])
            continue;
        if (!record_find(reader, record, &type->roles[ROLE_PARAMETER], "parameter", pair->name,
                         &number) ||
            !record_check_value(reader, record, k))
            return false;
        family->parameters.items[use->first_parameter + number] = pair->value;
    }
    return true;
}

/* A variable may be named here for the first time. */
static bool read_elemental(DataReader *reader, const DataRecord *record, Family *family, Use *use)
{
    const FunctionType *type = resolve_type(reader, record, family, use);
    uint32_t elemental = 0, variable = 0;
    if (!type ||
        !record_find(reader, record, &type->roles[ROLE_VARIABLE], "elemental variable",
                     record->pairs[0].name, &elemental) ||
        !record_declare_variable(reader, record, record->pairs[1].name, &variable))
        return false;
    family->variables.items[use->first_variable + elemental] = variable;
    return true;
}

static bool read_element_use(DataReader *reader, const DataRecord *record)
{
    Family *family = &reader->data_part->element_family;
    if (record->kind[0] == 'T' && name_is_default(record->subject))
        return read_type(reader, record, family, NULL);
    uint32_t number = 0;
    if (!record_declare(reader, record, &family->use_names, "element", record->subject, &number))
        return false;
    if (number == family->uses.count)
        list_push(reader->arena, &family->uses, (Use){.type = UNSET, .line = record->card->line});
    Use *use = &family->uses.items[number];
    return record->kind[0] == 'T'   ? read_type(reader, record, family, use)
           : record->kind[0] == 'V' ? read_elemental(reader, record, family, use)
                                    : read_parameters(reader, record, family, use);
}

static bool read_weights(DataReader *reader, const DataRecord *record, uint32_t group)
{
    DataPart *data_part = reader->data_part;
    for (size_t k = 0; k < 2; k++) {
        const Pair *pair = &record->pairs[k];
        uint32_t element = 0;
        if (!pair->name[0])
            continue;
        if (!record_find(reader, record, &data_part->element_family.use_names, "element",
                         pair->name, &element) ||
            !record_check_value(reader, record, k))
            return false;
        list_push(reader->arena, &data_part->weights,
                  (Term){group, element, pair->blank ? 1 : pair->value});
    }
    return true;
}

static bool read_group_use(DataReader *reader, const DataRecord *record)
{
    Family *family = &reader->data_part->group_family;
    if (record->kind[0] == 'T' && name_is_default(record->subject))
        return read_type(reader, record, family, NULL);
    uint32_t number = 0;
    if (!record_find(reader, record, &family->use_names, "group", record->subject, &number))
        return false;
    Use *use = &family->uses.items[number];
    return record->kind[0] == 'T'   ? read_type(reader, record, family, use)
           : record->kind[0] == 'E' ? read_weights(reader, record, number)
                                    : read_parameters(reader, record, family, use);
}

static bool fail_missing(const DataReader *reader, const Family *family, const Use *use, Role role,
                         size_t number)
{
    const FunctionType *type = &family->types.items[use->type];
    return fail_input(reader->failure->error, deck_place(reader->deck, use->line),
                      "this %s of type %s lacks its %s, expected a %c card for it", family->noun,
                      type->name, index_name(&type->roles[role], number),
                      role == ROLE_PARAMETER ? 'P' : 'V');
}

static bool check_parameters(const DataReader *reader, const Family *family, const Use *use)
{
    for (size_t k = 0; k < type_count(&family->types.items[use->type], ROLE_PARAMETER); k++)
        if (isnan(family->parameters.items[use->first_parameter + k]))
            return fail_missing(reader, family, use, ROLE_PARAMETER, k);
    return true;
}

static bool check_element(const DataReader *reader, const Family *family, const Use *use)
{
    for (size_t k = 0; k < type_count(&family->types.items[use->type], ROLE_VARIABLE); k++)
        if (family->variables.items[use->first_variable + k] == UNSET)
            return fail_missing(reader, family, use, ROLE_VARIABLE, k);
    return check_parameters(reader, family, use);
}

/* Gives the default type to the groups that have none, and checks that no value is missing. */
static bool uses_finish(DataReader *reader)
{
    Family *groups = &reader->data_part->group_family;
    FOR_EACH (const FunctionType, type, &groups->types)
        if (type_count(type, ROLE_VARIABLE) != 1)
            return fail_input(reader->failure->error, deck_place(reader->deck, type->line),
                              "the group type %s has %zu variables, expected one", type->name,
                              type_count(type, ROLE_VARIABLE));
    FOR_EACH (Use, use, &groups->uses) {
        if (use->type == UNSET && groups->default_type != UNSET &&
            !give_type(reader, groups, use, groups->default_type))
            return false;
        if (use->type != UNSET && !check_parameters(reader, groups, use))
            return false;
    }

    /* An element that no group uses may be incomplete. */
    const Family *elements = &reader->data_part->element_family;
    bool *checked = arena_new(reader->arena, bool, elements->uses.count);
    FOR_EACH (const Term, weight, &reader->data_part->weights) {
        if (!checked[weight->column] &&
            !check_element(reader, elements, &elements->uses.items[weight->column]))
            return false;
        checked[weight->column] = true;
    }
    return true;
}

/* The part as a whole. */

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
