/* The keys of [experiment]. */
#ifndef EXPERIMENT_CONFIG_OPTIONS_H
#define EXPERIMENT_CONFIG_OPTIONS_H

#include "core/formula/formula.h"
#include "experiment/config/ini.h"

typedef enum { TIMING_REPEAT, TIMING_ONCE } Timing;
typedef enum {
    PERTURBATION_SYMMETRIC,
    PERTURBATION_INDEPENDENT,
    PERTURBATION_ROUNDING
} Perturbation;

typedef enum { TABLE_LONG, TABLE_FLOAT } TableStyle;
typedef enum { CELLS_WITH_SLASHES, CELLS_IN_COLUMNS } CellLayout;

/* All but the lists of names. A limit of 0 is none. */
typedef struct {
    const Formula *tolerance, *stop; /* in tolerance_names and stop_names; `stop` may be NULL */
    double relative_tolerance, himmelblau, time_limit;
    size_t norm;                                     /* a Norm */
    const Formula *max_iterations, *max_evaluations; /* in n; the second may be NULL */
    size_t starts, seed;
    double perturb;
    size_t perturbation; /* a Perturbation */
    bool audit, save_x;
    size_t timing;           /* a Timing */
    size_t uphill, counting; /* an Uphill and a Counting */
    size_t min_n, max_n;
    double gradient_weight;
    const char *label;
    size_t measure; /* a Measure */
    StringList cells, plot_formats;
    double table_width, plot_width;  /* in printer's points, 72 to the inch */
    size_t table_style, cell_layout; /* a TableStyle and a CellLayout */
    const char *published;           /* the path of a printed table, or NULL */
    unsigned printed_as_solved;      /* a bit for each Status */
    size_t reruns;
    bool himmelblau_solves, worse_minimum_fails, show_values, totals, plots;
} Options;

typedef enum {
    VALUE_TEXT, /* read where it is needed */
    VALUE_REAL, /* not negative */
    VALUE_COUNT,
    VALUE_WORD,
    VALUE_WORDS,    /* each at most once */
    VALUE_WIDTH,    /* on paper, with its unit */
    VALUE_LABEL,    /* for LaTeX */
    VALUE_PATH,     /* from the folder of the file that names it */
    VALUE_FAILURES, /* a set of statuses */
    VALUE_SWITCH,
    VALUE_FORMULA, /* a count, in n */
    VALUE_TOLERANCE,
    VALUE_CONDITION,
} ValueKind;

/* What a key changes. */
typedef enum {
    SCOPE_CHOICE, /* which runs there are; config.ini has the outcome in its place */
    SCOPE_RUN,    /* the result of a run */
    SCOPE_STARTS,
    SCOPE_REPORT,
} KeyScope;

typedef struct {
    const char *name;
    const char *default_value; /* NULL if it has no default; `none` switches a limit off */
    KeyScope scope;
    ValueKind kind;
    size_t offset; /* in Options */
    const char *const *words;
    bool positive;
    size_t most; /* of a count, or 0 for no limit */
} ExperimentKey;

/* Ends with a row without a name. */
extern const ExperimentKey experiment_keys[];

/* NULL if there is none. */
const ExperimentKey *experiment_key_find(const char *name);

/* Checks [experiment], and rewrites it with every default, in the keys' order and at its plainest.
 */
bool options_read(Ini *ini, Options *options, Error *error);

/* A problem may have stopping rules of its own, under keys such as stop.tolerance. Returns the key
 * of [experiment] that such a key stands for; NULL for any other. */
const char *stop_key_of(const char *key);
/* Reads one of those into the options, and leaves the entry at its plainest. */
bool options_read_stop_key(Arena *arena, Definition *entry, Options *options, Error *error);
/* The stopping rules in the brackets of an item of an explicit config's problem list, under the
 * keys of [experiment]. */
Definitions stop_rules_of_item(Arena *arena, const char *item);

/* A whole number from `least`, with a plain word about 1,000. */
bool count_entry_parse(const Definition *entry, size_t least, size_t *count, Error *error);

#endif
