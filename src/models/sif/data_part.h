/* A problem as its file states it:
 *
 *   f(x) = sum_i g_i(sum_j w_ij e_j(x) + a_i'x - b_i) / s_i + x'Hx / 2,
 *
 * with groups g_i and elements e_j, each a use of some function type. */
#ifndef MODELS_SIF_DATA_PART_H
#define MODELS_SIF_DATA_PART_H

#include <stdint.h>

#include "models/sif/cards.h"
#include "models/sif/map.h"

#define UNSET UINT32_MAX

typedef enum { ROLE_VARIABLE, ROLE_INTERNAL, ROLE_PARAMETER, ROLE_COUNT } Role;

typedef struct {
    const char *name;
    int line;
    Index roles[ROLE_COUNT];
} FunctionType;

/* An element or a group. */
typedef struct {
    uint32_t type;           /* UNSET for a trivial group */
    int line;                /* of the card that first named it */
    uint32_t first_variable; /* in its family's lists */
    uint32_t first_parameter;
} Use;

typedef struct {
    const char *noun;
    Index type_names, use_names;
    LIST(FunctionType) types;
    LIST(Use) uses;
    LIST(uint32_t) variables; /* UNSET until given */
    LIST(double) parameters;  /* NaN until given */
    uint32_t default_type;
} Family;

/* Here and in a group, a NaN stands for the default until the reading ends. */
typedef struct {
    double start, lower, upper;
    int line; /* of its last bound, or else of its declaration */
    bool bound_given;
} Variable;

typedef struct {
    double constant; /* b */
    double weight;   /* 1 / s */
} Group;

typedef struct {
    LIST(Variable) variables;
    LIST(Group) groups;
    Family element_family, group_family;
    Terms linear;    /* a_i: group, variable */
    Terms weights;   /* w_ij: group, element */
    Terms quadratic; /* H: variable, variable; each pair once */
} DataPart;

/* What goes wrong in reading a file. */
typedef struct {
    Error *error;
    bool unsupported; /* the file is sound, but of a kind that cannot be run */
    bool short_of_memory;
} SifFailure;

#define fail_unsupported(failure, place, ...) \
    ((failure)->unsupported = true, fail_input((failure)->error, place, __VA_ARGS__))

/* Reads the data part. Afterwards each variable is free or fixed. */
bool data_part_read(Arena *arena, const Deck *deck, DataPart *data_part, SifFailure *failure);

static inline bool variable_is_fixed(const Variable *variable)
{
    return variable->lower == variable->upper;
}

static inline size_t type_count(const FunctionType *type, Role role)
{
    return type->roles[role].count;
}

#endif
