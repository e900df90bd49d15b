/* The parts of experiment_build. Private to this folder. */
#ifndef EXPERIMENT_CONFIG_BUILDER_H
#define EXPERIMENT_CONFIG_BUILDER_H

#include "core/base/names.h"
#include "experiment/config/experiment.h"
#include "experiment/config/grid.h"

typedef struct {
    Arena *arena;
    Ini *ini;
    Experiment *experiment;
    BuildMode mode;
    Error *error;
} Builder;

/* Each adds what a list names to the experiment and to its explicit form. */
bool build_methods(Builder *builder, const Items *list);
bool build_instances(Builder *builder, const Items *list);

/* A key of [experiment]; NULL if it has no value. */
const Definition *builder_entry(const Builder *builder, const char *key);

/* The section that an item names, or NULL; its name may look like a call, as HS2(rho=1) does. */
bool builder_look_up(Builder *builder, SectionKind kind, const Item *item, const char *first_key,
                     Call *call, Section **section);

/* Refuses a label that tables cannot hold. */
bool builder_check_label(const Builder *builder, const char *label, Place place);

/* Refuses `what` if it needs more bytes than a process here may have. */
bool builder_check_memory(const Builder *builder, double bytes, const char *what, Place place);

/* Ends the message about an unknown name with a near miss, or else with where to look. */
bool builder_unknown(const Builder *builder, SectionKind kind, Suggestion *suggestion, Place place);

/* A path as the explicit form has it: never bare, so that it shows as one. */
const char *explicit_path(Arena *arena, Place place, const char *name);

#endif
