/* The formulas of a search: its conditions on a trial, a fixed step, and its first trial. They are
 * compiled together, so that they share what they recall and evaluate. */
#ifndef CORE_SEARCH_LINE_FORMULA_H
#define CORE_SEARCH_LINE_FORMULA_H

#include "core/base/settings.h"
#include "core/formula/bytecode.h"
#include "core/formula/definition.h"
#include "core/search/line.h"

enum { RULE_DECREASE, RULE_CURVATURE, RULE_STEP, RULE_KEYS };

/* The names of those keys, and then NULL. */
extern const char *const rule_keys[];

/* The text of a search rule's formulas, and of the named values that they may read. */
typedef struct {
    Definition keys[RULE_KEYS]; /* a key that the rule lacks has no text */
    Definitions named;
} RuleFormulas;

typedef struct {
    const char *text;
    bool reads_slope; /* or anything else of the trial's gradient */
    uint64_t reads;   /* an InputSet */
    size_t output;
    const Bytecode *code; /* NULL if it reads extra inputs */
    double *memory;
} LineFormula;

typedef struct {
    const LineFormula *compiled[RULE_KEYS], *first; /* NULL for those that it lacks */
    const struct Extras *extras;
    uint64_t reads;          /* the InputSet of them all */
    StringList names;        /* the names that the formulas read */
    unsigned products;       /* the last step's products that they need */
    unsigned count_settings; /* a bit for each setting that is the count of an fmax */
} LineFormulas;

/* The formulas may read the numbers among the settings. `rule` and `first` may each be NULL.
 * Returns NULL on failure. */
const LineFormulas *line_formulas_compile(Arena *arena, const RuleFormulas *rule,
                                          const Definition *first, const Setting *settings,
                                          Error *error);

/* These two frame each search. The first does nothing if the line has no state for the formulas.
 * The second needs one, and keeps what `prev` is to recall of the line's trial. */
void line_formulas_begin(Line *line);
void line_formulas_end(const LineFormulas *formulas, const Settings *settings, const Line *line);

double line_formula_value(const LineFormula *formula, const Settings *settings, const Line *line,
                          LinePoint trial);

#endif
