/* A checked experiment: every name looked up, every formula compiled, every sweep spelt out. */
#ifndef EXPERIMENT_CONFIG_EXPERIMENT_H
#define EXPERIMENT_CONFIG_EXPERIMENT_H

#include "core/method/spec.h"
#include "core/problem/problem.h"
#include "experiment/config/given_start.h"
#include "experiment/config/options.h"
#include "import/numbers.h"
#include "store/variant.h"

/* A fingerprint changes with anything that could change a result, and not with the label. */
typedef struct {
    const char *label;
    Variant variant;
    MethodSpec spec;
    Method method;
    bool is_program; /* it brings its own search */
    uint64_t fingerprint;
} ExperimentMethod;

/* An instance, with what running it needs. */
typedef struct {
    const char *label;
    Variant variant;
    const Problem *problem;
    size_t n, m;
    GivenStart x0;
    double scale;
    FeasibleSet set; /* only equations have one */
    Stopping stopping;
    Definitions stop_rules; /* its own, such as stop.tolerance, which replace the experiment's */
    bool users_own;         /* a section or a lone SIF file defines it */
    Place place;
    bool in_group;       /* a set or a pattern names it */
    uint64_t definition; /* the fingerprint of its problem, and of the set of its equations */
    uint64_t fingerprint;
    uint64_t probe;         /* a hash of the values of a user's code at two points, or 0 */
    uint64_t rounded_probe; /* a hash of one rounded f, on which unlike machines agree, or 0 */
    /* In the explicit form: a built-in, a section or a path; its arguments but for the start; and
     * x0, scale and the set of built-in equations, where they are not the defaults. */
    const char *source;
    Definitions arguments, start;
} ExperimentInstance;

typedef LIST(ExperimentInstance) ExperimentInstances;

typedef struct {
    Options options;
    LIST(ExperimentMethod) methods;
    ExperimentInstances instances;
    bool of_equations;       /* its problems are equations, and not functions to minimise */
    double peak_memory;      /* of one run, in bytes */
    double data_memory;      /* of the random data of all instances */
    NumberTables data_files; /* of its problems, each read once */
    StringList notes;        /* on what was skipped */
    /* The same experiment with nothing left implicit; its paths start from the current folder. */
    Ini explicit_form;
} Experiment;

typedef enum {
    BUILD_WHOLE,         /* sections that no list names are checked too, and draw a warning */
    BUILD_NAMED,         /* they are left alone */
    BUILD_FORCED_SEARCH, /* the same, and the search of [experiment] replaces the methods' own */
} BuildMode;

size_t experiment_run_count(const Experiment *experiment);

/* The sizes as a config would give them: ROSEX(n=100), LIN(n=7, m=12). */
const char *instance_name(Arena *arena, const ExperimentInstance *instance);

#endif
