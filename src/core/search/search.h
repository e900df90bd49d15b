/* Line searches: the table of rules, and a rule with its parameters. */
#ifndef CORE_SEARCH_SEARCH_H
#define CORE_SEARCH_SEARCH_H

#include <stdbool.h>
#include <stdint.h>

#include "core/base/error.h"
#include "core/base/provenance.h"
#include "core/base/settings.h"
#include "core/search/line_formula.h"
#include "core/vector/storage.h"

typedef struct Search Search;

/* What follows when a search gives up: the run fails, or the last trial is taken, as a stall. */
typedef enum { EXHAUSTED_FAIL, EXHAUSTED_ACCEPT } Exhausted;

/* The setting that every search has beside its rule's own, as a table of one row. */
extern const Setting exhausted_setting[];

typedef struct {
    const char *name;
    const char *condition; /* what an accepted step meets, as a formula */
    const char *source;
    Provenance provenance; /* of its conditions */
    const Setting *settings;
    size_t trial_settings; /* the place of TRIAL_SETTINGS among them, for a rule that has those */
    bool own_first;        /* the rule lacks them, but a formula may replace its first trial */
    const RuleFormulas *formulas; /* of a rule that is written as formulas, or NULL */
    /* A plug-in's own check of its parameters, or NULL. */
    bool (*validate)(const Search *search, Place place, Error *error);
    uint64_t fingerprint;   /* of a plug-in's file or a section's formulas; 0 for a built-in */
    const void *definition; /* what tells rules that share their functions apart */
    unsigned products;      /* the rule reads these of a trial's Products, beyond g.g and g.d */
    Exhausted exhausted;    /* the default of that setting */
    /* As in its authors' code, a step may be negative, or leave x where it is. */
    bool unguarded;
    const char *caution; /* a clause that `list` and reports print, or NULL */

    /* The bytes that the search keeps between iterations. They are zero when a run begins. */
    size_t state_size;
    /* Returns a step that meets the rule, or NaN if it finds none. */
    double (*find)(const Search *search, Line *line, void *state);

    /* These two may be NULL. `initial_step` names the step that `find` will ask for first, or NaN,
     * so that its point can be formed in the same pass as d. It changes no result, and it sees a
     * line whose slope and dd are still NaN. */
    double (*initial_step)(const Search *search, const Line *line);
    /* For the audit: whether a point meets the rule. It is called once a step, with a state of
     * its own, and evaluates nothing. */
    bool (*holds)(const Search *search, const Line *line, LinePoint point, void *state);
} SearchRule;

struct Search {
    const SearchRule *rule;
    Settings settings;
    Exhausted exhausted;
    const LineFormula *first;     /* of the first trial step, or NULL */
    const LineFormulas *formulas; /* the rule's and that one, compiled; or NULL */
};

#define SEARCH(name) extern const SearchRule name;
#include "core/search/rule_rows.h"
#undef SEARCH

/* more-thuente as CG+ has it: steps in [1e-20, 1e20], and a downhill next direction. A config
 * cannot name it. */
extern const SearchRule rule_cg_plus_search;

/* The search of equations (core/search/projection_search.h). */
extern const SearchRule rule_projection;

/* The rules of minimisation that a config can name. The list ends with NULL. */
extern const SearchRule *const search_rules[];

/* NULL if no built-in has the name. */
const SearchRule *search_rule_find(const char *name);
/* A rule at its defaults. The formulas of a built-in rule are compiled into the arena. */
Search search_default(Arena *arena, const SearchRule *rule);

/* The state of the search's formulas in one run, for the Line; NULL if they need none. */
struct ExtrasRun *search_open(const Search *search, VectorStore *store);
/* The number of vectors that it takes from the store. */
size_t search_vectors(const Search *search);

/* Checks the values of the parameters. */
bool search_validate(const Search *search, Place place, Error *error);

/* The constants that a direction's formula may use, or NaN where the rule has none.
 * sigma is sigma1 under general-wolfe. */
double search_delta(const Search *search);
double search_sigma(const Search *search);
/* The products that the search reads of each trial, beyond g.g and g.d. */
unsigned search_products(const Search *search);
/* The user's initial step; NaN if there is none, or it is not positive and finite. */
double search_first(const Search *search, const Line *line);
/* The search's limit on trials, or NaN. */
double search_trials(const Search *search);

typedef enum {
    SEARCH_ACCEPTED,  /* the step meets the rule */
    SEARCH_EXHAUSTED, /* the search gave up, and exhausted = accept takes the step anyway */
    SEARCH_FAILED,    /* there is no step that moves x */
} SearchOutcome;

typedef struct {
    SearchOutcome outcome;
    double step;
    bool finite;   /* f and the gradient are finite at the step, which is the line's trial */
    size_t nf, ng; /* the evaluations that the rule made on its way to the step; 0 if it failed */
} SearchResult;

/* Runs the rule on the line, and evaluates what is still unknown at the step that it gives. */
SearchResult search_run(const Search *search, Line *line, void *state);

#endif
