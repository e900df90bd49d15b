/* The instances that the problem list names, before those named twice are sorted out.
 * Their labels do not show the start yet. Private to this folder. */
#ifndef EXPERIMENT_CONFIG_PROBLEMS_H
#define EXPERIMENT_CONFIG_PROBLEMS_H

#include "experiment/config/builder.h"
#include "experiment/config/grid.h"
#include "registry/registry.h"

/* Refuses x0 = -1.2, 1, which may mean one start or two. Lists and random starts may be several. */
bool axis_check_start(const Axis *axis, Error *error);

/* Moves the keys that every problem takes, x0, scale and stop.KEY, from `values` into the instance.
 * An x0 or a scale among `kept` stays where it is. */
bool instance_take_common_keys(Builder *builder, Definitions *values, const Definitions *kept,
                               ExperimentInstance *instance);

/* Adds an instance of a settled size, unless it is in a group and outside min_n and max_n. */
bool instances_add(Builder *builder, ExperimentInstance instance, ExperimentInstances *instances);

/* An item of the problem list: a built-in, a set, a section, a SIF file, or a pattern of them. */
typedef struct {
    Call call; /* with a built-in's own name, however the list spells it */
    const Section *section;
    const ProblemSet *set;
} ListedName;

typedef LIST(ListedName) ListedNames;

/* Fails with all the names that are unknown, or that may mean two functions. */
bool problem_names_resolve(Builder *builder, const Items *list, ListedNames *names);

/* Whether the section defines a problem, rather than giving a built-in a size or a start. */
bool section_defines_problem(const Section *section);

bool instances_from_name(Builder *builder, const ListedName *name, ExperimentInstances *instances);

bool is_sif_name(const char *name);
bool instances_from_sif(Builder *builder, const Call *call, ExperimentInstances *instances);

#endif
