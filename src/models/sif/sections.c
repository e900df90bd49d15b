/* The sections that SIF has in common with MPS: variables, groups, and their numbers. */
#include "models/sif/sections.h"

#include <math.h>
#include <string.h>

#include "models/sif/rounding.h"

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

bool record_declare_variable(DataReader *reader, const DataRecord *record, const char *name,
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
bool read_variable(DataReader *reader, const DataRecord *record)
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

bool read_group(DataReader *reader, const DataRecord *record)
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

bool read_constant(DataReader *reader, const DataRecord *record)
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

bool read_bound(DataReader *reader, const DataRecord *record)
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

bool read_start(DataReader *reader, const DataRecord *record)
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

bool read_quadratic(DataReader *reader, const DataRecord *record)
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
