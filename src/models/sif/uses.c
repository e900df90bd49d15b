/* The sections that declare types of elements and groups, and put them to use. */
#include "models/sif/sections.h"

#include <math.h>

#include "models/sif/bounds.h"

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

bool read_element_type(DataReader *reader, const DataRecord *record)
{
    const Role role = record->kind[1] == 'P'   ? ROLE_PARAMETER
                      : record->kind[0] == 'I' ? ROLE_INTERNAL
                                               : ROLE_VARIABLE;
    return declare_names(reader, record, &reader->data_part->element_family, role);
}

bool read_group_type(DataReader *reader, const DataRecord *record)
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

bool read_element_use(DataReader *reader, const DataRecord *record)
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

bool read_group_use(DataReader *reader, const DataRecord *record)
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

bool uses_finish(DataReader *reader)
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
