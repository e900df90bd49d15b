/* The readers of the data part's sections, and what they share. */
#ifndef MODELS_SIF_SECTIONS_H
#define MODELS_SIF_SECTIONS_H

#include "models/sif/data_part.h"
#include "models/sif/execute.h"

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

/* Whether the card would make a new group a constraint. */
bool card_is_constraint(const Card *card);
bool fail_constraint(const DataReader *reader, const Card *card);

bool record_find(const DataReader *reader, const DataRecord *record, const Index *names,
                 const char *noun, const char *name, uint32_t *number);
/* Finds a name, or gives it the next number. */
bool record_declare(DataReader *reader, const DataRecord *record, Index *names, const char *noun,
                    const char *name, uint32_t *number);
bool record_declare_variable(DataReader *reader, const DataRecord *record, const char *name,
                             uint32_t *number);
/* Checks that a pair's value is a finite number. */
bool record_check_value(const DataReader *reader, const DataRecord *record, size_t pair);
bool name_is_default(const char *name);

typedef bool SectionReader(DataReader *reader, const DataRecord *record);

SectionReader read_variable, read_group, read_constant, read_bound, read_start, read_quadratic;
SectionReader read_element_type, read_element_use, read_group_type, read_group_use;

/* Gives the default type to the groups that have none, and checks that no value is missing. */
bool uses_finish(DataReader *reader);

#endif
